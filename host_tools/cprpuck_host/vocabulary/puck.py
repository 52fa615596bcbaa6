"""Writes the puck's columns of the tables into its source: `python -m cprpuck_host.vocabulary.puck`.

The puck has no memory for the tables' words, nor time to import another module as it starts. So each module
that needs a column holds it as a plain constant, between two marks. `make voice` runs this too.
"""

import json
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path

import cprpuck
from cprpuck_host.vocabulary.cues import CUES, CueRow
from cprpuck_host.vocabulary.notices import NOTICES

_BEGIN = "# Generated from the host's tables by `python -m cprpuck_host.vocabulary.puck`. Do not edit.\n"
_END = "# End of the generated part.\n"
_LINE_CHARS = 110  # the formatter's


def written_sources() -> dict[Path, str]:
    """Each module that holds a column, as it should be."""
    sources = {}
    for name, block in _blocks().items():
        path = Path(cprpuck.__file__).parent / name
        before, rest = path.read_text("utf-8").split(_BEGIN)
        _, after = rest.split(_END)
        sources[path] = before + _BEGIN + block + _END + after
    return sources


def _blocks() -> dict[str, str]:
    by_code = sorted(CUES, key=lambda name: CUES[name].code)
    if [CUES[name].code for name in by_code] != list(range(len(CUES))):
        raise SystemExit(f"the cues' codes must run from 0 to {len(CUES) - 1}: give a new cue the next one")
    cues, notices = CUES.items(), NOTICES.items()
    pixels = {name: _colour(cue) for name, cue in cues if not cue.blinks}
    patterns = {name: [_picture(one, _colour(cue)) for one in cue.blinks] for name, cue in cues if cue.blinks}
    lines = {name: [notice.colour.name, json.dumps(notice.line)] for name, notice in notices}
    return {
        "log/layout.py": _names("CUES", by_code),
        "panel/lights.py": _table("CUE_COLOURS", pixels) + _table("CUE_PATTERNS", patterns),
        "panel/sounds.py": _table("MOTIFS", {name: json.dumps(cue.tune) for name, cue in cues if cue.tune})
        + _names("ONCE", (name for name, cue in cues if cue.is_said_once))
        + _names("URGENT", (name for name, cue in cues if cue.is_urgent)),
        "panel/announcer.py": _names("_WARNED_OF", (name for name, one in notices if one.follows_result)),
        "notices.py": _table("NOTICES", lines),
    }


def _colour(cue: CueRow) -> str:
    return cue.colour.name if cue.colour else "OFF"


def _picture(pixels: str, colour: str) -> str:
    """From "###.....", `AMBER * 3 + OFF * 5`."""
    runs = ((colour if pixel == "#" else "OFF", len(list(run))) for pixel, run in groupby(pixels))
    return " + ".join(name if count == 1 else f"{name} * {count}" for name, count in runs)


def _names(constant: str, names: Iterable[str]) -> str:
    return _tuple(f"{constant} = ", [json.dumps(name) for name in names]) + "\n"


def _table(constant: str, rows: dict[str, str] | dict[str, list[str]]) -> str:
    lines = (
        f'    "{name}": {cells}' if isinstance(cells, str) else _tuple(f'"{name}": ', cells, "    ")
        for name, cells in rows.items()
    )
    return f"{constant} = {{\n" + "".join(f"{line},\n" for line in lines) + "}\n"


def _tuple(head: str, items: list[str], margin: str = "") -> str:
    """On one line if it fits, as the formatter would leave it."""
    line = f"{margin}{head}({', '.join(items)})"
    if len(items) > 1 and len(line) < _LINE_CHARS:
        return line
    return f"{margin}{head}(\n" + "".join(f"{margin}    {item},\n" for item in items) + f"{margin})"


if __name__ == "__main__":
    for path, source in written_sources().items():
        path.write_text(source, "utf-8", newline="\n")
