"""An episode in a few figures: the "summary" of `--json`. They describe it, and judge nothing."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean, median

from cprpuck.analysis.series import PAUSE_MS
from cprpuck.coaching.measures import signed_miss
from cprpuck.coaching.targets import Target
from cprpuck_host.results.episode import Episode, Span, Stroke, Window, runs

_FEWEST_WINDOWS = 3


@dataclass(frozen=True)
class Summary:
    """Shares run from 0 to 1 and leave unsure compressions out. What was not measured is None."""

    compressions: int | None
    mean_depth_mm: float | None
    mean_rate_cpm: float | None
    compression_fraction: float | None
    depth_in_target: float | None
    rate_in_target: float | None
    both_in_target: float | None
    longest_pause_s: float | None
    unsure_compressions: int | None
    full_recoil: float | None
    mattress_share: float | None
    delivered_cpm: float | None  # compressions a minute, pauses included


@dataclass(frozen=True, slots=True)
class Graded:
    """A compression against its targets: -1 below the band, 0 inside, 1 above, None not judged."""

    stroke: Stroke
    series: int
    depth: int | None
    rate: int | None
    full_recoil: bool | None


def summarise(episode: Episode) -> Summary:
    return summarise_part(grade(episode), active_spans(episode), by_windows(episode))


def rough_means(strokes: Sequence[Stroke], windows: Sequence[Window]) -> tuple[float, float] | None:
    """(depth in mm, rate a minute) of the unsure compressions, if windows of their own cover most of them."""
    times_s = [stroke.t for stroke in strokes]
    own, covered = [], 0
    for window in windows:
        inside = strokes[bisect_left(times_s, window.start) : bisect_left(times_s, window.end)]
        unsure = sum(not stroke.sure for stroke in inside)
        if 2 * unsure > len(inside):
            own.append(window)
            covered += unsure
    if len(own) < _FEWEST_WINDOWS or 2 * covered <= sum(not stroke.sure for stroke in strokes):
        return None
    return median(w.depth_mm for w in own), median(w.rate_cpm for w in own)


def by_windows(episode: Episode) -> bool:
    """The spectral method sees no single compressions, so its windows stand in for them."""
    return episode.method == "saa"


def active_spans(episode: Episode) -> list[Span]:
    """When the chest was being compressed."""
    if not by_windows(episode):
        return episode.series
    spans: list[Span] = []
    for window in episode.windows:
        if spans and round(1000 * (window.start - spans[-1].end)) <= PAUSE_MS:
            spans[-1] = Span(spans[-1].start, window.end)
        else:
            spans.append(Span(window.start, window.end))
    return spans


def grade(episode: Episode) -> list[Graded]:
    if by_windows(episode):
        series = [[Stroke((w.start + w.end) / 2, w.depth_mm, w.rate_cpm) for w in episode.windows]]
    else:
        series = runs(episode.strokes)
    graded = []
    for number, run in enumerate(series, 1):
        # A series' first compression has no rate. Judged by the next one's, it counts in all three shares.
        opening_cpm = next((s.rate_cpm for s in run if s.sure and s.rate_cpm), None)
        graded += [_grade(s, s.rate_cpm or opening_cpm, number, episode.target_at(s.t)) for s in run]
    return graded


def summarise_part(graded: Sequence[Graded], active: Sequence[Span], windows: bool) -> Summary:
    sure = [g for g in graded if g.stroke.sure]
    rates_cpm = [g.stroke.rate_cpm for g in sure if g.stroke.rate_cpm]
    mean_rate_cpm = None
    if rates_cpm:  # compressions over time: windows are equally long, but intervals are not
        mean_rate_cpm = fmean(rates_cpm) if windows else 1 / fmean(1 / rate for rate in rates_cpm)
    whole_s = active[-1].end - active[0].start if active else 0
    pauses_s = [after.start - before.end for before, after in pairwise(active)]
    sunk = [(g.stroke.mattress_mm, g.stroke.depth_mm) for g in sure if g.stroke.mattress_mm is not None]
    travel_mm = sum(mattress + depth for mattress, depth in sunk)
    # Noise can leave a hard floor's travel just under zero.
    mattress_mm = max(0.0, sum(mattress for mattress, _ in sunk))
    return Summary(
        compressions=None if windows else len(graded),
        mean_depth_mm=_rounded(fmean(g.stroke.depth_mm for g in sure) if sure else None, 1),
        mean_rate_cpm=_rounded(mean_rate_cpm, 1),
        compression_fraction=_rounded(1 - sum(pauses_s) / whole_s if whole_s else None, 4),
        depth_in_target=share(g.depth == 0 for g in sure),
        rate_in_target=share(g.rate == 0 for g in sure if g.rate is not None),
        both_in_target=share(g.depth == g.rate == 0 for g in sure if g.rate is not None),
        longest_pause_s=_rounded(max(pauses_s, default=0) if active else None, 2),
        unsure_compressions=None if windows else len(graded) - len(sure),
        full_recoil=share(g.full_recoil for g in sure if g.full_recoil is not None),
        mattress_share=_rounded(mattress_mm / travel_mm if travel_mm > 0 else None, 4),
        delivered_cpm=_rounded(60 * (len(graded) - 1) / whole_s if whole_s and not windows else None, 1),
    )


def share(hits: Iterable[bool]) -> float | None:
    flags = list(hits)
    return _rounded(sum(flags) / len(flags) if flags else None, 4)


def _grade(stroke: Stroke, rate_cpm: float | None, series: int, target: Target) -> Graded:
    if not stroke.sure:
        return Graded(stroke, series, None, None, None)
    return Graded(
        stroke,
        series,
        side(stroke.depth_mm, target.depth_mm),
        None if rate_cpm is None else side(rate_cpm, target.rate_cpm),
        None if stroke.lean_n is None else side(stroke.lean_n, target.lean_n) <= 0,
    )


def side(value: float, band: tuple[float, float]) -> int:
    """-1 below the band, 0 inside and 1 above, as the grader has it."""
    miss = signed_miss(float(value), band)
    return (miss > 0) - (miss < 0)


def _rounded(value: float | None, digits: int) -> float | None:
    return None if value is None else round(float(value), digits)
