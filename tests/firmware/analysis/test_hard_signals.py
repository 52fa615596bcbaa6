"""Knocks, strays, rests, rattles, uneven strokes and walking. The seeds were not used for tuning."""

import numpy as np
import pytest

from cprpuck.analysis.frame import Calibration
from cprpuck.attempt.events import Listener
from cprpuck.attempt.graded import GradedPractice
from cprpuck.coaching.targets import Target
from cprpuck.config.settings import DEFAULTS
from cprpuck_host.logs.episodes import recompute
from cprpuck_host.logs.reader import parse_log
from cprpuck_host.playback.framing import frames
from cprpuck_host.playback.player import feed, play
from cprpuck_host.recordings.reader import read_recording
from cprpuck_host.simulation.motion import Pause, Press, Walk
from evidence.accuracy.scoring import match
from tests.support.episodes import errors_mm, finish, names, pressed, steady, virtual_puck
from tests.support.runtimes import listed, on_cpython, on_micropython

SEED = 20_000
RATTLING = {"rattle_g": 0.13, "half_rate": True}


def finals(recording):
    """The analysis's own strokes, which say more than an episode's."""
    strokes = []
    listener = Listener()
    listener.on_compression = strokes.append
    attempt = GradedPractice([listener], DEFAULTS, Calibration(), Target())
    for frame in frames(recording):
        feed(attempt, frame)
    attempt.finish()
    return strokes


@pytest.mark.parametrize("size_g", [2, 5, 9])
@pytest.mark.parametrize(("top", "floor"), [(1, 0), (0, 1), (1, 1)])
def test_knocks_are_measured_like_any_other_stroke(size_g, top, floor):
    errors, sure = [], []
    for i, (shape, leaves_hard) in enumerate([("beta", 0), ("warped", 0), ("beta", 1), ("warped", 1)]):
        press = steady(30, top_knock_g=top * size_g, floor_knock_g=floor * size_g, leaves_hard=leaves_hard)
        simulation = pressed(press, seed=SEED + 10 * size_g + i, shape=shape)
        episode = play(simulation.recording)
        assert set(names(episode.cues)) <= {"good", "unsure"} and names(episode.cues)[-1] == "good"
        strokes = [stroke for stroke in episode.strokes if stroke.sure]
        pairs = match(strokes, simulation.truth)  # a floor this flat leaves its bottom's time vague
        errors += [abs(ours.depth_mm - true.depth_mm) for ours, true in pairs]
        sure.append(len(pairs) / len(simulation.truth))
    assert np.median(errors) <= 0.5 and np.percentile(errors, 95) <= 1.5 and np.mean(sure) >= 0.9


@pytest.mark.parametrize("floor_knock_g", [0, 4])
@pytest.mark.parametrize("stray_g", [2, 6, 15])
def test_strays_bring_no_correction_with_or_without_knocks(stray_g, floor_knock_g):
    for seed in range(SEED, SEED + 3):
        simulation = pressed(steady(30, floor_knock_g=floor_knock_g), seed=seed, stray_g=stray_g)
        assert set(names(play(simulation.recording).cues)) <= {"good", "unsure"}


@pytest.mark.parametrize("size_g", [2, -3, 8])
def test_strays_in_time_with_the_strokes_are_not_taken_for_knocks(size_g):
    simulation = pressed(steady(20, rate_cpm=6000 / 55, interval_spread=0), seed=SEED, offset=0.2)
    simulation.recording.chest_g[220:2200:55, 2] += size_g
    assert set(names(play(simulation.recording).cues)) <= {"unsure"}


@pytest.mark.parametrize("size_g", [2, -5, 8])
def test_strays_at_a_strokes_rate_do_not_stir_a_still_puck(size_g):
    recording = pressed(Pause(15), seed=SEED).recording
    recording.chest_g[30::55, 2] += size_g
    episode = play(recording)
    assert (episode.strokes, episode.cues) == ([], [])


def test_a_rest_at_the_top_gathers_no_noise():
    piston = Press(60, 80, 50, depth_spread=0, interval_spread=0)
    strokes = play(pressed(piston, seed=SEED, shape="machine", noise_g=0.025).recording).strokes
    assert np.median(abs(np.diff([stroke.depth_mm for stroke in strokes]))) < 1.5
    assert np.mean([stroke.sure for stroke in strokes]) > 0.9


@pytest.mark.parametrize(
    "pattern",
    [{"depths_mm": (30, 70)}, {"depths_mm": (25, 60, 75)}, {"rates_cpm": (80, 80, 150, 150)}],
    ids=str,
)
def test_strokes_that_are_never_alike_are_a_series_and_sure(pattern):
    simulation = pressed(Press(20, **pattern), seed=SEED, shape="warped")
    episode = play(simulation.recording)
    assert len(episode.strokes) == len(simulation.truth) and all(stroke.sure for stroke in episode.strokes)
    assert errors_mm(episode.strokes, simulation.truth).max() < 2
    assert names(episode.cues)[-1] == "steady"


@pytest.mark.parametrize("seed", range(SEED, SEED + 4))
def test_a_slow_rescuer_on_a_rattling_sensor_is_counted_and_corrected(seed):
    simulation = pressed(Press(40, 60, 45), seed=seed, shape="warped", **RATTLING)
    episode = play(simulation.recording)
    assert len(episode.series) == 1 and abs(len(episode.strokes) - len(simulation.truth)) <= 2
    during = [cue.cue for cue in episode.cues if cue.t < simulation.truth[-1].t]
    assert set(during) <= {"faster", "harder", "unsure"} and "faster" in during


@pytest.mark.parametrize(("depth_mm", "cue"), [(38, "harder"), (72, "softer")])
def test_windows_coach_the_depth_when_single_strokes_cannot(depth_mm, cue):
    episode = play(pressed(steady(30, depth_mm=depth_mm), seed=SEED, rattle_g=0.2, half_rate=True).recording)
    assert np.mean([stroke.sure for stroke in episode.strokes]) < 0.2
    assert set(names(episode.cues)) - {"unsure"} == {cue}


def test_a_real_pause_in_a_rough_signal_is_still_a_pause():
    turn = Press(count=15, rate_cpm=75, depth_mm=45)
    simulation = pressed(turn, Pause(4), turn, seed=SEED, **RATTLING)
    episode = play(simulation.recording)
    assert [pause.end - pause.start for pause in episode.pauses] == [pytest.approx(4.8, abs=0.9)]


def test_single_strokes_take_over_again_when_the_rattle_stops():
    simulation = pressed(steady(30), seed=SEED)
    simulation.recording.chest_g[600:1800, 2] += np.random.default_rng(SEED).normal(0, 0.25, 1200)
    strokes = play(simulation.recording).strokes
    assert len(strokes) == len(simulation.truth)
    assert np.mean([stroke.sure for stroke in strokes if 8 < stroke.t < 18]) < 0.3
    assert all(stroke.sure for stroke in strokes if stroke.t > 24)


def test_a_puck_that_is_thrown_while_the_rhythm_counts_starts_afresh():
    simulation = pressed(steady(25), seed=SEED, rattle_g=0.2)
    simulation.recording.chest_g[1200:1240, 2] += 1.5
    assert sum(stroke.t > 15 for stroke in play(simulation.recording).strokes) > 18


def test_a_rattle_alone_has_no_rhythm():
    for seed in range(SEED, SEED + 4):
        assert play(pressed(Pause(120), seed=seed, noise_g=0.1, half_rate=True).recording).cues == []


def test_suspect_samples_keep_the_rate_but_give_no_depth():
    recording = pressed(steady(20, rate_cpm=85), seed=SEED).recording
    recording.faults["coarse"] = np.ones(len(recording.chest_g), bool)
    strokes = finals(recording)
    assert np.mean([stroke.timed for stroke in strokes]) > 0.8
    assert not any(stroke.sure or stroke.window_mm for stroke in strokes)
    assert names(play(recording).cues)[-1] == "faster"


@pytest.mark.parametrize("tilt_deg", [0, 50, 100])
@pytest.mark.parametrize(("surge_mm", "sway_mm"), [(25, 45), (35, 15), (15, 80)])
def test_walking_is_never_good(tilt_deg, surge_mm, sway_mm):
    walk = Walk(30, surge_mm=surge_mm, sway_mm=sway_mm)
    assert "good" not in names(play(pressed(walk, seed=SEED + tilt_deg, tilt_deg=tilt_deg).recording).cues)


@pytest.mark.parametrize("seed", range(SEED, SEED + 4))
def test_swaying_hands_are_not_walking_even_after_a_walk(seed):
    simulation = pressed(Walk(8), Pause(3), steady(15), seed=seed, sideways=0.3, rock_deg=8)
    strokes = [stroke for stroke in finals(simulation.recording) if stroke.t_ms > 13_000]
    assert len(strokes) == len(simulation.truth) and not any(stroke.carried for stroke in strokes)


def hard_episode():
    """A walk, then knocks among strays, then a rattle."""
    steps = Walk(6), Pause(3), steady(12, floor_knock_g=5, top_knock_g=2), Pause(3), Press(20, 70, 42)
    simulation = pressed(*steps, seed=SEED, offset=0.2)
    simulation.recording.chest_g[1500:2200:230, 2] += 3
    simulation.recording.chest_g[2600:4600, 2] += np.random.default_rng(SEED).normal(0, 0.17, 2000)
    return simulation


def test_ulab_treats_hard_signals_as_numpy_does():
    job = {"do": "analyse", "patient": "adult", "back": None, "force": None}
    job["chest"] = listed(hard_episode().recording.chest_g, 256)
    host, board = on_cpython(**job), on_micropython(**job)
    assert board["cues"] == host["cues"] and "faster" in names(map(tuple, host["cues"]))
    for kind in ("strokes", "windows"):
        np.testing.assert_allclose(np.array(board[kind], float), np.array(host[kind], float), atol=0.01)


def test_a_puck_logs_hard_signals_so_that_they_replay_exactly():
    for simulation in hard_episode(), pressed(Pause(7), Press(25, 60, 45), seed=SEED, **RATTLING):
        puck = virtual_puck(simulation)
        assert len(finish(puck, simulation.recording.duration_s).strokes) >= len(simulation.truth) - 2
        assert recompute(parse_log(puck.disk.read("logs/000001.cpl"))).differences == []


@pytest.mark.parametrize("name", ["top_stop", "bottoms_out"])
def test_the_knocking_examples(shared, name):
    folder = shared / "cases" / "rescuers"
    episode = play(read_recording(folder / f"{name}.csv"))
    true_mm = np.loadtxt(folder / f"{name}.truth.csv", delimiter=",", skiprows=1)[:, 1]
    assert [stroke.depth_mm for stroke in episode.strokes] == pytest.approx(true_mm, abs=0.6)
    assert all(stroke.sure for stroke in episode.strokes) and names(episode.cues) == ["good"]


def test_the_rattling_example_is_counted_from_its_start(shared):
    episode = play(read_recording(shared / "cases" / "rescuers" / "slow_and_rattling.csv"))
    assert len(episode.strokes) >= 39 and len(episode.series) == 1


def test_slow_compressions_are_still_counted_when_a_rattle_begins():
    miscounts = 0
    for seed in range(SEED, SEED + 6):
        simulation = pressed(Press(40, 65, 45), seed=seed)
        simulation.recording.chest_g[800:4200, 2] += np.random.default_rng(seed).normal(0, 0.2, 3400)
        strokes = play(simulation.recording).strokes
        miscounts += len(strokes) + len(simulation.truth) - 2 * len(match(strokes, simulation.truth))
    assert miscounts <= 4


def test_windows_that_disagree_bring_no_correction():
    runs = (pressed(steady(60), seed=SEED + i, rattle_g=0.6) for i in range(4))
    cues = [cue.cue for run in runs for cue in play(run.recording).cues if cue.t > 8]
    assert sum(cue in ("harder", "softer") for cue in cues) <= 1


def test_pushes_from_before_the_log_began_change_no_depth():
    simulation = pressed(Press(count=2), Pause(16), steady(5), seed=SEED)
    whole = play(simulation.recording).strokes
    simulation.recording.chest_g = simulation.recording.chest_g[800:]
    logged = play(simulation.recording).strokes
    assert [s.depth_mm for s in logged] == pytest.approx([s.depth_mm for s in whole], abs=0.05)
