"""A log as an Episode: as the puck showed it, or recomputed from its samples."""

from dataclasses import replace

from cprpuck import __version__
from cprpuck.coaching.targets import Target
from cprpuck.config.settings import RATIOS
from cprpuck.log.layout import ABORTED_NOTE
from cprpuck.scoring.assessment import Assessment
from cprpuck_host.logs.comparison import differences
from cprpuck_host.logs.reader import Gap, Log
from cprpuck_host.logs.regrading import conclude, drive, drive_without_samples, has_all_samples
from cprpuck_host.playback.player import attempt_for
from cprpuck_host.results.collector import Collector, in_series
from cprpuck_host.results.episode import Episode

_UNFINISHED_S = 2.5  # a compression this close to a cut may not have been written yet
_LASTING_MS = 2500  # a fault is logged again within this, for as long as it lasts


def _remarks(log: Log, zero_ms: int) -> list[str]:
    faults: list[tuple[int, int, str]] = []
    for gap in (item for item in log.inputs if isinstance(item, Gap)):
        if faults and gap.t_ms - faults[-1][1] < _LASTING_MS:
            start_ms, _, why = faults[-1]  # its first symptom may not be its cause, so each is given
            faults[-1] = start_ms, gap.t_ms, why if gap.why in why else f"{why}; then {gap.why}"
        else:
            faults.append((gap.t_ms, gap.t_ms, gap.why))
    remarks = [
        (start_ms, f"fault for {(end_ms - start_ms) / 1000:.1f} s: {why}") for start_ms, end_ms, why in faults
    ]
    remarks += [(t_ms, " ".join(text.split())) for t_ms, text in log.notes if text != ABORTED_NOTE]
    return [
        f"at {(t_ms - zero_ms) / 1000:.1f} s: {text}".replace(" for 0.0 s", "")
        for t_ms, text in sorted(remarks)
    ]


def _blank(log: Log, zero_ms: int) -> Episode:
    origin = f"a puck's log from firmware {log.header.get('firmware', '?')} on {log.header.get('board', '?')}"
    warnings = log.warnings + _remarks(log, zero_ms)
    episode = Episode("", (log.end_ms - zero_ms) / 1000, log.target, assumed=origin, warnings=warnings)
    episode.ratio, episode.test_s = RATIOS[log.settings["ratio"]], log.settings["test"] or None
    episode.calibrated, episode.zero_ms = log.calibration.offsets_known, zero_ms
    episode.test_number, episode.aborted = log.test_number, log.aborted
    episode.simulated = log.simulated
    version = str(log.header.get("firmware", __version__))
    episode.other_firmware = None if version == __version__ else version
    return episode


def _follow_targets(episode: Episode, log: Log) -> None:
    now_ms = log.start_ms
    for item in log.inputs if log.frames else log.events:
        if isinstance(item, Target):
            episode.retarget((now_ms - episode.zero_ms) / 1000, item)
        else:
            now_ms = item.t_ms


def _is_by_own_rules(episode: Episode, log: Log, target: Target | None) -> bool:
    own = log.settings["test"], RATIOS[log.settings["ratio"]], log.target.depth_mm
    return (episode.test_s, episode.ratio, (target or log.target).depth_mm) == own


def _graded_without_samples(episode: Episode, log: Log, target: Target | None) -> Assessment:
    attempt = attempt_for(replace(episode, target=target or log.target), [], log.calibration)
    drive_without_samples(attempt, log, keeps_target=target is not None)
    return conclude(attempt, log, _is_by_own_rules(episode, log, target), from_samples=False)


def as_shown(log: Log, zero_ms: int | None = None) -> Episode:
    zero_ms = log.start_ms if zero_ms is None else zero_ms
    episode = _blank(log, zero_ms)
    collector = Collector(episode, zero_ms)
    for stroke in log.strokes:
        collector.on_compression(stroke)
    for window in log.windows:
        collector.on_window(window)
    for t_ms, cue in log.cues:
        if t_ms >= log.start_ms or cue != "idle":
            collector.on_cue(max(t_ms, zero_ms), cue)
    _follow_targets(episode, log)
    episode.strokes, episode.assessed = (
        in_series(episode.strokes),
        _graded_without_samples(episode, log, None),
    )
    return episode


def recompute(
    log: Log,
    target: Target | None = None,
    window_s: float | None = None,
    ratio: str | None = None,
    test_s: float | None = None,
) -> Episode:
    """With the puck's own settings, the result is also compared with what it showed."""
    shown, frames = as_shown(log), log.frames
    episode = _blank(log, log.start_ms) if frames else shown
    if target:
        episode.target, episode.earlier_targets = target, []
    if ratio:
        episode.ratio = RATIOS[ratio]
    if test_s is not None:
        episode.test_s = test_s or None
    if not frames:
        shown.warnings.append("the log holds no samples, so these are the puck's own results")
        shown.assessed = _graded_without_samples(shown, log, target)
        return shown
    collector = Collector(episode, log.start_ms)
    knows_start = log.is_scorable and log.test_number and not log.has_lost_blocks
    began_ms = shown.assessed.started_ms if shown.assessed and knows_start else 0
    attempt = attempt_for(episode, [collector], log.calibration, window_s or log.settings["window"], began_ms)
    attempt.pipeline.measures_lifts = False  # a lift may lie before the log's start; its result is logged
    for item in log.inputs:
        if not (target and isinstance(item, Target)):
            drive(attempt, item)
    episode.assessed = conclude(attempt, log, _is_by_own_rules(episode, log, target), from_samples=True)

    sampled_s = (frames[-1].t_ms - log.start_ms) / 1000
    cut = not log.closed
    if not has_all_samples(log):
        cut, episode.assessed = True, _graded_without_samples(episode, log, target)
        episode.warnings.append(
            f"samples end at {sampled_s:.1f} s; from there these are the puck's own results"
        )
        episode.strokes = [s for s in episode.strokes if s.t <= sampled_s - _UNFINISHED_S]
        after_s = episode.strokes[-1].t + 0.1 if episode.strokes else 0
        episode.strokes += [stroke for stroke in shown.strokes if stroke.t > after_s]
        episode.windows += [window for window in shown.windows if window.end > sampled_s + 0.02]
        episode.cues += [cue for cue in shown.cues if cue.t > sampled_s]
    episode.strokes = in_series(episode.strokes)
    if target is None and window_s is None and ratio is None:
        episode.differences = differences(
            shown, episode, sampled_s - _UNFINISHED_S * cut, log.result if test_s is None else None
        )
    return episode
