"""An analysis's compressions and windows against a reference."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from typing import Self

import numpy as np
from numpy.typing import NDArray

from cprpuck_host.results.episode import Episode, Stroke, Window

MATCH_S = 0.25
_OFF_RATE = 4 / 3  # the nearest that a harmonic, or a beat between two, comes to the true rate

Series = Sequence[Sequence[Stroke]]


@dataclass
class Score:
    """Errors are the estimate less the reference. Unsure compressions are scored like any other."""

    true_mm: list[float] = field(default_factory=list)
    error_mm: list[float] = field(default_factory=list)
    sure_error_mm: list[float] = field(default_factory=list)
    strokes: int = 0  # in the reference
    missed: int = 0
    extra: int = 0
    unsure: int = 0
    # Of the windows that lie wholly inside a series.
    window_true_mm: list[float] = field(default_factory=list)
    window_error_mm: list[float] = field(default_factory=list)
    window_true_cpm: list[float] = field(default_factory=list)
    window_error_cpm: list[float] = field(default_factory=list)
    windows: int = 0  # reported or not
    # Of every window that was reported, at a series' ends too.
    reported: int = 0
    off_rate: int = 0

    def __iadd__(self, other: Self) -> Self:
        for name in (item.name for item in fields(self)):
            setattr(self, name, getattr(self, name) + getattr(other, name))
        return self


def times_s(strokes: Sequence[Stroke]) -> NDArray[np.float64]:
    return np.array([stroke.t for stroke in strokes], dtype=float)


def match(found: Sequence[Stroke], reference: Sequence[Stroke]) -> list[tuple[Stroke, Stroke]]:
    """Pair compressions one to one, the nearest first."""
    apart_s = np.abs(times_s(found)[:, None] - times_s(reference))
    near = np.argwhere(apart_s <= MATCH_S).tolist()
    pairs: dict[int, int] = {}
    taken: set[int] = set()
    for ours, theirs in sorted(near, key=lambda pair: apart_s[pair[0], pair[1]]):
        if ours not in pairs and theirs not in taken:
            pairs[ours] = theirs
            taken.add(theirs)
    return [(found[ours], reference[theirs]) for ours, theirs in sorted(pairs.items())]


def score_strokes(found: Sequence[Stroke], wanted: Sequence[Stroke], listed: Sequence[Stroke]) -> Score:
    """A compression is missed if it is `wanted`, and extra only if it is not even `listed`."""
    pairs = match(found, wanted)
    return Score(
        true_mm=[true.depth_mm for _, true in pairs],
        error_mm=[ours.depth_mm - true.depth_mm for ours, true in pairs],
        sure_error_mm=[ours.depth_mm - true.depth_mm for ours, true in pairs if ours.sure],
        strokes=len(wanted),
        missed=len(wanted) - len(pairs),
        extra=len(found) - len(match(found, listed)),
        unsure=sum(not stroke.sure for stroke in found),
    )


def score_windows(episode: Episode, series: Series, window_s: float) -> Score:
    """A window's true depth is the mean of the bottoms in it, and its rate the cycles that it spans."""
    score = Score(reported=len(episode.windows))
    by_number = {round(window.start / window_s): window for window in episode.windows}
    for run in series:
        bottoms_s = times_s(run)
        for number in range(int(np.ceil(bottoms_s[0] / window_s)), int(bottoms_s[-1] // window_s)):
            score.windows += 1
            if window := by_number.get(number):
                cycles = np.interp([window.start, window.end], bottoms_s, np.arange(len(run)))
                true_cpm = float(60 * np.ptp(cycles) / window_s)
                true_mm = float(np.mean([s.depth_mm for s in run if window.start <= s.t < window.end]))
                score.window_true_mm.append(true_mm)
                score.window_error_mm.append(window.depth_mm - true_mm)
                score.window_true_cpm.append(true_cpm)
                score.window_error_cpm.append(window.rate_cpm - true_cpm)
    score.off_rate = sum(_is_off_rate(window, series) for window in episode.windows)
    return score


def _is_off_rate(window: Window, series: Series) -> bool:
    """Against the nearest series' usual rate. With no series, any rate is wrong."""
    if not series:
        return True
    run = min(series, key=lambda run: max(run[0].t - window.end, window.start - run[-1].t))
    ratio = window.rate_cpm * float(np.median(np.diff(times_s(run)))) / 60
    return not 1 / _OFF_RATE < ratio < _OFF_RATE
