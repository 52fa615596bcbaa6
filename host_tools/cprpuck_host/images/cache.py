"""Where images are kept on this computer."""

import re
import tempfile
from pathlib import Path

from cprpuck_host.errors import PuckError
from cprpuck_host.files import move, sync
from cprpuck_host.toolchain.cache import cache_folder


def cached_path(name: str) -> Path:
    if not re.fullmatch(r"\w[\w.+-]*\.(uf2|bin)", name, re.ASCII):
        raise PuckError(f'the image "{name}" is not the plain name of a .uf2 or .bin file; mend board.json')
    return cache_folder() / name


def store(data: bytes, path: Path) -> None:
    """Write aside and rename, so that the file is always one whole image."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent, ignore_cleanup_errors=True) as scratch:
            staged = Path(scratch, path.name)
            with staged.open("wb") as file:
                file.write(data)
                file.flush()
                sync(file.fileno())
            move(staged, path)
    except OSError as error:
        raise PuckError(
            f"cannot save {path} ({error.strerror}); make room, or set CPRPUCK_CACHE to another folder"
        ) from error
