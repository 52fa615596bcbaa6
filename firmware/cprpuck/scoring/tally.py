"""What was done in a run, as a few running sums."""

from cprpuck import const
from cprpuck.analysis import unsure
from cprpuck.analysis.series import PAUSE_MS
from cprpuck.coaching.measures import judged, signed_miss
from cprpuck.coaching.targets import BREATHS_MS, RATIO_SLACK

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from cprpuck.analysis.results import Compression
    from cprpuck.coaching.targets import Target

LONGEST_PAUSE_MS = 10_000
FULL = 1000  # credit is kept in thousandths: integers add up alike on every runtime

_NEAR_MISS = const(750)  # the credit just outside a band
# How far outside its band each measure has no credit left.
_DEPTH_REACH_MM = const(25)
_RATE_REACH_CPM = const(70)
_LEAN_REACH_N = const(100)


def credit(beyond: int, reach: int) -> int:
    """Full inside the band; a step down at its edge, and then a straight line to nothing."""
    return FULL if beyond <= 0 else max(0, _NEAR_MISS * (reach - beyond) // reach)


class Measure:
    """How much of a measure was judged, how much of that missed on each side, and how much is unknown.

    Each is a number of compressions, or for the rate a time in milliseconds.
    """

    def __init__(self) -> None:
        self.count = self.low = self.high = self.credit = self.unknown = 0

    def add(self, value: float | None, band: tuple[float, float], reach: int, weight: int = 1) -> int:
        """Returns the most credit that the value can have."""
        if value is None:
            self.unknown += weight
            return FULL
        miss = signed_miss(value, band)
        earned = credit(round(10 * abs(miss)), 10 * reach)
        self.count += weight
        self.low += weight * (miss < 0)
        self.high += weight * (miss > 0)
        self.credit += weight * earned
        return earned


class Compressions:
    """Each compression against the target then in force."""

    def __init__(self) -> None:
        self.depth, self.rate, self.recoil = Measure(), Measure(), Measure()
        self.at_once = Measure()  # of all three; any miss counts as `low`
        self.count = self.sure = self.carried = self.forceless = self.rocked = self.with_backboard = 0
        # For the score, each compression's credit is weighed by its interval.
        self.judged_ms = self.credit = 0
        self.unknown_ms = self.most_unknown_credit = 0

    def add(
        self, compression: "Compression", interval_ms: int, target: "Target", is_blind: bool = False
    ) -> None:
        """`interval_ms` is 0 for the first of a series. If it `is_blind`, it may hide another compression."""
        self.count += 1
        self.carried += compression.carried
        self.sure += compression.sure and not compression.carried
        self.forceless += compression.unsure_reason == unsure.NO_FORCE
        self.rocked += compression.unsure_reason == unsure.ROCKING
        self.with_backboard += compression.mattress_mm is not None
        depth_mm, rate_cpm, lean_n = judged(compression, 0 if is_blind else interval_ms, target)
        if not compression.sure:  # the windows' rough depth may prompt a correction, but not a fail
            depth_mm = None
        earned = self.depth.add(depth_mm, target.depth_mm, _DEPTH_REACH_MM)
        earned = earned * self.rate.add(rate_cpm, target.rate_cpm, _RATE_REACH_CPM, interval_ms) // FULL
        if lean_n is not None:
            earned = earned * self.recoil.add(lean_n, target.lean_n, _LEAN_REACH_N) // FULL
        if not interval_ms:
            return
        is_known = depth_mm is not None and rate_cpm is not None
        if is_known:
            self.judged_ms += interval_ms
            self.credit += interval_ms * earned
        else:
            self.unknown_ms += interval_ms
            self.most_unknown_credit += interval_ms * earned
        if is_known or earned < FULL:
            self.at_once.count += 1
            self.at_once.low += earned < FULL
        else:
            self.at_once.unknown += 1


class Timing:
    """The pauses, and the cycles between pauses for breaths. The breaths themselves cannot be felt."""

    def __init__(self, ratio: int) -> None:
        self.ratio = ratio
        self.last_ms = 0  # the last compression
        self.paused_ms = self.longest_ms = self.overrun_ms = self.blind_ms = 0
        self.latest_ms = 0  # the longest pause since the compression before the last
        self.cycle = 0  # compressions since the last pause for breaths
        self.cycle_is_whole = True  # or else some went unseen, so it cannot be too short
        self.cycled = self.right = self.credit = 0  # of the compressions in cycles that have ended
        self.skipped = 0  # pauses for breaths that were due, and did not come

    def add(self, t_ms: int, blind: "Sequence[list[int]]") -> None:
        """A compression. In each `blind` spell, from and to, the rescuer is taken to have been pressing."""
        gap_ms, is_seen = t_ms - self.last_ms, self.wait_until(t_ms, blind)
        self.cycle_is_whole = self.cycle_is_whole and is_seen
        if gap_ms >= BREATHS_MS:
            self.end_cycle(self.cycle_is_whole)
            self.cycle_is_whole = is_seen
        self.cycle += 1
        self.last_ms = t_ms

    def wait_until(self, t_ms: int, blind: "Sequence[list[int]]") -> bool:
        """Count the time since the last compression, if it is a pause. False if some of that was blind."""
        self.latest_ms, since_ms, before_ms = 0, self.last_ms, self.blind_ms
        if t_ms - since_ms <= PAUSE_MS:
            return True
        for from_ms, to_ms in blind:
            from_ms, to_ms = max(from_ms, self.last_ms), min(to_ms, t_ms)
            hidden_ms = max(0, to_ms - from_ms)
            self.blind_ms += hidden_ms
            if hidden_ms > PAUSE_MS:  # long enough to hide a series, which would have split the pause
                self._pause(from_ms - since_ms)
                since_ms = to_ms
            else:
                since_ms += hidden_ms
        self._pause(t_ms - since_ms)
        return self.blind_ms == before_ms

    def end_cycle(self, is_whole: bool) -> None:
        ratio, length, self.cycle = self.ratio, self.cycle, 0
        if not ratio:
            return
        off = max(length - ratio, ratio - length if is_whole else 0) - RATIO_SLACK
        self.cycled += length
        self.right += length * (off <= 0)
        self.credit += length * credit(off, ratio)
        self.skipped += max(0, length - (ratio // 2 if is_whole else RATIO_SLACK + 1)) // ratio

    def _pause(self, pause_ms: int) -> None:
        self.paused_ms += pause_ms
        self.latest_ms = max(self.latest_ms, pause_ms)
        self.longest_ms = max(self.longest_ms, pause_ms)
        self.overrun_ms += max(0, pause_ms - LONGEST_PAUSE_MS)
