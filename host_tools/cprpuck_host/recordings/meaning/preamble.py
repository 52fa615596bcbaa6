"""The sample rate, where the lines above a table state it."""

import re
from dataclasses import dataclass

_NUMBER = r"(?<![\w.])(?P<number>\d+(?:[.,]\d+)?)"
_GAP = r"(?:[\s\"':=,;|]|\bis\b|\bof\b)*"
_RATE = re.compile(
    rf"(?P<key>[a-z_. ]{{0,30}}?(?:rate|freq[a-z]*|\bodr|\bfs|\bat))(?P<before>[ _(\[]*k?hz[)\]]?)?{_GAP}"
    rf"{_NUMBER}[\s\",;]*(?P<after>k?hz|sps|samples/s)?"
)
_INTERVAL = re.compile(
    rf"(?P<key>sampl[a-z]*[ _]?(?:interval|period))(?P<before>[ _(\[]+m?s[)\]]?)?{_GAP}"
    rf"{_NUMBER}[\s\",;]*(?P<after>m?s(?:ec)?\b)?"
)
_OF_SAMPLES = re.compile(r"sampl|abtast|\bodr|\bfs")
_OF_SOMETHING_ELSE = re.compile(
    r"filter|notch|cut|band|pass|baud|clock|cpu|i2c|spi|gyr|mag|baro|gps|heart|ecg|ppg"
)


@dataclass(frozen=True)
class StatedRate:
    """A sample rate given above the table, and the number of its line."""

    hz: float
    line: int


def _rates_hz(line: str) -> list[tuple[str, float]]:
    found = []
    for match in (*_RATE.finditer(line), *_INTERVAL.finditer(line)):
        unit = (match["before"] or "") + (match["after"] or "")
        value = float(match["number"].replace(",", "."))
        about = line[max(0, match.start() - 12) : match.end("key")]
        if not value or (_OF_SOMETHING_ELSE.search(about) and "acc" not in about):
            continue
        if match.re is _INTERVAL:
            found += [(about, (1000 if "ms" in unit else 1) / value)] * bool(unit)
        elif unit or _OF_SAMPLES.search(match["key"]):  # a bare `Rate: 110` may be the compression rate
            found.append((about, value * (1000 if "khz" in unit else 1)))
    return found


def stated_rate(preamble: list[str]) -> StatedRate | None:
    """None unless the lines agree; the accelerometer's own rate comes before any other."""
    found = [
        ("acc" in about, StatedRate(hz, number))
        for number, line in enumerate(preamble, 1)
        for about, hz in _rates_hz(line[:300].lower())
    ]
    rates = [rate for own, rate in found if own] or [rate for _, rate in found]
    return rates[0] if rates and all(abs(rate.hz / rates[0].hz - 1) < 0.01 for rate in rates) else None
