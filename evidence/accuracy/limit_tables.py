"""What harder conditions do to the puck and to the best of the published methods."""

from evidence.accuracy import cells, stats
from evidence.accuracy.cells import SIMULATED, Row
from evidence.accuracy.evidence import Evidence
from evidence.accuracy.lifts import RECIPE
from evidence.accuracy.scoring import Score
from evidence.accuracy.trials import PUCK

DEPTH_HEADER = ("data", "condition", "the puck's compressions", "`detrend`", "the puck's windows", "`saa`")
LIFT_HEADER = ("data", "condition", "the puck", "the recipe")
_PERCENTILES = (50, 75, 95)


def _strokes(score: Score) -> str:
    unsure = f", {score.unsure} unsure" if score.unsure else ""
    return f"{cells.compressions(score)}{unsure}"


def depth_rows(evidence: Evidence) -> list[Row]:
    return [
        (
            SIMULATED,
            name,
            _strokes(by[PUCK]),
            _strokes(by["detrend"]),
            cells.windows(by[PUCK]),
            cells.windows(by["saa"]),
        )
        for name, by in evidence.stresses.items()
    ]


def range_rows(evidence: Evidence) -> list[Row]:
    sweep, mattresses = (evidence.studies[name][PUCK] for name in ("sweep", "mattresses"))
    stirred = sum(bool(episode.strokes or episode.cues) for episode in evidence.carries)
    rate_error_cpm = stats.rmse(evidence.both_tilts(PUCK, 2).window_error_cpm)
    rows = [
        ("González-Otero's protocol, 80-140/min: compressions", _strokes(evidence.both_tilts(PUCK))),
        ("the same, 2 s windows: rate error", f"{rate_error_cpm:.2f}/min RMS"),
        ("40-200/min by 20-80 mm: compressions", _strokes(sweep)),
        (
            "the same, 2 s windows: off the rate; the share reported",
            f"{sweep.off_rate} of {sweep.reported}; {cells.reported(sweep)}",
        ),
        ("mattresses that take 20-45%, two sensors: compressions", _strokes(mattresses)),
        (
            "still, or lifted and set down: recordings with a compression or a cue",
            f"{stirred} of {len(evidence.carries)}",
        ),
    ]
    return [(SIMULATED, *row) for row in rows]


def lift_rows(evidence: Evidence) -> list[Row]:
    return [
        (SIMULATED, name, cells.lift(by[PUCK], _PERCENTILES), cells.lift(by[RECIPE], _PERCENTILES))
        for name, by in evidence.lift_stresses.items()
    ]
