"""How depth or rate is spread about its target band."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cprpuck_host.results.summary import share

_BINS_IN_BAND = 5  # bins share the band's edges, so that each lies wholly inside or outside
_MAX_BINS_BESIDE = 30
_MIN_BINS_BESIDE = 8


@dataclass(frozen=True)
class Bin:
    """One bar of a histogram. `side` is -1 below the band, 0 inside and 1 above."""

    low: float
    high: float
    count: int
    side: int


@dataclass(frozen=True)
class Spread:
    """A histogram of depths or rates, with its percentiles."""

    band: tuple[float, float]
    bins: list[Bin]  # the end bins also hold whatever lies beyond them
    p10: float
    median: float
    p90: float

    @property
    def axis(self) -> tuple[float, float]:
        return self.bins[0].low, self.bins[-1].high


@dataclass(frozen=True)
class Sides:
    """The shares below, inside and above a band."""

    low: float
    ok: float
    high: float


def sides(grades: Sequence[int | None]) -> Sides | None:
    judged = [grade for grade in grades if grade is not None]
    if not judged:
        return None
    return Sides(*(share(grade == side for grade in judged) or 0.0 for side in (-1, 0, 1)))


def spread(values: Sequence[float], band: tuple[float, float]) -> Spread | None:
    if not values:
        return None
    shown = np.array([round(float(value), 1) for value in values])
    low, high = (round(limit, 1) for limit in band)
    width = (high - low) / _BINS_IN_BAND
    index = np.floor(np.round((shown - low) / width, 6)).astype(int)
    index[shown == high] = _BINS_IN_BAND - 1  # the band includes its top
    # A stray compression must not squeeze all the others into a corner.
    least, most = np.percentile(index, [0.5, 99.5], method="nearest")
    below = int(min(np.clip(1 - least, _MIN_BINS_BESIDE, _MAX_BINS_BESIDE), np.ceil(low / width)))
    above = int(np.clip(most + 2 - _BINS_IN_BAND, _MIN_BINS_BESIDE, _MAX_BINS_BESIDE))
    numbers = range(-below, _BINS_IN_BAND + above)
    counts = np.bincount(np.clip(index, numbers[0], numbers[-1]) + below, minlength=len(numbers))
    bins = [
        Bin(low + k * width, low + (k + 1) * width, int(count), (k >= _BINS_IN_BAND) - (k < 0))
        for k, count in zip(numbers, counts, strict=True)
    ]
    return Spread(band, bins, *map(float, np.percentile(shown, [10, 50, 90])))
