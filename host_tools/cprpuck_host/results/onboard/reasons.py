"""An assessment's reasons in words. The puck has no screen, so it never loads these."""

from cprpuck.scoring.assessment import PASS_PERCENT, percent
from cprpuck_host.vocabulary.onboard.reasons import MEASURES, REASONS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.scoring.assessment import Reason

_WORTH_SAYING_PERCENT = 5


def worded(reason: "Reason | None") -> str:
    """Empty for None."""
    if reason is None:
        return ""
    name, figures = reason
    if name not in MEASURES:
        return _verdict(name, figures)
    how = " and ".join([_verdict(*side) for side in missed_sides(name, *map(int, figures))])
    whole = "the time" if name == "rate" else "compressions"
    return f"{name}: {how}; at least {PASS_PERCENT}% of {whole} must be right"


def missed_sides(measure: str, low: int, high: int, count: int) -> "list[Reason]":
    """The table's name for each way that a measure missed, with its percentage; the commoner first."""
    sides = sorted([(low, "_low"), (high, "_high")], reverse=True)
    return [
        (measure if measure in REASONS else measure + side, (percent(n, count),))  # recoil has one side
        for n, side in sides
        if 100 * n >= _WORTH_SAYING_PERCENT * count
    ]


def _verdict(name: str, figures: "tuple[float, ...]") -> str:
    row = REASONS[name]
    wording = row.verdict_of_one if row.verdict_of_one and figures[0] == 1 else row.verdict
    return wording.format(**row.values(figures))
