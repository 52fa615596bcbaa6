"""Clock-time and date-time stamps to seconds."""

import math
import re
from collections.abc import Iterable
from datetime import datetime

import numpy as np
from dateutil import parser

from cprpuck_host.recordings.model import Floats

_DAY_S = 86400
_CLOCK = re.compile(
    r"(?:(?P<clock>\d\d?:\d\d?)|(?P<minute>\d\d?)(?=:\d\d[.,]\d)):(?P<second>\d\d?)(?:[.,:](?P<fraction>\d+))?"
)
_ZONE = re.compile(r"([-+])(\d\d):?(\d\d)?")
_DAY_NUMBER = re.compile(r"-?\d{1,3}(?:\.\d*)?")
_AFTERNOON = re.compile(r"\b([ap])\.?m\b", re.IGNORECASE)


def is_stamp(cell: str) -> bool:
    return len(cell) < 64 and _CLOCK.search(cell) is not None


def _date(text: str, day_first: bool) -> datetime:
    if _DAY_NUMBER.fullmatch(text):
        raise ValueError("a count of days, which dateutil would take for a year or a day of the month")
    return parser.parse(text, default=datetime.min, dayfirst=day_first, ignoretz=True)


class StampReader:
    """Reads one column, block after block. It remembers the date, so that midnight is no step."""

    def __init__(self) -> None:
        self._minutes_s: dict[tuple[str, str, str], float] = {}
        self._days: dict[str, int] = {}
        self._first_date = ""
        self._wrapped_s = 0.0
        self._last_s = math.nan

    def _day_of(self, date: str) -> int:
        """Days since the first date. Of the two readings of 01/02, the one nearer to it is right."""
        if date not in self._days:
            self._first_date = self._first_date or date
            spans = []
            for day_first in (False, True):
                try:
                    first, this = _date(self._first_date, day_first), _date(date, day_first)
                    spans.append((this - first).days)
                except (ValueError, ArithmeticError):  # no date, or a month's name in another language
                    spans.append(len(self._days))
            self._days[date] = min(spans, key=abs)
        return self._days[date]

    def _minute_s(self, before: str, clock: str, after: str) -> float:
        hour, minute = map(int, clock.split(":"))
        if half := _AFTERNOON.search(after):
            hour = hour % 12 + 12 * (half[1] in "pP")
        if zone := _ZONE.search(after):
            minute -= int(zone[1] + "1") * (60 * int(zone[2]) + int(zone[3] or 0))
        date = before.strip(" T_,[")
        return 3600 * hour + 60 * minute + (_DAY_S * self._day_of(date) if re.search(r"\d", date) else 0)

    def _second(self, cell: str) -> tuple[float, str, str] | None:
        """The stamp's whole second, and its text before and after the fraction."""
        match = _CLOCK.search(cell)
        if match is None:
            return None
        if match["clock"]:
            key = (cell[: match.start()], match["clock"], cell[match.end() :])
            if key not in self._minutes_s:
                self._minutes_s[key] = self._minute_s(*key)
            t_s, turn_s = self._minutes_s[key] + int(match["second"]), _DAY_S
        else:  # a spreadsheet shows 56:55.1, and saves what it shows
            t_s, turn_s = 60 * int(match["minute"]) + int(match["second"]), 3600
        if 0.95 * turn_s < self._last_s - t_s <= turn_s:
            self._wrapped_s += turn_s
        self._last_s = t_s
        start = match.start("fraction") if match["fraction"] else match.end()
        return t_s + self._wrapped_s, cell[:start], cell[match.end() :]

    def read(self, cells: Iterable[str]) -> Floats:
        seconds = []
        whole_s, before, after, in_ms = math.nan, "\n", "", False
        for cell in cells:
            # Most stamps differ from the last in their fraction alone, and need no parsing.
            fraction = cell.removeprefix(before).removesuffix(after)
            if not (fraction.isdecimal() and cell.startswith(before) and before[-1] in ".,:"):
                whole_s, before, after = self._second(cell) or (math.nan, "\n", "")
                fraction = cell.removeprefix(before).removesuffix(after) if before != "\n" else ""
                in_ms = before[-1] == ":"  # Physics Toolbox writes 13:56:55:095
            digits = fraction[:9]
            seconds.append(whole_s + int(digits or 0) / 10 ** max(len(digits), 3 * in_ms))
        return np.array(seconds)
