"""An attempt's result, as the page shows it."""

from cprpuck.analysis.results import Compression
from cprpuck.coaching.targets import Target
from cprpuck.scoring.assessor import Assessor
from cprpuck_host.web.onboard.sample import median

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_WORTH_SAYING_PERCENT = 5


def _rate_cpm(stroke: Compression) -> float | None:
    return round(60000 / stroke.interval_ms, 1) if stroke.timed and stroke.interval_ms else None


def _misses(values: list[float], band: tuple[float, float], too_little: str, too_much: str) -> str:
    """Which way to correct. Like the score, it judges each value as printed."""
    tenths = [round(value, 1) for value in values]
    under, over = sum([value < band[0] for value in tenths]), sum([value > band[1] for value in tenths])
    shares = [
        (round(100 * count / len(values)), how) for count, how in ((under, too_little), (over, too_much))
    ]
    said = [f"{percent}% were {how}" for percent, how in shares if percent >= _WORTH_SAYING_PERCENT]
    return " and ".join(said) + "." if said else ""


def outcome(assessor: Assessor, strokes: list[Compression], target: Target) -> "dict[str, Any]":
    assessment, zero_ms = assessor.result(), assessor.started_ms or (strokes[0].t_ms if strokes else 0)
    if assessor.test_ms:
        strokes = [stroke for stroke in strokes if stroke.t_ms - zero_ms <= assessor.test_ms]
    depths_mm = [stroke.depth_mm for stroke in strokes if stroke.sure]
    rates_cpm = [rate_cpm for rate_cpm in map(_rate_cpm, strokes) if rate_cpm]
    misses = ""
    if assessment.weakest == "depth" and depths_mm:
        misses = _misses(depths_mm, target.depth_mm, "too shallow", "too deep")
    elif assessment.weakest == "rate" and rates_cpm:
        misses = _misses(rates_cpm, target.rate_cpm, "too slow", "too fast")
    return {
        "score": assessment.score,
        "passed": assessment.passed,
        # A practice's last reason is that it is one.
        "reasons": assessment.reasons if assessor.test_ms else assessment.reasons[:-1],
        "weakest": assessment.weakest,
        "misses": misses,
        "depth_mm": median(depths_mm) if 2 * len(depths_mm) > len(strokes) else None,
        "rate_cpm": median(rates_cpm) if rates_cpm else None,
        "depth_band_mm": list(target.depth_mm),
        "rate_band_cpm": list(target.rate_cpm),
        "strokes": [
            [(stroke.t_ms - zero_ms) / 1000, round(stroke.depth_mm, 2), _rate_cpm(stroke), bool(stroke.sure)]
            for stroke in strokes
        ],
    }
