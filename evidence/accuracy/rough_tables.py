"""How rough the real recordings are, and what the same roughness does to each method in simulation."""

from evidence.accuracy import cells
from evidence.accuracy.cells import REAL, SIMULATED, Row
from evidence.accuracy.evidence import STROKE_METHODS, Evidence
from evidence.accuracy.patients import Real
from evidence.accuracy.roughness import Roughness
from evidence.accuracy.scoring import Score
from evidence.accuracy.trials import PUCK

POWER_HEADER = ("data", "recording", "roughness, mm²/s³", "correlation", "sets of four tops")
METHOD_HEADER = (
    "data",
    "roughness",
    "the puck",
    "sure",
    *(f"`{method}`" for method in STROKE_METHODS),
    "the puck's windows",
    "`saa`",
)


def _power_rows(data: str, measured: dict[str, Roughness]) -> list[Row]:
    return [
        (data, name, f"{found.power_mm2_s3:.0f}", f"{found.correlation:.2f}", str(found.residuals))
        for name, found in measured.items()
    ]


def real_power_rows(real: Real) -> list[Row]:
    return _power_rows(REAL, real.roughness)


def simulated_power_rows(evidence: Evidence) -> list[Row]:
    return _power_rows(SIMULATED, evidence.roughness)


def _method_cells(by: dict[str, Score]) -> Row:
    puck = by[PUCK]
    counted = puck.strokes - puck.missed + puck.extra
    return (
        cells.compressions(puck),
        f"{1 - puck.unsure / max(1, counted):.0%}",
        *(cells.compressions(by[method]) for method in STROKE_METHODS),
        cells.windows(puck),
        cells.windows(by["saa"]),
    )


def method_rows(evidence: Evidence) -> list[Row]:
    return [(SIMULATED, name, *_method_cells(by)) for name, by in evidence.rough.items()]
