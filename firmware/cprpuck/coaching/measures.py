"""Which of a compression's measures may be judged, and how. The coach and the score both ask here."""

from cprpuck import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.results import Compression
    from cprpuck.coaching.targets import Target

SURE_PERCENT = 70  # of compressions, for `good`: the unsure ones may be just the bad ones
_WINDOW_ERROR_MM = const(5)


def judged(
    compression: "Compression", interval_ms: int, target: "Target"
) -> tuple[float | None, float | None, float | None]:
    """Its depth in mm, rate a minute and lean in newtons; None for each that cannot be trusted."""
    if compression.carried:
        return None, None, None
    rate_cpm = 60_000 / interval_ms if interval_ms and (compression.sure or compression.timed) else None
    if compression.sure:
        lean_n = compression.lean_n
        return compression.depth_mm, rate_cpm, None if lean_n is None else max(0.0, lean_n)
    # The spectral windows' depth is rough: it can show a clear miss, but never a hit.
    window_mm = compression.window_mm
    is_clear = window_mm is not None and abs(signed_miss(window_mm, target.depth_mm)) > _WINDOW_ERROR_MM
    return window_mm if is_clear else None, rate_cpm, None


def signed_miss(value: float, band: tuple[float, float]) -> float:
    """How far over the band, or under it if negative. In tenths, as printed: "50.0 mm" is not shallow."""
    low, high = band
    if low <= value <= high:
        return 0
    return (round(10 * value) - round(10 * (low if value < low else high))) / 10
