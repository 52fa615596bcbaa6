"""Whether someone is pressing, or the sensor has failed. A test on a puck needs no more of a coach."""

from cprpuck import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.results import Compression
    from cprpuck.coaching.targets import Target

_GIVE_UP_MS = const(30_000)
_FAULT_MS = const(700)  # so that even a fault of an instant is seen


class Pace:
    """Its only cues are `fault`, and `idle`, which is no cue at all."""

    def __init__(self, target: "Target") -> None:
        self.target = target
        self.cue = "idle"
        self.pacing = False  # the rescuer has begun, and has not given up
        self.last_compression_ms: int | None = None
        self._hands_on_ms = self._fault_until_ms = 0

    def add(self, compression: "Compression") -> None:
        """A compression that belongs to a series."""
        self.last_compression_ms = self._hands_on_ms = compression.t_ms
        self.pacing = True

    def stirred(self, compression: "Compression") -> None:
        """A compression that may be the start of a series."""

    def fault(self, t_ms: int) -> None:
        """Samples are missing. Compressions may be going on unseen, so this is no pause."""
        self._fault_until_ms = t_ms + _FAULT_MS
        if self.pacing:
            self._hands_on_ms = t_ms

    def update(self, now_ms: int) -> bool:
        """True if the cue has changed."""
        self.pacing = self.pacing and now_ms - self._hands_on_ms < _GIVE_UP_MS
        before = self.cue
        self.cue = (
            "fault" if now_ms < self._fault_until_ms else self._choose(now_ms) if self.pacing else "idle"
        )
        return self.cue != before

    def _choose(self, now_ms: int) -> str:
        return "idle"
