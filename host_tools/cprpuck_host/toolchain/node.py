"""Node, which runs the emulator."""

import shutil

from cprpuck_host.errors import PuckError


def program() -> str:
    path = shutil.which("node")
    if path is None:
        raise PuckError(
            "the emulator needs `node`, which is not on the PATH; "
            "install Node.js 18 or later from https://nodejs.org"
        )
    return path
