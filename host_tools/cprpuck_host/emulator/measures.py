"""Measures of a run, taken outside the chip. What is missing counts against the puck, and is never left out.

docs/evidence/performance.md defines each. Times are seconds on one clock.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cprpuck.panel.sounds import BEATS_A_MINUTE
from cprpuck_host.recordings.model import RATE_HZ, Floats
from cprpuck_host.results.episode import Span, Stroke

_EARLY_S = 0.05  # a filter that leads can light the bar just before the bottom
_LATE_S = 1.0  # a light later than this is no compression's
_BEAT_S = 60 / BEATS_A_MINUTE
_METRONOME_STARTS_S = 3.0  # into a series
_UNREAD_S = 0.5  # samples this close to the end may still be on their way

# Put before main.py, this prints the depth behind each bar: the pins show it only to the nearest pixel.
DEPTH_PROBE = b"""
import gc, time
gc.threshold(3000)
from cprpuck.panel import lights
def _tell(depth_mm, *band, _level=lights.bar_level):
    print("shown", time.ticks_ms(), depth_mm, "mm")
    return _level(depth_mm, *band)
lights.bar_level = _tell
gc.threshold(-1)
"""


@dataclass(frozen=True)
class Pairing:
    """Each compression, and the first light that it got."""

    strokes: Sequence[Stroke]
    lit_s: list[float | None]
    delays_s: list[float]  # a compression with no light waits for the next light, or for the end
    strays: int  # lights that are no compression's first

    @property
    def unlit(self) -> int:
        return self.lit_s.count(None)


def _firsts(bottoms_s: Floats, lights_s: Floats, shift_s: float) -> Floats:
    """A light is for the last bottom before it. NaN: that compression has none."""
    firsts_s = np.full(len(bottoms_s), np.nan)
    for t in lights_s[::-1]:
        i = np.searchsorted(bottoms_s, t - shift_s + _EARLY_S) - 1
        if i >= 0 and t - bottoms_s[i] < _LATE_S:
            firsts_s[i] = t
    return firsts_s


def _fits_better(late_s: Floats, firsts_s: Floats, bottoms_s: Floats, end_s: float) -> bool:
    """Lights one whole compression late would look quick, but fit the compressions before them better."""
    unlit, unlit_if_late = np.isnan(firsts_s).sum(), np.isnan(late_s).sum()
    if unlit_if_late >= unlit:
        return False
    spread, spread_if_late = np.nanstd(firsts_s - bottoms_s), np.nanstd(late_s - bottoms_s)
    # A spare light at the very end is no evidence: it may be for a compression that was cut short.
    has_evidence = unlit - unlit_if_late > (np.nanmax(late_s) > end_s - _LATE_S)
    return bool(spread_if_late <= (0.95 if has_evidence else 0.5) * spread)


def pair_lights(strokes: Sequence[Stroke], lights: Sequence[float], end_s: float) -> Pairing:
    bottoms_s, lights_s = np.array([stroke.t for stroke in strokes]), np.array(lights)
    firsts_s = _firsts(bottoms_s, lights_s, 0)
    if len(strokes) > 1 and not np.isnan(firsts_s).all():
        late_s = _firsts(bottoms_s, lights_s, float(np.median(np.diff(bottoms_s))))
        if _fits_better(late_s, firsts_s, bottoms_s, end_s):
            firsts_s = late_s
    strays = sum(t < end_s - _LATE_S and t not in firsts_s for t in lights)
    judged = [(s, t) for s, t in zip(strokes, firsts_s, strict=True) if t <= end_s or s.t < end_s - _LATE_S]
    lit_s = [None if np.isnan(t) else float(t) for _, t in judged]
    delays_s = [
        (next((t for t in lights if t > stroke.t + _EARLY_S), end_s) if own_s is None else own_s) - stroke.t
        for (stroke, _), own_s in zip(judged, lit_s, strict=True)
    ]
    return Pairing([stroke for stroke, _ in judged], lit_s, delays_s, strays)


def shown_errors_mm(pairing: Pairing, shown: Sequence[tuple[float, float]]) -> list[float]:
    """Each sure compression's first light against its final depth. `shown` is the probe's (time, mm).

    A compression that was shown no depth, by a grey light or by none, is wrong by all of its depth.
    """
    errors_mm = []
    for stroke, lit_s in zip(pairing.strokes, pairing.lit_s, strict=True):
        if stroke.sure:
            behind = [] if lit_s is None else [mm for t, mm in shown if -0.002 < lit_s - t < 0.15]
            errors_mm.append(abs(stroke.depth_mm - (behind[-1] if behind else 0)))
    return errors_mm


def longest_silence_s(beats: Sequence[float], series: Sequence[Span]) -> float:
    """How late a beat came at worst while someone pressed, however late that is."""
    late_s = 0.0
    for span in series:
        from_s = min(span.start + _METRONOME_STARTS_S, span.end)
        from_s = max((t for t in beats if span.start <= t <= from_s), default=from_s)
        heard = [from_s, *(t for t in beats if from_s < t < span.end), span.end]
        late_s = max(late_s, float(np.diff(heard).max()) - _BEAT_S)
    return late_s


def samples_missing(taken_s: Sequence[float], awake: Sequence[Span], period_s: float = 1 / RATE_HZ) -> int:
    """The gaps among the samples that reached the firmware, which were taken at these times."""
    every_s, missing = np.array(taken_s), 0
    for span in awake:
        inside_s = every_s[(span.start < every_s) & (every_s < span.end)]
        gaps_s = np.diff([span.start, *inside_s, span.end])
        gaps_s[-1] *= gaps_s[-1] > _UNREAD_S
        missing += int(np.maximum(0, np.floor(gaps_s / period_s + 0.1) - 1).sum())
    return missing
