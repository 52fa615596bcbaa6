"""Runs simulated recordings through the puck and the published methods."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from cprpuck.coaching.targets import Target
from cprpuck_host.playback.player import play
from cprpuck_host.published.methods import analyse
from cprpuck_host.recordings.model import Recording
from cprpuck_host.results.episode import Episode, Stroke
from cprpuck_host.simulation.motion import Step, TrueStroke
from cprpuck_host.simulation.scene import Scene, Simulation, simulate
from evidence.accuracy.scoring import Score, score_strokes, score_windows

PUCK = "puck"
Tick = Callable[[], None]


@dataclass(frozen=True)
class Trial:
    steps: list[Step]
    scene: Scene
    seed: int

    def simulate(self) -> Simulation:
        return simulate(self.steps, self.scene, self.seed)


@dataclass(frozen=True)
class Study:
    trials: list[Trial]
    methods: tuple[str, ...] = ()  # besides the puck
    window_s: float = 2.0


def analyse_by(method: str, recording: Recording, window_s: float = 2.0) -> Episode:
    if method == PUCK:
        return play(recording, window_s=window_s)
    return analyse(recording, method, Target(), window_s)


def run(study: Study, tick: Tick = lambda: None) -> dict[str, Score]:
    """Each method's score over all the trials."""
    scores: dict[str, Score] = defaultdict(Score)
    for trial in study.trials:
        simulation = trial.simulate()
        series = _series(simulation.truth)
        strokes = [stroke for run in series for stroke in run]
        for method in (PUCK, *study.methods):
            episode = analyse_by(method, simulation.recording, study.window_s)
            scores[method] += score_strokes(episode.strokes, strokes, strokes)
            scores[method] += score_windows(episode, series, study.window_s)
        tick()
    return dict(scores)


def _series(truth: Iterable[TrueStroke]) -> list[list[Stroke]]:
    series: list[list[Stroke]] = []
    for stroke in truth:
        if stroke.rate_cpm is None:
            series.append([])
        series[-1].append(Stroke(stroke.t, stroke.depth_mm, stroke.rate_cpm))
    return series
