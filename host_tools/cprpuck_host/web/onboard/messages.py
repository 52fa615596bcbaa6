"""An assessment's reasons as messages of the page's catalogues: each is an id, and its values by name."""

from cprpuck.scoring.assessment import PASS_PERCENT, Assessment
from cprpuck.scoring.review import to_practise
from cprpuck_host.results.onboard.reasons import missed_sides
from cprpuck_host.vocabulary.onboard.reasons import REASONS, message_id

TYPE_CHECKING = False
if TYPE_CHECKING:
    Message = tuple[str, dict[str, float]]

MEASURES = ("depth", "rate")  # a phone cannot feel recoil


def reasons(assessment: Assessment) -> "list[Message]":
    """Why it was not passed, or could not be judged. A practice has nothing to pass."""
    missed: list[Message] = []
    others: list[Message] = []
    for name, figures in assessment.reasons if assessment.test_ms else filter(None, [assessment.doubt]):
        if name in MEASURES:
            missed += _misses(assessment, name)
        else:
            others.append(_message(name, figures))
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
    return [_message(*side) for side in missed_sides(name, measure.low, measure.high, measure.count)]


def _message(name: str, figures: "tuple[float, ...]") -> "Message":
    return message_id(name), {key: round(value, 1) for key, value in REASONS[name].values(figures).items()}
