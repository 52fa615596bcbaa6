"""The early bar, in the whole firmware on the virtual board."""

import numpy as np
import pytest

from cprpuck.analysis.preview import Preview
from cprpuck.panel.lights import bar_level
from cprpuck_host.emulator.measures import pair_lights
from cprpuck_host.logs.episodes import recompute
from cprpuck_host.logs.reader import parse_log
from cprpuck_host.recordings.reader import read_recording
from cprpuck_host.simulation.motion import Press
from cprpuck_host.simulation.scene import Simulation
from cprpuck_host.virtual import observer
from tests.support.episodes import finish, pressed, virtual_puck

_CHIP_S = 0.02  # what a real look takes, and waits for; the virtual board computes in no time


def watch(simulation, board="pico"):
    """(the log, the pairing of its strokes with lights, each light's level)."""
    puck, end_s = virtual_puck(simulation, board), simulation.recording.duration_s
    strokes = finish(puck, end_s).strokes
    bars = dict(observer.bars_lit(puck.rig.pixels))
    log = parse_log(puck.disk.read("logs/000001.cpl"))
    return log, pair_lights(strokes, list(bars), end_s), bars


def assert_early_and_true(log, lights):
    errors_mm = [abs(stroke.shown_mm - stroke.depth_mm) for stroke in log.strokes if stroke.sure]
    assert np.percentile(lights.delays_s, 95) + _CHIP_S <= 0.25
    assert np.median(errors_mm) <= 1 and np.percentile(errors_mm, 95) <= 3.5


@pytest.mark.parametrize(
    ("press", "scene", "board"),
    [
        ({"rate_cpm": 80}, {"shape": "beta"}, "pico"),
        ({"rate_cpm": 140, "depth_mm": 30}, {"tilt_deg": 160}, "pico"),
        ({}, {"back_sensor": True, "mattress": 0.4}, "pico"),
        ({"lean_mm": 10}, {"force_sensor": True}, "pico"),
        ({}, {}, "pico-mpu6050"),
        ({"depth_mm": 63}, {"shape": "slow-recoil"}, "pico"),
    ],
)
def test_each_stroke_is_lit_once_early_and_as_the_log_says(press, scene, board):
    log, lights, bars = watch(pressed(Press(45, **press), offset=0.2, **scene), board)
    assert_early_and_true(log, lights)
    assert (lights.unlit, lights.strays) == (0, 0)
    for stroke, lit_s in zip(log.strokes[1:], lights.lit_s[1:], strict=False):
        assert bars[lit_s] in (0, *(bar_level(stroke.shown_mm + mm, 50, 60) for mm in (-0.01, 0.01)))


def test_on_a_real_patient(shared):
    recording = read_recording(shared / "recordings" / "patient_manual.csv")
    recording.chest_g = recording.chest_g[:30_000]
    assert_early_and_true(*watch(Simulation(recording, []))[:2])


def test_it_changes_no_sample_stroke_or_cue(monkeypatch):
    simulation = pressed(Press(10), Press(10, depth_mm=40), offset=0.2)
    early, early_lights, _ = watch(simulation)
    monkeypatch.setattr(Preview, "watch", lambda _: None)
    late, late_lights, _ = watch(simulation)
    assert np.median(late_lights.delays_s) - np.median(early_lights.delays_s) > 0.08
    assert all(np.array_equal(a.chest, b.chest) for a, b in zip(early.frames, late.frames, strict=False))
    assert [s.depth_mm for s in early.strokes] == pytest.approx([s.depth_mm for s in late.strokes], abs=0.2)
    assert [cue for _, cue in early.cues] == [cue for _, cue in late.cues]
    assert recompute(early).differences == []


def test_a_stroke_unlike_the_last_waits_rather_than_show_a_wrong_depth():
    log, _, _ = watch(pressed(Press(30, depths_mm=(30, 62, 55, 25), rates_cpm=(90, 130, 100)), offset=0.2))
    assert np.percentile([abs(s.shown_mm - s.depth_mm) for s in log.strokes if s.sure], 95) < 4


def test_unsure_strokes_are_lit_early_and_grey_and_a_sure_one_still_gets_its_depth():
    simulation = pressed(Press(20), offset=0.2)
    simulation.recording.chest_g[800:1300:50, 0] = 4  # clipped, across the strokes
    _, lights, bars = watch(simulation, "pico-analog")
    among = [i for i, stroke in enumerate(lights.strokes) if 9.5 < stroke.t < 13]
    assert len(among) > 4 and all(bars[lights.lit_s[i]] == 0 for i in among)
    assert np.median([lights.delays_s[i] for i in among]) + _CHIP_S <= 0.25
    after = next(stroke for stroke in lights.strokes if stroke.t > 13 and stroke.sure)
    assert any(level for t, level in bars.items() if 0 < t - after.t < 0.5)


def test_in_rough_hands_the_bar_allows_for_the_chests_speed():
    log, _, _ = watch(pressed(Press(60, depth_spread=0.1), offset=0.2, roughness=500))
    assert np.median([abs(s.shown_mm - s.depth_mm) for s in log.strokes if s.sure]) < 0.6


def test_a_compression_off_the_beat_waits_too():
    log, _, _ = watch(pressed(Press(30, rates_cpm=(80, 80, 150, 150))))
    assert np.percentile([abs(s.shown_mm - s.depth_mm) for s in log.strokes if s.sure], 95) < 4
