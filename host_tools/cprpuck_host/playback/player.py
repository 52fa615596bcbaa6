"""Plays frames through the puck's own pipeline."""

from collections.abc import Callable

from cprpuck.analysis.frame import FRAME_SAMPLES, Calibration, Frame
from cprpuck.coaching.targets import Target
from cprpuck.pipeline import Pipeline
from cprpuck_host.playback.framing import frames
from cprpuck_host.recordings.model import RATE_HZ, Recording
from cprpuck_host.results.assessing import assessor_for
from cprpuck_host.results.collector import Collector, in_series
from cprpuck_host.results.episode import Episode

Progress = Callable[[float], None]


def feed(pipeline: Pipeline, frame: Frame) -> None:
    pipeline.feed(frame)
    if pipeline.spectral_due:
        pipeline.run_spectral()


def play(
    recording: Recording,
    target: Target | None = None,
    window_s: float = 2.0,
    ratio: int = 0,
    progress: Progress | None = None,
    test_s: float | None = None,
) -> Episode:
    target = target or Target()
    episode = Episode("", recording.duration_s, target, ratio=ratio, test_s=test_s)
    pipeline = Pipeline(Collector(episode), Calibration(), target, round(1000 * window_s), ratio)
    pipeline.assessor = assessor = assessor_for(episode)
    pipeline.measures_lifts = target.chest_mm is None
    for i, frame in enumerate(frames(recording)):
        feed(pipeline, frame)
        if progress and i % 1000 == 0:
            progress(i * FRAME_SAMPLES / RATE_HZ / recording.duration_s)
    pipeline.finish()
    episode.strokes, episode.assessed = in_series(episode.strokes), assessor.result()
    return episode
