"""Times and tallies compressions from a given first one, and has them graded."""

from cprpuck import const
from cprpuck.analysis import unsure
from cprpuck.analysis.series import PAUSE_MS
from cprpuck.scoring.assessment import Assessment, is_cut_short
from cprpuck.scoring.tally import Compressions, Timing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from cprpuck.analysis.results import Compression
    from cprpuck.coaching.targets import Target

_REPORTED_WITHIN_MS = const(2700)  # of a compression's bottom, even if it is the first of a series
_BLIND_SPELLS = const(4)  # kept apart in one pause; any more are merged
_JOINED_MS = const(50)  # spells this close are one: frames do not come exactly on time


class Run:
    """A test's time, or a practice up to its last compression. The first compression starts its clock.

    The timing is kept in two readings. At best, the rescuer pressed throughout any blind time, and all that
    was counted were compressions. At worst, blind time was a pause, and so were steps and forceless motion.
    """

    def __init__(self, ratio: int, test_ms: int, is_seen: bool = True) -> None:
        """Unless `is_seen`, a fault may have hidden the start of the first cycle."""
        self._test_ms = test_ms  # 0 for a practice
        self.started_ms: int | None = None
        self.is_over = False  # the test's time has run out, and its last compression is in
        self.compressions = Compressions()  # until the clock starts, the steps of the walk to the manikin
        self.best, self._worst = Timing(ratio), Timing(ratio)
        self.best.cycle_is_whole = is_seen
        self._blind: list[list[int]] = []  # from, to: each spell is kept until the pause that it lies in ends
        self._now_ms = 0

    def add(self, compression: "Compression", target: "Target") -> None:
        t_ms, best = compression.t_ms, self.best
        if self.started_ms is None:
            if compression.carried:
                self.compressions.add(compression, 0, target)
                best.last_ms = t_ms
                return
            if self.compressions.count and t_ms - best.last_ms <= PAUSE_MS:
                best.cycle_is_whole = False  # the last steps may have been compressions
            self._worst.cycle_is_whole = best.cycle_is_whole
            self.compressions = Compressions()
            self.started_ms = best.last_ms = self._worst.last_ms = t_ms
        self._now_ms = max(self._now_ms, t_ms)
        self.is_over = self.is_over or 0 < self._test_ms < t_ms - self.started_ms
        if self.is_over:
            return
        gap_ms = t_ms - best.last_ms
        is_slow = gap_ms * target.rate_cpm[0] > 60_000
        may_hide_one = is_slow and any(spell[0] < t_ms and spell[1] > best.last_ms for spell in self._blind)
        self.compressions.add(compression, gap_ms if gap_ms <= PAUSE_MS else 0, target, may_hide_one)
        best.add(t_ms, self._blind)
        if not (compression.carried or compression.unsure_reason == unsure.NO_FORCE):
            self._worst.add(t_ms, ())

    def blind(self, from_ms: int, to_ms: int) -> None:
        """Compressions in this time may have gone unseen."""
        spells = self._blind = [spell for spell in self._blind if spell[1] > self.best.last_ms]
        while spells and (from_ms <= spells[-1][1] + _JOINED_MS or len(spells) == _BLIND_SPELLS):
            earlier = spells.pop()
            from_ms, to_ms = min(from_ms, earlier[0]), max(to_ms, earlier[1])
        spells.append([from_ms, to_ms])

    @property
    def is_blind(self) -> bool:
        """For some of the time since the last compression."""
        return any(spell[1] > self.best.last_ms for spell in self._blind)

    def update(self, now_ms: int) -> None:
        self._now_ms = max(self._now_ms, now_ms)
        if self._test_ms and self.started_ms is not None:
            self.is_over = self.is_over or now_ms - self.started_ms >= self._test_ms + _REPORTED_WITHIN_MS

    def grade(self) -> Assessment:
        """As things stand. It may be asked for at any time, and changes nothing."""
        test_ms, start_ms = self._test_ms, self.started_ms
        if start_ms is None:
            nothing = Timing(self.best.ratio)
            return Assessment(self.compressions, nothing, nothing, 0, 0, test_ms)
        end_ms = seen_until_ms = min(self._now_ms, start_ms + test_ms) if test_ms else self.best.last_ms
        blind = self._blind
        if test_ms and not is_cut_short(end_ms - start_ms, test_ms):  # its last moments may be missing
            end_ms = start_ms + test_ms
            blind = [[from_ms, min(to_ms, seen_until_ms)] for from_ms, to_ms in blind]
            blind.append([seen_until_ms, end_ms])
        best, worst = _ended(self.best, end_ms, blind), _ended(self._worst, end_ms, ())
        return Assessment(self.compressions, best, worst, start_ms, seen_until_ms - start_ms, test_ms)


def _ended(timing: Timing, end_ms: int, blind: "Sequence[list[int]]") -> Timing:
    """A copy, with its last pause and cycle counted."""
    ended = Timing(0)
    for name, value in timing.__dict__.items():
        setattr(ended, name, value)
    ended.wait_until(end_ms, blind)
    ended.end_cycle(False)
    return ended
