"""Writes that outlast a crash or a power cut: a file is whole and on the disk, or is as it was."""

import errno
import os
from pathlib import Path

from cprpuck_host.files import move, sync

DRAFT = ".class-draft"


def write(path: Path, data: bytes, mode: int = 0o666) -> None:
    """One at a time in a folder, since they share a draft. A crash leaves no more than that one behind."""
    draft = path.with_name(DRAFT)
    try:
        draft.unlink(missing_ok=True)
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.write(data)
            file.flush()
            sync(file.fileno())
        move(draft, path)
    finally:
        draft.unlink(missing_ok=True)
    sync_folder(path.parent)


def sync_folder(folder: Path) -> None:
    """A new name is not safe until its folder is."""
    if os.name == "posix":  # Windows cannot open a folder
        handle = os.open(folder, os.O_RDONLY)
        try:
            sync(handle)
        except OSError as error:
            if error.errno not in (errno.EINVAL, errno.ENOTSUP):  # some shared drives cannot do it
                raise
        finally:
            os.close(handle)
