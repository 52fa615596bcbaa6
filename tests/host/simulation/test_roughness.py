"""The simulator's roughness and bounce, and the measure of roughness."""

from math import isnan
from statistics import median

import numpy as np
import pytest

from cprpuck.analysis.frame import COUNTS_PER_G, G_MM_S2
from cprpuck_host import replay
from cprpuck_host.cli import main
from cprpuck_host.recordings.model import RATE_HZ
from cprpuck_host.results.episode import Stroke
from cprpuck_host.simulation.motion import FINE_HZ, Pause, Press, perform
from cprpuck_host.simulation.scene import Scene, simulate
from evidence.accuracy.roughness import measure_roughness


def measured(scene, press):
    simulation = simulate([Pause(2), press, Pause(2)], scene, seed=1)
    return measure_roughness(simulation.recording, [Stroke(s.t, s.depth_mm, None) for s in simulation.truth])


@pytest.mark.parametrize("noise_g", [0.0035, 0.02])
def test_the_measure_gives_the_power_of_known_white_noise(noise_g):
    variance_g2 = noise_g**2 + 1 / (12 * COUNTS_PER_G**2)  # rounding to counts is noise too
    found = measured(Scene(noise_g=noise_g, rock_deg=0), Press(600))
    assert found.power_mm2_s3 == pytest.approx(variance_g2 * G_MM_S2**2 / RATE_HZ, rel=0.15)
    assert found.correlation == pytest.approx(-1 / 3, abs=0.08)


@pytest.mark.parametrize(
    ("roughness", "rate_cpm", "shape"),
    [(40, 120, "cosine"), (130, 80, "beta"), (380, 110, "warped"), (1570, 100, "quintic")],
)
def test_the_simulator_adds_the_roughness_that_was_asked_for(roughness, rate_cpm, shape):
    smooth, rough = (measured(Scene(shape, roughness=each), Press(600, rate_cpm)) for each in (0, roughness))
    assert rough.power_mm2_s3 - smooth.power_mm2_s3 == pytest.approx(roughness, rel=0.15)


def test_uneven_tops_show_at_a_manikins_roughness_and_hardly_at_a_patients():
    manikin, patient = (measured(Scene(roughness=each), Press(600)) for each in (100, 1000))
    assert manikin.correlation < -0.45 < patient.correlation


def test_too_few_compressions_have_no_roughness():
    assert isnan(measured(Scene(), Press(count=5)).power_mm2_s3)


def test_roughness_changes_neither_the_rests_nor_the_rescuer():
    steps = [Pause(2), Press(10), Pause(2)]
    smooth, rough = (simulate(steps, Scene(roughness=each)) for each in (0, 1570))
    changed = (smooth.recording.chest_g != rough.recording.chest_g).any(axis=1)
    assert not changed[:150].any() and not changed[-150:].any() and changed[200:-200].mean() > 0.9
    assert [(s.t, s.depth_mm) for s in rough.truth] == [(s.t, s.depth_mm) for s in smooth.truth]


@pytest.mark.parametrize("press", [Press(10), Press(10, lean_mm=8), Press(10, bounce_mm=10)])
def test_the_truth_is_the_chests_own_depth_and_lean(press):
    motion = perform([press], "cosine", np.random.default_rng(0), roughness=380)
    bottoms = [round(s.t * FINE_HZ) for s in motion.strokes]
    assert motion.pressed_mm[bottoms] == pytest.approx([s.depth_mm for s in motion.strokes])
    tops_mm = np.minimum.reduceat(motion.pressed_mm, bottoms)[:-1]
    assert tops_mm == pytest.approx([s.lean_mm for s in motion.strokes[:-1]])


def test_a_force_sensor_reads_nothing_while_the_puck_is_off_the_chest():
    steps = [Pause(1), Press(10, depth_mm=44, bounce_mm=10), Pause(1)]
    raised_mm = perform(steps, "cosine", np.random.default_rng(0)).raised_mm[:: FINE_HZ // RATE_HZ]
    force_n = simulate(steps, Scene(force_sensor=True)).recording.force_n
    assert raised_mm.max() == pytest.approx(10)
    assert np.abs(force_n[raised_mm > 8]).max() < 3 and force_n.max() > 200


def test_a_bounce_is_read_as_depth(tmp_path):
    path = tmp_path / "run.csv"
    flags = ["--seconds", "30", "--depth", "44", "--bounce", "10", "--roughness", "40"]
    assert main(["simulate", "-o", str(path), *flags]) == 0
    true_mm = np.genfromtxt(path.with_suffix(".truth.csv"), delimiter=",", names=True)["depth_mm"]
    assert median(true_mm) == pytest.approx(44, abs=1)
    assert median(s.depth_mm for s in replay(path).strokes) == pytest.approx(54, abs=1)


def test_a_lean_with_a_bounce_is_refused(tmp_path, capsys):
    assert main(["simulate", "-o", str(tmp_path / "run.csv"), "--lean", "5", "--bounce", "5"]) == 1
    assert "give --lean or --bounce" in capsys.readouterr().err
