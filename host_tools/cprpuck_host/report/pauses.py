"""The pauses, and which of them look like breaths."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from itertools import pairwise

from cprpuck.coaching.targets import BREATHS_MS, RATIO_SLACK
from cprpuck.scoring.tally import LONGEST_PAUSE_MS
from cprpuck_host.results.episode import Episode, Span, runs
from cprpuck_host.results.summary import by_windows

LIMIT_S = LONGEST_PAUSE_MS // 1000  # the guidelines' longest interruption, breaths included
_CYCLE_STROKES = {ratio: range(ratio - RATIO_SLACK, ratio + RATIO_SLACK + 1) for ratio in (15, 30)}
_BREATHS_MAX_S = 20  # longer than this, something else was going on
_MIN_CYCLES = 2  # one series of thirty may be chance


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

    @property
    def too_long(self) -> bool:
        return self.seconds > LIMIT_S


def find_pauses(episode: Episode, spans: list[Span]) -> list[Pause]:
    counts: list[int | None] = [len(run) for run in runs(episode.strokes)]
    if by_windows(episode):
        counts = [None] * len(spans)
    cycles = [
        cycle
        for ratio, cycle in _CYCLE_STROKES.items()
        if ratio == episode.ratio or sum(n in cycle for n in counts) >= _MIN_CYCLES
    ]
    cue_times = [cue.t for cue in episode.cues]
    pauses = []
    for (before, after), strokes in zip(pairwise(spans), counts, strict=False):
        start, end = before.end, after.start
        seconds = round(round(end - start, 2), 1)  # as the summary's figure is printed
        breaths = BREATHS_MS / 1000 <= seconds <= _BREATHS_MAX_S and any(strokes in cycle for cycle in cycles)
        showing = episode.cues[max(0, bisect_right(cue_times, start) - 1) : bisect_left(cue_times, end)]
        fault, is_last = any(cue.cue == "fault" for cue in showing), after.start == after.end
        pauses.append(Pause(start, end, seconds, strokes, breaths, fault, is_last))
    return pauses
