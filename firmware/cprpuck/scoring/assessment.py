"""From a run's sums to its result, its score and the reasons.

A run is graded twice. In the best reading, every unsure compression was right, and so was the rescuer
throughout any blind time. In the worst, they were wrong, and the blind time was a pause too. A pass must
survive the worst reading, and a fail the best. Anything else could not be judged.
"""

from cprpuck import const
from cprpuck.scoring.tally import FULL, LONGEST_PAUSE_MS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.scoring.tally import Compressions, Timing

    Reason = tuple[str, tuple[float, ...]]  # a name and its figures; the host and the page word it

PASS_SCORE = 75
PASS_PERCENT = 70  # must be right: the share that earns `good`
LEAST_HANDS_ON_PERCENT = 60
UNKNOWN_PERCENT = 10  # so much may be unknown at no cost: a score is at most this far over its worst reading
TOO_LONG_MS = LONGEST_PAUSE_MS + 50  # prints as more than the limit
_FEWEST_IN_A_TEST = const(10)  # compressions
_FEWEST_IN_A_PRACTICE = const(15)  # one cycle of 15:2
_CONTINUOUS_HANDS_ON_PERCENT = const(80)
_USUAL_INTERVAL_MS = const(545)  # to count the compressions that blind time could hold
_UNRECORDED_MS = const(5000)
_UNRECORDED_PERCENT = const(10)
_COVERED_PERCENT = const(33)  # of compressions: a busy ESP32 reads the recoil of under half


def percent(part: int, whole: int) -> int:
    """Rounded as it is printed, so that 69.6% is not shown as 70% and failed."""
    return (200 * part + whole) // (2 * whole) if whole else 100


def is_cut_short(seen_ms: int, test_ms: int) -> bool:
    return test_ms - seen_ms > min(_UNRECORDED_MS, test_ms * _UNRECORDED_PERCENT // 100)


def _seconds(ms: int) -> int:
    return (ms + 500) // 1000


class Assessment:
    """How a run went.

    `failures` are the goals missed even in the best reading, and `risks` those missed in the worst. `doubt`
    is why it neither meets its goals nor misses them, or why there is no `score`. `passed` is None outside a
    test, and if it could not be judged.
    """

    is_as_logged = False  # a host has let a puck's logged result stand, and these sums give another

    def __init__(
        self,
        compressions: "Compressions",
        best: "Timing",
        worst: "Timing",
        started_ms: int,
        seen_ms: int,
        test_ms: int,
    ) -> None:
        self.compressions, self.timing, self._worst = compressions, best, worst
        self.started_ms, self.seen_ms = started_ms, seen_ms  # what was judged: from when, and for how long
        self.test_ms = test_ms
        self.score: int | None = None
        self.passed: bool | None = None
        self.failures: list[Reason] = []
        self.risks: list[Reason] = []
        self.doubt = self._too_little()
        if not self.doubt:
            self._grade(best, worst)

    @property
    def reasons(self) -> "list[Reason]":
        """Why it is not a pass, the chief one first. A failure that another implies is left out."""
        names = [name for name, _ in self.failures]
        implied = {
            "not_all_at_once": "depth" in names or "rate" in names or "recoil" in names,
            "hands_off": "stopped" in names,
            "low_score": len(names) > 1,
        }
        failures = [failure for failure in self.failures if not implied.get(failure[0])]
        return failures + ([self.doubt] if self.doubt else [])

    @property
    def is_aborted(self) -> bool:
        return self.doubt == ("aborted", ())

    @property
    def uncovered(self) -> list[str]:
        """What the result says nothing of, for want of a sensor."""
        done = self.compressions
        measured = (("recoil", done.recoil.count), ("surface", done.with_backboard), ("breaths", 0))
        return [name for name, count in measured if 100 * count <= _COVERED_PERCENT * done.count]

    def withhold(self, doubt: "Reason") -> None:
        """Whatever was done, it neither passes nor fails."""
        self.score, self.passed, self.failures, self.risks, self.doubt = None, None, [], [], doubt

    def cut_short(self) -> "Reason":
        return "cut_short", (_seconds(self.seen_ms), _seconds(self.test_ms))

    def why_unknown(self) -> "Reason":
        """The unsure compressions or the blind time: whichever keeps it from a verdict, or else is more."""
        done, blind_ms = self.compressions, self.timing.blind_ms
        if self.risks and not self.failures:
            doubtful_ms = (done.carried + done.forceless) * _USUAL_INTERVAL_MS
            is_unsure = blind_ms <= doubtful_ms or bool(self._reading(self.timing, False, 0)[1])
        else:
            is_unsure = blind_ms <= done.unknown_ms
        if is_unsure:
            return self._why_unsure()
        if blind_ms <= self.test_ms - self.seen_ms:
            return self.cut_short()
        return "sensor_fault", (max(1, _seconds(blind_ms)),)

    def hands_on_percent(self, timing: "Timing") -> int:
        whole_ms = self.seen_ms if is_cut_short(self.seen_ms, self.test_ms) else self.test_ms or self.seen_ms
        return percent(whole_ms - timing.paused_ms, whole_ms)

    def credits(self, timing: "Timing") -> tuple[float, float]:
        """For hands-on time and for the ratio, from 0 to 1."""
        # Time that a recording is short of its test is hands-off here, so stopping it never helps.
        whole_ms = max(1, self.test_ms, self.seen_ms)
        paused_ms = timing.paused_ms + (whole_ms - self.seen_ms) * is_cut_short(self.seen_ms, self.test_ms)
        goal = LEAST_HANDS_ON_PERCENT if timing.ratio else _CONTINUOUS_HANDS_ON_PERCENT
        hands_on = min(1.0, 100 * (1 - paused_ms / whole_ms) / goal) * (1 - timing.overrun_ms / whole_ms)
        return hands_on, (1 + timing.credit / timing.cycled / FULL) / 2 if timing.cycled else 1.0

    def _too_little(self) -> "Reason | None":
        done = self.compressions
        if not done.count:
            return "no_compressions", ()
        if done.count == done.carried:
            return self._why_unsure()
        if done.count < (_FEWEST_IN_A_TEST if self.test_ms else _FEWEST_IN_A_PRACTICE):
            return "too_few", (done.count,)
        # A long pause fails whatever came after it, so then the rest need not have been recorded.
        if is_cut_short(self.seen_ms, self.test_ms) and self.timing.longest_ms < TOO_LONG_MS:
            return self.cut_short()
        return None

    def _grade(self, best: "Timing", worst: "Timing") -> None:
        done, blind_ms = self.compressions, best.blind_ms
        most, self.failures = self._reading(best, True, blind_ms)
        least, self.risks = self._reading(worst, False, blind_ms)
        # With readings further apart than full marks and the pass mark, a score would say little.
        has_score = done.judged_ms and most - least <= 100 - PASS_SCORE
        is_decided = bool(self.failures or not self.risks)
        if not (is_decided and has_score):
            self.doubt = self.why_unknown()
        if self.test_ms and is_decided:
            self.passed = not self.failures
        if has_score and (is_decided or not self.test_ms):
            self.score = min(self._score(done.credit, done.judged_ms, best), most, least + UNKNOWN_PERCENT)

    def _score(self, credit: int, over_ms: int, timing: "Timing") -> int:
        hands_on, ratio = self.credits(timing)
        return round(100 * (credit / max(1, over_ms) / FULL) * hands_on * ratio)

    def _reading(self, timing: "Timing", is_right: bool, blind_ms: int) -> "tuple[int, list[Reason]]":
        """The score and the goals missed, if all that is unknown `is_right`, or else is wrong."""
        done, unseen = self.compressions, blind_ms // _USUAL_INTERVAL_MS
        missed: list[Reason] = []
        is_stopped = self.test_ms and timing.latest_ms >= TOO_LONG_MS
        if is_stopped:
            missed.append(("stopped", (_seconds(timing.last_ms - self.started_ms), _seconds(self.test_ms))))
        # Recoil may be read in only a sample of the sure compressions, and the unknown are scaled to match.
        unread = (done.count - done.sure + unseen) * done.recoil.count // max(1, done.sure)
        if is_right and "recoil" in self.uncovered:  # too small a sample to fail anyone
            unread = done.count - done.recoil.count
        for name, measure, unknown in (
            ("depth", done.depth, done.depth.unknown + unseen),
            ("rate", done.rate, done.rate.unknown + blind_ms),
            ("recoil", done.recoil, unread),
            ("not_all_at_once", done.at_once, done.at_once.unknown + unseen),
        ):
            right = measure.count - measure.low - measure.high
            if percent(right + unknown * is_right, measure.count + unknown) < PASS_PERCENT:
                is_all = measure is done.at_once
                figures = (
                    (percent(right, measure.count),) if is_all else (measure.low, measure.high, measure.count)
                )
                missed.append((name, figures))
        if timing.longest_ms >= TOO_LONG_MS and not is_stopped:
            missed.append(("long_pause", (timing.longest_ms / 1000,)))
        hands_on_percent = self.hands_on_percent(timing)
        if hands_on_percent < LEAST_HANDS_ON_PERCENT:
            missed.append(("hands_off", (hands_on_percent,)))
        # Doubtful motion can spoil a count or make it up, so either timing may be the kinder to the ratio.
        shares = [percent(each.right, each.cycled) for each in (self.timing, self._worst)]
        if (max(shares) if is_right else min(shares)) < PASS_PERCENT:
            skipped, ratio = timing.skipped, timing.ratio
            missed.append(("skipped_breaths", (skipped, ratio)) if skipped else ("wrong_cycles", (ratio,)))
        credit = done.credit + (done.most_unknown_credit + blind_ms * FULL) * is_right
        score = self._score(credit, done.judged_ms + done.unknown_ms + blind_ms, timing)
        if score < PASS_SCORE:
            missed.append(("low_score", ()))
        return score, missed

    def _why_unsure(self) -> "Reason":
        """By what most of the unsure compressions have in common."""
        done = self.compressions
        unsure = done.count - done.sure
        if 2 * done.forceless > unsure:
            return "no_force", (done.forceless, done.count)
        # Wide rocking looks like walking, and on a manikin it is the likelier of the two.
        if 2 * done.carried > unsure and 2 * done.rocked < done.carried:
            return "walking", ()
        return "unsure", (unsure, done.count)
