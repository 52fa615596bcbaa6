"""The accuracy page's first table: real recordings, then the rough simulation, then the best case."""

from cprpuck_host.results.episode import Episode
from evidence.accuracy import cells, stats
from evidence.accuracy.cells import NONE, REAL, SIMULATED, Row
from evidence.accuracy.evidence import Evidence
from evidence.accuracy.patients import Real
from evidence.accuracy.protocols import ROUGHNESS_MM2_S3, SMOOTH
from evidence.accuracy.scoring import Score
from evidence.accuracy.trials import PUCK

_METHODS = (PUCK, "detrend", "saa")
HEADER = ("data", "figure", "the puck", "`detrend`", "`saa`, by 2 s windows")


def _errors_mm(method: str, score: Score) -> list[float]:
    return score.window_error_mm if method == "saa" else score.error_mm


def _times_shown(episode: Episode, *cues: str) -> int:
    return sum(cue.cue in cues if cues else cue.cue != "idle" for cue in episode.cues)


def real_rows(real: Real) -> list[Row]:
    rows: list[Row] = [
        (
            f"manikin, {name} run: depth less its own sensor's travel, mean ± SD",
            *(cells.mean_and_sd(_errors_mm(method, run.score(method))) for method in _METHODS),
        )
        for name, run in real.manikins.items()
    ]
    manual, handling = (
        {method: real.manual.score(method) for method in _METHODS},
        real.handling.episodes[PUCK],
    )
    rows += [
        (
            "cardiac arrest: compressions counted",
            *(f"{cells.found(manual[m])}, and {manual[m].extra} extra" for m in (PUCK, "detrend")),
            NONE,
        ),
        (
            "cardiac arrest: median difference from the defibrillator's depth, which is not independent",
            *(f"{stats.unsigned(_errors_mm(method, score)):.2f} mm" for method, score in manual.items()),
        ),
        (
            "false cues",
            f"{_times_shown(handling)} in {handling.duration_s / 60:.0f} minutes of handling a patient; "
            f"`good` {_times_shown(real.walking, 'good')} times on a walk",
            NONE,
            NONE,
        ),
    ]
    return [(REAL, *row) for row in rows]


def simulated_rows(evidence: Evidence) -> list[Row]:
    return [
        (
            SIMULATED,
            f"{name}: depth error, median and 95th percentile",
            *(f"{cells.median_and_95th(_errors_mm(m, evidence.rough[name][m]))} mm" for m in _METHODS),
        )
        for name in (*ROUGHNESS_MM2_S3, SMOOTH)
    ]
