"""An attempt's result, as the page shows it."""

from cprpuck.analysis.results import Compression
from cprpuck.coaching.targets import Target
from cprpuck.scoring.assessment import Assessment
from cprpuck.scoring.review import to_practise
from cprpuck_host.web.onboard.messages import reasons, weakest_misses
from cprpuck_host.web.onboard.sample import median

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _rate_cpm(compression: Compression) -> float | None:
    return (
        round(60000 / compression.interval_ms, 1) if compression.timed and compression.interval_ms else None
    )


def outcome(assessment: Assessment, compressions: list[Compression], target: Target) -> "dict[str, Any]":
    zero_ms = assessment.started_ms or (compressions[0].t_ms if compressions else 0)
    if assessment.test_ms:  # without the warm-up, and what followed the end
        compressions = [one for one in compressions if 0 <= one.t_ms - zero_ms <= assessment.test_ms]
    depths_mm = [compression.depth_mm for compression in compressions if compression.sure]
    rates_cpm = [rate_cpm for rate_cpm in map(_rate_cpm, compressions) if rate_cpm]
    return {
        "score": assessment.score,
        "passed": assessment.passed,
        "reasons": reasons(assessment),
        "weakest": (to_practise(assessment) + [None])[0],
        "misses": weakest_misses(assessment),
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
