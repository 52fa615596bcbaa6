"""Compressions in, one cue out."""

from cprpuck import const
from cprpuck.analysis.series import LONGEST_LAG_MS, PAUSE_MS
from cprpuck.coaching.measures import judged
from cprpuck.coaching.pace import Pace
from cprpuck.coaching.targets import BREATHS_MS, RATIO_SLACK
from cprpuck.coaching.verdict import Verdict

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.results import Compression
    from cprpuck.coaching.targets import Target

_RESUME_MS = const(8000)
_NEW_RESCUER_MS = const(10_000)  # a longer pause than breaths take
_SERIES_BEGINS_MS = const(2300)  # from a first compression until its series is known
_SWITCH_MS = const(2500)
_TURN_MS = const(120_000)
_SHORTEST_TURN_MS = const(45_000)
_AVERAGED_COMPRESSIONS = const(20)
_FADED_SHARE = const(0.9)  # of the depth at the turn's start


class Turn:
    """One rescuer's time on the chest: two minutes, or less if their depth fades below the band."""

    def __init__(self, start_ms: int) -> None:
        self._start_ms = start_ms
        self._count = 0
        self._fresh_mm = 0.0  # the mean of its first compressions
        self._lately_mm = 0.0

    def add(self, depth_mm: float) -> None:
        self._count += 1
        self._lately_mm += (depth_mm - self._lately_mm) / min(self._count, _AVERAGED_COMPRESSIONS)
        if self._count <= _AVERAGED_COMPRESSIONS:
            self._fresh_mm = self._lately_mm

    def is_over(self, t_ms: int, least_mm: float) -> bool:
        has_faded = self._lately_mm < min(least_mm, _FADED_SHARE * self._fresh_mm)
        return t_ms - self._start_ms >= (_SHORTEST_TURN_MS if has_faded else _TURN_MS)


class Coach(Pace):
    """Shows the verdict on the compressions, unless a fault, a pause, breaths or a handover comes first."""

    def __init__(self, target: "Target", ratio: int = 0) -> None:
        super().__init__(target)
        self.cycle_count = 0  # compressions since the last pause for breaths
        self._ratio = ratio
        self._verdict = Verdict(target)
        self._turn = Turn(0)
        self._quiet_until_ms = self._switch_until_ms = 0

    def add(self, compression: "Compression") -> None:
        t_ms = compression.t_ms
        gap_ms = _NEW_RESCUER_MS + 1 if self.last_compression_ms is None else t_ms - self.last_compression_ms
        if gap_ms > _NEW_RESCUER_MS or self.target is not self._verdict.target:
            self._verdict, self._turn = Verdict(self.target), Turn(t_ms)
        if self.cue == "breathe" and self._switch_until_ms > self._hands_on_ms:  # the breaths hid it
            self._switch_until_ms = t_ms + _SWITCH_MS
        self.cycle_count = 1 if gap_ms >= BREATHS_MS else self.cycle_count + 1
        Pace.add(self, compression)
        self._verdict.add(compression)
        depth_mm = judged(compression, 0, self.target)[0]
        if depth_mm is not None:
            self._turn.add(depth_mm)
        if self._turn.is_over(t_ms, self.target.depth_mm[0]):
            self._turn, self._switch_until_ms = Turn(t_ms), t_ms + _SWITCH_MS

    def stirred(self, compression: "Compression") -> None:
        """This is no time to say `resume`."""
        self._quiet_until_ms = compression.t_ms + _SERIES_BEGINS_MS

    def fault(self, t_ms: int) -> None:
        Pace.fault(self, t_ms)
        self._verdict = Verdict(self._verdict.target)
        if t_ms - (self.last_compression_ms or 0) >= BREATHS_MS:
            self.cycle_count = 0

    def _choose(self, now_ms: int) -> str:
        gap_ms = now_ms - self._hands_on_ms
        if gap_ms >= _RESUME_MS and (self.cue == "resume" or now_ms > self._quiet_until_ms):
            return "resume"
        breaths_due = 0 < self._ratio <= self.cycle_count
        if breaths_due and self.cycle_count <= self._ratio + RATIO_SLACK:
            return "breathe"
        if now_ms < self._switch_until_ms:
            return "switch"
        cue = self._verdict_cue() if gap_ms <= PAUSE_MS + LONGEST_LAG_MS else "idle"
        # Skipped breaths cost score, so they earn no `good`. The compressions are still corrected.
        return "breathe" if breaths_due and cue in ("good", "idle") else cue

    def _verdict_cue(self) -> str:
        """After a pause, the verdict waits for a compression that bears it out."""
        verdict = self._verdict
        is_current = verdict.cue != "idle" and verdict.target is self.target
        if is_current and (self.cue in (verdict.cue, "switch") or not verdict.unsupported):
            return verdict.cue
        return "unsure" if self.cue in ("fault", "unsure") else "idle"
