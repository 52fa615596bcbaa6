"""Uneven rescuers, hard manikins and rough signals: what the puck measures, and what it says."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise

from cprpuck_host.playback.player import play
from cprpuck_host.results.episode import Episode, Stroke
from evidence.accuracy.scoring import Score, score_strokes
from evidence.accuracy.trials import Tick, Trial

TEST_S = 120
_SETTLING_S = 5.0  # a trial's opening rest, and the compressions that it takes to make a series
_CLOSING_S = 2.0


@dataclass
class Outcome:
    score: Score = field(default_factory=Score)
    cue_s: Counter[str] = field(default_factory=Counter)
    found: int = 0
    passed: int = 0  # as a test of `TEST_S`
    trials: int = 0
    scores: list[int] = field(default_factory=list)  # of the trials that got one


def cue_seconds(episode: Episode, start_s: float, end_s: float) -> Counter[str]:
    """How long each cue showed between those times."""
    starts_s = [start_s, *(min(max(cue.t, start_s), end_s) for cue in episode.cues)]
    shown: Counter[str] = Counter()
    names = ["idle", *(cue.cue for cue in episode.cues)]
    for name, (from_s, to_s) in zip(names, pairwise([*starts_s, end_s]), strict=True):
        shown[name] += to_s - from_s  # type: ignore[assignment]  # a Counter adds floats too
    return +shown


def run_rescuers(trials: list[Trial], tick: Tick = lambda: None) -> Outcome:
    outcome = Outcome(trials=len(trials))
    for trial in trials:
        simulation = trial.simulate()
        episode = play(simulation.recording, test_s=TEST_S)
        truth = [Stroke(stroke.t, stroke.depth_mm, stroke.rate_cpm) for stroke in simulation.truth]
        outcome.score += score_strokes(episode.strokes, truth, truth)
        outcome.cue_s += cue_seconds(episode, _SETTLING_S, episode.duration_s - _CLOSING_S)
        outcome.found += len(episode.strokes)
        outcome.passed += bool(episode.assessed and episode.assessed.passed)
        if episode.assessed and episode.assessed.score is not None:
            outcome.scores.append(episode.assessed.score)
        tick()
    return outcome
