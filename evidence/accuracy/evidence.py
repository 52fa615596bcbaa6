"""Every simulated study, named, and the running of them all."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count

from cprpuck_host.results.episode import Episode, Stroke
from evidence.accuracy import protocols
from evidence.accuracy.lifts import LiftScore, run_lifts
from evidence.accuracy.protocols import altered
from evidence.accuracy.rescuers import Outcome, run_rescuers
from evidence.accuracy.roughness import Roughness, measure_roughness
from evidence.accuracy.scoring import Score
from evidence.accuracy.trials import PUCK, Study, Trial, analyse_by, run

TILTS_DEG = (0, 18)
WINDOWS_S = (2, 3, 4, 5)
STROKE_METHODS = ("bpf", "zcv", "butterworth", "detrend")
GOHIER = ("butterworth", "detrend")
_LEANS_MM = (5.0, 10.0, 15.0)
_ROUGHNESS_RUN_S = 600  # long enough to measure it to about 5%


@dataclass(frozen=True)
class Evidence:
    """Scores by study, then by method."""

    studies: dict[str, dict[str, Score]]
    stresses: dict[str, dict[str, Score]]
    lifts: dict[str, dict[str, LiftScore]]
    lift_stresses: dict[str, dict[str, LiftScore]]
    carries: list[Episode]
    rescuers: dict[str, Outcome]
    bounces: dict[str, Outcome]
    rough: dict[str, dict[str, Score]]
    roughness: dict[str, Roughness]  # as measured on the simulator's output

    def both_tilts(self, method: str, window_s: int = 3) -> Score:
        score = Score()
        for tilt_deg in TILTS_DEG:
            score += self.studies[f"{tilt_deg} degrees, {window_s} s"][method]
        return score


def _studies() -> dict[str, Study]:
    studies = {
        # All twenty volunteers at the length that the paper reports in full, and six at the others.
        f"{tilt_deg} degrees, {window_s} s": Study(
            protocols.gonzalez_otero(tilt_deg, 20 if window_s == 3 else 6), ("saa",), window_s
        )
        for tilt_deg in TILTS_DEG
        for window_s in WINDOWS_S
    }
    studies["30:2"] = Study(protocols.ruiz_de_gauna(), ("bpf", "zcv", "saa"))
    for surface in protocols.SONG_SURFACES:
        studies[f"{surface}, one sensor"] = Study(protocols.song_chee(surface, False), ("detrend",))
        studies[f"{surface}, two sensors"] = Study(protocols.song_chee(surface, True), ("detrend",))
    return studies | {
        "full recoil": Study(protocols.gohier((0.0,), False), GOHIER),
        "leaning": Study(protocols.gohier(_LEANS_MM, False, 4), GOHIER),
        "leaning, force sensor": Study(protocols.gohier(_LEANS_MM, True), GOHIER),
        "mattresses": Study(protocols.mattresses()),
        "sweep": Study(protocols.sweep()),
    }


def _stresses() -> dict[str, Study]:
    steady = protocols.steady()
    trials = {
        "the default scene": steady,
        "calibrated offsets": altered(steady, offset=0.1),
        "scale off by up to 3%": altered(steady, gain_error=0.03),
        "scale off by up to 10%": altered(steady, gain_error=0.1),
        "sway of 30% of the travel": altered(steady, sideways=0.3),
        "sway of 60%": altered(steady, sideways=0.6),
        "rocking by 5 degrees": altered(steady, rock_deg=5),
        "rocking by 10 degrees, sway of 30%": altered(steady, rock_deg=10, sideways=0.3),
        "piston compressions at 80/min": altered(protocols.steady((80,)), shape="machine"),
        "piston compressions at 100-140/min": altered(protocols.steady((100, 120, 140)), shape="machine"),
        "40/min, on the edge of a pause": protocols.steady((40,)),
        "200/min": protocols.steady((200,)),
    }
    return {name: Study(listed, ("detrend", "saa")) for name, listed in trials.items()}


def _lift_stresses() -> dict[str, list[Trial]]:
    return {
        "calibrated sensor": altered(protocols.lifts(), offset=0.1),
        "uncalibrated offsets, the default": protocols.lifts(),
        "uncalibrated, and scale off by up to 10%": altered(protocols.lifts(), gain_error=0.1),
        "calibrated, held 10 degrees off level": altered(protocols.lifts(), offset=0.1, tilt_deg=10),
        "uncalibrated, held 10 degrees off level": altered(protocols.lifts(), tilt_deg=10),
        "uncalibrated, 100 mm arc and 15 degrees of wobble": protocols.lifts(arc_mm=100, wobble_deg=15),
        "uncalibrated, a quick lift of 0.8 s": protocols.lifts(seconds=0.8),
        "uncalibrated, a slow lift of 2.5 s": protocols.lifts(seconds=2.5),
    }


def _roughness(trial: Trial) -> Roughness:
    simulation = trial.simulate()
    return measure_roughness(simulation.recording, [Stroke(s.t, s.depth_mm, None) for s in simulation.truth])


def gather(progress: Callable[[float], None]) -> Evidence:
    studies, stresses, lift_stresses = _studies(), _stresses(), _lift_stresses()
    lifts = {"plain": protocols.plain_lifts(), "arcs": protocols.lifts()}
    rough = {name: Study(trials, ("saa", *STROKE_METHODS)) for name, trials in protocols.rough().items()}
    total = sum(len(study.trials) for study in (*studies.values(), *stresses.values(), *rough.values()))
    rescuers, bounces = protocols.rescuers(), protocols.bounces()
    total += sum(map(len, (*rescuers.values(), *bounces.values())))
    done = count(1)

    def tick() -> None:  # lifts and carries take too little time to count
        progress(next(done) / total)

    return Evidence(
        {name: run(study, tick) for name, study in studies.items()},
        {name: run(study, tick) for name, study in stresses.items()},
        {name: run_lifts(trials) for name, trials in lifts.items()},
        {name: run_lifts(trials) for name, trials in lift_stresses.items()},
        [analyse_by(PUCK, trial.simulate().recording) for trial in protocols.carries()],
        {name: run_rescuers(trials, tick) for name, trials in rescuers.items()},
        {name: run_rescuers(trials, tick) for name, trials in bounces.items()},
        {name: run(study, tick) for name, study in rough.items()},
        {name: _roughness(trials[1]) for name, trials in protocols.rough(1, _ROUGHNESS_RUN_S).items()},
    )
