"""With a force sensor, motion with no push is no compression, and travel off the chest is no depth."""

from dataclasses import replace

import numpy as np
import pytest

from cprpuck.analysis.frame import FRAME_SAMPLES
from cprpuck.attempt.events import Listener
from cprpuck_host.logs.reader import parse_log
from cprpuck_host.playback import player
from cprpuck_host.playback.framing import frames
from cprpuck_host.playback.player import play
from cprpuck_host.simulation import scene
from cprpuck_host.simulation.motion import Press
from tests.support.episodes import errors_mm, finish, names, pressed, steady, virtual_puck

SHAPES = ("cosine", "beta", "slow-recoil")


def with_force(*steps, **options):
    return pressed(*steps, force_sensor=True, offset=0.2, **options)


def with_dead_sensor(*steps, reading_n=0.0, noise_n=0.5, **options):
    simulation = with_force(*steps, **options)
    force_n = simulation.recording.force_n
    force_n[:] = reading_n + noise_n * np.random.default_rng(0).standard_normal(len(force_n))
    return simulation


def bridge(monkeypatch, recording, every, samples):
    """The chip stalls for that many samples at a time, as it does for an erase or a collection."""
    missed = np.arange(len(recording.force_n)) % every >= every - samples
    recording.force_n[missed] = np.interp(
        np.flatnonzero(missed), np.flatnonzero(~missed), recording.force_n[~missed]
    )

    def flagged(recording):
        for i, frame in enumerate(frames(recording)):
            frame.force_bridged = missed[max(0, i * FRAME_SAMPLES - 1) : (i + 1) * FRAME_SAMPLES - 1].any()
            yield frame

    monkeypatch.setattr(player, "frames", flagged)


@pytest.mark.parametrize(("reading_n", "noise_n"), [(0, 0), (0, 0.5), (150, 0.5), (-40, 5), (800, 200)])
def test_motion_with_no_push_is_counted_but_earns_nothing(reading_n, noise_n):
    simulation = with_dead_sensor(steady(32), reading_n=reading_n, noise_n=noise_n)
    episode = play(simulation.recording, test_s=30)
    assert [stroke.unsure_reason for stroke in episode.strokes] == ["no_force"] * len(simulation.truth)
    assert "good" not in names(episode.cues) and not episode.assessed.passed


@pytest.mark.parametrize(
    ("press", "options"),
    [({}, {"rattle_g": 0.3}), ({}, {"stray_g": 6}), ({"depth_mm": 28}, {}), ({"bounce_mm": 35}, {})],
)
def test_no_force_wins_over_other_reasons_and_gives_no_rate_or_rough_depth(monkeypatch, press, options):
    recording = with_dead_sensor(Press(30, **press), **options).recording
    without = play(replace(recording, force_n=None)).strokes
    counted, listener = [], Listener()
    listener.on_compression = counted.append
    monkeypatch.setattr(player, "Collector", lambda _: listener)
    play(recording)
    assert len(counted) >= len(without) - 2
    assert {(one.unsure_reason, one.timed, one.window_mm) for one in counted} == {("no_force", False, None)}


def test_a_sensor_that_dies_and_comes_back_spoils_only_those_compressions():
    recording = with_force(steady(20)).recording
    recording.force_n[800:1400] = 0
    strokes = play(recording).strokes
    assert {stroke.unsure_reason for stroke in strokes if 8.3 < stroke.t < 13.7} == {"no_force"}
    assert all(stroke.sure for stroke in strokes if not 7.7 < stroke.t < 14.3)


@pytest.mark.parametrize("rattle_g", [0, 0.3])
def test_an_infant_manikins_small_force_is_a_push(rattle_g):
    recording = with_force(steady(20, depth_mm=25), rattle_g=rattle_g).recording
    recording.force_n *= 12 / recording.force_n.max()
    reasons = {stroke.unsure_reason for stroke in play(recording).strokes}
    assert reasons and "no_force" not in reasons


@pytest.mark.parametrize(("every", "samples"), [(17, 4), (131, 5), (173, 30), (211, 60)])
def test_bridged_force_costs_a_real_push_nothing(monkeypatch, every, samples):
    simulation = with_force(steady(40, rate_cpm=130))
    bridge(monkeypatch, simulation.recording, every, samples)
    strokes = play(simulation.recording).strokes
    assert all(stroke.sure for stroke in strokes)
    assert min(s.depth_mm - true.depth_mm for s, true in zip(strokes, simulation.truth, strict=True)) > -2


def test_a_dead_sensor_is_found_though_every_frame_is_bridged(monkeypatch):
    recording = with_dead_sensor(steady(20)).recording
    bridge(monkeypatch, recording, 16, 4)
    assert {stroke.unsure_reason for stroke in play(recording).strokes[3:]} == {"no_force"}


def test_one_bridge_does_not_excuse_a_sensor_already_found_dead(monkeypatch):
    recording = with_force(steady(12)).recording
    recording.force_n[690:] = 0
    bridge(monkeypatch, recording, 790, 4)
    reasons = [stroke.unsure_reason for stroke in play(recording).strokes]
    assert set(reasons[reasons.index("no_force") :]) == {"no_force"}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(
    ("depth_mm", "bounce_mm", "cue"), [(35, 20, "harder"), (44, 10, "harder"), (55, 15, "good")]
)
@pytest.mark.parametrize("zero_n", [0, -30, 10])
def test_travel_off_the_chest_is_not_depth(shape, depth_mm, bounce_mm, cue, zero_n):
    simulation = with_force(steady(15, depth_mm=depth_mm, bounce_mm=bounce_mm), shape=shape)
    simulation.recording.force_n += zero_n
    episode = play(simulation.recording)
    off_mm = errors_mm([stroke for stroke in episode.strokes if stroke.sure], simulation.truth)
    assert np.median(off_mm) < 2 and off_mm.max() < 5
    assert names(episode.cues) == [cue]
    assert np.median([window.depth_mm for window in episode.windows]) == pytest.approx(depth_mm, abs=5)


def test_the_last_bounce_of_a_series_is_left_out_though_it_ends_on_the_chest():
    for seed in range(10):
        simulation = with_force(Press(20, depth_mm=44, bounce_mm=10), seed=seed, shape="slow-recoil")
        assert errors_mm(play(simulation.recording).strokes, simulation.truth)[-1] < 4


def test_a_landing_that_a_bridge_hides_is_unsure(monkeypatch):
    simulation = with_force(steady(40, depth_mm=35, bounce_mm=20))
    bridge(monkeypatch, simulation.recording, 173, 20)
    assert max(stroke.depth_mm for stroke in play(simulation.recording).strokes if stroke.sure) < 48


def test_the_bar_leaves_out_a_bounce_too():
    simulation = with_force(steady(15, depth_mm=35, bounce_mm=20))
    puck = virtual_puck(simulation)
    finish(puck, simulation.recording.duration_s)
    strokes = parse_log(puck.disk.read("logs/000001.cpl")).strokes
    assert max(stroke.shown_mm for stroke in strokes[2:]) < 45


@pytest.mark.parametrize("shape", [*SHAPES, "machine"])
@pytest.mark.parametrize(("damping", "late_samples"), [(0, 0), (0, 1), (0.5, 0)])
@pytest.mark.parametrize(("stiffness", "noise_n", "zero_n"), [(1, 0, 0), (0.1, 2, -10), (2, 4, -30)])
def test_force_takes_no_depth_from_hands_that_stay_on_the_chest(
    monkeypatch, shape, damping, late_samples, stiffness, noise_n, zero_n
):
    monkeypatch.setattr(scene, "_DAMPING_N_S_MM", damping)
    recording = with_force(Press(8, 125), Press(8, lean_mm=8), shape=shape, mattress=0.2).recording
    added_n = zero_n + noise_n * np.random.default_rng(0).standard_normal(len(recording.force_n))
    recording.force_n = stiffness * np.roll(recording.force_n, late_samples) + added_n
    with_it, without = play(recording).strokes, play(replace(recording, force_n=None)).strokes
    assert [stroke.sure for stroke in with_it] == [stroke.sure for stroke in without]
    assert min(a.depth_mm - b.depth_mm for a, b in zip(with_it, without, strict=True)) > -0.3
