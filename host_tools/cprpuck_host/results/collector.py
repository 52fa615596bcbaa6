"""Gathers what an attempt says, or what a log says that it said, into an Episode."""

from dataclasses import replace

from cprpuck.analysis import results
from cprpuck.attempt.events import Listener
from cprpuck.coaching.targets import Target
from cprpuck_host.results.episode import Cue, Episode, Stroke, Window, runs


def _rounded(value: float | None) -> float | None:
    return None if value is None else round(float(value), 2)


class Collector(Listener):
    """Appends each of an attempt's results to an episode."""

    def __init__(self, episode: Episode, zero_ms: int = 0) -> None:
        self._episode = episode
        self._zero_ms = zero_ms

    def _seconds(self, t_ms: int) -> float:
        return (t_ms - self._zero_ms) / 1000

    def on_compression(self, stroke: results.Compression) -> None:
        self._episode.strokes.append(
            Stroke(
                self._seconds(stroke.t_ms),
                round(float(stroke.depth_mm), 2),
                None,
                bool(stroke.sure),
                _rounded(stroke.lean_n),
                _rounded(stroke.mattress_mm),
                stroke.unsure_reason,
            )
        )

    def on_window(self, window: results.Window) -> None:
        start, end = max(0.0, self._seconds(window.start_ms)), self._seconds(window.end_ms)
        self._episode.windows.append(
            Window(start, end, round(float(window.depth_mm), 2), round(window.rate_cpm, 2))
        )

    def on_cue(self, t_ms: int, cue: str) -> None:
        self._episode.cues.append(Cue(self._seconds(t_ms), cue))

    def on_blind(self, t_ms: int) -> None:
        self._episode.blind_at_s.append(self._seconds(t_ms))

    def on_fault(self, t_ms: int, why: str) -> None:
        self.on_blind(t_ms)

    def on_target(self, t_ms: int, target: Target, lift_mm: float | None) -> None:
        self._episode.retarget(self._seconds(t_ms), target)
        if lift_mm is not None and target.chest_mm is None:
            self._episode.warnings.append(
                f"a lift of {lift_mm:.0f} mm at {self._seconds(t_ms):.1f} s is not plausible as a chest; "
                f"the {target.patient} band is used"
            )


def in_series(strokes: list[Stroke]) -> list[Stroke]:
    """The compressions that belong to a series, each with its rate."""
    return [
        replace(stroke, rate_cpm=round(60 / (stroke.t - run[i - 1].t), 2) if i else None)
        for run in runs(strokes)
        for i, stroke in enumerate(run)
    ]
