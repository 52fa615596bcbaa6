"""Figures as table cells."""

from collections.abc import Sequence

from evidence.accuracy import stats
from evidence.accuracy.lifts import LiftScore
from evidence.accuracy.scoring import Score

SIMULATED = "simulated"
REAL = "real"
NONE = "-"

Row = tuple[str, ...]


def quartiles(errors: Sequence[float]) -> str:
    low, median, high = (stats.unsigned(errors, percentile) for percentile in (25, 50, 75))
    return f"{median:.2f} ({low:.2f}-{high:.2f})"


def median_and_95th(errors: Sequence[float]) -> str:
    return f"{stats.unsigned(errors):.2f}, {stats.unsigned(errors, 95):.2f}"


def mean_and_sd(errors_mm: Sequence[float]) -> str:
    return f"{stats.bias(errors_mm):+.1f} ± {stats.spread(errors_mm):.1f} mm over {len(errors_mm)}"


def limits(errors: Sequence[float]) -> str:
    return "{:+.2f} to {:+.2f}".format(*stats.limits(errors))


def share(part: int, whole: int) -> str:
    return f"{part / whole:.1%} ({part} of {whole})" if whole else "none"


def slips(score: Score) -> str:
    return f"[{score.missed}, {score.extra} of {score.strokes}]"


def found(score: Score) -> str:
    return share(score.strokes - score.missed, score.strokes)


def compressions(score: Score) -> str:
    return f"{median_and_95th(score.error_mm)} {slips(score)}"


def windows(score: Score) -> str:
    errors = f"{stats.rmse(score.window_error_mm):.2f}, {stats.rmse(score.window_error_cpm):.2f}"
    return f"{errors}; {len(score.window_error_mm) / score.windows:.0%}"


def reported(score: Score) -> str:
    return share(len(score.window_error_mm), score.windows)


def lift(score: LiftScore, percentiles: tuple[int, ...] = (50, 75)) -> str:
    if score.unmeasured == len(score.error_mm):
        return f"none of {score.unmeasured} measured"
    figures = ", ".join(f"{stats.unsigned(score.error_mm, percentile):.1f}" for percentile in percentiles)
    return f"{figures} [{score.unmeasured} of {len(score.error_mm)} not measured]"
