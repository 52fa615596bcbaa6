"""The folder that pulled files go to. Nothing in it is ever overwritten."""

import itertools
import os
import tempfile
from pathlib import Path

from cprpuck_host.device.flashing.plan import digest
from cprpuck_host.errors import PuckError
from cprpuck_host.files import move, sync


def find_copy(folder: Path, size: int, sha256: str) -> Path | None:
    """By content: the same log can be given another name by a later pull, or by its owner."""
    paths = sorted(folder.iterdir()) if folder.is_dir() else []
    alike = (p for p in paths if not p.name.startswith(".") and p.is_file() and p.stat().st_size == size)
    return next((path for path in alike if digest(path.read_bytes()) == sha256), None)


def save_copy(folder: Path, stem: str, suffix: str, data: bytes) -> Path:
    """On the disk, and read back, before it has its name."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".pull-", dir=folder, ignore_cleanup_errors=True) as scratch:
            part = Path(scratch, "part")
            with part.open("wb") as file:
                file.write(data)
                file.flush()
                sync(file.fileno())
            if part.read_bytes() != data:
                raise OSError(0, "it reads back changed")
            names = (folder / f"{stem}{f'-{n}' if n > 1 else ''}{suffix}" for n in itertools.count(1))
            copy = next(path for path in names if not os.path.lexists(path))
            move(part, copy)
            return copy
    except OSError as error:
        raise PuckError(
            f"cannot write to {folder} ({error.strerror}); "
            "the logs are still on the puck, so choose another folder with -o"
        ) from error
