"""Everything that the page says of one episode, as numbers."""

from collections import Counter
from dataclasses import dataclass, replace
from statistics import fmean

from cprpuck.analysis.series import PAUSE_MS
from cprpuck.coaching.targets import Target
from cprpuck.scoring.assessment import Assessment, is_cut_short
from cprpuck_host.report.blocks import Block, split_blocks
from cprpuck_host.report.pauses import LIMIT_S, Pause, find_pauses
from cprpuck_host.report.spread import Sides, Spread, sides, spread
from cprpuck_host.report.wording import MILLIMETRES, DepthUnit
from cprpuck_host.results.assessing import no_verdict
from cprpuck_host.results.episode import Episode, Span
from cprpuck_host.results.onboard.reasons import worded
from cprpuck_host.results.summary import Graded, Summary, active_spans, by_windows, grade, summarise_part
from cprpuck_host.results.unsure import count_reasons

_FULL_TURN_S = 110  # two minutes, or nearly
_SHORT_S = 30


@dataclass(frozen=True)
class Surface:
    """Means over the sure compressions that the backboard sensor saw."""

    chest_mm: float
    mattress_mm: float
    strokes: int


@dataclass(frozen=True)
class Figures:
    """What the debrief's templates read of one episode."""

    episode: Episode
    assessment: Assessment | None  # None for the spectral method
    doubt: str  # why depth and rate get no tick, cross or advice; empty if they can be judged
    targets: list[Target]  # those that compressions were judged against, the commonest first
    unit: DepthUnit
    pressed_s: float  # from the first compression to the last
    noun: str  # what is counted: a compression, or the spectral method's window
    graded: list[Graded]
    sure: int
    unsure_reasons: list[tuple[str, int]]  # each with its count, the commonest first
    summary: Summary
    depth_sides: Sides | None
    rate_sides: Sides | None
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
    def gave_up(self) -> bool:
        return self.assessment is not None and "stopped" in dict(self.assessment.failures)

    @property
    def ended_early(self) -> bool:
        """A test that was not seen through, or a practice well short of a two-minute turn."""
        if not self.graded or self.assessment is None:
            return False
        if self.episode.test_s:
            return self.gave_up or is_cut_short(self.assessment.seen_ms, self.assessment.test_ms)
        idle_s = self.episode.duration_s - self.graded[-1].stroke.t
        return self.pressed_s < (_FULL_TURN_S if idle_s > LIMIT_S else _SHORT_S)


def _as_assessed(episode: Episode, assessment: Assessment) -> tuple[Episode, list[Span]]:
    """The compressions that were scored, and a closing mark, so that time spent given up shows as a pause."""
    start_s = (assessment.started_ms - episode.zero_ms) / 1000
    end_s = start_s + assessment.seen_ms / 1000
    if episode.test_s and assessment.seen_ms:
        episode = replace(
            episode, strokes=[s for s in episode.strokes if start_s - 0.01 < s.t < end_s + 0.01]
        )
    active = episode.series
    idle = active and end_s - active[-1].end > PAUSE_MS / 1000
    return episode, active + [Span(end_s, end_s)] * bool(idle and episode.test_s)


def _targets(episode: Episode, graded: list[Graded]) -> list[Target]:
    used = [episode.target_at(g.stroke.t) for g in graded] or [episode.target]
    by_band = {target.depth_mm: target for target in used}
    return [by_band[band] for band, _ in Counter(target.depth_mm for target in used).most_common()]


def measure(episode: Episode, unit: DepthUnit = MILLIMETRES) -> Figures:
    windows = by_windows(episode)
    assessment = episode.assessed
    episode, active = _as_assessed(episode, assessment) if assessment else (episode, active_spans(episode))
    graded = grade(episode)
    targets = _targets(episode, graded)
    doubt = worded(assessment.doubt) if assessment else no_verdict(episode)
    sure = [g.stroke for g in graded if g.stroke.sure]
    sunk = [(s.depth_mm, s.mattress_mm) for s in sure if s.mattress_mm is not None]
    surface = None
    if sunk:
        chest_mm, mattress_mm = map(fmean, zip(*sunk, strict=True))
        surface = Surface(chest_mm, max(0.0, mattress_mm), len(sunk))
    return Figures(
        episode=episode,
        assessment=assessment,
        doubt=doubt,
        targets=targets,
        unit=unit,
        pressed_s=graded[-1].stroke.t - graded[0].stroke.t if graded else 0.0,
        noun="window" if windows else "compression",
        graded=graded,
        sure=len(sure),
        unsure_reasons=count_reasons(g.stroke for g in graded),
        summary=summarise_part(graded, active, windows),
        depth_sides=sides([g.depth for g in graded]),
        rate_sides=sides([g.rate for g in graded]),
        depth_spread=spread([s.depth_mm for s in sure], targets[0].depth_mm),
        rate_spread=spread([s.rate_cpm for s in sure if s.rate_cpm], targets[0].rate_cpm),
        blocks=split_blocks(graded, active, windows, judged=not doubt),
        pauses=find_pauses(episode, active),
        surface=surface,
        has_force=any(g.stroke.lean_n is not None for g in graded),
        has_backboard=any(g.stroke.mattress_mm is not None for g in graded),
    )
