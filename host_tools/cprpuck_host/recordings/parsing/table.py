"""Parses the chosen columns into arrays, keeping each row's line number."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.arrays import Flags, Indices
from cprpuck_host.recordings.model import Floats
from cprpuck_host.recordings.parsing.cells import count_numbers, to_numbers
from cprpuck_host.recordings.parsing.layout import Layout
from cprpuck_host.recordings.parsing.stamps import StampReader

_NO_VALUES = re.compile(r"[\s,;|\"]*(?:(?:nan|n/?a|null|none|-?inf|ovf|#[\w/]+[!?]?)[\s,;|\"]*)+", re.I)
# What spreadsheets, databases and C libraries write in a cell that has no value.
_MISSING = re.compile(r"|-?(?:nan|NaN|1\.#IND|1\.#QNAN)|#?N/?A|n/a|<NA>|null|NULL|None")
MAX_TAG_VALUES = 24


@dataclass(frozen=True)
class Selection:
    """The columns to parse."""

    time: int | None
    stamped: bool  # the time is text, such as 10:15:02.5
    sensors: dict[str, list[int]]
    tags: list[int]


@dataclass
class Tag:
    """A column of a few values, which may name each row's sensor."""

    values: list[str]
    codes: NDArray[np.int8]  # each row's place among them; -1 for an empty cell


@dataclass
class Table:
    """The parsed columns. NaN stands for a cell without a number."""

    line: NDArray[np.int32]
    time: Floats
    sensors: dict[str, Floats]  # a column for each axis in the file
    text_lines: int
    tags: dict[int, Tag] = field(default_factory=dict)

    def keep(self, rows: Flags | Indices) -> None:
        if rows.dtype == bool and rows.all():
            return
        self.line, self.time = self.line[rows], self.time[rows]
        for kind in self.sensors:
            self.sensors[kind] = self.sensors[kind][rows]
        for tag in self.tags.values():
            tag.codes = tag.codes[rows]

    def drop(self, rows: Indices) -> None:
        kept = np.ones(len(self.line), bool)
        kept[rows] = False
        self.keep(kept)

    def place(self, row: int) -> str:
        return f"line {self.line[row]}"


def _one_row_a_line(block: str) -> str:
    """Joins a quoted cell that runs over two lines, and drops any other unmatched quote."""
    lines = block.split("\n")
    for k in range(len(lines) - 1):
        if lines[k].count('"') % 2:
            if lines[k + 1].count('"') % 2:
                lines[k], lines[k + 1] = f"{lines[k]} {lines[k + 1]}", ""
            else:
                lines[k] = lines[k].replace('"', "")
    return "\n".join(lines)


def _split(block: str, separator: str, types: dict[int, type]) -> NDArray[np.void]:
    """The block's rows, and a spare one by which to tell that the last line leaves no quote open."""
    if separator == " ":  # left to itself, NumPy would also split at the control characters of line noise
        block = re.sub("  +", " ", block.replace("\t", " ")).replace("\n ", "\n").lstrip(" ")
    elif '"' in block:  # NumPy sees an opening quote only at the very start of a cell
        block = re.sub(rf' (?<![^\n{separator}] ) *"', '"', block)
    lines = [*block.split("\n")[:-1], "nan"]
    padding = f"{separator}nan" * (max(types) + 1)  # NumPy refuses a short line, and skips a blank one
    return np.loadtxt(
        (line + padding for line in lines),
        dtype=[(str(k), kind) for k, kind in types.items()],
        usecols=list(types),
        delimiter=separator,
        quotechar='"',
        comments=None,
        ndmin=1,
    )


def _cells(block: str, separator: str, types: dict[int, type]) -> dict[int, NDArray]:
    """Columns with a cell for every line. They are all text if some cell is not of its column's type."""
    as_text: dict[int, type] = dict.fromkeys(types, object)
    for repair in (str, _one_row_a_line, lambda text: text.replace('"', "")):
        for attempt in (types, as_text):
            with suppress(ValueError):
                rows = _split(repair(block), separator, attempt)
                if len(rows) == block.count("\n") + 1:  # an open quote swallows the lines below it
                    return {k: rows[str(k)][:-1] for k in types}
    raise PuckError("its rows do not form a table; export the recording again as CSV")


def _codes(cells: NDArray[np.object_], known: list[str]) -> NDArray[np.int8] | None:
    """Adds new values to `known`. None once there are too many for a tag."""
    places = {value.casefold(): place for place, value in enumerate(known)}
    codes = dict.fromkeys(cells, -1)
    for cell in codes:
        if not _MISSING.fullmatch(cell.lstrip(" ")):
            value = cell.strip()
            codes[cell] = places.setdefault(value.casefold(), len(known))
            if len(places) > MAX_TAG_VALUES:
                return None
            if len(places) > len(known):
                known.append(value)
    return np.array([codes[cell] for cell in cells], np.int8)


def read_table(blocks: Iterable[str], layout: Layout, columns: Selection, tick: Callable[[], None]) -> Table:
    timed = [] if columns.time is None else [columns.time]
    used = timed + [k for sensor in columns.sensors.values() for k in sensor]
    clocked = timed if columns.stamped else []
    tags: dict[int, tuple[list[str], list[NDArray[np.int8]]]] = {k: ([], []) for k in columns.tags}
    as_text = [k for k in used if k in clocked or layout.decimals[k] != "."]
    floats: dict[int, type] = dict.fromkeys(used, float)
    stamps = StampReader()
    parts: dict[str, list[NDArray]] = {name: [] for name in ("line", "time", *columns.sensors)}
    skip, next_line = layout.skip_lines, layout.skip_lines + 1
    text_lines = 0
    for block in blocks:
        block, skip = layout.plain(block.split("\n", skip)[-1]), 0
        cells = _cells(block, layout.separator, floats | dict.fromkeys([*as_text, *tags], object))
        values = {
            k: stamps.read(cells[k]) if k in clocked else to_numbers(cells[k], layout.decimals[k])
            for k in used
        }
        # A line with no number is a comment, even under the serial monitor's time stamp.
        is_row = np.logical_or.reduce([~np.isnan(values[k]) for k in used if k not in clocked])
        if not is_row.all():
            lines = block.split("\n")
            for k in np.flatnonzero(~is_row):  # but a row of empty cells or NaN is a sample that went missing
                width = lines[k].count(layout.separator) + 1
                empty = layout.separator != " " and width >= len(layout.names) > 1
                if timed:
                    is_row[k] = empty and not np.isnan(values[timed[0]][k])
                else:
                    is_row[k] = _NO_VALUES.fullmatch(lines[k][:80]) or (
                        empty and not lines[k].strip(" \t,;|")
                    )
                is_another_runs = empty and count_numbers(lines[k].split(layout.separator)) > 1
                text_lines += not (is_row[k] or is_another_runs) and bool(lines[k].strip(' \t,;|"'))
        rows = np.flatnonzero(is_row)
        parts["line"].append((rows + next_line).astype(np.int32))
        parts["time"].append(values[timed[0]][rows] if timed else np.zeros(len(rows)))
        for kind, sensor in columns.sensors.items():
            parts[kind].append(np.column_stack([values[k][rows] for k in sensor]))
        for column, (known, coded) in list(tags.items()):
            if (codes := _codes(cells[column][rows], known)) is None:
                del tags[column]
            else:
                coded.append(codes)
        next_line += len(is_row)
        tick()
    whole = {name: np.concatenate(parts.pop(name)) for name in list(parts)}
    found = {k: Tag(known, np.concatenate(coded)) for k, (known, coded) in tags.items()}
    return Table(whole.pop("line"), whole.pop("time"), whole, text_lines, found)
