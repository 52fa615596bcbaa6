"""From frames to measured compressions. Whether they are CPR is for `series` to say.

The detector says where a compression lies. Once the chest is back at its top, a `Trace` gives its depth and
a `DriftCheck` says whether that is sure. The coach, the score and the log all get that one measurement.
"""

from cprpuck import const
from cprpuck.analysis import unsure
from cprpuck.analysis.detector import Detector
from cprpuck.analysis.drift import DriftCheck, gravity_at_rest_g
from cprpuck.analysis.frame import FRAME_SAMPLES
from cprpuck.analysis.results import Compression
from cprpuck.analysis.trace import Cycle, Trace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.frame import Frame
    from cprpuck.analysis.history import History

_LEAST_DEPTH_MM = const(10.0)
_GREATEST_DEPTH_MM = const(120.0)
_LEAST_MATTRESS_MM = const(5.0)
_SINKING_MM_S = const(25.0)  # not 0, since the detector's filter turns a little before the chest does
_SLIGHT_DOUBT = const(0.005)  # on average

_LONGEST_INTERVAL_SAMPLES = const(175)  # a little past a pause, so that a rescuer at 40/min is still measured
_LONGEST_RISE_SAMPLES = const(70)  # after a bottom
_DETECTION_LAG_SAMPLES = const(70)  # after a bottom, at most
_REST_SAMPLES = const(35)  # a point this long before a run's first fall stands in for the top that it lacks

# Shares of the peak speed.
_FEEBLE_SHARE = const(0.45)  # of the run's usual one
_QUICK_SHARE = const(1.5)  # of that too: it is the mean of two moves, and one may be much the quicker
_AT_REST_SHARE = const(0.03)  # any slower, and the chest is at rest
_LONG_REST_SHARE = const(0.25)  # the same for a piston: this, times the share of the time that it rests

# Shares of the usual interval.
_ON_BEAT_SHARE = const(0.3)
_TIMED_SHARE = const(0.07)  # an interval this near it is trusted, even in an unsure compression


def _median(values: list[float]) -> float:
    return sorted(values)[len(values) // 2]


class Run:
    """Compressions with no pause between them: the last one, and what is usual for the last three."""

    def __init__(self, trace: Trace, compression: Compression, drift: DriftCheck) -> None:
        self.trace, self.compression = trace, compression
        self.cycle = cycle = trace.cycle
        self.first, self.drift = compression, drift
        self.count = 1
        self.first_top = cycle.fall_start
        self._intervals: list[float] = []
        self._speeds_mm_s: list[float] = []
        self.interval = 2.0 * cycle.width  # in samples
        self.speed_mm_s = cycle.speed_mm_s

    @property
    def last_bottom(self) -> int:
        return self.cycle.bottom

    def is_on_beat(self, cycle: Cycle, share: float = _ON_BEAT_SHARE) -> bool:
        return abs(cycle.bottom - self.last_bottom - self.interval) < share * self.interval

    def measure(self, trace: Trace, cycle: Cycle, is_rising: bool = False) -> float:
        """The depth of the cycle that follows the last. `trace` starts where the last one's fall did."""
        last = self.cycle
        cycle.fall_start = cycle.fastest_fall - max(1, last.fastest_fall - last.fall_start)  # as guesses
        cycle.rise_end = cycle.fastest_rise + last.rise_end - last.fastest_rise
        # Leaving out a long rest costs a move its slow ends, which is worth it only if there is noise.
        share = _LONG_REST_SHARE * min(1.0, self.drift.mean_doubt / _SLIGHT_DOUBT)
        share = max(_AT_REST_SHARE, share * (1 - last.moving_samples / self.interval))
        return trace.measure(
            cycle, last.fastest_rise, share * cycle.speed_mm_s, self.trace if is_rising else None
        )

    def extend(self, trace: Trace, compression: Compression) -> None:
        cycle = trace.cycle
        self._intervals = self._intervals[-2:] + [cycle.bottom - self.cycle.bottom]
        self._speeds_mm_s = self._speeds_mm_s[-2:] + [cycle.speed_mm_s]
        self.interval, self.speed_mm_s = _median(self._intervals), _median(self._speeds_mm_s)
        self.trace, self.cycle, self.compression = trace, cycle, compression
        self.count += 1


class Meter:
    """Stores each frame, and measures the compressions that it completes."""

    def __init__(self, history: "History") -> None:
        self._history = history
        self.detector = Detector()
        self._rising: Cycle | None = None  # detected, and waiting for the rest of its rise
        self._mattress_mm = 0.0  # as a backboard last showed it
        self.run: Run | None = None

    def feed(self, frame: "Frame") -> list[Compression]:
        history, detector, run = self._history, self.detector, self.run
        # In a clean signal, a sharp start is more likely a hand's quick move than a stray.
        speed_mm_s = run.speed_mm_s * (_QUICK_SHARE if run.compression.sure else 1.0) if run else 0.0
        pairs_g = history.add(frame, detector.speed_mm_s, speed_mm_s)
        cycle = detector.feed(history.end - FRAME_SAMPLES, pairs_g)
        if detector.thrown:
            self.restart()
            return []
        measured = []
        if cycle:  # at a fast rate, the last may still be waiting
            measured = self.measure_waiting(cycle.fastest_fall)
            self._rising = cycle
        cycle = self._rising
        # How long the fall took says nothing of the rise, so wait until the chest is seen to stop rising.
        if cycle and (
            -detector.low_mm_s > _SINKING_MM_S or cycle.bottom + _LONGEST_RISE_SAMPLES <= history.end
        ):
            measured += self.measure_waiting(history.end)
        if not self._rising:
            self._end_run_before(history.end - _DETECTION_LAG_SAMPLES)
        return measured

    def measure_waiting(self, end: int) -> list[Compression]:
        """Measure the cycle that is waiting, if any, with the samples before `end`."""
        cycle, self._rising = self._rising, None
        if cycle is None:
            return []
        self._end_run_before(cycle.bottom)
        compression = self._follow(self.run, cycle, end) if self.run else self._begin(cycle, end)
        return [compression] if compression else []

    def restart(self) -> None:
        """Nothing that comes joins on to what went before."""
        self._history.restart()
        self.detector, self._rising, self.run = Detector(), None, None

    def _end_run_before(self, bottom: int) -> None:
        if self.run and bottom - self.run.last_bottom > _LONGEST_INTERVAL_SAMPLES:
            self.run = None

    def _begin(self, cycle: Cycle, end: int) -> Compression | None:
        """A run's first compression. Its depth serves for the lights, until the second gives a better one."""
        history = self._history
        start = max(cycle.fall_start - _REST_SAMPLES, history.oldest)
        earliest = max(start + 1, cycle.fall_start - _REST_SAMPLES // 2)
        if earliest >= cycle.fastest_fall:
            return None
        trace = Trace(start, history.upward_g(start, end), history.mm_per_g)
        depth_mm = trace.measure(cycle, earliest, _AT_REST_SHARE * cycle.speed_mm_s)
        if depth_mm < _LEAST_DEPTH_MM:
            return None
        rest_g = gravity_at_rest_g(history, start, cycle.fall_start)
        reason = history.flaw(start, cycle.rise_end) or (unsure.MOVED if rest_g is None else None)
        compression = self._compression(trace, cycle, reason)
        self.run = Run(trace, compression, DriftCheck(history, rest_g))
        return compression

    def _follow(self, run: Run, cycle: Cycle, end: int) -> Compression | None:
        """Any later compression of a run; None if the cycle is not one."""
        history, start = self._history, run.cycle.fall_start
        trace = Trace(start, history.upward_g(start, end), history.mm_per_g)
        depth_mm = run.measure(trace, cycle)
        # A feeble dip is mostly ringing, or a hand shifting.
        is_feeble = cycle.speed_mm_s < _FEEBLE_SHARE * run.speed_mm_s
        if depth_mm < _LEAST_DEPTH_MM or (
            is_feeble and not (run.is_on_beat(cycle) and run.drift.fits(trace, depth_mm))
        ):
            return None
        reason = history.flaw(start, cycle.rise_end) or run.drift.judge(trace, depth_mm)
        compression = self._compression(trace, cycle, reason)
        compression.interval_ms = compression.t_ms - run.compression.t_ms
        if not (compression.sure or (run.count > 1 and run.is_on_beat(cycle, _TIMED_SHARE))):
            compression.timed = False
        if run.count == 1:  # now the first lies between true tops
            self._set_depth(run.first, trace, run.cycle, cycle, reason)
        elif run.count == 2 and reason == unsure.MOVED:  # the first check of the drift: either may be wrong
            for one in run.first, run.compression:
                if one.unsure_reason != unsure.NO_FORCE:
                    one.unsure_reason = reason
        run.extend(trace, compression)
        return compression

    def _compression(self, trace: Trace, cycle: Cycle, reason: str | None) -> Compression:
        compression = Compression(self._history.time_ms(cycle.bottom, cycle.past_bottom), 0.0)
        self._set_depth(compression, trace, cycle, cycle, reason)
        compression.shown_mm, compression.speed_mm_s = compression.depth_mm, cycle.speed_mm_s
        return compression

    def _set_depth(
        self, compression: Compression, trace: Trace, cycle: Cycle, fitted: Cycle, reason: str | None
    ) -> None:
        """Of `cycle`, under the drift through the tops of `fitted`; with what the other sensors add."""
        history = self._history
        compression.depth_mm = max(0.0, trace.depth_mm(cycle))
        back_g = history.back_g(trace.start, trace.end)
        if back_g is not None:
            back = Trace(trace.start, back_g, history.mm_per_g)
            back.fit(fitted)
            compression.mattress_mm = self._mattress_mm = back.depth_mm(cycle)
        elif self._mattress_mm > _LEAST_MATTRESS_MM:  # the backboard is lost, so this includes the mattress
            reason = unsure.GAP
        is_plausible = _LEAST_DEPTH_MM <= compression.depth_mm < _GREATEST_DEPTH_MM
        compression.unsure_reason = reason or (None if is_plausible else unsure.IMPLAUSIBLE)
        if history.force:
            history.force.measure(compression, trace, cycle)
