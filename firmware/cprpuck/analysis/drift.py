"""Whether a compression's depth can be trusted, judged by its drift.

The curve of the drift is the sensor's error in gravity, which hardly changes. So each compression's curve is
held against the usual one. Where they differ, the chest did not come back to the same height or the samples
are wrong. The *doubt* is how much the depth would change under the usual curve, as a share of that depth.
"""

from cprpuck import const
from cprpuck.analysis import unsure
from cprpuck.compat import np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.history import History
    from cprpuck.analysis.trace import Trace

_USUAL_OF = const(5)  # compressions
_MOST_DOUBT = const(0.075)
_KNOCK_MARGIN = const(0.02)  # over the mean doubt: any more, and the knock was a stray
_NOISY_DOUBT = const(0.05)  # on average: then one that has little is only lucky
_DOUBT_CAP = const(0.1)  # so that one jolt is not noise
_STILL_G = const(0.015)  # how far a resting puck's samples lie from their median
_REST_TOLERANCE_G = const(0.02)  # hands tip the puck, so its gravity at rest is only a loose check


def gravity_at_rest_g(history: "History", start: int, end: int) -> float | None:
    """If the puck lay still for those samples. A median is deaf to spikes."""
    samples_g = history.upward_g(start, end)
    median_g = float(np.median(samples_g))
    return median_g if np.median(abs(samples_g - median_g)) < _STILL_G else None


class DriftCheck:
    """Follows the drift of one run of compressions. `rest_g` is the gravity before it, if that is known."""

    def __init__(self, history: "History", rest_g: float | None) -> None:
        self._history = history
        self._rest_g = rest_g
        self._gravities_g: list[float] = []
        self._count = 0
        self.mean_doubt = 0.0
        self._strays = 0  # in a row

    @property
    def is_noisy(self) -> bool:
        return self.mean_doubt > _NOISY_DOUBT

    @property
    def is_quiet(self) -> bool:
        return self._count == _USUAL_OF and not self.is_noisy

    def fits(self, trace: "Trace", depth_mm: float) -> bool:
        """Whether its drift is the usual one. Unlike `judge`, this learns nothing."""
        return self._doubt(trace, depth_mm) <= _MOST_DOUBT

    def _doubt(self, trace: "Trace", depth_mm: float) -> float:
        if not self._gravities_g:
            return 0.0
        excess_g = trace.gravity_g - float(np.median(np.array(self._gravities_g)))
        span = trace.cycle.rise_end - trace.cycle.fall_start
        sag_mm = abs(excess_g) * self._history.mm_per_g * span * span / 8  # of a parabola, at mid-span
        return sag_mm / max(depth_mm, 1.0)

    def judge(self, trace: "Trace", depth_mm: float) -> str | None:
        """Learn from a compression. Return why it is unsure, if it is."""
        doubt = self._doubt(trace, depth_mm)
        has_stray = self._has_stray(trace, doubt)
        self._strays = self._strays + 1 if has_stray else 0
        if not has_stray or self._strays > _USUAL_OF:  # after so many, it is the usual curve that is wrong
            self._gravities_g = self._gravities_g[1 - _USUAL_OF :] + [trace.gravity_g]
        self._count = min(self._count + 1, _USUAL_OF)
        self.mean_doubt += (min(doubt, _DOUBT_CAP) - self.mean_doubt) / self._count
        if self.is_noisy:
            return unsure.NOISY
        return unsure.STRAY if has_stray else unsure.MOVED if doubt > _MOST_DOUBT else None

    def _has_stray(self, trace: "Trace", doubt: float) -> bool:
        """A spike that passed for a knock was a stray, if the chest never gave its change of speed back."""
        if not self._history.has_knock(trace.start, trace.cycle.rise_end):
            return False
        # A stray in every compression makes its curve the usual one; only the rest shows that up.
        is_off_rest = self._rest_g is not None and abs(trace.gravity_g - self._rest_g) > _REST_TOLERANCE_G
        return is_off_rest or doubt > _KNOCK_MARGIN + self.mean_doubt
