"""Finds compressions as they happen, in the Butterworth-filtered velocity.

A compression is a trough (the fastest of the fall) and then a peak (the fastest of the rise). Going by the
swing between them, and not by zero crossings, it holds on while the whole patient is lifted or lowered. The
filter bends the phase, so a detection only says where to measure.
"""

from math import pi, sqrt, tan

from cprpuck import const
from cprpuck.analysis.frame import G_MM_S2
from cprpuck.analysis.trace import Cycle
from cprpuck.compat import biquad_from, biquad_rest, np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.compat import Array

_CUT_OFF_HZ = const(0.25)
_PERIOD_S = const(0.02)  # it takes samples summed in pairs, which halves its work
_GRAVITY_FRAMES = const(15)  # a running mean comes off first, or a start in mid-push would ring the filter
_LEAST_SWING_MM_S = const(55.0)
_THROWN_MM_S = const(900.0)  # no compression keeps this up for a whole frame
_TURN_SHARE = const(0.3)  # of the last swing: an extreme counts once the velocity has come back by this much
_FADE_A_FRAME = const(0.94)  # how fast the last swing is forgotten
_WIDEST_SAMPLES = const(90)  # no compression is wider, and measuring a pause would take 11 KB of heap


def _high_pass_integrator() -> "tuple[float, ...]":
    """A second-order Butterworth high-pass and the trapezoidal rule as one section: g in, mm/s out."""
    k = tan(pi * _CUT_OFF_HZ * _PERIOD_S)
    norm = 1 / (1 + sqrt(2) * k + k * k)
    gain = norm * G_MM_S2 * _PERIOD_S / 4
    return gain, 0.0, -gain, 1.0, 2 * (k * k - 1) * norm, (1 - sqrt(2) * k + k * k) * norm


_SECTION = _high_pass_integrator()


class Detector:
    """Follows the chest's velocity from trough to peak and back."""

    def __init__(self) -> None:
        self._state = biquad_rest()
        self._frames, self._gravity_g = 0, 0.0
        self._rising = False  # the trough has been passed, and the peak is awaited
        self.low_mm_s = 0.0  # the least speed since the last peak
        self._high = self._swing_mm_s = 0.0
        self._low_at = self._high_at = 0
        self.speed_mm_s = 0.0  # at the end of the last frame; up is positive
        self.thrown = False  # the puck was turned or swung, and the filter would ring for seconds

    @property
    def fastest_fall(self) -> int:
        """Of a compression that is still on its way up; else 0."""
        return self._low_at if self._rising else 0

    def feed(self, index: int, pairs_g: "Array") -> Cycle | None:
        """Take the frame that starts at sample `index`. Return a cycle whose rise has just begun to ease."""
        self._frames = min(self._frames + 1, _GRAVITY_FRAMES)
        self._gravity_g += (float(np.sum(pairs_g)) / len(pairs_g) - self._gravity_g) / self._frames
        pairs_g -= self._gravity_g
        speeds, self._state = biquad_from(_SECTION, pairs_g, self._state)
        speeds = speeds.tolist()
        self.thrown = abs(sum(speeds)) > _THROWN_MM_S * len(speeds)
        self._swing_mm_s *= _FADE_A_FRAME
        turn = max(_LEAST_SWING_MM_S, _TURN_SHARE * self._swing_mm_s)
        found = None
        rising, low, high = self._rising, self.low_mm_s, self._high
        for speed in speeds:
            if not rising:
                if speed < low:
                    low, self._low_at = speed, index
                elif speed - low > turn:
                    rising, high, self._high_at = True, speed, index
            elif speed > high:
                high, self._high_at = speed, index
            elif high - speed > _TURN_SHARE * (high - low):
                if self._high_at - self._low_at <= _WIDEST_SAMPLES:
                    found = Cycle(self._low_at, self._high_at, (high - low) / 2)
                    self._swing_mm_s = max(high - low, self._swing_mm_s)
                rising, low, self._low_at = False, speed, index
            index += 2
        self._rising, self.low_mm_s, self._high, self.speed_mm_s = rising, low, high, speed
        return found
