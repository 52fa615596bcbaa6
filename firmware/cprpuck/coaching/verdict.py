"""Judges the rescuer, not the stroke: `good`, or the one correction that would help most."""

from cprpuck import const
from cprpuck.coaching.judge import PLAIN, RECENT, Judge, ones
from cprpuck.coaching.targets import LEANING_N

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.results import Compression
    from cprpuck.coaching.targets import Target

# In percent of the recent strokes. To keep `good`, a far miss counts half as much again.
_EARNS_GOOD = const(66)
_KEEPS_GOOD = const(54)
_WARY = const(12)  # more is asked of a rescuer whose longer record is under half
_RECORD = const(64)  # strokes
_FIRST = const(3)  # misses before any correction
_SETTLED = const(8)  # strokes before one that is a close call
# Close calls are rationed, so that the cue cannot flicker: this many at once, and one more each spell.
_CLOSE_CALLS = const(2)
_SPELL_MS = const(26_000)
_RUN = const(10)  # hits in a row that are no close call
_NEAR_WINDOW_MM = const(8.0)


def known_depth_mm(stroke: "Compression", target: "Target") -> float | None:
    """The depth to judge by. A window's is a mean, so it is a hit only if the stroke looks like it too."""
    if stroke.sure:
        return stroke.depth_mm
    window_mm = stroke.window_mm
    if window_mm is None:
        return None
    inside = target.depth_mm[0] <= window_mm <= target.depth_mm[1]
    return None if inside and abs(stroke.depth_mm - window_mm) > _NEAR_WINDOW_MM else window_mm


def _bears_out(judge: Judge, cue: str, strokes: int = 1) -> bool:
    """Whether the last stroke, or any of those in the mask, has the fault that the cue corrects."""
    if cue == "steady":
        return bool((judge.low | judge.high) & strokes)
    return bool((judge.low if cue in ("harder", "faster") else judge.high) & strokes)


class Verdict:
    def __init__(self) -> None:
        self._depth, self._lean, self._rate = Judge(4.0), Judge(12.0), Judge(7.0)
        # In the order that they matter, each with its cues for too little and too much.
        self._measures = (
            (self._depth, "harder", "softer"),
            (self._lean, "", "release"),
            (self._rate, "faster", "slower"),
        )
        self.forget()

    def forget(self) -> None:
        for judge, _, _ in self._measures:
            judge.reset()
        self.cue = ""  # none yet
        self._about: Judge | None = None  # what the correction is about
        self._allowance_ms = _CLOSE_CALLS * _SPELL_MS
        self._hits_in_a_row = self._strokes = 0
        self._record = 0  # thousandths that hit
        self._free = 0  # strokes for which a plain change still excuses a new cue

    @property
    def _is_hit(self) -> bool:
        """The last stroke was plainly right, so `good` may begin on it."""
        leaning = self._lean.high & 1
        return self._depth.well_inside and self._rate.well_inside and not leaning

    @property
    def fits(self) -> bool:
        """The last stroke bears the cue out."""
        about = self._about
        if about is None:
            return self._is_hit
        return _bears_out(about, self.cue)

    def feed(self, stroke: "Compression", depth_mm: float | None, target: "Target") -> None:
        if depth_mm is None:
            self._depth.skip()
        else:
            self._depth.feed(depth_mm, *target.depth_mm)
        if stroke.interval_ms and (stroke.sure or stroke.timed):
            self._rate.feed(60000 / stroke.interval_ms, *target.rate_cpm)
        else:
            self._rate.skip()
        if stroke.sure and stroke.lean_n is not None:
            self._lean.feed(stroke.lean_n, -1000.0, LEANING_N)
        else:
            self._lean.skip()
        self._allowance_ms = min(self._allowance_ms + stroke.interval_ms, _CLOSE_CALLS * _SPELL_MS)
        self._decide()

    def _decide(self) -> None:
        depth, lean, rate = self._depth, self._lean, self._rate
        self._free = 4 if PLAIN in (depth.change, lean.change, rate.change) else max(0, self._free - 1)
        whole = depth.count > 1 and rate.count > 1
        if not whole if self._about is None else not self._about.count:
            self._say("", None)
        count = depth.count or rate.count
        if not count:
            return
        seen = (1 << count) - 1
        misses = (depth.low | depth.high | lean.high | rate.low | rate.high) & seen
        self._hits_in_a_row = 0 if misses & 1 else self._hits_in_a_row + 1
        self._strokes = min(self._strokes + 1, _RECORD)
        self._record += (1000 * (~misses & 1) - self._record) // self._strokes
        percent = 100 - 100 * ones(misses) // count
        if self._strokes > RECENT and self._record < 500:
            percent -= _WARY
        keeps = percent - 50 * ones(seen & (depth.far | lean.far | rate.far)) // count >= _KEEPS_GOOD
        if self.cue == "good":
            if not keeps and ones(misses) >= _FIRST:
                self._correct(seen)
        elif percent >= _EARNS_GOOD and keeps:
            if not whole:
                self._say("", None)
            elif self._is_hit and (self._can_afford(1) or self._hits_in_a_row >= _RUN):
                self._say("good", None)
        elif ones(misses) >= _FIRST and (self.cue or count >= _SETTLED or 3 * percent < 100):
            self._correct(seen)

    def _correct(self, seen: int) -> None:
        judge, too_little, too_much = self._worst(seen)
        low, high = [ones(side & seen) + ones(side & seen & judge.far) for side in (judge.low, judge.high)]
        # Far misses count twice. A quarter on the other side makes it `steady`, and an eighth keeps it so.
        both_ways = (8 if self.cue == "steady" else 4) * min(low, high) >= low + high
        cue = "steady" if both_ways else too_little if low > high else too_much
        one_way = judge.low & 0x3FF == 0x3FF or judge.high & 0x3FF == 0x3FF  # ten in a row
        if one_way:
            cue = too_little if judge.low & 1 else too_much
        if cue == self.cue:
            self._about = judge
        elif _bears_out(judge, cue) and (
            self._is_outdated() or (one_way and judge is self._about) or self._can_afford(2)
        ):
            self._say(cue, judge)

    def _is_outdated(self) -> bool:
        """A correction that none of the last strokes bears out would teach the wrong thing."""
        return self._about is None or not _bears_out(self._about, self.cue, 0xFFF)

    def _worst(self, seen: int) -> "tuple[Judge, str, str]":
        """The first measure that most strokes miss; or else the one in hand; or else the one missed most."""
        worst, most = self._measures[0], -1
        for measure in self._measures:
            judge = measure[0]
            percent = 100 * ones((judge.low | judge.high) & seen) // ones(seen)
            if judge is self._about and percent > 20:
                percent += 35
            if percent >= 75:
                return measure
            if percent > most:
                worst, most = measure, percent
        return worst

    def _say(self, cue: str, about: Judge | None) -> None:
        if cue and self.cue and not self._free:
            self._allowance_ms -= _SPELL_MS
        self.cue, self._about = cue, about

    def _can_afford(self, calls: int) -> bool:
        return self._free > 0 or not self.cue or self._allowance_ms >= calls * _SPELL_MS
