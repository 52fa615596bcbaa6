"""Lone spikes in a file that is not at 100 Hz."""

import numpy as np
import pytest

from cprpuck_host.playback.player import play
from cprpuck_host.recordings.reader import read_recording
from cprpuck_host.simulation.motion import FINE_HZ, Pause, Press, perform
from evidence.accuracy.scoring import score_strokes


def pressed(**knocks):
    return perform([Pause(2), Press(20, **knocks), Pause(2)], "cosine", np.random.default_rng(0))


def read(tmp_path, rate_hz, stray_g=0, **knocks):
    motion = pressed(**knocks)
    z_g = 1 - np.diff(motion.pressed_mm[:: FINE_HZ // rate_hz], 2) * rate_hz**2 / 9806.65
    z_g += np.random.default_rng(1).normal(0, 0.004, len(z_g))
    z_g[4 * rate_hz : 20 * rate_hz : 3 * rate_hz] += stray_g
    rows = np.column_stack([np.arange(len(z_g)) / rate_hz, z_g])
    np.savetxt(tmp_path / "run.csv", rows, "%.4f", ",", header="t_s,az_g", comments="")
    return read_recording(tmp_path / "run.csv")


@pytest.mark.parametrize("rate_hz", [50, 250])
@pytest.mark.parametrize("stray_g", [2, -8])
def test_a_stray_is_bridged_before_resampling_smears_it(tmp_path, rate_hz, stray_g):
    recording = read(tmp_path, rate_hz, stray_g)
    assert recording.suspect[400:2000:300].all() and abs(recording.chest_g[:, 2] - 1).max() < 1


@pytest.mark.parametrize(("rate_hz", "stray_g"), [(50, 8), (250, 2)])
def test_a_stray_gives_no_sure_but_wrong_depth(tmp_path, rate_hz, stray_g):
    """What a user would lose without `unbalanced`: the firmware's own rule misses these."""
    truth = pressed().strokes
    score = score_strokes(play(read(tmp_path, rate_hz, stray_g)).strokes, truth, truth)
    assert score.missed == 0 and len(score.sure_error_mm) > len(truth) / 2
    assert np.abs(score.sure_error_mm).max() < 2


@pytest.mark.parametrize("rate_hz", [50, 250])
def test_a_knock_stays(tmp_path, rate_hz):
    assert read(tmp_path, rate_hz, floor_knock_g=6).suspect is None
