"""Everything that the page and the terminal say of one episode, as numbers."""

from collections import Counter
from dataclasses import dataclass
from itertools import groupby
from statistics import fmean

from cprpuck.analysis.series import PAUSE_MS
from cprpuck.coaching.targets import Target
from cprpuck.scoring import review
from cprpuck.scoring.assessment import Assessment
from cprpuck_host.report.blocks import Block, split_blocks
from cprpuck_host.report.pauses import Pause, find_pauses
from cprpuck_host.report.spread import Spread, spread
from cprpuck_host.report.wording import MILLIMETRES, DepthUnit
from cprpuck_host.results.episode import Episode, Span
from cprpuck_host.results.summary import (
    Graded,
    Summary,
    active_spans,
    by_windows,
    grade,
    rough_means,
    summarise_part,
)
from cprpuck_host.results.unsure import count_reasons
from cprpuck_host.vocabulary.onboard.reasons import REASONS

_DOUBTS_OF_MEASURES = [name for name, reason in REASONS.items() if reason.doubts_measures]


@dataclass(frozen=True)
class Surface:
    """Means over the sure compressions that the backboard sensor saw."""

    chest_mm: float
    mattress_mm: float
    strokes: int


@dataclass(frozen=True)
class Figures:
    """An episode's figures, over the time that the grader judged. All that is a judgement is the grader's."""

    episode: Episode
    assessment: Assessment | None  # None for a published method
    doubt: str  # the name of the grader's caveat; empty if it has none
    marks: dict[str, bool]  # whether each goal was met; one that could not be judged is left out
    judged: dict[str, float]  # the figure behind each mark
    credits: dict[str, int]  # for each part of the score; empty if nothing explains a score
    span: Span | None  # the time that was judged, if that is known
    whole: list[Graded]  # the recording's, of which `graded` are in the span
    targets: list[Target]  # those that compressions were judged against, the commonest first
    unit: DepthUnit
    pressed_s: float  # from the first compression to the last
    noun: str  # what is counted: a compression, or the spectral method's window
    graded: list[Graded]
    sure: int
    unsure_reasons: list[tuple[str, int]]  # each with its count, the commonest first
    summary: Summary
    depth_spread: Spread | None
    rate_spread: Spread | None
    blocks: list[Block]
    pauses: list[Pause]
    surface: Surface | None
    has_force: bool
    has_backboard: bool

    @property
    def target(self) -> Target:
        return self.targets[0]

    @property
    def counted(self) -> tuple[int, int]:
        """The one count of compressions, and how many of them were unsure."""
        if self.assessment is None or self.doubt == "as_logged":
            return len(self.graded), len(self.graded) - self.sure
        done = self.assessment.compressions
        return done.count, done.count - done.sure

    @property
    def uncounted(self) -> str:
        """In words, the compressions outside the span."""
        if self.span is None or not self.graded:
            return ""
        before = sum(g.stroke.t < self.span.start for g in self.whole)
        sides = (("before", before), ("after", len(self.whole) - len(self.graded) - before))
        said = " and ".join(f"{how_many:,} {when}" for when, how_many in sides if how_many)
        return said and f"{said} the {'test' if self.episode.test_s else 'practice'}"

    @property
    def blind_s(self) -> int:
        """How long the sensor failed for. The figures for pauses take it that compressions went on."""
        return round(self.assessment.timing.blind_ms / 1000) if self.assessment else 0

    @property
    def has_means(self) -> bool:
        """Not if the sure compressions cannot speak for the rest, which may be just the bad ones."""
        return bool(self.sure and (self.credits or self.doubt not in _DOUBTS_OF_MEASURES))

    @property
    def rough(self) -> tuple[float, float] | None:
        strokes = [g.stroke for g in self.graded]
        return rough_means(strokes, self.episode.windows) if self.doubt == "unsure" else None


def _span(episode: Episode, found: Assessment | None) -> Span | None:
    if found is None or not found.seen_ms or found.is_as_logged:
        return None
    start_ms = found.started_ms - episode.zero_ms
    return Span(start_ms / 1000, (start_ms + found.seen_ms) / 1000)


def _within(span: Span, whole: list[Graded]) -> tuple[list[Graded], list[Span]]:
    """The compressions and their series, with a closing mark so that time spent given up shows as a pause."""
    graded = [g for g in whole if span.start <= g.stroke.t <= span.end]
    runs = [[g.stroke.t for g in run] for _, run in groupby(graded, lambda g: g.series)]
    active = [Span(run[0], run[-1]) for run in runs]
    is_idle = bool(active) and span.end - active[-1].end > PAUSE_MS / 1000
    return graded, active + [Span(span.end, span.end)] * is_idle


def _targets(episode: Episode, graded: list[Graded]) -> list[Target]:
    used = [episode.target_at(g.stroke.t) for g in graded] or [episode.target]
    by_band = {target.depth_mm: target for target in used}
    return [by_band[band] for band, _ in Counter(target.depth_mm for target in used).most_common()]


def measure(episode: Episode, unit: DepthUnit = MILLIMETRES) -> Figures:
    windows = by_windows(episode)
    found, whole = episode.assessed, grade(episode)
    span = _span(episode, found)
    graded, active = _within(span, whole) if span else (whole, active_spans(episode))
    targets = _targets(episode, graded)
    marks, credits = (review.marks(found), review.parts(found)) if found else ({}, {})
    doubt = "" if found is None else "as_logged" if found.is_as_logged else (review.caveat(found) or [""])[0]
    sure = [g.stroke for g in graded if g.stroke.sure]
    sunk = [(s.depth_mm, s.mattress_mm) for s in sure if s.mattress_mm is not None]
    surface = None
    if sunk:
        chest_mm, mattress_mm = map(fmean, zip(*sunk, strict=True))
        surface = Surface(chest_mm, max(0.0, mattress_mm), len(sunk))
    return Figures(
        episode=episode,
        assessment=found,
        doubt=doubt,
        marks=marks,
        judged=review.figures(found) if found else {},
        credits=credits,
        span=span,
        whole=whole,
        targets=targets,
        unit=unit,
        pressed_s=graded[-1].stroke.t - graded[0].stroke.t if graded else 0.0,
        noun="window" if windows else "compression",
        graded=graded,
        sure=len(sure),
        unsure_reasons=[] if doubt == "walking" else count_reasons(g.stroke for g in graded),
        summary=summarise_part(graded, active, windows),
        depth_spread=spread([s.depth_mm for s in sure], targets[0].depth_mm),
        rate_spread=spread([s.rate_cpm for s in sure if s.rate_cpm], targets[0].rate_cpm, by_time=True),
        blocks=split_blocks(graded, active, windows, targets[0].depth_mm, judged=bool(credits)),
        pauses=find_pauses(episode, active, marks.get("longest_pause") is False),
        surface=surface,
        has_force=any(g.stroke.lean_n is not None for g in graded),
        has_backboard=any(g.stroke.mattress_mm is not None for g in graded),
    )
