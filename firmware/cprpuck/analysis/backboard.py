"""The backboard's acceleration on the chest's clock. The two drift, so cannot be paired by index."""

from cprpuck import const
from cprpuck.analysis.axis import Axis
from cprpuck.analysis.frame import FRAME_SAMPLES
from cprpuck.analysis.ring import Ring
from cprpuck.compat import np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.frame import Frame
    from cprpuck.compat import Array

_KEPT = const(4)  # samples of the last frame
_JOLT_G2 = const(1.0)  # a mattress is smooth: steps with this much energy are a stray sample


class Backboard:
    """Resamples the second sensor, so that it can be taken from the chest's sample by sample."""

    def __init__(self, calibration: list[float]) -> None:
        self.axis = Axis(calibration)
        self.ring = Ring()
        self._past_g: Array | None = None
        self._next = 0

    def add(self, index: int, frame: "Frame", compressing: bool) -> bool:
        """Store the part that lies under the chest's frame at `index`. True if it is suspect."""
        past_g = self._past_g if index == self._next else None
        if past_g is None:
            self.axis.restart()
        back_g = self.axis.feed(frame.back, frame.t_ms, compressing and past_g is not None)
        if past_g is not None:
            back_g = np.concatenate((past_g[-_KEPT:], back_g))
        self._past_g, self._next = back_g, index + FRAME_SAMPLES

        # Where the chest's samples lie among these. They end one short of the frame's last.
        count, period_us = len(back_g), frame.back_period_us
        last = count - 1 - (frame.back_lead_us + frame.period_us) / period_us
        first = last - (FRAME_SAMPLES - 1) * frame.period_us / period_us
        if first < -0.5 or last > count - 0.3:
            return False
        self.ring.put(
            index, np.interp(np.linspace(first, last, FRAME_SAMPLES), np.arange(0.0, count), back_g)
        )
        steps_g = back_g[1:] - back_g[:-1]
        return bool(np.dot(steps_g, steps_g) > _JOLT_G2)
