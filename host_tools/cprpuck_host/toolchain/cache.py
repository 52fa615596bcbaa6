"""The folder in which downloads and the server's certificate are kept."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import platformdirs

from cprpuck_host.errors import PuckError
from cprpuck_host.files import move


def cache_folder() -> Path:
    folder = Path(os.environ.get("CPRPUCK_CACHE") or platformdirs.user_cache_dir("cprpuck"))
    # The Microsoft Store's Python makes the folder somewhere else, where other programs find it only by its
    # real path (cpython#95029). That path is known only once the folder exists.
    with suppress(OSError):  # whoever writes there reports it
        folder.mkdir(parents=True, exist_ok=True)
    return Path(os.path.realpath(folder))


@contextmanager
def staging(path: Path) -> Iterator[Path]:
    """Where to make a file or a folder. It then moves to `path`, which is thus always whole."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent, ignore_cleanup_errors=True) as scratch:
            staged = Path(scratch, path.name)
            yield staged
            move(staged, path)
    except OSError as error:
        raise PuckError(
            f"cannot save {path} ({error.strerror}); make room, or set CPRPUCK_CACHE to another folder"
        ) from error
