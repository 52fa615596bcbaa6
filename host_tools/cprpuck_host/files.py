"""Writing files so that a failure loses nothing, on any system."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from cprpuck_host.errors import PuckError

_RETRIES_S = (0.01, 0.05, 0.25)


def sync(handle: int) -> None:
    """Put a file on the disk itself. On macOS, `fsync` leaves it in the drive's cache."""
    if sys.platform == "darwin":
        import fcntl

        with suppress(OSError):  # not every kind of drive can
            fcntl.fcntl(handle, fcntl.F_FULLFSYNC)
            return
    os.fsync(handle)


def move(source: Path, path: Path) -> None:
    """Windows refuses while either is open, as one is for a moment when it is read or scanned for viruses."""
    for wait_s in _RETRIES_S:
        with suppress(PermissionError):
            return os.replace(source, path)
        time.sleep(wait_s)
    os.replace(source, path)


@contextmanager
def replacing(path: str | Path, encoding: str = "utf-8") -> Iterator[TextIO]:
    """Open a file that takes the place of `path` only once it is whole, so a failure loses nothing."""
    # A device or a pipe, such as /dev/stdout, can only be written in place.
    in_place = os.path.exists(path) and not os.path.isfile(path)
    final = Path(path if in_place else os.path.realpath(path))
    draft = final if in_place else final.with_name(f".cprpuck-{os.getpid()}.part")
    try:
        try:
            with open(draft, "w", encoding=encoding, newline="") as file:
                yield file
            if not in_place:
                move(draft, final)
        finally:
            if not in_place:
                draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        may_be_open = isinstance(error, PermissionError) and error.filename2  # it was the move that failed
        advice = "close it in any other program, or " if may_be_open else ""
        raise PuckError(
            f"cannot write {path}: {error.strerror}; {advice}choose another place for it"
        ) from error
