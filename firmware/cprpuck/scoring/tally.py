"""What was done in a run, as a few running sums."""

from cprpuck import const
from cprpuck.analysis.series import PAUSE_MS
from cprpuck.coaching.targets import LEANING_N
from cprpuck.coaching.verdict import known_depth_mm

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.results import Compression
    from cprpuck.coaching.targets import Target

LONGEST_PAUSE_MS = 10_000
RATIO_SLACK = 2  # strokes
BREATHS_MS = 2500  # two breaths of a second each do not fit in less
FULL = 1000  # credit is kept in thousandths: integers add up alike on every runtime

_NEAR_MISS = const(750)
# How far outside its band each measure has no credit left.
_DEPTH_REACH_MM = const(25)
_RATE_REACH_CPM = const(70)
_LEAN_REACH_N = const(100)


def credit(beyond: float, reach: float) -> int:
    """Full inside the band; a step down at its edge, and then a straight line to nothing."""
    return FULL if beyond <= 0 else max(0, int(_NEAR_MISS * (1 - beyond / reach)))


class Measure:
    def __init__(self, reach: int) -> None:
        self._reach = reach
        self.count = self.low = self.high = self.credit = 0

    def add(self, value: float, low: float, high: float) -> int:
        """Returns the value's credit. It is judged as printed, so that "50.0 mm" is never too shallow."""
        tenths = round(10 * value)
        under, over = round(10 * low) - tenths, tenths - round(10 * high)
        earned = credit(max(under, over), 10 * self._reach)
        self.count += 1
        self.low += under > 0
        self.high += over > 0
        self.credit += earned
        return earned


class Strokes:
    """Each stroke against the target then in force."""

    def __init__(self) -> None:
        self.depth, self.rate = Measure(_DEPTH_REACH_MM), Measure(_RATE_REACH_CPM)
        self.recoil = Measure(_LEAN_REACH_N)
        self.count = self.sure = self.carried = 0
        self.judged = self.right = self.credit = 0  # of those with both a depth and a rate

    def add(self, stroke: "Compression", interval_ms: int, target: "Target") -> None:
        self.count += 1
        if stroke.carried:
            self.carried += 1
            return
        self.sure += stroke.sure
        depth_mm = known_depth_mm(stroke, target)
        credits = []
        if depth_mm is not None:
            credits.append(self.depth.add(depth_mm, *target.depth_mm))
        if interval_ms and (stroke.sure or stroke.timed):
            credits.append(self.rate.add(60000 / interval_ms, *target.rate_cpm))
        whole = len(credits) == 2
        if stroke.sure and stroke.lean_n is not None:
            credits.append(self.recoil.add(max(0.0, stroke.lean_n), 0, LEANING_N))
        if whole:
            earned = FULL
            for part in credits:
                earned = earned * part // FULL
            self.judged += 1
            self.right += earned == FULL
            self.credit += earned


class Pauses:
    """Time off the chest. Time in which the puck was blind is not held against the rescuer."""

    def __init__(self) -> None:
        self.total_ms = self.longest_ms = self.overrun_ms = self.blind_ms = 0

    def add(self, gap_ms: int, blind_ms: int) -> None:
        if gap_ms > PAUSE_MS:
            seen_ms = gap_ms - blind_ms
            self.blind_ms += blind_ms
            self.total_ms += seen_ms
            self.longest_ms = max(self.longest_ms, seen_ms)
            self.overrun_ms += max(0, seen_ms - LONGEST_PAUSE_MS)


class Cycles:
    """Strokes between pauses for breaths, against the ratio. The breaths themselves cannot be felt."""

    def __init__(self, ratio: int) -> None:
        self.ratio = ratio
        self.strokes = self.right = self.credit = 0
        self.skipped = 0  # pauses for breaths that were due, and did not come

    def add(self, length: int, is_whole: bool) -> None:
        """A cycle that is not whole was cut by a fault or by the end, so it cannot be too short."""
        ratio = self.ratio
        if not ratio or not length:
            return
        off = max(length - ratio, ratio - length if is_whole else 0) - RATIO_SLACK
        self.strokes += length
        self.right += length * (off <= 0)
        self.credit += length * credit(off, ratio)
        self.skipped += max(0, length - (ratio // 2 if is_whole else RATIO_SLACK + 1)) // ratio
