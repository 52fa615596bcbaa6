"""A compression's depth for the bar alone, while the chest is still on its way up.

The meter waits for the rise to end, and by then the next push may have begun. This asks for the same
measurement early: once, at a fixed time after the bottom, with the samples that no frame holds yet. It
changes nothing in the pipeline, so frames, cues and replay do not depend on it.

The top that is still to come is guessed from the last compression. So a run's first, and any in an uneven
run, wait for the meter. One that follows an unsure compression is shown as unsure.
"""

from cprpuck import const
from cprpuck.analysis.results import Compression
from cprpuck.analysis.trace import Cycle, Trace
from cprpuck.analysis.unsure import GAP
from cprpuck.compat import np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.history import History
    from cprpuck.analysis.meter import Meter, Run
    from cprpuck.compat import Array

_LOOK_MS = const(190)  # after the bottom: later is truer
_SAME_COMPRESSION_MS = const(200)
_ALIKE = const(0.3)  # how far a depth or a speed may differ, as a share


def _is_alike(value: float, other: float) -> bool:
    return abs(value - other) < _ALIKE * other


class Preview:
    """Call `watch` after each frame, `look` at `due_ms`, and `has_shown` with each measured compression."""

    def __init__(self, history: "History", meter: "Meter") -> None:
        self._history, self._meter = history, meter
        self._fall = 0  # the fastest moment of the one being watched
        self._shown: Compression | None = None
        self.due_ms = 0  # 0 if there is nothing to look at

    def watch(self) -> None:
        detector, run = self._meter.detector, self._meter.run
        if run is None or self._fall <= run.cycle.fastest_fall:  # the meter came first
            self.due_ms = 0
        if run and detector.fastest_fall > self._fall:
            self._fall = detector.fastest_fall
            self.due_ms = self._history.time_ms(self._expected_bottom(run)) + _LOOK_MS

    def look(self, rows: "Array | None") -> Compression | None:
        """`rows` are the chest's counts since the last frame. None leaves the compression to the meter."""
        history, run = self._history, self._meter.run
        self.due_ms = 0
        if run is None:
            return None
        cycle, last = Cycle(self._fall, self._fall + run.cycle.width, run.speed_mm_s), run.compression
        cycle.bottom = self._expected_bottom(run)
        if not (run.is_on_beat(cycle) and _is_alike(last.speed_mm_s, run.speed_mm_s)):
            return None
        reason = history.flaw(run.cycle.fall_start, history.end)
        if last.unsure_reason != GAP or run.count > 2:  # only the gap before a run is likely to be over
            reason = reason or last.unsure_reason
        depth_mm = 0.0 if reason else self._depth_mm(run, cycle, rows)
        if not (reason or _is_alike(depth_mm, last.depth_mm)):
            return None
        self._shown = Compression(history.time_ms(cycle.bottom), depth_mm, 0, reason)
        return self._shown

    def has_shown(self, measured: Compression) -> bool:
        """If so, its `shown_mm` is made to say how deep. One that was lit as unsure may yet earn a depth."""
        shown = self._shown
        if shown is None or abs(shown.t_ms - measured.t_ms) > _SAME_COMPRESSION_MS:
            return False
        if shown.sure:
            measured.shown_mm = shown.depth_mm
        return shown.sure or not measured.sure

    def _expected_bottom(self, run: "Run") -> int:
        return self._fall + run.cycle.bottom - run.cycle.fastest_fall

    def _depth_mm(self, run: "Run", cycle: Cycle, rows: "Array | None") -> float:
        history, start = self._history, run.cycle.fall_start
        ahead_g = history.ahead_g(rows, self._fall - run.cycle.fastest_fall)
        trace = Trace(
            start, np.concatenate((history.upward_g(start, history.end), ahead_g)), history.mm_per_g
        )
        cycle.fastest_rise = min(cycle.fastest_rise, trace.end - 1)
        return run.measure(trace, cycle, True) + run.compression.lean_mm
