"""The pauses: which look like breaths, in which the sensor failed, and which missed the goal."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from itertools import pairwise

from cprpuck.coaching.targets import BREATHS_MS, RATIO_SLACK
from cprpuck.scoring.assessment import TOO_LONG_MS
from cprpuck_host.results.assessing import likely_ratios
from cprpuck_host.results.episode import Episode, Span, runs

_BREATHS_MAX_S = 20  # longer than this, something else was going on
_STROKE_S = 0.5  # a fault this near a pause's edge is the compression's own, such as clipping


@dataclass(frozen=True)
class Pause:
    """An interruption between two series, or after the last."""

    start: float
    end: float
    seconds: float
    after_strokes: int | None  # the length of the series before it
    breaths: bool
    fault: bool  # the sensor failed in it, so compressions may have gone on unseen
    is_last: bool  # compressions never started again
    is_crossed: bool


def find_pauses(episode: Episode, spans: list[Span], missed_goal: bool) -> list[Pause]:
    """None is crossed unless the grader found that the longest `missed_goal`."""
    lengths = {run[-1].t: len(run) for run in runs(episode.strokes)}
    firsts_s = {series.start for series in episode.series}
    ratios = likely_ratios(episode)
    # A log with no samples tells of a fault only by its cue.
    faults_s = sorted(episode.blind_at_s + [cue.t for cue in episode.cues if cue.cue == "fault"])
    pauses = []
    for before, after in pairwise(spans):
        start, end, strokes = before.end, after.start, lengths.get(before.end)
        ms = round(1000 * (end - start))
        is_cycle = any(abs((strokes or 0) - ratio) <= RATIO_SLACK for ratio in ratios)
        breaths = is_cycle and BREATHS_MS <= ms <= 1000 * _BREATHS_MAX_S
        fault = bisect_right(faults_s, start + _STROKE_S) < bisect_left(faults_s, end - _STROKE_S)
        is_last = end == after.end and end not in firsts_s
        is_crossed = missed_goal and ms >= TOO_LONG_MS and not fault
        pauses.append(Pause(start, end, round(ms / 1000, 1), strokes, breaths, fault, is_last, is_crossed))
    return pauses
