"""What a screen needs of an assessment: ticks and crosses, each part's credit, and what to practise next.

The debrief, the board and the phone all word these, and judge nothing themselves. A puck never loads this.
"""

from cprpuck import const
from cprpuck.scoring.assessment import UNKNOWN_PERCENT, Assessment, percent
from cprpuck.scoring.tally import FULL

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.scoring.assessment import Reason

# Each goal, with the reasons for missing it.
GOALS = {
    "depth": ("depth",),
    "rate": ("rate",),
    "recoil": ("recoil",),
    "at_once": ("not_all_at_once",),
    "longest_pause": ("stopped", "long_pause"),
    "hands_on": ("hands_off",),
    "ratio": ("skipped_breaths", "wrong_cycles"),
    "score": ("low_score",),
}
PARTS = ("depth", "rate", "recoil", "hands_on", "ratio")  # of the score, the most important first
_MEASURES = PARTS[:3]  # of each compression
_WORTH_PRACTICE_PERCENT = const(98)  # a part with less credit than this


def marks(assessment: Assessment) -> dict[str, bool]:
    """Whether each goal was met. One that was not measured, or that the two readings differ on, has no mark.

    With no score, there are only crosses.
    """
    failures, risks = ([name for name, _ in missed] for missed in (assessment.failures, assessment.risks))
    measured = parts(assessment)
    unmeasured = [part for part in PARTS if part not in measured] + assessment.uncovered
    found = {}
    for goal, reasons in GOALS.items():
        if any(reason in failures for reason in reasons):
            found[goal] = False
        elif measured and goal not in unmeasured and not any(reason in risks for reason in reasons):
            found[goal] = True
    return found


def figures(assessment: Assessment) -> dict[str, float]:
    """What was judged, for each goal that has a mark: a percentage, or the longest pause in seconds."""
    done, timing = assessment.compressions, assessment.timing
    found = {
        "longest_pause": timing.longest_ms / 1000,
        "hands_on": assessment.hands_on_percent(timing),
        "ratio": percent(timing.right, timing.cycled),
    }
    for name in _MEASURES + ("at_once",):
        measure = getattr(done, name)
        found[name] = percent(measure.count - measure.low - measure.high, measure.count)
    return {goal: found[goal] for goal in marks(assessment) if goal in found}


def parts(assessment: Assessment) -> dict[str, int]:
    """The credit for each of `PARTS` that was measured, from 0 to 100. Empty if they make no score."""
    return {} if assessment.score is None or assessment.is_as_logged else _credits(assessment)


def _credits(assessment: Assessment) -> dict[str, int]:
    done, timing = assessment.compressions, assessment.timing
    hands_on, ratio = assessment.credits(timing)
    credits = {"hands_on": hands_on, "ratio": ratio} if timing.ratio else {"hands_on": hands_on}
    for name, measure in (("depth", done.depth), ("rate", done.rate), ("recoil", done.recoil)):
        if measure.count:
            credits[name] = measure.credit / measure.count / FULL
    return {name: round(100 * earned) for name, earned in credits.items()}


def to_practise(assessment: Assessment) -> list[str]:
    """Of `PARTS`, the most pressing first: those that fail the run, and then any that lost credit."""
    credits = _credits(assessment) if assessment.failures else parts(assessment)
    weak = [part for part in PARTS if credits.get(part, 100) < _WORTH_PRACTICE_PERCENT]
    weak.sort(key=lambda part: (credits[part], PARTS.index(part)))
    failed = []
    for reason, _ in assessment.reasons:
        if reason == "not_all_at_once":
            failed += [part for part in weak if part in _MEASURES][:1]
        failed += [goal for goal, reasons in GOALS.items() if reason in reasons]
    ranked = []
    for goal in failed + weak:
        part = "hands_on" if goal == "longest_pause" else goal
        if part in PARTS and part not in ranked:
            ranked.append(part)
    return ranked


def caveat(assessment: Assessment) -> "Reason | None":
    """Its doubt; or, if it was judged though much of it is unknown, why that is."""
    done = assessment.compressions
    unknown_ms = done.unknown_ms + assessment.timing.blind_ms
    if assessment.doubt or 100 * unknown_ms <= UNKNOWN_PERCENT * (done.judged_ms + unknown_ms):
        return assessment.doubt
    return assessment.why_unknown()


def is_faultless(assessment: Assessment) -> bool:
    """Only then may it be praised."""
    return bool(parts(assessment)) and not (
        assessment.reasons or caveat(assessment) or to_practise(assessment)
    )
