"""The depth must not depend on how a rescuer shares the cycle between the fall, the rise and the rests."""

from itertools import product

import numpy as np
import pytest

from cprpuck_host.playback.player import play
from cprpuck_host.simulation.motion import Press
from cprpuck_host.simulation.shapes import Hand
from tests.support.episodes import errors_mm, names, pressed, steady

# The least and the most of each field of a `Hand`, then of the rate and the depth.
_RANGES = ((0.28, 0.58), (0.3, 0.7), (0.3, 0.7), (0, 0.15), (0, 0.06), (2.5, 4.5), (80, 140), (30, 70))


def _corners():
    return list(product(*_RANGES))


def _drawn():
    rng = np.random.default_rng(0)
    drawn = rng.uniform(*np.transpose(_RANGES), (128, len(_RANGES)))
    drawn[:, 3:5] *= rng.integers(2, size=(len(drawn), 2))  # each rest is absent half the time
    return drawn.round(3).tolist()


@pytest.mark.parametrize("cases", [_corners, _drawn])
def test_every_shape_that_hands_make_reads_true(cases):
    for seed, (*shape, rate_cpm, depth_mm) in enumerate(cases()):
        press = Press(count=16, rate_cpm=rate_cpm, depth_mm=depth_mm)
        # Rocking is left out: it has an error of its own, whatever the shape.
        simulation = pressed(press, shape=Hand(*shape), offset=0.2, rock_deg=0, seed=seed)
        strokes = play(simulation.recording).strokes
        case = f"{Hand(*shape)} at {depth_mm} mm and {rate_cpm}/min, seed {seed}"
        assert len(strokes) == press.count, case
        off_mm = [abs(s.depth_mm - true.depth_mm) for s, true in zip(strokes, simulation.truth, strict=True)]
        assert np.median(off_mm) <= 0.5, case
        assert errors_mm([stroke for stroke in strokes if stroke.sure], simulation.truth).max() < 2, case


def test_a_move_that_creeps_at_one_end_is_measured_whole():
    shape = Hand(0.28, fastest_fall=0.75, fastest_rise=0.75, peakiness=8)
    simulation = pressed(Press(15, 80, 70), shape=shape, offset=0.2, rock_deg=0)
    assert np.median(errors_mm(play(simulation.recording).strokes, simulation.truth)) <= 0.5


def test_too_deep_with_a_slow_recoil_is_told_so():
    episode = play(pressed(steady(15, depth_mm=63.6), shape="slow-recoil", offset=0.2).recording)
    assert all(stroke.sure for stroke in episode.strokes)
    assert names(episode.cues) == ["softer"]


def test_a_slow_recoil_reads_true_at_an_uneven_rate():
    simulation = pressed(Press(15, rates_cpm=(80, 120, 120)), shape="slow-recoil", offset=0.2)
    assert np.percentile(errors_mm(play(simulation.recording).strokes, simulation.truth), 90) < 1
