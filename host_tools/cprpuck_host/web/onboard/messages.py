"""An assessment's reasons as messages of the page's catalogues: each is an id, and its values by name."""

from cprpuck.scoring.assessment import LEAST_HANDS_ON_PERCENT, PASS_PERCENT, PASS_SCORE, Assessment
from cprpuck.scoring.review import to_practise
from cprpuck.scoring.tally import LONGEST_PAUSE_MS
from cprpuck_host.results.onboard.reasons import missed_sides

TYPE_CHECKING = False
if TYPE_CHECKING:
    Message = tuple[str, dict[str, float]]

# The id of each measure's misses. A phone cannot feel recoil. Stored results have "miss-rate", by count.
MEASURES = {"depth": "miss-depth", "rate": "miss-rate_by_time"}

# The names of each reason's figures, in their order, and the limits that it is told beside.
REASONS: dict[str, tuple[tuple[str, ...], dict[str, float]]] = {
    "no_compressions": ((), {}),
    "walking": ((), {}),
    "unsure": (("unsure", "count"), {}),
    "too_few": (("count",), {}),
    "sensor_fault": (("seconds",), {}),
    "cut_short": (("seconds", "test_seconds"), {}),
    "unfinished": ((), {}),
    "low_score": ((), {"needed": PASS_SCORE}),
    "wrong_cycles": (("count",), {}),
    "skipped_breaths": (("times", "count"), {}),
    "not_all_at_once": (("percent",), {"needed": PASS_PERCENT}),
    "stopped": (("seconds", "test_seconds"), {}),
    "long_pause": (("seconds",), {"limit": LONGEST_PAUSE_MS // 1000}),
    "hands_off": (("percent",), {"needed": LEAST_HANDS_ON_PERCENT}),
}


def reasons(assessment: Assessment) -> "list[Message]":
    """Why it was not passed, or could not be judged. A practice has nothing to pass."""
    missed: list[Message] = []
    others: list[Message] = []
    for name, figures in assessment.reasons if assessment.test_ms else filter(None, [assessment.doubt]):
        if name in MEASURES:
            missed += _misses(assessment, name)
        else:
            names, limits = REASONS[name]
            values = {key: round(figure, 1) for key, figure in zip(names, figures)}
            values.update(limits)
            others.append(("reason-" + name, values))
    if missed:
        missed.append(("reason-most_right", {"needed": PASS_PERCENT}))
    return missed + others


def advice(assessment: Assessment) -> "tuple[str | None, str | None, list[Message]]":
    """The part to practise next. For a measure, also the side that it mostly missed on, and its misses."""
    parts = to_practise(assessment)
    weakest = parts[0] if parts else None
    if weakest not in MEASURES:
        return weakest, None, []
    measure = getattr(assessment.compressions, weakest)
    way = "low" if measure.low > 2 * measure.high else "high" if measure.high > 2 * measure.low else None
    return weakest, way, _misses(assessment, weakest)


def _misses(assessment: Assessment, name: str) -> "list[Message]":
    measure = getattr(assessment.compressions, name)
    sides = missed_sides(measure.low, measure.high, measure.count)
    return [(f"{MEASURES[name]}-{side}", {"percent": share}) for side, share in sides]
