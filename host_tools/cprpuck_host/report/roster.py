"""A roster: a table that says whose each file is."""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

import charset_normalizer

from cprpuck_host.errors import PuckError
from cprpuck_host.report.naming import stem

_FILE_WORDS = ("file", "recording", "log", "path")
_NAME_WORDS = ("name", "learner", "student")
_LARGEST_BYTES = 1 << 20
_HOW = "give it the columns `file` and `name`, with a row for each attempt"


@dataclass(frozen=True)
class Row:
    """One line of a roster."""

    file: str  # empty for someone with no attempt
    name: str


def read_roster(path: Path) -> list[Row]:
    text = _text(path)
    first = next((line for line in text.splitlines() if "name" in line.casefold()), text[:1000])
    try:
        rows = csv.reader(io.StringIO(text, newline=""), delimiter=max(",;\t", key=first.count))
        lines = [[cell.strip() for cell in row] for row in rows]
    except csv.Error as error:
        raise PuckError(f"{path} is not a table ({error}); save it as CSV, and {_HOW}") from error
    for at, header in enumerate(lines):
        file = _column(header, _FILE_WORDS)
        name = _column([cell * (i != file) for i, cell in enumerate(header)], _NAME_WORDS)
        if file is not None and name is not None:
            padded = (row + [""] * len(header) for row in lines[at + 1 :])
            return [Row(row[file], row[name]) for row in padded if row[name]]
    raise PuckError(f"{path} has no header that names a file and a name; {_HOW}")


def name_of(path: Path, roster: Sequence[Row]) -> str | None:
    """A row may give a file with or without its folders and its suffix."""
    own = [part.casefold() for part in (*path.absolute().parent.parts, stem(path.name))]
    fits: dict[int, set[str]] = {}
    for row in roster:
        listed = PurePosixPath(row.file.replace("\\", "/").casefold())
        parts = [*listed.parent.parts, stem(listed.name)]
        # A spreadsheet turns 000012 into 12.
        if row.file and [part.lstrip("0") for part in own[-len(parts) :]] == [p.lstrip("0") for p in parts]:
            fits.setdefault(len(parts) + (listed.name == path.name.casefold()), set()).add(row.name)
    if not fits:
        return None
    names = sorted(fits[max(fits)])
    if len(names) > 1:
        raise PuckError(
            f"the roster gives {path} to both {names[0]} and {names[1]}; add its folder, or fix a row"
        )
    return names[0]


def _text(path: Path) -> str:
    if path.stat().st_size > _LARGEST_BYTES:
        raise PuckError(f"{path} is too large for a roster; check --roster")
    data = path.read_bytes()
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        return data.decode("utf-16", errors="replace")
    if b"\0" in data:
        raise PuckError(f"{path} is not text; save the roster as CSV, and {_HOW}")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        # A few names are too little to tell Western code pages apart, so the commonest wins where it fits.
        found = charset_normalizer.from_bytes(data, cp_isolation=["cp1252"]) or charset_normalizer.from_bytes(
            data
        )
        return str(found.best() or data.decode("cp1252", errors="replace"))


def _column(header: Sequence[str], words: Sequence[str]) -> int | None:
    cells = [cell.casefold() for cell in header]
    exact = (i for word in words for i, cell in enumerate(cells) if cell == word)
    loose = (i for word in words for i, cell in enumerate(cells) if word in cell)
    return next(exact, next(loose, None))
