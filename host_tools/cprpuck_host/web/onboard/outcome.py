"""An attempt's result, as the page shows it."""

from cprpuck.analysis.results import Compression
from cprpuck.coaching.targets import Target
from cprpuck.scoring.assessment import Assessment
from cprpuck.scoring.review import is_faultless
from cprpuck_host.web.onboard.messages import advice, reasons
from cprpuck_host.web.onboard.sample import median

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _rate_cpm(compression: Compression) -> float | None:
    return (
        round(60000 / compression.interval_ms, 1) if compression.timed and compression.interval_ms else None
    )


def _to_tell(troubles: list[str], assessment: Assessment) -> list[str]:
    """Rocking is named only if it touched what was graded, and not for the walk to the manikin."""
    is_rocked = assessment.compressions.rocked and (assessment.doubt or "rocking" in troubles)
    return [trouble for trouble in troubles if trouble != "rocking"] + (["rocking"] if is_rocked else [])


def outcome(
    assessment: Assessment, compressions: list[Compression], target: Target, troubles: list[str]
) -> "dict[str, Any]":
    """`compressions` and `troubles` are all that there were, with any warm-up."""
    count = assessment.compressions.count
    compressions = [one for one in compressions if one.t_ms >= assessment.started_ms][:count]
    zero_ms = compressions[0].t_ms if compressions else 0
    depths_mm = [compression.depth_mm for compression in compressions if compression.sure]
    rates_cpm = [rate_cpm for rate_cpm in map(_rate_cpm, compressions) if rate_cpm]
    weakest, way, misses = advice(assessment)
    return {
        "score": assessment.score,
        "passed": assessment.passed,
        "reasons": reasons(assessment),
        "is_faultless": is_faultless(assessment),
        "weakest": weakest,
        "way": way,
        "misses": misses,
        "troubles": _to_tell(troubles, assessment),
        "depth_mm": median(depths_mm) if 2 * len(depths_mm) > len(compressions) else None,
        "rate_cpm": median(rates_cpm) if rates_cpm else None,
        "depth_band_mm": list(target.depth_mm),
        "rate_band_cpm": list(target.rate_cpm),
        "strokes": [
            [
                (compression.t_ms - zero_ms) / 1000,
                round(compression.depth_mm, 2),
                _rate_cpm(compression),
                bool(compression.sure),
            ]
            for compression in compressions
        ],
    }
