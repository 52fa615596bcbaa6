"""Hears the pipeline, and keeps what the screen shows and the log records."""

from cprpuck.analysis.results import Compression, Window
from cprpuck.analysis.series import PAUSE_MS
from cprpuck.log.recorder import Recorder
from cprpuck.pipeline import Listener
from cprpuck_host.web.onboard.sample import median

_SMOOTHED = 5  # strokes
_STALE_MS = PAUSE_MS + 400  # a stroke is heard of about that long after its bottom


class Readout(Listener):
    def __init__(self, recorder: Recorder) -> None:
        self._recorder = recorder
        self._glimpses: list[Compression] = []  # the chain's last few
        self._in_series = 0
        self.strokes: list[Compression] = []
        self.last_pressed_ms: int | None = None

    def on_measured(self, stroke: Compression) -> None:
        self._glimpses = (self._glimpses[1 - _SMOOTHED :] if stroke.interval_ms else []) + [stroke]
        if stroke.interval_ms:  # a lone one may be the hand coming up to tap the screen
            self.last_pressed_ms = stroke.t_ms

    def on_compression(self, stroke: Compression) -> None:
        follows = bool(self.strokes) and stroke.t_ms - self.strokes[-1].t_ms <= PAUSE_MS
        self._in_series = self._in_series + 1 if follows else 1
        self.strokes.append(stroke)
        self._recorder.stroke(stroke)

    def on_window(self, window: Window) -> None:
        self._recorder.window(window)

    def on_cue(self, t_ms: int, cue: str) -> None:
        self._recorder.cue(t_ms, cue)

    def counts(self) -> tuple[int, int]:
        """In all, and since the last pause. Each includes a stroke that awaits its final measure."""
        since_ms = (self.last_pressed_ms or 0) - self.strokes[-1].t_ms if self.strokes else 0
        waiting = int(0 < since_ms <= PAUSE_MS)
        return len(self.strokes) + waiting, self._in_series + waiting

    def depth(self, now_ms: float, rough: bool) -> tuple[float | None, bool]:
        """The last stroke's, and whether it is sure. A rough sensor's errors cancel over several strokes."""
        glimpses = self._fresh(now_ms)
        if not glimpses:
            return None, False
        last = glimpses[-1]
        if last.sure:
            return last.depth_mm, True
        if rough and len(glimpses) == _SMOOTHED:
            return median([stroke.depth_mm for stroke in glimpses]), False
        return last.window_mm, False

    def interval_ms(self, now_ms: float, timed_only: bool) -> int | None:
        strokes = [stroke for stroke in self._fresh(now_ms) if stroke.timed or not timed_only]
        intervals = [float(stroke.interval_ms) for stroke in strokes if stroke.interval_ms]
        return round(median(intervals)) if len(intervals) > 1 else None

    def _fresh(self, now_ms: float) -> list[Compression]:
        return self._glimpses if self._glimpses and now_ms - self._glimpses[-1].t_ms < _STALE_MS else []
