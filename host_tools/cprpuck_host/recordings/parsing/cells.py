"""Numbers as people and spreadsheets write them."""

import math
import re
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from cprpuck_host.recordings.model import Floats

_NUMBER = re.compile(
    r"\s*(?:(?P<bracket>\()|(?P<sign>[-+]))?"
    r"(?P<digits>\d{1,3}(?:[ '\u2019]\d{3})+(?:[.,]\d+)?|\d[\d.,]*(?<=\d)|[.,]\d+|\d+\.)"
    r"(?P<exponent>[eE][-+]?\d+)?(?(bracket)\)|(?P<after>-?))"
    r" ?(?P<unit>m?g|c?m/s\^?2|[mun\u03bc]?s|sec|N)?[\s;]*",
    re.IGNORECASE,
)
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+") for mark in ".,"}
_OTHER = {".": ",", ",": "."}
_SWAP_MARKS = str.maketrans(_OTHER)
_BATCH_CELLS = 256


def is_number(cell: str) -> bool:
    return len(cell) < 64 and _NUMBER.fullmatch(cell) is not None


def count_numbers(cells: list[str]) -> int:
    return sum(map(is_number, cells))


def width_of(cells: list[str]) -> int:
    """How many cells a row has, up to the last that is not empty."""
    return max((k + 1 for k, cell in enumerate(cells) if cell), default=0)


def unit_of(cell: str) -> str:
    match = _NUMBER.fullmatch(cell[:64])
    return (match and match["unit"]) or ""


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark, if these cells settle it; 1,234 alone does not."""
    votes = {".": 0, ",": 0}
    unproven, hundreds = "", False
    for digits in (match["digits"] for cell in cells if (match := _NUMBER.fullmatch(cell[:64]))):
        marks = re.sub(r"[^.,]", "", digits)
        if not marks:
            hundreds |= len(digits) == 3
        elif not _GROUPED[marks[-1]].fullmatch(digits):
            votes[marks[-1]] += 1
        elif len(marks) > 1:
            votes[_OTHER[marks[-1]]] += 1
        else:
            unproven = marks
    if any(votes.values()):
        return max(votes, key=lambda mark: votes[mark])
    return _OTHER[unproven] if unproven and hundreds else None  # 996 beside 1,004


def to_number(cell: str, decimal: str) -> float:
    """NaN for anything that is not a number."""
    if _OTHER[decimal] not in cell:
        try:
            return float(cell.replace(",", "."))
        except ValueError:
            pass
    match = _NUMBER.fullmatch(cell[:64])
    if not match:
        return math.nan
    whole, _, fraction = re.sub(r"[ '\u2019]", "", match["digits"]).partition(decimal)
    if _GROUPED[_OTHER[decimal]].fullmatch(whole):
        whole = whole.replace(_OTHER[decimal], "")
    digits = (f"{whole}.{fraction}" if fraction else whole).replace(",", ".")
    if digits.count(".") > 1:
        return math.nan
    value = float(digits + (match["exponent"] or ""))
    return -value if match["bracket"] or "-" in (match["sign"], match["after"]) else value


def to_numbers(cells: list[str] | NDArray, decimal: str) -> Floats:
    """A column's numbers. NumPy converts a batch quickly, unless one of its cells is not a plain number."""
    plain = cells if decimal == "." else "\n".join(cells).translate(_SWAP_MARKS).split("\n")
    values = np.empty(len(cells))
    for start in range(0, len(cells), _BATCH_CELLS):
        batch = slice(start, start + _BATCH_CELLS)
        try:
            values[batch] = plain[batch]
        except ValueError:
            values[batch] = [to_number(cell, decimal) if cell else math.nan for cell in cells[batch]]
    return np.where(np.abs(values) < 1e30, values, np.nan)
