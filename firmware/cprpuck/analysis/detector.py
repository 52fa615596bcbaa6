"""Finds strokes as they happen, in the Butterworth-filtered velocity.

A stroke is a trough (the fastest of the fall) and then a peak (the fastest of the rise). Going by the swing
between them, and not by zero crossings, it holds on while the whole patient is lifted or lowered. The filter
bends the phase, so a mark is only good enough to say where to measure.
"""

from math import pi, sqrt, tan

from cprpuck import const
from cprpuck.analysis.frame import G_MM_S2
from cprpuck.compat import biquad_from, biquad_rest

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.results import Compression
    from cprpuck.compat import Array

_CUT_OFF_HZ = const(0.25)
_PERIOD_S = const(0.02)  # it takes samples summed in pairs
_LEAST_SWING_MM_S = const(55.0)
_THROWN_MM_S = const(900.0)  # no stroke keeps this up for a whole frame
_TURN = const(0.3)  # the share of a swing that the velocity must come back by, for an extreme to count
_EASED = const(0.22)  # the same after a full-sized peak, when the rescuer is waiting for the light
_FADE = const(0.94)  # a frame: how fast the last swing is forgotten
_LONGEST_SWING = const(90)  # samples


def _high_pass_integrator() -> "tuple[float, ...]":
    """A second-order Butterworth high-pass and the trapezoidal rule as one section: g in, mm/s out."""
    k = tan(pi * _CUT_OFF_HZ * _PERIOD_S)
    norm = 1 / (1 + sqrt(2) * k + k * k)
    gain = norm * G_MM_S2 * _PERIOD_S / 4
    return gain, 0.0, -gain, 1.0, 2 * (k * k - 1) * norm, (1 - sqrt(2) * k + k * k) * norm


_SECTION = _high_pass_integrator()


class Mark:
    """Where a stroke lies, in sample numbers. Measuring it finds its corners."""

    astray = False  # its tops lie on no slow curve: the whole patient moved

    def __init__(self, down: int, up: int, speed_mm_s: float) -> None:
        self.down = down
        self.up = up
        self.speed_mm_s = speed_mm_s
        self.top = down - max(8, (up - down) // 2)  # where the fall sets off
        self.fallen = self.bottom = self.rising = (down + up) // 2
        self.risen = up
        self.glimpse: Compression


class Detector:
    def __init__(self) -> None:
        self._state = biquad_rest()
        self._rising = False
        self._low = self._high = 0.0
        self._low_at = self._high_at = 0
        self._swing_mm_s = 0.0
        self.speed_mm_s = 0.0  # at the end of the last frame
        self.thrown = False  # the puck was turned or swung, and the filter would ring for seconds

    @property
    def in_stroke(self) -> bool:
        return self._rising or self._low < -_TURN * self._swing_mm_s

    @property
    def fall(self) -> int:
        """The fastest of the fall of a stroke that is under way and has no mark yet; else 0."""
        return self._low_at if self._rising else 0

    @property
    def fall_mm_s(self) -> float:
        return -self._low

    def feed(self, index: int, pairs_g: "Array") -> Mark | None:
        """Return a stroke whose rise has just begun to ease."""
        speeds, self._state = biquad_from(_SECTION, pairs_g, self._state)
        speeds = speeds.tolist()
        self.thrown = abs(speeds[0]) > _THROWN_MM_S and abs(sum(speeds)) > _THROWN_MM_S * len(speeds)
        self._swing_mm_s *= _FADE
        turn = max(_LEAST_SWING_MM_S, _TURN * self._swing_mm_s)
        if index - self._low_at > _LONGEST_SWING and not self._rising:
            self._low = 1e9
        found = None
        rising, low, high = self._rising, self._low, self._high
        for speed in speeds:
            if not rising:
                if speed < low:
                    low, self._low_at = speed, index
                elif speed - low > turn:
                    rising, high, self._high_at = True, speed, index
            elif speed > high:
                high, self._high_at = speed, index
            elif high - speed > (_EASED if 2 * high > -low else _TURN) * max(high - low, self._swing_mm_s):
                if self._high_at - self._low_at <= _LONGEST_SWING:
                    found = Mark(self._low_at, self._high_at, (high - low) / 2)
                    self._swing_mm_s = max(high - low, self._swing_mm_s)
                    turn = max(turn, _TURN * self._swing_mm_s)
                rising, low, self._low_at = False, speed, index
            index += 2
        self._rising, self._low, self._high, self.speed_mm_s = rising, low, high, speed
        return found

    def amend(self, pairs_g: "Array") -> None:
        """Go on as if the last pairs had been greater by this much."""
        speeds, state = biquad_from(_SECTION, pairs_g, biquad_rest())
        self._state = self._state + state
        self._low += speeds[-1]
        self._high += speeds[-1]
