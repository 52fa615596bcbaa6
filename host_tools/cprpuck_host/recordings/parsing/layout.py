"""Works out a table's separator, header and decimal marks from its first lines."""

import csv
import re
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median_low

import numpy as np

from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.model import Floats
from cprpuck_host.recordings.notes import quote
from cprpuck_host.recordings.parsing.cells import (
    count_numbers,
    decimal_mark,
    is_number,
    to_numbers,
    unit_of,
    width_of,
)
from cprpuck_host.recordings.parsing.header import align, find_header, read_names
from cprpuck_host.recordings.parsing.labelled import Labels, find_labels
from cprpuck_host.recordings.parsing.names import meaning
from cprpuck_host.recordings.parsing.stamps import StampReader, is_stamp
from cprpuck_host.recordings.parsing.wrapping import Wrapping, find_wrapping

MAX_COLUMNS = 500
_SEPARATORS = "\t;|, "  # a tie goes to the earlier: a comma may be a decimal mark
_SAMPLE_LINES = 300


@dataclass
class Layout:
    """How a table's text is laid out, with a sample of its rows."""

    separator: str
    sample: list[list[str]]  # the first rows of data, by column
    decimals: list[str]
    names: list[str] = field(default_factory=list)  # all empty without a header
    skip_lines: int = 0
    preamble: list[str] = field(default_factory=list)  # the lines above the data
    labels: Labels | None = None
    wrapping: Wrapping = field(default_factory=Wrapping)

    def plain(self, block: str) -> str:
        """The block with nothing but separators between its cells."""
        return self.labels.to_csv(block) if self.labels else self.wrapping.remove(block, self.separator)

    def describe(self, columns: list[int]) -> str:
        if all(self.names[k] and not is_stamp(self.names[k]) for k in columns):
            return quote([self.names[k] for k in columns])
        return ("columns " if len(columns) > 1 else "column ") + ", ".join(str(k + 1) for k in columns)

    def filled(self, column: int) -> list[str]:
        return [cell for cell in self.sample[column] if cell]

    def holds_stamps(self, column: int) -> bool:
        return 2 * sum(map(is_stamp, self.filled(column))) > len(self.filled(column))

    def holds_numbers(self, column: int) -> bool:
        return 2 * count_numbers(self.filled(column)) > len(self.filled(column))

    def values(self, column: int) -> Floats:
        if self.holds_stamps(column):
            return StampReader().read(self.sample[column])
        return to_numbers(self.sample[column], self.decimals[column])

    def advance(self, column: int) -> float:
        """The share of rows on which the column moves on, in whichever direction it mostly runs."""
        values = self.values(column)
        steps = np.diff(values[np.isfinite(values)])
        return abs(int((steps > 0).sum()) - int((steps < 0).sum())) / max(1, len(steps))

    def counts_up(self, column: int) -> bool:
        """True of a clock or an index, though its stamps be coarse or shared by several sensors."""
        values = self.values(column)
        steps = np.diff(values[np.isfinite(values)])
        steady = np.sum(steps > 0) > max(20, 30 * int(np.sum(steps < 0)))
        return bool(steady) or self.holds_stamps(column) or self.advance(column) > 0.9


def _split(line: str, separator: str, wrapping: Wrapping) -> list[str]:
    line = wrapping.remove(line[:20_000], separator)
    if separator == " ":
        line = line.replace("\t", " ").strip()
    cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    return [cell.strip() for cell in cells[:MAX_COLUMNS]]


def _separator(lines: list[str], wrapping: Wrapping) -> tuple[str, int]:
    """The one that gives the most numbers on a usual line, and how many that is."""
    sample = [line for line in lines if re.search(r"\d", line)]
    sample = sample[:: len(sample) // 60 + 1]
    rows = {separator: [_split(line, separator, wrapping) for line in sample] for separator in _SEPARATORS}
    counts = {}
    for separator in _SEPARATORS:
        found = [count for cells in rows[separator] if (count := count_numbers(cells))]
        counts[separator] = median_low(found) if len(found) > len(sample) / 3 else 0
    for separator in _SEPARATORS[:-1]:  # 1 700 000 is one number, if another separator serves
        spaced = [cell for cells in rows[separator] for cell in cells if re.search(r"\d \d", cell)]
        if counts[separator] > 1 and 2 * count_numbers(spaced) > len(spaced):
            counts[" "] = 0
    best = max(counts, key=lambda separator: counts[separator])
    if not counts[best]:
        raise PuckError("no rows of numbers found; give a CSV file with a time column and acceleration")
    return best, counts[best]


def _data(rows: list[list[str]], usual: int) -> tuple[int, list[list[str]]]:
    """Where the data start, and their first rows."""
    # Two full rows in succession: a lone one may be a line of the export's details.
    full = [k for k, cells in enumerate(rows) if count_numbers(cells) >= usual]
    first = next((k for k, after in pairwise(full) if after - k <= 2), full[0])
    return first, [rows[k] for k in full if k >= first][:_SAMPLE_LINES]


def _sampled(separator: str, data: list[list[str]], width: int) -> Layout:
    sample = [[cells[k] if k < len(cells) else "" for cells in data] for k in range(width)]
    marks = [decimal_mark(cells) for cells in sample]
    commas = any("," in cell for cells in sample for cell in cells if is_number(cell))
    fallback = next(filter(None, marks), "," if commas else ".")
    return Layout(separator, sample, [mark or fallback for mark in marks])


def _labelled(lines: list[str], labels: Labels) -> Layout:
    rows = [line.split(",") for line in labels.to_csv("\n".join(lines)).split("\n")]
    first = next((k for k, cells in enumerate(rows) if len(cells) > 1), 0)
    layout = _sampled(",", [cells for cells in rows if len(cells) > 1][:_SAMPLE_LINES], len(labels.names))
    layout.names, layout.skip_lines, layout.preamble, layout.labels = (
        labels.names,
        first,
        lines[:first],
        labels,
    )
    return layout


def _tabular(lines: list[str]) -> Layout:
    wrapping = find_wrapping(lines)
    separator, usual = _separator(lines, wrapping)
    rows = [_split(line, separator, wrapping) for line in lines]
    first, data = _data(rows, usual)
    widths = sorted(map(width_of, data))
    width = widths[len(widths) * 4 // 5]  # rows may take turns to fill the last columns
    names: list[str] = []
    skip_lines = first
    if (header := find_header(rows[:first], width)) is not None:
        names, header_lines = read_names(rows[header:first], separator)
        skip_lines = header + header_lines
        bare = _sampled(separator, data, width)
        if len(names) == width - 1 and bare.holds_stamps(0):  # the monitor's stamps, switched on late
            names = ["", *names]
        whole_numbers = not wrapping.tuples and not any("." in "".join(cells) for cells in data)
        names = align(names, [bare.counts_up(k) for k in range(width)])
        if separator == "," and median_low(widths) > width_of(names) and whole_numbers:
            raise PuckError(
                f"line {first + 1} has {width} cells under {width_of(names)} names, as if commas were both "
                "separator and decimal mark; export it with semicolons or decimal points"
            )
    width = max(width, width_of(names))
    layout = _sampled(separator, data, width)
    layout.names = (names + [""] * width)[:width]
    for k, cells in enumerate(layout.sample):
        if (unit := unit_of(cells[0])) and layout.names[k]:
            layout.names[k] += f" ({unit})"
    layout.skip_lines, layout.preamble, layout.wrapping = skip_lines, lines[:first], wrapping
    return layout


def _has_its_own_names(lines: list[str]) -> bool:
    """True of a table whose header names the axes, whatever looks like a label in its cells."""
    try:
        layout = _tabular(lines)
    except PuckError:
        return False
    found = [meaning(name) for k, name in enumerate(layout.names) if layout.holds_numbers(k)]
    return len({m.axis for m in found if m.kind == "chest"}) > 1 or {"time", "chest"} <= {
        m.kind for m in found
    }


def find_layout(head: str) -> Layout:
    if not head.strip():
        raise PuckError("the file is empty; export the recording again")
    if re.match(r"\s*(\[\s*)?\{\s*\"|\s*<[?!a-zA-Z]", head):
        raise PuckError("this is JSON or markup, not a table; export the recording as CSV")
    lines = head.split("\n")[: 10 * _SAMPLE_LINES]
    labels = find_labels(lines[:_SAMPLE_LINES])
    return _labelled(lines, labels) if labels and not _has_its_own_names(lines) else _tabular(lines)
