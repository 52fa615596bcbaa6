"""The stroke path: from a detection to a measured stroke.

Each stroke is measured twice. The glimpse comes as the chest nears its top again, for the lights and the
coach. The final measure comes a stroke later, between tops that are known; that is the one on record.
One integration serves this stroke's glimpse and the last one's final measure.

The curve of the drift is the sensor's error in gravity, which hardly changes. So each stroke's is held
against the chain's. Where they differ, the chest did not come back to the same height or the samples are
wrong, and the depth is unsure.
"""

from cprpuck import const
from cprpuck.analysis import unsure
from cprpuck.analysis.detector import Detector
from cprpuck.analysis.frame import FRAME_SAMPLES
from cprpuck.analysis.results import Compression
from cprpuck.analysis.series import BRISK_MM_S
from cprpuck.analysis.trace import Trace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.detector import Mark
    from cprpuck.analysis.history import History
    from cprpuck.analysis.knocks import Knocks

# In samples.
_LONGEST_INTERVAL = const(175)  # past a pause, so that a rescuer at 40/min is still measured
_SHORTEST_INTERVAL = const(23)
_NARROWEST = const(4)  # from the fastest of a fall to the fastest of its rise
_DETECTION_LAG = const(60)
_REST = const(35)  # a point this long before a first stroke stands in for the top that it lacks

_LEAST_DEPTH_MM = const(10.0)
_GREATEST_DEPTH_MM = const(120.0)
_FEEBLE = const(0.45)  # of the usual speed
_BEAT = const(0.3)  # of the usual interval
_EVEN = const(0.07)  # the same: an interval this near it is timed, even in an unsure stroke
_UNDER_WAY = const(0.2)  # of the depth: with this much rise to come, it is too soon to say
_FIRST_TILT = const(0.0005)  # mm a sample, for each mm/s
_MM_PER_G = const(0.98)  # in a double sum over samples
_UNREST = const(0.08)  # of the depth
# How far a top is off the chain's curve, as a share of the depth.
_ASTRAY = const(0.5)  # the whole patient moved
_FALSE_START = const(0.35)  # the chain's first top was none
_ROUGH = const(0.4)  # if they are this far off as a rule, one that is on it is there by chance
_ROUGH_MEMORY = const(5)  # strokes


class StrokePath:
    """Follows a chain of strokes. Whether a chain is CPR is for `SeriesGate` to say."""

    def __init__(self, history: "History") -> None:
        self._history = history
        self._detector = Detector()
        self._knocks: Knocks | None = None
        self._marks: list[Mark] = []  # the chain's last two
        self._waiting: Mark | None = None  # for one more frame of its rise
        self._count = 0
        self._trace = Trace(history)
        self._depth_mm = 0.0  # of the mark in hand
        self._tilt_mm = 0.0
        self._speed_mm_s = 0.0
        self.gravity_g = self._last_gravity_g = 0.0  # as the chain's drift has shown it
        self.finals: list[Compression] = []  # for the caller to take
        self._roughness = 0.0  # the usual share of a depth by which a top is off the curve
        self.marked = False  # the last frame brought a mark, be it a stroke or not
        self.first_top = 0
        self.last_bottom = 0
        self.interval = 0.0  # the usual one, in samples

    @property
    def running(self) -> bool:
        return bool(self._marks)

    @property
    def fall(self) -> int:
        return self._detector.fall

    @property
    def fall_mm_s(self) -> float:
        return self._detector.fall_mm_s

    @property
    def tops(self) -> list[int]:
        """Those before the chain's last two strokes."""
        return [mark.top for mark in self._marks]

    @property
    def has_stopped(self) -> bool:
        """The next stroke should have begun by now."""
        return not self._detector.in_stroke and self._history.end - self.last_bottom > 0.9 * self.interval

    @property
    def is_rough(self) -> bool:
        return self._roughness > _ROUGH

    @property
    def is_steady(self) -> bool:
        return self._count > 2 and bool(self._marks) and self._roughness < 0.8 * _ROUGH

    def is_clean(self, start: int, end: int) -> bool:
        """No sample there is suspect, or may be a stray."""
        knocks = self._knocks
        return self._history.is_clean(start, end) and not (knocks and knocks.any_doubted(start, end))

    def feed(self) -> Compression | None:
        """Call after each frame is stored. Returns the glimpse of a new stroke."""
        history = self._history
        if history.spikes.found:
            if self._knocks is None:  # late, to spare a puck that never meets a spike
                from cprpuck.analysis.knocks import Knocks

                self._knocks = Knocks(history)
            self._knocks.guess(self._detector, self._speed_mm_s if self._marks else 0.0)
        mark = self._detector.feed(history.end - FRAME_SAMPLES, history.pairs_g())
        self.marked = mark is not None
        if self._detector.thrown:
            self.restart()
            return None
        mark, self._waiting = self._waiting or mark, None
        if self._marks:
            since = (mark.bottom if mark else history.end - _DETECTION_LAG) - self.last_bottom
            if since > _LONGEST_INTERVAL:
                self.finish()
            elif mark and (since < _SHORTEST_INTERVAL or self._is_echo(mark)):
                return None
        if mark is None:
            return None
        glimpse = self._glimpse(mark)
        self._trace.drop()
        return glimpse

    def finish(self) -> None:
        """No stroke follows: the last one's second top is where the chest came to rest."""
        marks, self._marks, trace = self._marks, [], self._trace
        if len(marks) < 2:
            return
        first, last = marks
        trace.load(first.top)
        reach = min(last.up + max(last.up - last.down, _REST) + 5, trace.end)
        trace.fit(first.top, last.top, reach - 1)
        trace.level(last.up, self._tilt_mm)
        trace.find_risen(last, reach)
        self._close(marks, last.risen)
        if last.risen == trace.end - 1:  # the data ended before the chest was back up
            self.finals[-1].unsure_reason = unsure.GAP
        trace.drop()

    def restart(self) -> None:
        """Nothing that comes joins on to what went before."""
        try:
            self.finish()
        finally:  # this is also the way back from a bug, which may strike again in there
            self._history.restart()
            self._detector, self._waiting = Detector(), None

    def _on_beat(self, mark: "Mark") -> bool:
        return abs(mark.bottom - self.last_bottom - self.interval) < _BEAT * self.interval

    def _is_echo(self, mark: "Mark") -> bool:
        """A feeble dip off the beat is ringing, or a hand shifting. On the beat it is a weak stroke."""
        share = mark.speed_mm_s / self._speed_mm_s
        return share < _FEEBLE and (share < _FEEBLE / 2 or not self._on_beat(mark))

    def _is_stroke(self, mark: "Mark") -> bool:
        """A brisk stroke on the beat is one, even if the patient is moved so much that it has no depth."""
        feeble = mark.speed_mm_s < _FEEBLE * self._speed_mm_s
        if self._depth_mm >= _LEAST_DEPTH_MM:
            return not (mark.astray and feeble)
        brisk = mark.speed_mm_s > BRISK_MM_S and not feeble
        wide = mark.up - mark.down > _BEAT / 2 * self.interval
        return len(self._marks) == 2 and brisk and wide and self._on_beat(mark)

    def _glimpse(self, mark: "Mark") -> Compression | None:
        """Measure a new mark. If it is a stroke, it joins the chain, and closes the one before."""
        before, earliest = self._bounds(mark)
        if earliest >= mark.down or mark.up - mark.down < _NARROWEST:
            return None
        if not self._measure(mark, before, earliest):
            self._waiting = mark
            return None
        if self._knocks and self._knocks.review(self, self._detector, self._trace, mark, before):
            self._measure(mark, before, earliest)
        self._hold_against_chain(mark, before)
        if not self._is_stroke(mark):
            return None
        t_ms = self._trace.bottom_ms(mark, self._depth_mm)
        mark.glimpse = glimpse = self._stroke(mark, t_ms, self._depth_mm, self._is_sure(mark, before))
        self._weigh(glimpse, mark, before, mark.top, mark.risen, False)
        glimpse.shown_mm = glimpse.depth_mm
        self._extend(mark)
        return glimpse

    def _bounds(self, mark: "Mark") -> tuple[int, int]:
        """The top before the mark's own, and the earliest that its own can be."""
        if not self._marks:
            before = max(mark.top - _REST, self._history.oldest)
            return before, max(before + 1, mark.top - _REST // 2)
        last = self._marks[-1]
        mark.top = max(mark.top, min(last.risen, mark.down - _NARROWEST))
        return last.top, max(last.up, 2 * mark.down - mark.up - _REST // 3 - 1)

    def _measure(self, mark: "Mark", before: int, earliest: int) -> bool:
        """Corners by a rough drift, then depth by the drift through the tops. False if it is too soon."""
        marks, trace = self._marks, self._trace
        trace.load(marks[0].top if marks else before)
        trace.fit(before, max(mark.top, earliest), trace.end - 1)
        if marks:
            trace.level(marks[-1].up, self._tilt_mm)
        else:
            trace.level(earliest, _FIRST_TILT * mark.speed_mm_s)
        trace.find_corners(mark, earliest)
        to_come_mm = trace.to_come_mm(mark.risen)
        trace.fit(before, mark.top, mark.risen, to_come_mm)
        self._depth_mm = trace.depth_mm(mark) + to_come_mm / 2
        has_waited = trace.end - mark.up > FRAME_SAMPLES
        return has_waited or not to_come_mm or to_come_mm < _UNDER_WAY * self._depth_mm

    def _hold_against_chain(self, mark: "Mark", before: int) -> None:
        """Its drift should curve as the chain's has. If not, its last top is not where that would put it."""
        gravity_g, last_g = self._trace.gravity_g, self._last_gravity_g
        self._last_gravity_g = gravity_g
        if len(self._marks) < 2:
            self.gravity_g, self._roughness = gravity_g, 0.0
            return
        excess_g, cycle = gravity_g - self.gravity_g, mark.top - before
        # Drift gathers only during the moves, so a piston's short ones bear twice as much.
        moving = min(max(5 * (mark.fallen - mark.top + mark.risen - mark.rising) // 4, cycle // 2), cycle)
        reach = (mark.risen - before) * (mark.risen - mark.top) * moving // (2 * cycle)
        off = min(abs(excess_g) * reach * _MM_PER_G / max(self._depth_mm, 1.0), 1.0)
        if self._count > 2 and not self._history.is_clean(before, self._trace.end):
            # Made-up samples must not teach the chain, or it would doubt the sound strokes that follow.
            mark.astray = off > _ASTRAY
            return
        self._roughness += (off - self._roughness) / min(self._count + 1, _ROUGH_MEMORY)
        if self._count < 5:  # a chain may well have begun with the hands being placed
            self.gravity_g += 0.7 * excess_g
        elif off <= _ASTRAY:
            self.gravity_g += 0.3 * excess_g
        else:  # one wild stroke teaches little, but two that agree show that the chain's idea is wrong
            self.gravity_g += excess_g if 3 * abs(gravity_g - last_g) < abs(excess_g) else 0.1 * excess_g
        if off > _ASTRAY or self._roughness > _ROUGH:
            mark.astray = True

    def _is_sure(self, mark: "Mark", before: int) -> bool:
        if mark.astray or not self.is_clean(before, self._trace.end):
            return False
        # A first stroke's `before` is as good as a top only if the chest was at rest.
        middle = (before + mark.top) // 2
        return bool(self._marks) or abs(self._trace.below_mm(middle)) < _UNREST * self._depth_mm

    def _extend(self, mark: "Mark") -> None:
        marks, trace = self._marks, self._trace
        if marks:
            trace.find_risen(marks[-1], mark.top + 1)
            mark.glimpse.interval_ms = mark.glimpse.t_ms - marks[-1].glimpse.t_ms
            late, share = mark.bottom - self.last_bottom - self.interval, 0.3 if self._count > 1 else 1.0
            mark.glimpse.timed = mark.glimpse.sure or (self._count > 1 and abs(late) < _EVEN * self.interval)
            self.interval += share * late
            self._speed_mm_s += share * (mark.speed_mm_s - self._speed_mm_s)
        else:
            self.first_top, self._speed_mm_s = mark.top, mark.speed_mm_s
            self.interval = 2.3 * (mark.up - mark.down)
            self._count = 0
        if len(marks) == 2:
            # A chain's first top had no curve to be held against until now.
            if self._count < 4 and abs(trace.below_mm(marks[0].top)) > _FALSE_START * self._depth_mm:
                marks[1].astray = True
            self._close(marks, mark.top)
        # A piston's short, fast moves stand out from its long rests, and bear more tilt than a smooth stroke.
        step_mm = self._speed_mm_s / 100
        peakiness = step_mm * self.interval / max(self._depth_mm, 1.0)
        self._tilt_mm = step_mm * min(max(0.016 * peakiness - 0.032, 0.03), 0.12)
        self._marks = marks[-1:] + [mark]
        self._count += 1
        self.last_bottom = mark.bottom

    def _close(self, marks: "list[Mark]", next_top: int) -> None:
        """The final measure of the later mark; and of the earlier, if it began the chain and had to wait."""
        a, b, trace = marks[0].top, marks[1].top, self._trace
        sure = not marks[1].astray and self.is_clean(a, next_top)
        due = marks if self._count == 2 else marks[1:]
        trace.fit(a, b, next_top)
        for mark in due:
            stroke = self._stroke(mark, mark.glimpse.t_ms, trace.depth_mm(mark), sure)
            stroke.interval_ms, stroke.shown_mm = mark.glimpse.interval_ms, mark.glimpse.shown_mm
            stroke.timed = stroke.sure or mark.glimpse.timed
            self._weigh(stroke, mark, a, b, next_top, True)
            self.finals.append(stroke)
        if trace.use_backboard():
            trace.fit(a, b, next_top)
            for mark, stroke in zip(due, self.finals[-len(due) :]):
                stroke.mattress_mm = trace.depth_mm(mark)

    def _stroke(self, mark: "Mark", t_ms: int, depth_mm: float, sure: bool) -> Compression:
        sure = sure and _LEAST_DEPTH_MM < depth_mm < _GREATEST_DEPTH_MM
        stroke = Compression(t_ms, max(0.0, depth_mm), 0, None if sure else unsure.UNKNOWN)
        stroke.speed_mm_s = mark.speed_mm_s
        return stroke

    def _weigh(self, stroke: Compression, mark: "Mark", a: int, b: int, c: int, c_is_past: bool) -> None:
        if self._history.has_force(a):
            from cprpuck.analysis.recoil import apply_force  # late, to spare a puck without the sensor

            apply_force(stroke, self._history, mark, (a, b, c), c_is_past)
