"""Strokes in, one cue out."""

from cprpuck import const
from cprpuck.analysis.series import BRISK_MM_S, PAUSE_MS
from cprpuck.coaching.stamina import Stamina
from cprpuck.coaching.verdict import Verdict, known_depth_mm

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
_GLIMPSE_LAG_MS = const(400)  # a stroke is heard of this long after its bottom
_MAY_GO_ON_MS = const(2300)
_SWITCH_MS = const(2500)
_FAULT_MS = const(700)  # so that even a fault of an instant is seen
_UNSURE_STROKES = const(3)
_SAME_RESCUER_MS = const(10_000)  # a pause for breaths wipes no slate


class Coach:
    def __init__(self, target: "Target", ratio: int = 0) -> None:
        self.target = target
        self.cue = "idle"
        self.pacing = False  # the metronome should run
        self.last_stroke_ms: int | None = None
        self._ratio = ratio
        self._verdict = Verdict()
        self._judged_for = target
        self._stamina = Stamina()
        self._count = 0
        self._unsure = 0
        self._carried = False
        self._hands_on_ms = 0
        self._quiet_until_ms = 0
        self._switch_until_ms = 0
        self._fault_until_ms = 0

    def stroke(self, stroke: "Compression") -> None:
        """A stroke that belongs to a series."""
        gap_ms = stroke.t_ms - self._hands_on_ms
        if self.last_stroke_ms is None or gap_ms > PAUSE_MS:
            self._count = 0
        if gap_ms > _SAME_RESCUER_MS or self.target is not self._judged_for:
            self._verdict.forget()
            self._judged_for = self.target
        self._count += 1
        self.last_stroke_ms = self._hands_on_ms = stroke.t_ms
        self.pacing = True
        depth_mm = known_depth_mm(stroke, self.target)
        if self._stamina.is_spent(stroke.t_ms, depth_mm, self.target.depth_mm[0]):
            self._switch_until_ms = stroke.t_ms + _SWITCH_MS
        self._unsure = self._unsure + 1 if depth_mm is None else 0
        self._carried = stroke.carried
        self._verdict.feed(stroke, depth_mm, self.target)

    def stirred(self, stroke: "Compression") -> None:
        """A stroke that may be the start of a series: this is no time to say `resume`."""
        if stroke.speed_mm_s > BRISK_MM_S:
            self._quiet_until_ms = stroke.t_ms + _MAY_GO_ON_MS

    def fault(self, t_ms: int) -> None:
        """The puck is blind. It cannot call that a pause, nor trust what it knew."""
        self._fault_until_ms = t_ms + _FAULT_MS
        self._verdict.forget()
        if self.pacing:
            self._hands_on_ms, self._unsure = t_ms, _UNSURE_STROKES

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
        if self._ratio and self._count >= self._ratio and self._count % self._ratio < 3:
            return "breathe"
        if now_ms < self._switch_until_ms:
            return "switch"
        if gap_ms > PAUSE_MS + _GLIMPSE_LAG_MS:
            return "idle"
        return self._judgement()

    def _judgement(self) -> str:
        cue = self._verdict.cue
        if cue == "good" and self._carried:
            return "unsure"
        # Back from a pause or another cue, a verdict waits for a stroke that bears it out.
        if cue and (cue == self.cue or self._verdict.fits):
            return cue
        if self._unsure >= _UNSURE_STROKES or self.cue == "unsure":
            return "unsure"
        return "idle"
