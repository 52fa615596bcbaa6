"""From a file's name to its Episode, whatever kind of file it is."""

from os import PathLike
from pathlib import Path
from typing import Any

from cprpuck.coaching.targets import PLAUSIBLE_CHEST_MM, Target, is_plausible
from cprpuck.config import settings
from cprpuck_host.api.diagnosis import diagnose
from cprpuck_host.errors import PuckError
from cprpuck_host.logs.episodes import recompute
from cprpuck_host.logs.export import to_recording
from cprpuck_host.logs.reader import is_log, read_log
from cprpuck_host.playback.player import Progress, play
from cprpuck_host.published.methods import analyse
from cprpuck_host.recordings.cleaning.vertical import vertical_g
from cprpuck_host.recordings.model import Recording
from cprpuck_host.results.episode import Episode

METHODS = ("stroke", "saa", "bpf", "zcv", "butterworth", "detrend")
_UNCALIBRATED_G = 0.05  # of gravity
_SHORTEST_TEST_S, _LONGEST_TEST_S = 10, 3600


def choose_target(patient: str | None, chest_mm: float | None, warnings: list[str]) -> Target:
    """A chest's diameter alone implies a child."""
    patient = patient or ("adult" if chest_mm is None else "child")
    if chest_mm is None:
        return Target(patient)
    if not chest_mm > 0:
        raise PuckError(f"--chest-mm cannot be {chest_mm:g}; give the chest's depth in millimetres")
    if patient == "adult":
        warnings.append("a chest's diameter does not change an adult's target; --chest-mm is ignored")
    elif not is_plausible(patient, chest_mm):
        low_mm, high_mm = PLAUSIBLE_CHEST_MM[patient]
        warnings.append(
            f"a {chest_mm:g} mm chest is outside {low_mm}-{high_mm} mm; the {patient} band is used"
        )
        return Target(patient)
    return Target(patient, chest_mm)


def check_test_length(test_s: float | None) -> None:
    if test_s and not _SHORTEST_TEST_S <= test_s <= _LONGEST_TEST_S:
        allowed = f"{_SHORTEST_TEST_S} to {_LONGEST_TEST_S} seconds, or 0 for a practice"
        raise PuckError(f"a test cannot last {test_s:g} s; use {allowed}")


def load_recording(path: str | PathLike[str], progress: Progress | None = None, **reading: Any) -> Recording:
    if not is_log(path):
        from cprpuck_host.recordings.reader import read_recording  # late: a log needs no table reader

        return read_recording(Path(path), progress=progress, **reading)
    log = read_log(path)
    recording = to_recording(log, Path(path).name)
    recording.assumed, recording.warnings = "a puck's log", log.warnings
    return recording


def replay(
    path: str | PathLike[str],
    *,
    patient: str | None = None,
    chest_mm: float | None = None,
    window_s: float | None = None,
    ratio: str | None = None,
    method: str = "stroke",
    test_s: float | None = None,
    progress: Progress | None = None,
    **reading: Any,
) -> Episode:
    """Analyse a recording or a puck's log. `reading` takes what `read_recording` does."""
    for name, value in (("patient", patient), ("window", window_s), ("ratio", ratio)):
        if value is not None and (problem := settings.complaint(name, value)):
            raise PuckError(problem)
    check_test_length(test_s)
    if method not in METHODS:
        raise PuckError(f"there is no method named {method}; use one of {', '.join(METHODS)}")
    report = progress or (lambda _: None)
    warnings: list[str] = []
    log = read_log(path) if is_log(path) else None
    if log and test_s and 0 < log.settings["test"] < test_s:
        warnings.append(f"the log is of a {log.settings['test']} s test; leave out --test for its own result")
    if log and not patient and (chest_mm is None or log.target.patient != "adult"):
        target = log.target if chest_mm is None else choose_target(log.target.patient, chest_mm, warnings)
    else:
        target = choose_target(patient, chest_mm, warnings)

    if log and method == "stroke":
        episode = recompute(log, target if patient or chest_mm else None, window_s, ratio, test_s)
        episode.vertical_g = vertical_g(to_recording(log, Path(path).name)) if log.frames else None
    else:
        recording = load_recording(path, lambda share: report(0.4 * share), **reading)
        own: dict[str, Any] = log.settings if log else settings.DEFAULTS
        count, test_s = settings.RATIOS[str(ratio or own["ratio"])], own["test"] if test_s is None else test_s
        if method == "stroke":
            episode = play(
                recording,
                target,
                window_s or 2.0,
                count,
                lambda share: report(0.4 + 0.6 * share),
                test_s or None,
            )
        else:
            episode = analyse(recording, method, target, window_s or 2.0)
            episode.ratio, episode.test_s = count, test_s or None
        episode.assumed, episode.vertical_g = recording.assumed, vertical_g(recording)
        warnings += recording.warnings
        if not log:
            warnings += diagnose(recording, episode)
        off_g = abs(episode.vertical_g.mean() - 1) if len(episode.vertical_g) else 0
        if not log and off_g > _UNCALIBRATED_G:
            episode.calibrated = False
            episode.depth_doubt_percent = max(episode.depth_doubt_percent, round(100 * off_g))
    episode.name = Path(path).name
    if log:
        episode.learner, episode.learner_id = log.learner, log.learner_id
        episode.samples_hash = log.samples_hash
    episode.warnings = warnings + episode.warnings
    return episode
