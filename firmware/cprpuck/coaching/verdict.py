"""Judges the rescuer, not the compression: `good`, `unsure`, or the one correction that would help most.

The beliefs give the chance of each fault in the next compression. The cue is `good` if it will probably
have none, and otherwise names the likeliest. `steady` is for misses on both sides of a band, and for a
rescuer who keeps changing.

A belief takes a wait between pushes for a stumble, however long it is, so waits are weighed by their time.
Each must be made up for by pressing for four times as long. A rescuer who waits again before then is
halting, which is too slow, until all is made up.

Three rules keep the cue calm. It gives way only to one that is wanted twice running. It begins only on a
compression that bears it out, and lapses after eight that do not. And its changes are rationed by a token
bucket, kept as the time that they take to earn.
"""

from cprpuck import const
from cprpuck.coaching.belief import Belief
from cprpuck.coaching.measures import SURE_PERCENT, judged, signed_miss

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.results import Compression
    from cprpuck.coaching.targets import Target

_EARNS_GOOD = const(0.7)  # the chance that the next compression is right in every measure
_KEEPS_GOOD = const(0.65)
_PLAIN_FAULT = const(0.8)  # of faults this likely, the most important is named, not the likeliest
_SHOWN_WEIGHT = const(1.5)  # on the chance of the fault that is already being corrected
_STEADY_WEIGHT = const(5)  # on the chance of a miss on the rarer side
_FIRST_COMPRESSIONS = const(3)  # before any cue
_LAPSE_COMPRESSIONS = const(8)  # in a row that do not bear a cue out
_RECENT_COMPRESSIONS = const(10)  # over which the sure share is taken
_SURE_AGAIN_PERCENT = const(80)  # to leave `unsure`
_CHANGES_AT_ONCE = const(5)  # the bucket's size
_CHANGE_EVERY_MS = const(15_000)  # after those: so eight in any minute at most
_WAIT_RATIO = const(1.45)  # a wait is this much longer than the interval before it...
_BEAT_INTERVAL_MS = const(545)  # ...and than this, the middle of the band
_OWED_PER_WAIT = const(4)  # waits may take 20% of the time: the score allows 30%, but counts other misses too
_MOST_OWED_MS = const(4500)  # eight pushes, so that a rescuer who stops waiting is soon forgiven
_HALTING_CHANCE = const(0.5)  # of being too slow: it rules out `good`, but a plain fault comes first

_HARMLESS = const(("idle", "steady", "unsure"))  # cues that teach nothing wrong if they stay too long
_CORRECTIONS = const((("harder", "softer"), ("faster", "slower"), ("", "release")))


class Verdict:
    """The cue that one rescuer's compressions have earned, on one patient."""

    def __init__(self, target: "Target") -> None:
        self.target = target
        self.cue = "idle"
        self.unsupported = 0  # compressions since one bore the cue out
        self._beliefs = Belief(), Belief(), Belief()  # depth, rate and lean
        self._count = 0
        self._sure: list[bool] = []  # of the recent compressions
        self._wanted = "idle"
        self._allowance_ms = _CHANGES_AT_ONCE * _CHANGE_EVERY_MS
        self._last_interval_ms = self._owed_ms = 0
        self._is_halting = False

    def add(self, compression: "Compression") -> None:
        supported = self._learn(compression)
        self._allowance_ms = min(
            self._allowance_ms + compression.interval_ms, _CHANGES_AT_ONCE * _CHANGE_EVERY_MS
        )
        least_percent = _SURE_AGAIN_PERCENT if self.cue == "unsure" else SURE_PERCENT
        is_sure = len(self._sure) > 1 and 100 * sum(self._sure) >= least_percent * len(self._sure)
        wanted = self._likeliest_fault() or ("good" if is_sure else "unsure")
        # A cue gives way only to one that is wanted twice running, since a stumble spoils two compressions.
        is_due = self._count >= _FIRST_COMPRESSIONS if self.cue == "idle" else wanted == self._wanted
        self._wanted = wanted
        self.unsupported += 1
        if is_due and wanted in supported:
            self._change(wanted)
        if self.cue in supported:
            self.unsupported = 0
        elif self.unsupported >= _LAPSE_COMPRESSIONS or (self.cue == "good" and not is_sure):
            self._change("idle" if is_sure else "unsure")

    def _learn(self, compression: "Compression") -> list[str]:
        """Returns the cues that this compression bears out."""
        target, supported = self.target, []
        values = judged(compression, compression.interval_ms, target)
        if self._waits_again(compression.interval_ms if values[1] else 0):
            # The belief would take these for a wide spread, and ask for `steady`.
            values, supported = (values[0], None, values[2]), ["faster"]
            self._wanted = "faster"  # the wait before this one was the first time
        bands = target.depth_mm, target.rate_cpm, target.lean_n
        for belief, value, band, (too_little, too_much) in zip(self._beliefs, values, bands, _CORRECTIONS):
            belief.add(value, band)
            miss = 0 if value is None else signed_miss(value, band)
            if miss:
                supported += ["steady", too_much if miss > 0 else too_little]
        is_sure = compression.sure and not compression.carried
        self._count += 1
        if is_sure or self._count >= _FIRST_COMPRESSIONS:  # after a fault, the first two are always unsure
            self._sure = self._sure[1 - _RECENT_COMPRESSIONS :] + [is_sure]
        return (supported or ["good"]) if is_sure else supported + ["unsure"]

    def _waits_again(self, interval_ms: int) -> bool:
        """Whether this is a wait, and the one before it has not been made up for."""
        is_wait = interval_ms > _WAIT_RATIO * max(self._last_interval_ms, _BEAT_INTERVAL_MS)
        self._last_interval_ms = interval_ms
        self._is_halting = self._owed_ms > 0 and (is_wait or self._is_halting)
        owed_ms = self._owed_ms + (_OWED_PER_WAIT * interval_ms if is_wait else -interval_ms)
        self._owed_ms = max(0, min(owed_ms, _MOST_OWED_MS))
        return is_wait and self._is_halting

    def _likeliest_fault(self) -> str | None:
        """Its correction; None if the next compression will probably be right."""
        depth, rate, lean = self._beliefs
        slow = _HALTING_CHANCE if self._is_halting else rate.low
        right = (1 - depth.low - depth.high) * (1 - slow - rate.high) * (1 - lean.high)
        if right >= (_KEEPS_GOOD if self.cue in ("good", "unsure") else _EARNS_GOOD):
            return None
        likeliest, most = None, 0.0
        for cue, chance in (  # the most important first
            ("steady", _STEADY_WEIGHT * min(depth.low, depth.high)),
            ("harder", depth.low),
            ("softer", depth.high),
            ("release", lean.high),
            ("steady", _STEADY_WEIGHT * min(rate.low, rate.high)),
            ("faster", slow),
            ("slower", rate.high),
        ):
            weight = _SHOWN_WEIGHT * chance if cue == self.cue else chance
            if weight >= _PLAIN_FAULT:
                return cue
            if weight > most:
                likeliest, most = cue, weight
        return likeliest

    def _change(self, cue: str) -> None:
        """Changes are rationed. The last one in hand goes to a harmless cue, since it may have to stay."""
        is_short = self._allowance_ms < 2 * _CHANGE_EVERY_MS
        if cue == self.cue or (is_short and self.cue in _HARMLESS):
            return
        self.cue = "steady" if is_short and cue not in _HARMLESS else cue
        self._allowance_ms -= _CHANGE_EVERY_MS
        self.unsupported = 0
