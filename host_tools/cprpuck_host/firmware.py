"""The firmware and the board descriptions, as files to put on a board."""

import ast
import codecs
import json
import re
import subprocess
import tempfile
from functools import cache
from pathlib import Path
from typing import Any

import cprpuck
from cprpuck.config.description import complaint
from cprpuck.speech import ENGLISH_VOICE
from cprpuck_host.errors import PuckError

PACKAGE = Path(cprpuck.__file__).parent
_BUNDLED = Path(__file__).with_name("bundled")  # in a wheel; a checkout has these at its top
BOARDS = _BUNDLED / "boards" if _BUNDLED.is_dir() else PACKAGE.parents[1] / "boards"
MAIN = (_BUNDLED if _BUNDLED.is_dir() else PACKAGE.parent) / "main.py"
VOICE = PACKAGE / "speech" / "english.bin"  # `make voice` writes it
BOARD_FILES = ("board.json", "lib/cprpuck/board.json")  # the second is a spare, for when the first is damaged
_FOR_AN_AMPLIFIER = ("cprpuck/speech/", "cprpuck/drivers/speaker", "cprpuck/drivers/sample_stream")
_FOR_AN_ANALOG_SENSOR = "cprpuck/sensing/analog"
_FOR_A_SCREEN = ("cprpuck/attempt/events", "cprpuck/scoring/review")
_FOR_THE_HOST = re.compile(r"^(TYPE_CHECKING = False|from cprpuck import const)$", re.MULTILINE)


def board_names() -> list[str]:
    return sorted(path.parent.name for path in BOARDS.glob("*/board.json"))


def board(name: str) -> dict[str, Any]:
    """`name` is a board that ships, or the path of a folder with a board.json of one's own."""
    path = (BOARDS / name if name in board_names() else Path(name)) / "board.json"
    try:
        text = path.read_bytes().removeprefix(codecs.BOM_UTF8)  # as Notepad may save it
    except OSError as error:
        known = ", ".join(board_names())
        raise PuckError(
            f"there is no board {name}; use one of {known}, or a folder with a board.json"
        ) from error
    if problem := complaint(text):
        raise PuckError(f"{path} {problem}; compare it with {BOARDS / 'pico' / 'board.json'}")
    return json.loads(text)


def sources() -> dict[str, Path]:
    """Each module's place under /lib, and its file."""
    return {f"cprpuck/{path.relative_to(PACKAGE).as_posix()}": path for path in sorted(PACKAGE.rglob("*.py"))}


def needs(description: dict[str, Any], name: str) -> bool:
    """Whether a board can use this file of /lib. Each one takes 4 KB or more from the logs."""
    if name.startswith(_FOR_AN_AMPLIFIER):
        return "i2s" in description
    if name.startswith(_FOR_AN_ANALOG_SENSOR):
        return "analog" in description
    return not name.startswith(_FOR_A_SCREEN)


def _without_host_code(source: str) -> str:
    """Leave out what only CPython and mypy need. Lines keep their numbers, for tracebacks."""
    return _FOR_THE_HOST.sub("", source).replace("if TYPE_CHECKING:", "if False:")


def compile_module(name: str, source: Path) -> bytes:
    import mpy_cross  # late: a computer that lacks it loses only the commands that compile

    text = _without_host_code(source.read_text("utf-8"))
    on_board = f"/lib/{name.removesuffix('.py')}.mpy"  # a name that the board holds anyway, as `__file__`
    with tempfile.TemporaryDirectory() as folder:
        plain, output = Path(folder, "module.py"), Path(folder, "module.mpy")
        plain.write_text(text, "utf-8")
        process = mpy_cross.run("-s", on_board, "-o", str(output), str(plain), stderr=subprocess.PIPE)
        problem = process.communicate()[1].decode()
        if process.returncode:
            raise PuckError(f"mpy-cross cannot compile {name}: {problem.strip()}")
        return output.read_bytes()


def _has_code(source: Path) -> bool:
    """MicroPython needs no `__init__.py` that only describes its folder, and starts sooner without it."""
    return not all(isinstance(node, ast.Expr) for node in ast.parse(source.read_text("utf-8")).body)


@cache
def _compiled() -> dict[str, bytes]:
    modules = {name: source for name, source in sources().items() if _has_code(source)}
    return {f"lib/{name[:-3]}.mpy": compile_module(name, source) for name, source in modules.items()}


def image_files(description: dict[str, Any], settings: dict[str, Any] | None = None) -> dict[str, bytes]:
    """Everything that `flash` installs, by path on the board. main.py is last: it starts the rest."""
    stored = {"settings.json": json.dumps(settings).encode()} if settings else {}
    described = dict.fromkeys(BOARD_FILES, json.dumps(description).encode())
    code = _compiled() | {ENGLISH_VOICE[1:]: VOICE.read_bytes()}
    code = {path: data for path, data in code.items() if needs(description, path.removeprefix("lib/"))}
    return code | stored | described | {"main.py": MAIN.read_bytes()}
