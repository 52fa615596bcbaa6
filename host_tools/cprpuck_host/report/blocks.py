"""The episode in blocks of two minutes, one rescuer's turn, to show fatigue."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from cprpuck.coaching.measures import SURE_PERCENT
from cprpuck_host.report.wording import beside
from cprpuck_host.results.episode import Span
from cprpuck_host.results.summary import Graded, Summary, summarise_part

BLOCK_S = 120
FADE_MM = 5
_MIN_TAIL_S = 15  # a shorter end joins the block before it
_MIN_READINGS = 20  # fewer cannot tell a fade from chance


@dataclass(frozen=True)
class Drift:
    """Mean depth over the first and the last quarter of some compressions."""

    early_mm: float
    late_mm: float

    @property
    def fades(self) -> bool:
        return self.early_mm - self.late_mm >= FADE_MM


@dataclass(frozen=True)
class Block:
    """The figures of one two-minute block."""

    start: float
    end: float
    summary: Summary
    fraction: float  # of the whole block, so a pause across its edge counts
    rate_in_target: float | None  # by time, as a rate is judged
    shallow: int  # compressions
    drift: Drift | None
    change_mm: float | None  # mean depth, against the first block that has one


def _is_enough(graded: Sequence[Graded]) -> bool:
    sure = sum(g.stroke.sure for g in graded)
    return sure >= _MIN_READINGS and 100 * sure >= SURE_PERCENT * len(graded)


def drift(graded: Sequence[Graded], band_mm: tuple[float, float]) -> Drift | None:
    depths_mm = [g.stroke.depth_mm for g in graded if g.stroke.sure]
    if not _is_enough(graded):
        return None
    quarter = len(depths_mm) // 4
    return Drift(beside(fmean(depths_mm[:quarter]), band_mm), beside(fmean(depths_mm[-quarter:]), band_mm))


def _rate_in_target(graded: Sequence[Graded]) -> float | None:
    timed = [(g.rate == 0, 1 / g.stroke.rate_cpm) for g in graded if g.stroke.sure and g.stroke.rate_cpm]
    return fmean(*zip(*timed, strict=True)) if timed else None


def split_blocks(
    graded: Sequence[Graded],
    active: Sequence[Span],
    windows: bool,
    band_mm: tuple[float, float],
    judged: bool,
) -> list[Block]:
    """Blocks count from the first compression. Unless `judged`, they say nothing of fatigue."""
    if not active:
        return []
    first_s, last_s = active[0].start, active[-1].end
    count = max(1, 1 + int((last_s - first_s - _MIN_TAIL_S) // BLOCK_S))
    edges_s = [first_s + k * BLOCK_S for k in range(count)] + [last_s]

    def index(t: float) -> int:
        return min(count - 1, int((t - first_s) // BLOCK_S))

    members: list[list[Graded]] = [[] for _ in range(count)]
    for g in graded:
        members[index(g.stroke.t)].append(g)
    active_s = [0.0] * count
    for span in active:
        for k in range(index(span.start), index(span.end) + 1):
            active_s[k] += min(span.end, edges_s[k + 1]) - max(span.start, edges_s[k])

    blocks = []
    first_mm: float | None = None
    for k, part in enumerate(members):
        start, end = edges_s[k : k + 2]
        summary = summarise_part(part, [], windows)
        mean_mm = summary.mean_depth_mm
        depth_mm = beside(mean_mm, band_mm) if judged and mean_mm and _is_enough(part) else None
        change_mm = None if depth_mm is None or first_mm is None else depth_mm - first_mm
        first_mm = depth_mm if first_mm is None else first_mm
        fraction = round(active_s[k] / (end - start), 4) if end > start else 1.0
        shallow = sum(g.depth == -1 for g in part)
        fade = drift(part, band_mm) if judged else None
        blocks.append(Block(start, end, summary, fraction, _rate_in_target(part), shallow, fade, change_mm))
    return blocks
