"""Plays frames through the puck's own attempt."""

from collections.abc import Callable
from copy import copy

from cprpuck.analysis.frame import FRAME_SAMPLES, Calibration, Frame
from cprpuck.analysis.results import Compression
from cprpuck.attempt.events import Listener
from cprpuck.attempt.exam import Exam
from cprpuck.attempt.graded import GradedPractice
from cprpuck.coaching.targets import Target
from cprpuck.config.settings import RATIOS
from cprpuck.scoring.assessment import Assessment
from cprpuck_host.playback.framing import frames
from cprpuck_host.recordings.model import RATE_HZ, Recording
from cprpuck_host.results.collector import Collector, in_series
from cprpuck_host.results.episode import Episode

Progress = Callable[[float], None]
_RATIO_NAMES = {count: name for name, count in RATIOS.items()}
_MEASURES = {"depth", "rate", "recoil"}
_SAME_COMPRESSION_MS = 150


class _ReplayedExam(Exam):
    """A log may open in mid-walk, where a fresh analysis is slow to tell steps. So the puck's start holds."""

    began_ms = 0

    def _count(self, compression: Compression) -> None:
        if compression.t_ms < self.began_ms - _SAME_COMPRESSION_MS:
            compression = copy(compression)
            compression.carried = True
        super()._count(compression)


def attempt_for(
    episode: Episode,
    listeners: list[Listener],
    calibration: Calibration,
    window_s: float = 2.0,
    began_ms: int = 0,
) -> GradedPractice:
    """By the episode's target, ratio and test. `began_ms` is when a puck began that test, if known."""
    settings = {"window": window_s, "ratio": _RATIO_NAMES[episode.ratio], "test": episode.test_s or 0}
    if not episode.test_s:
        return GradedPractice(listeners, settings, calibration, episode.target)
    exam = _ReplayedExam(listeners, settings, calibration, episode.target)
    exam.began_ms = began_ms
    return exam


def feed(attempt: GradedPractice, frame: Frame) -> None:
    attempt.feed(frame)
    if attempt.pipeline.spectral_due:
        attempt.pipeline.run_spectral()


def grade_however_timed(attempt: GradedPractice) -> Assessment:
    """For a recording that a person, or a release before 0.4.0, may have timed from the very first push.

    After a warm-up, such a one lacks the end of the test. It is then graded as it was timed, unless only its
    pauses fail it, since the rest after the warm-up may be to blame for that.
    """
    result = attempt.grade()
    if isinstance(attempt, Exam) and result.seen_ms < attempt.test_ms:
        whole = attempt.grade_with_warm_up()
        if whole.seen_ms == attempt.test_ms and (whole.passed or _MEASURES & dict(whole.failures).keys()):
            return whole
    return result


def play(
    recording: Recording,
    target: Target | None = None,
    window_s: float = 2.0,
    ratio: int = 0,
    progress: Progress | None = None,
    test_s: float | None = None,
) -> Episode:
    episode = Episode("", recording.duration_s, target or Target(), ratio=ratio, test_s=test_s)
    attempt = attempt_for(episode, [Collector(episode)], Calibration(), window_s)
    attempt.pipeline.measures_lifts = episode.target.chest_mm is None
    for i, frame in enumerate(frames(recording)):
        feed(attempt, frame)
        if progress and i % 1000 == 0:
            progress(i * FRAME_SAMPLES / RATE_HZ / recording.duration_s)
    attempt.finish()
    episode.strokes, episode.assessed = in_series(episode.strokes), grade_however_timed(attempt)
    return episode
