"""What a terminal or `print` puts around a row's numbers: a time of arrival, or a tuple's brackets."""

import re
from dataclasses import dataclass

_ARROW = " -> "  # follows the Arduino serial monitor's time stamp
_ARRIVAL = re.compile(r"^\[?((?:[\d/-]{8,10}[ T])?\d\d:\d\d:\d\d[.,:\d]*)(?:\] ?| > )", re.MULTILINE)
# Several numbers: one alone, as in (0,25), is an accountant's minus.
_TUPLE = re.compile(r"[(\[{<] *[-+]?[\d.]+(?:e[-+]?\d+)?(?:, +|(?:[,;\t ]+[-+]?[\d.]+(?:e[-+]?\d+)?){2})")
_OPENING = re.compile(r"[,;\t ]*\"?[(\[{<]+ *")
_CLOSING = re.compile(r" *,?[)\]}>]+\"?")


@dataclass(frozen=True)
class Wrapping:
    """Which of those wrappings a file has."""

    arrivals: bool = False
    tuples: bool = False

    def remove(self, text: str, separator: str) -> str:
        """The same lines, with nothing but separators between their cells."""
        text = text.replace(_ARROW, separator)
        if self.arrivals:
            text = _ARRIVAL.sub(rf"\1{separator}", text)
        if self.tuples:
            text = "\n".join(_unpacked(line, separator) for line in text.split("\n"))
        return text


def _unpacked(line: str, separator: str) -> str:
    if not _TUPLE.search(line):
        return line
    return _CLOSING.sub("", _OPENING.sub(lambda match: separator if match.start() else "", line))


def find_wrapping(lines: list[str]) -> Wrapping:
    def usual(pattern: re.Pattern[str]) -> bool:
        return 3 * sum(pattern.search(line[:500]) is not None for line in lines) > sum(map(bool, lines))

    return Wrapping(usual(_ARRIVAL), usual(_TUPLE))
