"""Notices a browser whose timer reads the sensor at a rate that is near the sensor's own, but not the same.

Each reading is then a little older than the last, until one sample is skipped or read twice. That error in
time repeats at the difference of the two rates, and costs millimetres if that is near a compression's rate.
A repeated sample is plain to see. A skipped one is a step of twice the size, which a kink in the motion can
mimic; but skips keep a clock's time, and kinks keep the rescuer's.
"""

from math import log

from cprpuck.compat import np, power_spectrum
from cprpuck_host.web.onboard.sample import Sample, dot, step

_STEEP_M_S2 = 0.35  # a step
_MANY_REPEATS, _FEW_REPEATS = 8, 2
_REPEATS_REMEMBERED = 0.8  # from one look to the next

_ROUNDING = 0.004  # the misfit that readings in tenths leave anyway
_PLAIN_SKIP = 0.7  # the log of how much better a skip must fit
_REPEAT_WEIGHT = 3.0

_WINDOW = 1024  # samples, like all lengths here
_LOOK_EVERY = 60
_PADDED = 4096
_LONGEST_BEAT, _SHORTEST_BEAT = 64, 14
_HARMONICS = 5
_WEAKEST = 3  # of them count: the other two may coincide with the rescuer's
_IN_STEP = 0.07  # a beat this near a multiple of the compression's rate may be the rescuer's
_FOUND = 12.0  # chance gives about 5, and seldom 9


def is_repeat(last_step: list[float], before: Sample, sample: Sample, after: Sample) -> bool:
    """True if `sample` is `before` read again: the same on every axis, in the middle of a slope."""
    return sample.m_s2 == before.m_s2 and dot(last_step, step(sample, after)) > _STEEP_M_S2**2


def _skip_weight(six: list[float]) -> float:
    """How much better a smooth curve fits six values if one is missing from their middle."""
    odd = [(six[3 + i] - six[2 - i]) / 2 for i in range(3)]
    even = [(six[3 + i] + six[2 - i]) / 2 for i in range(3)]
    whole = (odd[2] - 5 * odd[1] + 10 * odd[0]) ** 2 / 126 + (even[2] - 3 * even[1] + 2 * even[0]) ** 2 / 47
    gapped = (odd[2] - 4 * odd[1] + 5 * odd[0]) ** 2 / 42
    gapped += (3 * even[2] - 8 * even[1] + 5 * even[0]) ** 2 / 327
    return max(0.0, log((whole + _ROUNDING) / (gapped + _ROUNDING)) - _PLAIN_SKIP)


def _beat_strength(weights: list[float], periods: list[float]) -> float:
    """The power of the strongest even beat in `weights`, where an average frequency has 1 a harmonic."""
    padded = np.zeros(_PADDED)
    padded[: len(weights)] = np.array(weights) - sum(weights) / len(weights)
    first, last = _PADDED // _LONGEST_BEAT, _PADDED // _SHORTEST_BEAT
    power = power_spectrum(padded, _HARMONICS * last)
    shares = (power / (np.mean(power[first:]) + 1e-9)).tolist()
    strongest = 0.0
    for beat in range(first, last):
        strength = sum(sorted(shares[beat : beat * _HARMONICS + 1 : beat])[:_WEAKEST])
        if strength > strongest:
            multiples = [beat * period / _PADDED for period in periods]
            if all([abs(times - round(times)) > _IN_STEP * times for times in multiples]):
                strongest = strength
    return strongest


class Polling:
    """Counts repeats, and looks for a beat in the skips.

    It judges only while compressions go on: at rest, one sample is like the next.
    """

    def __init__(self) -> None:
        self._six: list[float] = []
        self._weights: list[float] = []
        self._periods: list[float] = []
        self._repeats = 0.0
        self._count, self._repeat_at = 0, -_WINDOW
        self._repeating = self._beating = False

    @property
    def is_bad(self) -> bool:
        return self._repeating or self._beating

    def feed(self, upward_m_s2: float, repeat: bool, period_samples: float | None) -> None:
        """`period_samples` is None in a pause."""
        self._count += 1
        self._six = self._six[-5:] + [upward_m_s2]
        weight = _skip_weight(self._six) if len(self._six) == 6 else 0.0
        self._weights.append(_REPEAT_WEIGHT if self._count - self._repeat_at == 2 else weight)
        if repeat:
            self._repeats, self._repeat_at = self._repeats + 1, self._count
        self._repeating = self._repeats >= (_FEW_REPEATS if self._repeating else _MANY_REPEATS)
        if self._count % _LOOK_EVERY == 0:
            self._weights = self._weights[-_WINDOW:]
            if period_samples:
                self._look(period_samples)

    def note_gap(self) -> None:
        """Samples that are known to be missing are no sign of polling."""
        self._six = []

    def _look(self, period_samples: float) -> None:
        self._repeats *= _REPEATS_REMEMBERED
        self._periods = self._periods[1 - _WINDOW // _LOOK_EVERY :] + [period_samples]
        # Two clocks do not come back into step, though rough compressions may hide their beat.
        self._beating = self._beating or _beat_strength(self._weights, self._periods) > _FOUND
