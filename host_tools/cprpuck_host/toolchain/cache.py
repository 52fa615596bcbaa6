"""The folder in which downloads and the server's certificate are kept."""

import os
from contextlib import suppress
from pathlib import Path

import platformdirs


def cache_folder() -> Path:
    folder = Path(os.environ.get("CPRPUCK_CACHE") or platformdirs.user_cache_dir("cprpuck"))
    # The Microsoft Store's Python makes the folder somewhere else, where other programs find it only by its
    # real path (cpython#95029). That path is known only once the folder exists.
    with suppress(OSError):  # whoever writes there reports it
        folder.mkdir(parents=True, exist_ok=True)
    return Path(os.path.realpath(folder))
