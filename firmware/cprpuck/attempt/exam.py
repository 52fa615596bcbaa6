"""A test: where it starts and ends, when it is graded, and when the next may begin.

set       waiting for a learner
warm-up   someone is pressing. Each new series is timed as if it were the test, and the first that outlasts a
          warm-up is the test, from its own first compression.
running   the clock runs to its end, whatever the learner does
time up   the end is signalled, while the last compression comes in
result    it has been graded. Off a puck, this is the last state.
wait      someone is pressing, but hands have not been off since the last test, so no test can begin
"""

from cprpuck import const
from cprpuck.analysis.series import LONGEST_LAG_MS, PAUSE_MS
from cprpuck.attempt.graded import GradedPractice
from cprpuck.attempt.handover import STILL_MS, Handover
from cprpuck.attempt.pipeline import Pipeline
from cprpuck.coaching.pace import Pace
from cprpuck.scoring.assessment import is_cut_short
from cprpuck.scoring.run import Run

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from cprpuck.analysis.frame import Calibration
    from cprpuck.analysis.results import Compression
    from cprpuck.coaching.targets import Target
    from cprpuck.scoring.assessment import Assessment

# A series that goes beyond either is no warm-up. The count is too few to score, and less than a cycle of
# 15:2. The time is short enough for a puck still to hold the first compression's samples for its log.
_WARM_UP_COMPRESSIONS = const(10)
_WARM_UP_MS = const(6000)
_END_SIGNAL_MS = const(1400)  # at least
_RESULT_MS = const(30_000)  # at most, from the end
_SETTLED_MS = const(20_000)  # after a compression or a test; a long hold before then may be a late abort


def _outlasts_a_warm_up(run: Run) -> bool:
    """If so, the test begins."""
    if run.started_ms is None:
        return False
    return run.compressions.count > _WARM_UP_COMPRESSIONS or run.best.last_ms - run.started_ms > _WARM_UP_MS


class Exam(GradedPractice):
    """A practice with a clock and a result.

    `on_puck`, one learner follows another, and memory is short: the coach and the spectral windows, which the
    grader does not read, are left out. Elsewhere there is one test, and it has both.
    """

    # "push" is a measured compression, "rest" is hands off, and "begin" is a series that outlasts a warm-up.
    # "stop" is the end of the samples, "too soon" is a push before hands were off,
    # and "clear" is a tap or a wait of 30 s.
    TRANSITIONS = {
        "set": {"push": "warm-up"},
        "warm-up": {"push": "warm-up", "rest": "set", "begin": "running"},
        "running": {"end": "time up", "abort": "set", "stop": "result"},
        "time up": {"grade": "result", "stop": "result"},
        "result": {"push": "warm-up", "too soon": "wait", "clear": "wait"},
        "wait": {"too soon": "wait", "rest": "set"},
    }

    def __init__(
        self,
        listeners: "list[Any]",
        settings: "dict[str, Any]",
        calibration: "Calibration",
        target: "Target",
        on_puck: bool = False,
    ) -> None:
        self.test_ms, self._on_puck = round(1000 * settings["test"]), on_puck
        super().__init__(listeners, settings, calibration, target)
        self.result: Assessment | None = None  # of the last test
        self._handover: Handover | None = None  # from the end of a test until the next is set
        self._graded_ms = 0
        self.tell("on_notice", "not calibrated", calibration.offsets_known is False)

    @property
    def keeps_beat(self) -> bool:
        return False

    @property
    def is_under_way(self) -> bool:
        return self.state in ("running", "time up")

    @property
    def may_start(self) -> bool:
        """The next learner may."""
        return self._handover is None or self._handover.has_rested

    @property
    def started_ms(self) -> int | None:
        """It is None again once a series has proved to be a warm-up."""
        run = self._runs[0]
        is_broken_off = self.state == "warm-up" and self.now_ms - run.best.last_ms > PAUSE_MS + LONGEST_LAG_MS
        return None if self.state == "set" or is_broken_off else run.started_ms

    def grade(self) -> "Assessment":
        if self.result and self.state == "result":
            return self.result
        if self.is_under_way:
            return self._runs[0].grade()
        result = self.grade_with_warm_up()
        if result.failures and is_cut_short(result.seen_ms, self.test_ms):  # a few trial pushes fail nobody
            result.withhold(result.cut_short())
        return result

    def grade_with_warm_up(self) -> "Assessment":
        """Timed from the very first push, for someone who never got past a warm-up."""
        return self._runs[-1].grade()

    def advance(self, now_ms: int) -> None:
        super().advance(now_ms)
        run = self._runs[0]
        if self.state == "warm-up" and now_ms - self.pressed_ms >= STILL_MS:
            self._go("rest")
        if self.state == "running" and now_ms - (run.started_ms or 0) >= self.test_ms:
            self._handover = Handover(now_ms, self.pressed_ms, bool(self._ratio))
            self._go("end")
        handover = self._handover
        if handover is None:
            return
        had_rested = handover.has_rested and self.state != "time up"
        handover.update(now_ms)
        if self.state == "time up" and run.is_over and now_ms >= handover.ended_ms + _END_SIGNAL_MS:
            self._end_test("grade")
        if self._on_puck and self.state != "time up":
            self._hand_over(handover, had_rested)

    def heeds(self, press: str, down_ms: int) -> bool:
        """An abort follows the last compression closely, and that is measured late."""
        return down_ms > self.pressed_ms - LONGEST_LAG_MS * (press == "long hold")

    def finish(self) -> None:
        self.pipeline.finish()
        if self.is_under_way:
            self._end_test("stop")

    def on_measured(self, compression: "Compression") -> None:
        super().on_measured(compression)
        if self._handover is None:
            self.tell("on_notice", "not calibrated", False)  # it has been said, and a test is dark
            self._go("push")
        else:
            self._handover.pressed(self.now_ms)
            if self.state == "wait":
                self._go("too soon")

    def _analyse(self, target: "Target") -> None:
        if self._on_puck:
            self.coach = Pace(target)
            self.pipeline = Pipeline(self, self._calibration, self.coach, 0)
        else:
            super()._analyse(target)

    def _count(self, compression: "Compression") -> None:
        """Time the compression, in a new run if it follows a warm-up."""
        run, t_ms = self._runs[0], compression.t_ms
        is_broken_off = compression.carried or t_ms - run.best.last_ms > PAUSE_MS
        if self.state == "warm-up" and run.started_ms is not None and is_broken_off:
            run = Run(self._ratio, self.test_ms, not run.is_blind)
            self._runs = [run] if self._on_puck else [run, self._runs[-1]]  # a puck grades no warm-up
        for each in self._runs:
            each.add(compression, self.target)
        if self.state == "warm-up" and _outlasts_a_warm_up(run):
            self._go("begin")

    def _end_test(self, transition: str) -> None:
        self.result, self._graded_ms = self.grade(), self.now_ms
        if transition == "abort":
            self.result.withhold(("aborted", ()))
        try:
            self.tell("on_end", self.now_ms, self.result)
        finally:  # a listener's failure must not leave the test running
            self._go(transition)

    def _hand_over(self, handover: Handover, had_rested: bool) -> None:
        """Anyone who presses after a test is either being timed, or told to wait."""
        if handover.has_rested and not had_rested:
            self.restart()
        if self.state == "result" and handover.is_taken_over:
            self._go("push" if handover.has_rested else "too soon")
        if self.now_ms > handover.ended_ms + _RESULT_MS:
            self._go("clear")
        if self.state == "wait" and handover.has_rested:
            self._go("rest")
        if self.state in ("set", "warm-up"):
            self._handover = None

    def _obey(self, press: str, down_ms: int) -> str:
        """No press mutes a test or changes its patient. A long hold aborts one, or else leaves test mode."""
        is_heeded = self.heeds(press, down_ms)
        if press in ("tap", "hold"):
            if self.is_under_way or not is_heeded:
                return ""
            if press == "hold":
                return "patient"
            self._go("clear")
            self.advance(self.now_ms)
            return "repeat"
        if press == "long hold" and is_heeded and self.state == "running":
            self._end_test("abort")
            self.restart()
            return ""
        used_ms = max(self.pressed_ms, self._graded_ms)
        is_settled = not self.is_under_way and (not used_ms or down_ms - used_ms >= _SETTLED_MS)
        return "switch mode" if press == "long hold" and is_settled else "refused"
