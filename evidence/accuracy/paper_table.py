"""The main table: each paper's figure, its method here, and the puck."""

from collections.abc import Callable, Iterator

from evidence.accuracy import cells, stats
from evidence.accuracy.cells import NONE, REAL, SIMULATED, Row
from evidence.accuracy.evidence import GOHIER, STROKE_METHODS, WINDOWS_S, Evidence
from evidence.accuracy.lifts import PRINTED, RECIPE
from evidence.accuracy.patients import Real
from evidence.accuracy.scoring import Score
from evidence.accuracy.trials import PUCK

HEADER = ("data", "protocol", "figure", "the paper", "method", "that method here", "the puck")
_QUARTILES = "unsigned depth error, median (quartiles), mm"

# What the papers print.
_LIMITS = {0: ("-1.57 to +1.57", "-1.64 to +1.67"), 18: ("-1.69 to +1.72", "-1.59 to +1.61")}
_RUIZ = {"bpf": "4.0 (2.1-6.2)", "zcv": "3.9 (2.0-6.2)", "saa": "1.2 (0.6-2.1)"}
_SONG = {"floor": ("+0.5", "+0.9"), "mattress": ("+17.8", "+0.7"), "backboard": ("+10.2", "+0.9")}
_LIFT = "9, 19"


def _strokes(score: Score) -> str:
    return f"{cells.quartiles(score.error_mm)} {cells.slips(score)}"


def _windows(score: Score) -> str:
    return cells.quartiles(score.window_error_mm)


def _bias(score: Score) -> str:
    return f"{stats.bias(score.error_mm):+.2f} {cells.slips(score)}"


def _pair(scores: dict[str, Score], method: str, cell: Callable[[Score], str]) -> Row:
    return f"`{method}`", cell(scores[method]), cell(scores[PUCK])


def _gonzalez_otero(evidence: Evidence) -> Iterator[Row]:
    paper = "González-Otero 2014"
    pooled = [[evidence.both_tilts(method, window_s) for window_s in WINDOWS_S] for method in ("saa", PUCK)]
    depths = (", ".join(f"{stats.rmse(s.window_error_mm):.2f}" for s in scores) for scores in pooled)
    rates = (", ".join(f"{stats.rmse(s.window_error_cpm):.2f}" for s in scores) for scores in pooled)
    yield paper, "depth RMSE of 2, 3, 4 and 5 s windows, mm", "under 2", "`saa`", *depths
    yield paper, "rate RMSE of 2, 3, 4 and 5 s windows, /min", "under 1.5", "`saa`", *rates
    for tilt_deg, (depth, rate) in _LIMITS.items():
        scores, name = evidence.studies[f"{tilt_deg} degrees, 3 s"], f"{paper}, {tilt_deg}° tilt"
        in_mm = _pair(scores, "saa", lambda score: cells.limits(score.window_error_mm))
        in_cpm = _pair(scores, "saa", lambda score: cells.limits(score.window_error_cpm))
        yield name, "depth, 95% limits of agreement at 3 s, mm", depth, *in_mm
        yield name, "rate, 95% limits of agreement at 3 s, /min", rate, *in_cpm


def _ruiz_de_gauna(evidence: Evidence) -> Iterator[Row]:
    for method, printed in _RUIZ.items():
        unit, cell = ("2 s windows", _windows) if method == "saa" else ("compressions", _strokes)
        yield (
            f"Ruiz de Gauna 2015, {unit}",
            _QUARTILES,
            printed,
            *_pair(evidence.studies["30:2"], method, cell),
        )


def _song_chee(evidence: Evidence) -> Iterator[Row]:
    for surface, figures in _SONG.items():
        for sensors, printed in zip(("one sensor", "two sensors"), figures, strict=True):
            name = f"{surface}, {sensors}"
            here = _pair(evidence.studies[name], "detrend", _bias)
            yield f"Song and Chee 2011, {name}", "mean depth error, mm", printed, *here


def _gohier(evidence: Evidence) -> Iterator[Row]:
    for name, figure, printed, cell in (
        ("full recoil", _QUARTILES, "the two are comparable", _strokes),
        ("leaning", "mean depth error, mm", "reads too shallow", _bias),
        ("leaning, force sensor", _QUARTILES, NONE, _strokes),
    ):
        for method in GOHIER:
            yield f"Gohier 2014, {name}", figure, printed, *_pair(evidence.studies[name], method, cell)


def _chest(evidence: Evidence) -> Iterator[Row]:
    for name, lifts, method, printed, label in (
        ("plain lift", "plain", RECIPE, _LIFT, "recipe"),
        ("plain lift", "plain", PRINTED, _LIFT, "recipe, 1.1 g onset"),
        ("arc and wobble", "arcs", RECIPE, NONE, "recipe"),
    ):
        here = (cells.lift(evidence.lifts[lifts][meter]) for meter in (method, PUCK))
        yield (
            f"chest diameter, {name}",
            "unsigned error, median and 75th percentile, mm",
            printed,
            label,
            *here,
        )


def simulated_rows(evidence: Evidence) -> list[Row]:
    papers = (_gonzalez_otero, _ruiz_de_gauna, _song_chee, _gohier, _chest)
    return [(SIMULATED, *row) for paper in papers for row in paper(evidence)]


def real_rows(real: Real) -> list[Row]:
    manual, machine = ({m: p.score(m) for m in p.episodes} for p in (real.manual, real.machine))
    depth = "unsigned difference from the defibrillator, median (quartiles), mm"
    rows = [("manual CPR, compressions", depth, NONE, *_pair(manual, m, _strokes)) for m in STROKE_METHODS]
    rows.append(("manual CPR, 2 s windows", depth, NONE, *_pair(manual, "saa", _windows)))
    rates = _pair(machine, "saa", lambda score: f"{score.off_rate} of {score.reported}")
    rows.append(("machine CPR, 2 s windows", "windows off the rate", NONE, *rates))
    counts = _pair(machine, "detrend", cells.slips)
    rows.append(("machine CPR, compressions", "missed and extra", NONE, *counts))
    return [(REAL, *row) for row in rows]
