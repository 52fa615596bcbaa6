"""How depth or rate is spread about its target band."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

_BINS_IN_BAND = 5  # bins share the band's edges, so that each lies wholly inside or outside
_MAX_BINS_BESIDE = 30
_MIN_BINS_BESIDE = 8


@dataclass(frozen=True)
class Bin:
    """One bar of a histogram. `side` is -1 below the band, 0 inside and 1 above."""

    low: float
    high: float
    amount: float  # of compressions, or of seconds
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


def spread(values: Sequence[float], band: tuple[float, float], by_time: bool = False) -> Spread | None:
    """`by_time`, each of the values is a rate, and weighs as much as its interval."""
    if not values:
        return None
    shown = np.round(10 * np.array(values, float)) / 10  # as the grader rounds
    weights = 60 / shown if by_time else np.ones(len(shown))
    low, high = (round(10 * limit) / 10 for limit in band)
    width = (high - low) / _BINS_IN_BAND
    index = np.floor(np.round((shown - low) / width, 6)).astype(int)
    index[shown == high] = _BINS_IN_BAND - 1  # the band includes its top
    # A stray compression must not squeeze all the others into a corner.
    least, most = np.percentile(index, [0.5, 99.5], method="nearest")
    below = int(min(np.clip(1 - least, _MIN_BINS_BESIDE, _MAX_BINS_BESIDE), np.ceil(low / width)))
    above = int(np.clip(most + 2 - _BINS_IN_BAND, _MIN_BINS_BESIDE, _MAX_BINS_BESIDE))
    numbers = range(-below, _BINS_IN_BAND + above)
    amounts = np.bincount(np.clip(index, numbers[0], numbers[-1]) + below, weights, minlength=len(numbers))
    bins = [
        Bin(low + k * width, low + (k + 1) * width, float(amount), (k >= _BINS_IN_BAND) - (k < 0))
        for k, amount in zip(numbers, amounts, strict=True)
    ]
    return Spread(band, bins, *map(float, np.percentile(shown, [10, 50, 90])))
