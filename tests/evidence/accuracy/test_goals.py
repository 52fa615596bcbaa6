"""The accuracy that must hold, on the first trials of each protocol."""

import pytest

from cprpuck_host.simulation.shapes import HELD_OUT
from evidence.accuracy import protocols, stats
from evidence.accuracy.lifts import run_lifts
from evidence.accuracy.rescuers import run_rescuers
from evidence.accuracy.trials import PUCK, Study, analyse_by, run


def both_tilts(seconds):
    return [trial for tilt in (0, 18) for trial in protocols.gonzalez_otero(tilt, 1, seconds)]


def test_protocols_keep_clear_of_what_was_tuned_on():
    trials = [*both_tilts(60), *protocols.ruiz_de_gauna(), *protocols.song_chee("floor", True)]
    trials += [*protocols.mattresses(), *protocols.gohier((5,), True), *protocols.sweep()]
    trials += [*protocols.lifts(), *protocols.steady(), *protocols.carries()]
    trials += [trial for kind in protocols.rescuers().values() for trial in kind]
    trials += [*protocols.rough()[protocols.SMOOTH], *protocols.bounces()["44 mm, with a 10 mm bounce"]]
    assert {trial.scene.shape for trial in trials} == set(HELD_OUT)
    assert len({trial.seed for trial in trials}) == len(trials)
    assert min(trial.seed for trial in trials) >= 10000


def test_strokes_and_three_second_windows():
    scores = run(Study(both_tilts(30), ("saa",), 3))
    score = scores[PUCK]
    assert (score.missed, score.extra) == (0, 0)
    assert stats.unsigned(score.error_mm) <= 0.5
    assert stats.unsigned(score.error_mm, 95) <= 1.5
    assert len(score.window_error_mm) >= 0.95 * score.windows
    assert stats.rmse(score.window_error_mm) <= min(1, stats.rmse(scores["saa"].window_error_mm))
    assert stats.rmse(score.window_error_cpm) <= min(1, stats.rmse(scores["saa"].window_error_cpm))


@pytest.mark.parametrize("window_s", [2, 4, 5])
def test_other_windows(window_s):
    score = run(Study(both_tilts(20), (), window_s))[PUCK]
    assert len(score.window_error_mm) >= 0.95 * score.windows
    assert stats.rmse(score.window_error_mm) <= 2
    assert stats.rmse(score.window_error_cpm) <= 1.5


def test_at_a_patients_roughness_the_puck_keeps_up_with_the_best_offline_method():
    scores = run(Study(protocols.rough(3)["as rough as the patient"], ("detrend",)))
    score = scores[PUCK]
    assert (score.missed, score.extra) == (0, 0) and score.unsure <= 0.05 * score.strokes
    assert stats.unsigned(score.error_mm) <= 1.1 * stats.unsigned(scores["detrend"].error_mm)


def test_the_documented_ways_to_a_false_pass_and_the_sensors_that_close_them():
    staying, *others = (run_rescuers(trials) for trials in protocols.bounces(1).values())
    assert staying.passed == 0 and staying.cue_s.most_common(1)[0][0] == "harder"
    for alone, helped, error_mm in zip(others[::2], others[1::2], (10, 16, -25), strict=True):
        assert stats.bias(alone.score.error_mm) == pytest.approx(error_mm, abs=1)
        assert alone.passed == 1 and alone.cue_s.most_common(1)[0][0] == "good"
        assert stats.bias(helped.score.error_mm) == pytest.approx(0, abs=1) and helped.passed == 0


def test_no_window_reports_a_harmonic():
    score = run(Study(protocols.sweep(1, 15)))[PUCK]
    assert score.off_rate == 0
    assert len(score.window_error_mm) >= 0.8 * score.windows


def test_two_sensors_on_a_mattress():
    score = run(Study(protocols.mattresses(1, 10)))[PUCK]
    assert (score.missed, score.extra) == (0, 0)
    assert stats.unsigned(score.error_mm) <= 0.8


def test_a_force_sensor_gives_back_the_lean():
    blind, seeing = (run(Study(protocols.gohier((10,), force, 1)))[PUCK] for force in (False, True))
    assert stats.bias(blind.error_mm) == pytest.approx(-10, abs=1)
    assert stats.unsigned(seeing.error_mm) <= 1


def test_chest_diameters():
    errors_mm = run_lifts(protocols.lifts(5))[PUCK].error_mm
    assert stats.unsigned(errors_mm) <= 5
    assert stats.unsigned(errors_mm, 75) <= 10


def test_a_still_or_carried_puck_is_quiet():
    for trial in protocols.carries():
        episode = analyse_by(PUCK, trial.simulate().recording)
        assert episode.strokes == []
        assert {cue.cue for cue in episode.cues} <= {"idle"}
