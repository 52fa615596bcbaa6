"""Compressions in, one cue out."""

from cprpuck import const
from cprpuck.analysis.series import LONGEST_LAG_MS, PAUSE_MS
from cprpuck.coaching.fatigue import Turn
from cprpuck.coaching.measures import judged
from cprpuck.coaching.targets import BREATHS_MS, RATIO_SLACK
from cprpuck.coaching.verdict import Verdict

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.results import Compression
    from cprpuck.coaching.targets import Target

# Logs store a cue's place in this tuple: add to the end only. "idle" is no cue at all.
CUES = (
    "idle",
    "good",
    "harder",
    "softer",
    "release",
    "faster",
    "slower",
    "resume",
    "switch",
    "breathe",
    "unsure",
    "fault",
    "steady",
)

_RESUME_MS = const(8000)
_GIVE_UP_MS = const(30_000)
_NEW_RESCUER_MS = const(10_000)  # a longer pause than breaths take
_SERIES_BEGINS_MS = const(2300)  # from a first compression until its series is known
_SWITCH_MS = const(2500)
_FAULT_MS = const(700)  # so that even a fault of an instant is seen


class Coach:
    """Shows the verdict on the compressions, unless a fault, a pause, breaths or a handover comes first."""

    def __init__(self, target: "Target", ratio: int = 0) -> None:
        self.target = target
        self.cue = "idle"
        self.pacing = False  # the metronome should run
        self.last_compression_ms: int | None = None
        self.cycle_count = 0  # compressions since the last pause for breaths
        self._ratio = ratio
        self._verdict = Verdict(target)
        self._turn = Turn(0)
        self._hands_on_ms = 0
        self._quiet_until_ms = self._switch_until_ms = self._fault_until_ms = 0

    def add(self, compression: "Compression") -> None:
        """A compression that belongs to a series."""
        t_ms = compression.t_ms
        gap_ms = _GIVE_UP_MS if self.last_compression_ms is None else t_ms - self.last_compression_ms
        if gap_ms > _NEW_RESCUER_MS or self.target is not self._verdict.target:
            self._verdict, self._turn = Verdict(self.target), Turn(t_ms)
        if self.cue == "breathe" and self._switch_until_ms > self._hands_on_ms:  # the breaths hid it
            self._switch_until_ms = t_ms + _SWITCH_MS
        self.cycle_count = 1 if gap_ms >= BREATHS_MS else self.cycle_count + 1
        self.last_compression_ms = self._hands_on_ms = t_ms
        self.pacing = True
        self._verdict.add(compression)
        depth_mm = judged(compression, 0, self.target)[0]
        if depth_mm is not None:
            self._turn.add(depth_mm)
        if self._turn.is_over(t_ms, self.target.depth_mm[0]):
            self._turn, self._switch_until_ms = Turn(t_ms), t_ms + _SWITCH_MS

    def stirred(self, compression: "Compression") -> None:
        """A compression that may be the start of a series: this is no time to say `resume`."""
        self._quiet_until_ms = compression.t_ms + _SERIES_BEGINS_MS

    def fault(self, t_ms: int) -> None:
        """Samples are missing. Compressions may be going on unseen, so this is no pause."""
        self._fault_until_ms = t_ms + _FAULT_MS
        self._verdict = Verdict(self._verdict.target)
        if self.pacing:
            self._hands_on_ms = t_ms
        if t_ms - (self.last_compression_ms or 0) >= BREATHS_MS:
            self.cycle_count = 0

    def update(self, now_ms: int) -> bool:
        """True if the cue has changed."""
        self.pacing = self.pacing and now_ms - self._hands_on_ms < _GIVE_UP_MS
        before, self.cue = self.cue, self._choose(now_ms)
        return self.cue != before

    def _choose(self, now_ms: int) -> str:
        if now_ms < self._fault_until_ms:
            return "fault"
        if not self.pacing:
            return "idle"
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
