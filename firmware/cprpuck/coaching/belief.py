"""Where a rescuer's next compression is likely to fall, in one measure such as depth.

Picture a few dozen rescuers, each with a mean and a spread, and keep the probability that each is the one
who is pressing. A compression makes those who would have given it likelier (Bayes' rule), and a little
probability always goes back to all, since people change. So a clear change is believed within a few
compressions and a near miss only slowly, with no rule for either.

Means and spreads are in band widths from the band's middle, so one table serves every measure and patient.
"""

from math import erf, sqrt

from cprpuck import const
from cprpuck.compat import np

_SPREADS = const((0.04, 0.12, 0.25, 0.6, 2.0))
_MEANS_FROM_EDGE = (-2.5, -1.5, -0.5, 0.5, 1.5, 2.5)  # in spreads: only near an edge does the mean matter
_FARTHEST = const(2.0)  # a wilder value says no more than this one
_ON_TARGET_SPREAD = const(0.15)  # one more rescuer, in the middle of the band...
_ON_TARGET_SHARE = const(0.4)  # ...whom a coached one is the likeliest to become
_CHANGE_CHANCE = const(0.003)  # at each compression
_TAIL_SPREADS = const(3.5)  # beyond this the likelihood falls slowly, so that one stumble proves little
_STALE_COMPRESSIONS = const(3)  # in a row without the measure


def _tables() -> "tuple[np.ndarray, ...]":
    """For each rescuer: prior, mean, the likelihood's width squared and height, and each miss's chance."""
    upper = [(0.5 + steps * spread, spread) for spread in _SPREADS for steps in _MEANS_FROM_EDGE]
    others = [
        (side * mean, spread) for mean, spread in upper for side in (-1, 1) if 0 < mean < _FARTHEST + spread
    ]
    rescuers = others + [(0.0, _ON_TARGET_SPREAD)]
    widths = np.array([_TAIL_SPREADS * spread for _, spread in rescuers])
    return (
        np.array([(1 - _ON_TARGET_SHARE) / len(others)] * len(others) + [_ON_TARGET_SHARE]) * _CHANGE_CHANCE,
        np.array([mean for mean, _ in rescuers]),
        widths**2,
        widths**7,
        np.array([(1 - erf((0.5 + mean) / spread / sqrt(2))) / 2 for mean, spread in rescuers]),
        np.array([(1 - erf((0.5 - mean) / spread / sqrt(2))) / 2 for mean, spread in rescuers]),
    )


_PRIOR, _MEANS, _WIDTHS_SQUARED, _HEIGHTS, _LOW_CHANCES, _HIGH_CHANCES = _tables()
del _tables  # its code would stay on a board's heap


class Belief:
    """The chances that the next value is too `low` and too `high`. Both are 0 until it has two values."""

    def __init__(self) -> None:
        self.low = self.high = 0.0
        self._weights = np.zeros(len(_PRIOR))
        self._count = self._missing = 0

    def add(self, value: float | None, band: tuple[float, float]) -> None:
        weights = self._weights
        if value is None:
            self._missing += 1
            if self._missing == _STALE_COMPRESSIONS:
                weights *= 0
                self.low, self.high, self._count = 0.0, 0.0, 0
            return
        self._missing = 0
        place = (value - band[0]) / (band[1] - band[0]) - 0.5
        # Student's t likelihood, height / (width² + distance²)⁴. It needs no exp, and cannot underflow.
        falloff = _MEANS - max(-_FARTHEST, min(place, _FARTHEST))
        falloff *= falloff
        falloff += _WIDTHS_SQUARED
        falloff *= falloff
        falloff *= falloff
        weights += _PRIOR
        weights /= falloff
        total = np.dot(weights, _HEIGHTS)  # ulab's `sum` is slower than its `dot`
        weights *= _HEIGHTS
        weights *= 1 / total
        self._count += 1
        if self._count > 1:  # one value among unsure ones may be wrong itself
            self.low, self.high = np.dot(weights, _LOW_CHANCES), np.dot(weights, _HIGH_CHANCES)
