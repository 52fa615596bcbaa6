"""Reads an image from a web server or a folder. Only `cprpuck image` calls this."""

import os
from collections.abc import Callable
from pathlib import Path

from cprpuck_host.errors import PuckError
from cprpuck_host.toolchain.download import LARGEST_BYTES, download

RELEASE = "https://github.com/v923z/micropython-builder/releases/download/latest"
_OFFLINE = "or pass --source with a folder that holds the image"


def locate(name: str, source: str) -> str:
    """The image's URL or path. `source` is the folder that holds it, or the file itself."""
    if not _is_url(source):
        path = Path(os.path.expanduser(source))  # which leaves a mistyped ~name as it is
        return str(path if path.is_file() else path / name)
    return source if source.endswith((".uf2", ".bin")) else f"{source.rstrip('/')}/{name}"


def read(place: str, progress: Callable[[float], None]) -> bytes:
    data = download(place, _OFFLINE, progress) if _is_url(place) else _read_file(Path(place))
    if len(data) > LARGEST_BYTES:
        raise PuckError(f"{place} is too large to be an image; check --source")
    return data


def _is_url(source: str) -> bool:
    return source.lower().startswith(("http://", "https://"))


def _read_file(path: Path) -> bytes:
    if not path.is_file():
        raise PuckError(f"there is no file {path}; give --source a folder that holds it, or an http(s) URL")
    with path.open("rb") as file:
        return file.read(LARGEST_BYTES + 1)
