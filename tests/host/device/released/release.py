"""Earlier releases' firmware and tools, out of git's history."""

import io
import os
import pickle
import subprocess
import sys
import tarfile
import tempfile
from functools import cache
from pathlib import Path

import pytest

COMMITS = {
    "0.1.0": "187c7b7",
    "0.2.0": "ff07fc3",
    "0.3.0": "b455ff3",
    "0.4.0": "db2314a",
    "0.5.0": "15cbccd",
    "0.6.0": "9692e5a",
}
CHECKOUT = Path(__file__).resolve().parents[4]
_PRINT_FILES = """
import pickle, sys
from cprpuck_host import firmware
pickle.dump(firmware.image_files(firmware.board(sys.argv[1])), sys.stdout.buffer)
"""


@cache
def _folder(release):
    commit = COMMITS[release]
    try:
        command = ["git", "-C", CHECKOUT, "archive", commit, "firmware", "boards", "host_tools"]
        archive = subprocess.run(command, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        pytest.skip("needs git's history back to release 0.1.0; try `git fetch --unshallow`")
    folder = tempfile.TemporaryDirectory()
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        for member in filter(tarfile.TarInfo.isfile, tar):
            path = Path(folder.name, member.name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(tar.extractfile(member).read())
    return folder


def python_of_release(release, *arguments):
    """What Python prints, with that release's packages in place of today's."""
    root = Path(_folder(release).name)
    path = os.pathsep.join(str(root / part) for part in ("firmware", "host_tools"))
    environment = os.environ | {"PYTHONPATH": path, "PYTHONDONTWRITEBYTECODE": "1"}
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, env=environment, cwd=root, stdout=subprocess.PIPE, check=True).stdout


@cache
def _flashed(release, board):
    return pickle.loads(python_of_release(release, "-c", _PRINT_FILES, board))


def files_of_release(board="pico", source=False, release="0.1.0"):
    """What that release's own `flash` left on a board; with `source`, what mip left."""
    if not source:
        return dict(_flashed(release, board))
    root = Path(_folder(release).name)
    firmware = root / "firmware"
    paths = {
        f"lib/{path.relative_to(firmware).as_posix()}": path for path in firmware.glob("cprpuck/**/*.py")
    }
    paths |= {"board.json": root / "boards" / board / "board.json", "main.py": firmware / "main.py"}
    return {name: path.read_bytes() for name, path in paths.items()}
