import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

from cprpuck_host.playback.player import play
from cprpuck_host.recordings.model import Recording
from cprpuck_host.simulation.motion import Move, Pause, Press
from cprpuck_host.simulation.scene import Scene, simulate
from tests.support.episodes import errors_mm, names, pressed, steady


@pytest.mark.parametrize("degrees", [18, 90, 180])
def test_a_turned_puck_reads_the_same(degrees):
    recording = pressed(Press(10)).recording
    turned = Recording(Rotation.from_euler("xz", [degrees, 40], degrees=True).apply(recording.chest_g))
    upright, other = play(recording).strokes, play(turned).strokes
    assert [stroke.depth_mm for stroke in other] == pytest.approx(
        [stroke.depth_mm for stroke in upright], abs=0.02
    )


@pytest.mark.parametrize("count", [3, 4, 30])
def test_the_first_and_last_stroke_of_a_series_count_like_any_other(count):
    simulation = pressed(Press(count=count), Pause(4), Press(count=count), offset=0.2)
    episode = play(simulation.recording)
    assert len(episode.strokes) == 2 * count and len(episode.series) == 2
    assert all(stroke.sure for stroke in episode.strokes)
    assert errors_mm(episode.strokes, simulation.truth).max() < 1.0
    assert [i for i, stroke in enumerate(episode.strokes) if stroke.rate_cpm is None] == [0, count]


def test_two_strokes_are_not_a_series():
    episode = play(pressed(Press(count=2), Pause(3), Press(count=1)).recording)
    assert (episode.strokes, episode.cues) == ([], [])


@pytest.mark.parametrize("cut", [0, 13, 27, 41])
def test_it_needs_no_stillness_first(cut):
    simulation = simulate([Press(12), Pause(2)], Scene(tilt_deg=25, offset=0.2))
    strokes = play(Recording(simulation.recording.chest_g[cut:])).strokes
    assert len(strokes) >= len(simulation.truth) - 2
    assert np.percentile(errors_mm([s for s in strokes if s.sure], simulation.truth, -cut / 100), 90) < 1.0


@pytest.mark.parametrize("cut", range(0, 55, 4))
def test_deep_strokes_are_soon_counted_wherever_the_data_begins(cut):
    recording = simulate([Press(6, depth_mm=72)], Scene(offset=0.2)).recording
    assert play(Recording(recording.chest_g[cut:])).strokes[0].t < 2.5


def test_a_puck_that_is_turned_over_just_before_the_start_reads_right():
    simulation = pressed(Press(10), offset=0.2)
    simulation.recording.chest_g[:80] *= -1
    strokes = play(simulation.recording).strokes
    assert len(strokes) >= len(simulation.truth) - 1
    assert np.median(errors_mm(strokes, simulation.truth)) < 0.5


@pytest.mark.parametrize(("before_mm", "after_mm"), [(60, 22), (22, 60)])
def test_a_sudden_change_of_depth_loses_no_stroke(before_mm, after_mm):
    simulation = pressed(Press(6, depth_mm=before_mm), Press(6, depth_mm=after_mm))
    strokes = play(simulation.recording).strokes
    assert len(strokes) == len(simulation.truth)
    assert errors_mm(strokes, simulation.truth).max() < 1.5


@pytest.mark.parametrize(
    ("shape", "rate_cpm", "depth_mm"), [("machine", 120, 50), ("cosine", 160, 70), ("quintic", 140, 70)]
)
def test_hard_strokes_are_not_taken_for_stray_samples(shape, rate_cpm, depth_mm):
    simulation = pressed(Press(15, rate_cpm, depth_mm), shape=shape)
    strokes = play(simulation.recording).strokes
    assert len(strokes) == len(simulation.truth) and all(stroke.sure for stroke in strokes)
    assert np.median(errors_mm(strokes, simulation.truth)) < 0.6


@pytest.mark.parametrize("size_g", [0.6, -2, 12])
@pytest.mark.parametrize("every", [37, 161, 400])
def test_stray_samples_give_no_wrong_correction(size_g, every):
    simulation = pressed(steady(20), offset=0.2)
    simulation.recording.chest_g[500:2100:every, 2] += size_g
    episode = play(simulation.recording)
    assert set(names(episode.cues)) <= {"good", "unsure"}
    assert len(episode.strokes) == len(simulation.truth)
    if abs(size_g) > 1:  # a smaller one can hide in the steep start of a push
        assert errors_mm([stroke for stroke in episode.strokes if stroke.sure], simulation.truth).max() < 1.2


def test_strokes_that_touch_suspect_samples_are_unsure_and_bring_no_correction():
    recording = pressed(steady(6), steady(8, depth_mm=35)).recording
    recording.faults["gap"] = np.arange(len(recording.chest_g)) > 800
    episode = play(recording)
    assert {(stroke.t > 8, stroke.sure) for stroke in episode.strokes if abs(stroke.t - 7.7) > 0.6} == {
        (False, True),
        (True, False),
    }
    assert names(episode.cues) == ["good", "unsure"]


@pytest.mark.parametrize("seed", range(5))
def test_carrying_and_setting_down_is_not_cpr(seed):
    steps = (
        Move(700, 1.5, across_mm=900, wobble_deg=30),
        Move(-50, 0.8),
        Move(-650, 1.2),
        Move(120, 0.7),
        Move(-120, 0.6),
    )
    episode = play(pressed(*steps, seed=seed).recording)
    assert (episode.strokes, episode.windows, episode.cues) == ([], [], [])


@pytest.mark.parametrize("lean_mm", [0, 6, 15])
def test_a_force_sensor_gives_depth_from_rest_at_the_ends_of_a_series_too(lean_mm):
    simulation = pressed(Press(10, lean_mm=lean_mm), force_sensor=True, offset=0.2)
    strokes = play(simulation.recording).strokes
    assert errors_mm(strokes, simulation.truth).max() < 1.5
    assert all((stroke.lean_n > 20) == (lean_mm > 0) for stroke in strokes[1:])


def test_a_force_sensor_that_does_not_follow_the_chest_is_not_believed():
    recording = pressed(Press(8), force_sensor=True).recording
    recording.force_n[:] = 120
    assert {stroke.lean_n for stroke in play(recording).strokes} == {None}


def test_the_mattress_is_taken_out_and_reported_until_its_sensor_goes():
    simulation = pressed(steady(20), back_sensor=True, mattress=0.3, offset=0.2)
    simulation.recording.back_missing = np.arange(len(simulation.recording.chest_g)) > 1200
    strokes = play(simulation.recording).strokes
    both, one = [s for s in strokes if s.t < 11], [s for s in strokes if s.t > 13]
    assert errors_mm(both, simulation.truth).max() < 1
    assert [s.mattress_mm / (s.mattress_mm + s.depth_mm) for s in both] == pytest.approx(
        [0.3] * len(both), abs=0.02
    )
    assert all(stroke.mattress_mm is None and not stroke.sure for stroke in one)


@pytest.mark.parametrize(("mattress", "cues"), [(0.3, ["harder", "unsure"]), (0, ["harder"])])
def test_losing_the_backboard_on_a_mattress_earns_no_good_even_after_a_pause(mattress, cues):
    turn = steady(12, depth_mm=40)
    recording = pressed(turn, Pause(4), turn, back_sensor=True, mattress=mattress, offset=0.2).recording
    recording.back_missing = np.arange(len(recording.chest_g)) > 800
    assert names(play(recording).cues) == cues


def test_a_stray_under_the_mattress_gives_no_wrong_depth():
    simulation = pressed(steady(20), back_sensor=True, mattress=0.3, offset=0.2)
    simulation.recording.back_g[600:2000:290, 2] += 1.0
    sure = [stroke for stroke in play(simulation.recording).strokes if stroke.sure]
    assert len(sure) > 20 and errors_mm(sure, simulation.truth).max() < 2


def test_three_gentle_compressions_are_a_series_too():
    assert len(play(pressed(Press(count=3, rate_cpm=100, depth_mm=30)).recording).strokes) == 3


def test_a_hesitant_first_compression_counts():
    simulation = pressed(Press(count=1, rate_cpm=70, depth_mm=45), Pause(0.2), Press(5), offset=0.2)
    assert len(play(simulation.recording).strokes) == len(simulation.truth)


def test_tremor_in_slow_shallow_compressions_is_not_walking():
    recording = pressed(Press(20, 60, 22), offset=0.2).recording
    across = np.cross(recording.chest_g[0], [1, 0, 0])
    recording.chest_g += np.outer(0.03 * np.sin(np.arange(len(recording.chest_g)) / 7), across)
    assert names(play(recording).cues) == ["harder"]


def test_slow_compressions_have_windows():
    windows = play(pressed(Press(30, 45)).recording).windows
    assert len(windows) >= 12 and [w.rate_cpm for w in windows] == pytest.approx([45] * len(windows), abs=3)


def test_windows_include_the_lean():
    windows = play(pressed(steady(10, lean_mm=12), force_sensor=True, offset=0.2).recording).windows
    assert np.median([window.depth_mm for window in windows]) == pytest.approx(55, abs=2)


def test_compressions_that_do_not_repeat_give_few_windows_far_from_their_depth():
    runs = (pressed(Press(30, rates_cpm=(80, 80, 150, 150)), seed=seed) for seed in range(3))
    assert min(window.depth_mm for run in runs for window in play(run.recording).windows) > 33


def test_a_window_that_is_mostly_pause_is_quiet():
    windows = play(pressed(Press(count=16), Pause(6.6), Press(count=15)).recording).windows
    assert [window.start for window in windows] == [2, 4, 6, 8, 18, 20, 22, 24]


@given(st.integers(0, 2**32 - 1))
def test_no_motion_however_wild_breaks_the_analysis(seed):
    rng = np.random.default_rng(seed)
    pieces = []
    for _ in range(rng.integers(1, 9)):
        t_s = np.arange(rng.integers(1, 500))[:, None] / 100
        size_g = 10 ** rng.uniform(-2, 1)
        wave = np.sin(2 * np.pi * 10 ** rng.uniform(-0.6, 1.2) * t_s) * rng.normal(size=3)
        noise = rng.normal(size=wave.shape) * rng.choice([0, 0.1, 1])
        pieces.append(size_g * (wave + noise) + rng.choice([0, 1, 1]) * np.eye(3)[rng.integers(3)])
    chest_g = np.concatenate(pieces)
    recording = Recording(
        chest_g, chest_g[::-1] * 0.3 if seed % 2 else None, 300 * abs(chest_g[:, 0]) if seed % 3 else None
    )
    episode = play(recording, window_s=2 + seed % 4)
    times = [stroke.t for stroke in episode.strokes]
    assert times == sorted(set(times))
    assert all(np.isfinite([item.depth_mm for item in episode.strokes + episode.windows]))


def test_strokes_are_found_but_unsure_while_the_whole_patient_is_jolted():
    simulation = pressed(steady(14), offset=0.2)
    simulation.recording.chest_g[800:880, 2] += 0.2 * np.sin(np.linspace(0, 2 * np.pi, 80))
    episode = play(simulation.recording)
    assert len(episode.strokes) == len(simulation.truth)
    assert {stroke.sure for stroke in episode.strokes if 8.2 < stroke.t < 9.2} == {False}
    assert set(names(episode.cues)) <= {"good", "unsure"}
