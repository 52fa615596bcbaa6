"""`mpremote mip install boards/NAME/package.json`."""

import ast
import json
import posixpath

import pytest

from cprpuck_host import firmware
from cprpuck_host.device.package import FROZEN, package_text
from cprpuck_host.virtual import observer
from tests.host.device.bench import compressions

BUILT_IN = {"array", "binascii", "gc", "io", "json", "machine", "math", "micropython", "os", "select"}
BUILT_IN |= {"_rp2", "flashbdev", "rp2", "struct", "sys", "time", "ulab", "vfs"}
HOST_ONLY = {"collections", "numpy", "scipy", "typing"}


def as_mip_installs(board):
    folder = firmware.BOARDS / board
    urls = json.loads((folder / "package.json").read_text())["urls"]
    return {posixpath.normpath(f"lib/{path}"): (folder / url).read_bytes() for path, url in urls}


@pytest.mark.parametrize("board", firmware.board_names())
def test_the_lists_are_in_step_with_the_firmware(board):
    text = (firmware.BOARDS / board / "package.json").read_text()
    assert text == package_text(board), "run: python -m cprpuck_host.device.package"
    files = as_mip_installs(board)
    flashed = [path.replace(".mpy", ".py") for path in firmware.image_files(firmware.board(board))]
    assert [path for path in files if path in flashed] == flashed
    assert all(
        path.endswith("/__init__.py") for path in files.keys() - flashed
    )  # `flash` skips the empty ones
    assert json.loads(files["board.json"])["name"] == board


def test_every_import_is_built_in_or_declared():
    imported = set()
    for path in firmware.sources().values():
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                names = [node.module] if isinstance(node, ast.ImportFrom) else [n.name for n in node.names]
                imported |= {name.split(".")[0] for name in names}
    assert imported - BUILT_IN - HOST_ONLY == {"cprpuck", *FROZEN}


def coaches(puck):
    assert puck.running(30)
    puck.press(compressions(38))
    return [cue for _, cue in observer.cues_lit(puck.rig.pixels)] == ["harder"]


def test_the_firmware_coaches_from_source(bench):
    assert coaches(bench(as_mip_installs("pico")))


@pytest.mark.soak
def test_mip_installs_it_from_a_checkout(bench):
    puck = bench({})
    puck.mpremote("mip", "install", "boards/pico/package.json", "+", "reset", cwd=firmware.BOARDS.parent)
    assert puck.files() == as_mip_installs("pico")
    assert coaches(puck)
