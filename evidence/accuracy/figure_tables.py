"""The accuracy page's tables of the puck alone."""

from collections import Counter
from collections.abc import Iterator
from statistics import mean, median

from cprpuck_host.results.episode import Episode
from evidence.accuracy import cells, stats
from evidence.accuracy.cells import REAL, SIMULATED, Row
from evidence.accuracy.evidence import Evidence
from evidence.accuracy.manikins import ManikinRun
from evidence.accuracy.patients import Real
from evidence.accuracy.rescuers import Outcome, cue_seconds
from evidence.accuracy.trials import PUCK

HEADER = ("data", "figure", "the puck")
RESCUER_HEADER = ("data", "what happens", "counted", "sure", "depth error, mm", "cues", "tests passed")
BOUNCE_HEADER = ("data", "what happens", "true depth", "the puck reads", "cues", "score", "tests passed")
_LEAST_SHOWN = 0.005  # of the time


def _cues(shown_s: Counter[str]) -> str:
    total_s = sum(shown_s.values())
    listed = [(cue, time_s / total_s) for cue, time_s in shown_s.most_common() if cue != "idle"]
    return ", ".join(f"`{cue}` {share:.0%}" for cue, share in listed if share >= _LEAST_SHOWN) or "none"


def _cues_in_series(episode: Episode) -> str:
    series = episode.series
    return _cues(cue_seconds(episode, series[0].start, series[-1].end)) if series else "none"


def _rescuer(outcome: Outcome) -> Row:
    score = outcome.score
    counted = f"{score.strokes - score.missed} of {score.strokes}" + f", {score.extra} extra" * bool(
        score.extra
    )
    return (
        counted if score.strokes else f"{score.extra} steps",
        f"{1 - score.unsure / max(1, outcome.found):.0%}",
        cells.median_and_95th(score.sure_error_mm) if score.sure_error_mm else "-",
        _cues(outcome.cue_s),
        f"{outcome.passed} of {outcome.trials}",
    )


def rescuer_rows(evidence: Evidence) -> list[Row]:
    return [(SIMULATED, name, *_rescuer(outcome)) for name, outcome in evidence.rescuers.items()]


def _bounce(outcome: Outcome) -> Row:
    true_mm = mean(outcome.score.true_mm)
    return (
        f"{true_mm:.1f} mm",
        f"{true_mm + stats.bias(outcome.score.error_mm):.1f} mm",
        _cues(outcome.cue_s),
        f"{mean(outcome.scores):.0f}" if outcome.scores else cells.NONE,
        f"{outcome.passed} of {outcome.trials}",
    )


def bounce_rows(evidence: Evidence) -> list[Row]:
    return [(SIMULATED, name, *_bounce(outcome)) for name, outcome in evidence.bounces.items()]


def _sure(episode: Episode) -> str:
    return f"{sum(stroke.sure for stroke in episode.strokes)} of {len(episode.strokes)} sure"


def _manikin(name: str, run: ManikinRun) -> Iterator[Row]:
    episode, everything = run.episodes[PUCK], run.score(with_doubtful=True)
    yield f"{name}: compressions counted", f"{cells.found(everything)}; {_sure(episode)}"
    yield (
        f"{name}: depth less the manikin's travel, after the first {run.doubtful}",
        cells.mean_and_sd(run.score().error_mm),
    )
    yield f"{name}: the same, with the first {run.doubtful}", cells.mean_and_sd(everything.error_mm)
    yield f"{name}: cues", _cues_in_series(episode)


def manikin_rows(real: Real) -> list[Row]:
    anne = real.little_anne
    depth_mm = mean(stroke.depth_mm for stroke in anne.strokes)
    rate_cpm = median(stroke.rate_cpm for stroke in anne.strokes if stroke.rate_cpm)
    rows = [row for name, run in real.manikins.items() for row in _manikin(name, run)]
    rows += [
        ("Little Anne: mean depth, median rate", f"{depth_mm:.0f} mm, {rate_cpm:.0f}/min; {_sure(anne)}"),
        ("Little Anne: cues", _cues_in_series(anne)),
    ]
    return [(REAL, *row) for row in rows]


def _machine(real: Real) -> Iterator[Row]:
    machine = real.machine
    score, episode = machine.score(), machine.episodes[PUCK]
    yield (
        "machine: compressions counted",
        f"{cells.found(score)}; {score.extra} extra, {machine.counted_twice()} twice",
    )
    yield (
        "machine: the same, less the reference's doubles and echo",
        cells.found(machine.score_without_doubles()),
    )
    ours, theirs = (real.machine_steps_mm(strokes) for strokes in (episode.strokes, machine.reference.raw))
    steady = [stroke.sure for run in real.machine_stretches(episode.strokes) for stroke in run]
    yield (
        "machine, steady stretches: median change in depth from one compression to the next",
        f"{median(ours):.2f} mm (the defibrillator's: {median(theirs):.2f}); {mean(steady):.0%} sure",
    )
    rates_cpm = [window.rate_cpm for window in episode.windows]
    yield (
        "machine, at 80/min: the windows' rates; the share reported",
        f"{min(rates_cpm, default=0):.1f} to {max(rates_cpm, default=0):.1f}; {cells.reported(score)}",
    )


def patient_rows(real: Real) -> list[Row]:
    manual, walking = real.manual.score(), real.walking
    rows: list[Row] = [
        (
            "manual: median difference from the defibrillator's depth",
            f"{stats.unsigned(manual.error_mm):.2f} mm; {_sure(real.manual.episodes[PUCK])}",
        ),
        *_machine(real),
    ]
    for raw, name in ((False, "series agreement"), (True, "raw series agreement")):
        each = ", ".join(f"{patient.agreement(raw):.2%}" for patient in real.patients)
        rows.append((f"{name}: manual, machine, handling; together", f"{each}; {real.agreement(raw):.2%}"))
    rows.append(("handling: compressions counted", str(len(real.handling.episodes[PUCK].strokes))))
    rows.append(("walking: steps counted; cues", f"{len(walking.strokes)}; {_cues_in_series(walking)}"))
    return [(REAL, *row) for row in rows]
