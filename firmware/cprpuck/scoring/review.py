"""What a screen needs of an assessment: ticks and crosses, each part's credit, and what to practise next.

The debrief, the board and the phone all word these, and judge nothing themselves. A puck never loads this.
"""

from cprpuck import const
from cprpuck.scoring.tally import FULL

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.scoring.assessment import Assessment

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
_WORTH_PRACTICE_PERCENT = const(98)  # a part with less credit than this


def marks(assessment: "Assessment") -> dict[str, bool]:
    """Whether each goal was met. One that was not measured, or that the two readings differ on, has no mark.

    With no score, there are only crosses.
    """
    failures, risks = ([name for name, _ in missed] for missed in (assessment.failures, assessment.risks))
    measured = parts(assessment)
    found = {}
    for goal, reasons in GOALS.items():
        if any(reason in failures for reason in reasons):
            found[goal] = False
        elif (
            measured and (goal in measured or goal not in PARTS) and not any(one in risks for one in reasons)
        ):
            found[goal] = True
    return found


def parts(assessment: "Assessment") -> dict[str, int]:
    """The credit for each of `PARTS` that was measured, from 0 to 100. Empty if there is no score."""
    if assessment.score is None:
        return {}
    done, timing = assessment.compressions, assessment.timing
    hands_on, ratio = assessment.credits(timing)
    credits = {"hands_on": hands_on, "ratio": ratio} if timing.ratio else {"hands_on": hands_on}
    for name, measure in (("depth", done.depth), ("rate", done.rate), ("recoil", done.recoil)):
        if measure.count:
            credits[name] = measure.credit / measure.count / FULL
    return {name: round(100 * earned) for name, earned in credits.items()}


def to_practise(assessment: "Assessment") -> list[str]:
    """Of `PARTS`, the most pressing first: those that fail the run, and then any that lost credit."""
    failed = []
    for reason, _ in assessment.failures:
        goal = next(goal for goal, reasons in GOALS.items() if reason in reasons)
        failed.append("hands_on" if goal == "longest_pause" else goal)
    credits = parts(assessment)
    weak = [part for part in PARTS if credits.get(part, 100) < _WORTH_PRACTICE_PERCENT]
    ranked = []
    for part in failed + sorted(weak, key=lambda part: (credits[part], PARTS.index(part))):
        if part in PARTS and part not in ranked:
            ranked.append(part)
    return ranked


def is_faultless(assessment: "Assessment") -> bool:
    """Only then may it be praised."""
    return not (assessment.reasons or to_practise(assessment))
