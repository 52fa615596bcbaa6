"""The scripts and styles of the phone page and the class's board, each joined into one text by esbuild.

A wheel holds them ready made (see hatch_build.py), so an installed cprpuck needs no tool and no network.
A checkout makes them each time it starts, so that an edit shows.
"""

import subprocess
from collections.abc import Callable
from functools import cache
from pathlib import Path

from cprpuck_host.errors import PuckError
from cprpuck_host.toolchain import parts
from cprpuck_host.toolchain.cache import cache_folder

_HOST = Path(__file__).parents[1]
READY_MADE = _HOST / "bundled" / "pages"
_BROWSERS = "chrome110,safari16.4,firefox115"


def _esbuild(entry: str, *options: str) -> bytes:
    command = [str(parts.esbuild()), entry, "--bundle", "--minify", f"--target={_BROWSERS}", *options]
    done = subprocess.run(command, cwd=_HOST, capture_output=True, stdin=subprocess.DEVNULL)
    if done.returncode:
        problem = " ".join(done.stderr.decode("utf-8", "replace").split())[:300]
        raise PuckError(
            f"esbuild could not build {entry}: {problem}; mend that, or remove {cache_folder() / 'parts'}"
        )
    return done.stdout


def _page_script() -> bytes:
    return _esbuild(
        "web/page/main.ts", f"--alias:@fluent/bundle={parts.FLUENT.folder() / 'esm' / 'index.js'}"
    )


def _python_worker() -> bytes:
    """A plain script, since a page opened from a file may not start a module as a worker."""
    for_node_alone = [f"--external:{name}" for name in ("node:*", "fs", "path", "url")]
    module = _esbuild(
        "web/page/workers/python.ts",
        "--format=esm",
        f"--alias:micropython={parts.MICROPYTHON.folder() / 'micropython.mjs'}",
        "--define:import.meta.url=location.href",
        *for_node_alone,
    )
    return b'(async () => {"use strict";' + module + b"})()"


RECIPES: dict[str, Callable[[], bytes]] = {
    "page.js": _page_script,
    "page.css": lambda: _esbuild("web/page/styles/page.css"),
    "python.js": _python_worker,
    "python.wasm": lambda: (parts.MICROPYTHON.folder() / "micropython-ulab.wasm").read_bytes(),
    "offline.js": lambda: _esbuild("web/page/workers/offline.ts"),
    "board.js": lambda: _esbuild("classroom/page/main.ts"),
    "board.css": lambda: _esbuild("classroom/page/styles/board.css"),
}


@cache
def bundle(name: str) -> bytes:
    return (READY_MADE / name).read_bytes() if READY_MADE.is_dir() else RECIPES[name]()
