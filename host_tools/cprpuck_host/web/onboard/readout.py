"""Hears the attempt, and keeps what the screen shows."""

from cprpuck.analysis.results import Compression
from cprpuck.analysis.series import LONGEST_LAG_MS, PAUSE_MS
from cprpuck.attempt.events import Listener
from cprpuck_host.web.onboard.sample import median

_SMOOTHED = 5  # compressions
_STALE_MS = PAUSE_MS + LONGEST_LAG_MS


class Readout(Listener):
    """The last few compressions for the screen, and all of them for the result."""

    def __init__(self) -> None:
        self._measured: list[Compression] = []  # the last few since a pause, in a series or not
        self._unseen: list[Compression] = []
        self.compressions: list[Compression] = []
        self.last_pressed_ms: int | None = None

    def on_measured(self, compression: Compression) -> None:
        self._measured = (self._measured[1 - _SMOOTHED :] if compression.interval_ms else []) + [compression]
        self._unseen.append(compression)
        if compression.interval_ms:  # a lone one may be the hand coming up to tap the screen
            self.last_pressed_ms = compression.t_ms

    def on_compression(self, compression: Compression) -> None:
        self.compressions.append(compression)

    def take_measured(self) -> list[Compression]:
        """Those since the last call, in a series or not."""
        taken, self._unseen = self._unseen, []
        return taken

    def depth(self, now_ms: float, rough: bool) -> tuple[float | None, bool]:
        """The last one's, and whether it is sure. A rough sensor's errors cancel over several."""
        recent = self._fresh(now_ms)
        if not recent:
            return None, False
        last = recent[-1]
        if last.sure:
            return last.depth_mm, True
        if rough and len(recent) == _SMOOTHED:
            return median([compression.depth_mm for compression in recent]), False
        return last.window_mm, False

    def interval_ms(self, now_ms: float, timed_only: bool) -> int | None:
        recent = [one for one in self._fresh(now_ms) if one.timed or not timed_only]
        intervals = [float(one.interval_ms) for one in recent if one.interval_ms]
        return round(median(intervals)) if len(intervals) > 1 else None

    def _fresh(self, now_ms: float) -> list[Compression]:
        return self._measured if self._measured and now_ms - self._measured[-1].t_ms < _STALE_MS else []
