"""Where images are kept on this computer."""

import re
from pathlib import Path

from cprpuck_host.errors import PuckError
from cprpuck_host.files import sync
from cprpuck_host.toolchain.cache import cache_folder, staging


def cached_path(name: str) -> Path:
    if not re.fullmatch(r"\w[\w.+-]*\.(uf2|bin)", name, re.ASCII):
        raise PuckError(f'the image "{name}" is not the plain name of a .uf2 or .bin file; mend board.json')
    return cache_folder() / name


def store(data: bytes, path: Path) -> None:
    with staging(path) as staged, staged.open("wb") as file:
        file.write(data)
        file.flush()
        sync(file.fileno())
