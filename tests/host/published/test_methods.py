import json
from dataclasses import replace

import numpy as np
import pytest

from cprpuck.coaching.targets import Target
from cprpuck_host.cli import main
from cprpuck_host.errors import PuckError
from cprpuck_host.published import bpf
from cprpuck_host.published.methods import analyse
from cprpuck_host.recordings.model import Recording
from cprpuck_host.recordings.writer import write_csv
from cprpuck_host.simulation.motion import Pause, Press
from cprpuck_host.simulation.scene import Scene, simulate

BY_STROKE = ("bpf", "zcv", "butterworth", "detrend")
METHODS = ("saa", *BY_STROKE)


def run(recording, method, window_s=2.0):
    return analyse(recording, method, Target(), window_s)


def depth_mm(episode):
    return np.median([item.depth_mm for item in episode.strokes or episode.windows])


def waves(rate_cpm, amplitudes_mm, seconds=60):
    """A sum of harmonics, and its exact peak to peak."""
    t = np.arange(100 * seconds) / 100
    turns = 2 * np.pi * rate_cpm / 60 * np.arange(1, len(amplitudes_mm) + 1)
    parts_mm = np.array(amplitudes_mm) * np.cos(np.outer(t, turns) + np.arange(len(turns)))
    chest_g = np.zeros((len(t), 3))
    chest_g[:, 2] = 1 - parts_mm @ turns**2 / 9806.65
    return Recording(chest_g), np.ptp(parts_mm.sum(axis=1))


def pressed(press=None, **scene):
    return simulate([Pause(2), press or Press(30, 110, 50), Pause(3)], Scene(**scene), seed=1)


@pytest.mark.parametrize("method", METHODS)
def test_a_sine_reads_its_depth_and_rate(method):
    episode = run(waves(120, [25])[0], method)
    assert depth_mm(episode) == pytest.approx(50, abs=0.6)
    assert np.median([item.rate_cpm for item in (episode.strokes or episode.windows)[1:]]) == pytest.approx(
        120, abs=0.5
    )
    assert (episode.method, episode.cues) == (method, [])
    assert (bool(episode.windows), bool(episode.strokes)) == (method == "saa", method != "saa")


@pytest.mark.parametrize("window_s", [2, 3, 5])
def test_saa_rebuilds_three_harmonics_though_the_third_is_strongest(window_s):
    recording, true_mm = waves(97, [20, 4, 4])
    windows = run(recording, "saa", window_s).windows
    assert [(w.start, w.end) for w in windows] == [(t, t + window_s) for t in range(0, 60, window_s)]
    # The paper's 2 mm: in the shortest window, neighbouring harmonics leak into each other.
    assert all(abs(w.depth_mm - true_mm) < 2 and abs(w.rate_cpm - 97) < 1 for w in windows)


def test_the_band_pass_integrates_from_the_papers_frequency_up_and_blocks_an_offset():
    t = np.arange(6000) / 100
    speed = bpf.band_pass(1 + np.cos(2 * np.pi * 0.6 * t))[3000:]
    assert np.abs(speed).max() == pytest.approx(1 / (2 * np.pi * 0.6), rel=0.01)


def test_butterworth_halves_the_power_at_its_last_cut_off():
    assert depth_mm(run(waves(60, [25])[0], "butterworth")) == pytest.approx(50 / np.sqrt(2), abs=0.5)


@pytest.mark.parametrize("method", BY_STROKE)
def test_strokes_are_no_worse_than_in_the_papers(method):
    simulation = pressed(tilt_deg=18)
    strokes = run(simulation.recording, method).strokes
    nearest = [min(strokes, key=lambda s: abs(s.t - true.t)) for true in simulation.truth[1:]]
    pairs = list(zip(nearest, simulation.truth[1:], strict=True))
    assert abs(len(strokes) - len(simulation.truth)) <= 1
    assert max(abs(ours.t - true.t) for ours, true in pairs) < 0.2
    assert np.median([abs(ours.depth_mm - true.depth_mm) for ours, true in pairs]) < (
        1 if method == "detrend" else 4
    )


@pytest.mark.parametrize("method", METHODS)
def test_a_backboard_sensor_takes_the_mattress_out(method):
    floor_mm = depth_mm(run(pressed().recording, method))
    bed = pressed(mattress=0.3, back_sensor=True).recording
    assert depth_mm(run(bed, method)) == pytest.approx(floor_mm, abs=1.5)
    assert depth_mm(run(replace(bed, back_g=None), method)) > floor_mm + 15


@pytest.mark.parametrize("method", METHODS)
def test_only_gohiers_methods_add_the_measured_lean(method):
    recording = pressed(Press(30, 110, 50, lean_mm=10), force_sensor=True).recording
    added_mm = depth_mm(run(recording, method)) - depth_mm(run(replace(recording, force_n=None), method))
    assert added_mm == (pytest.approx(10, abs=4) if method in ("butterworth", "detrend") else 0)


def test_lean_is_not_measured_where_the_force_is_missing():
    recording = pressed(Press(30, 110, 50, lean_mm=10), force_sensor=True).recording
    recording.force_missing = np.arange(len(recording.chest_g)) >= 1500
    strokes = run(recording, "detrend").strokes
    assert {(s.t >= 15, s.lean_n is None) for s in strokes} == {(True, True), (False, False)}


@pytest.mark.parametrize("method", METHODS)
def test_suspect_samples_make_strokes_unsure_and_drop_windows(method):
    recording = pressed().recording
    recording.faults["clipped"] = np.zeros(len(recording.chest_g), dtype=bool)
    recording.faults["clipped"][1020:1120] = True
    episode = run(recording, method)
    if method == "saa":
        assert [w.start for w in episode.windows if 7 < w.start < 13] == [8, 12]
    else:
        unsure_s = [s.t for s in episode.strokes if not s.sure]
        assert len(unsure_s) >= 2
        assert all(9.7 < t < 11.7 for t in unsure_s)
        assert {(s.sure, s.unsure_reason) for s in episode.strokes} == {(True, None), (False, "clipped")}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("method", METHODS)
def test_empty_short_and_still_recordings_give_nothing(method):
    still = simulate([Pause(120)], Scene(), seed=2).recording.chest_g
    flat = np.tile([0.0, 0.0, 1.0], (900, 1))
    for chest_g in (*(still[:n] for n in (0, 1, 2, 49, 50, 51, 200)), still, flat, 0 * flat):
        episode = run(Recording(chest_g), method)
        assert (episode.strokes, episode.windows) == ([], [])


@pytest.mark.parametrize("method", METHODS)
def test_the_second_hour_ends_as_well_as_the_first_began(method):
    episode = run(waves(120, [25], seconds=7200)[0], method)
    items = episode.strokes or episode.windows
    assert len(items) == pytest.approx(3600 if method == "saa" else 14400, abs=2)
    assert items[-20].depth_mm == pytest.approx(50, abs=0.6)


def test_an_unknown_method_is_named():
    with pytest.raises(PuckError, match="named fft; use one of saa, bpf"):
        run(pressed().recording, "fft", 2)


@pytest.mark.parametrize("method", METHODS)
def test_replay_takes_the_method(method, tmp_path, capsys):
    write_csv(pressed().recording, tmp_path / "run.csv")
    assert main(["replay", str(tmp_path / "run.csv"), "--method", method, "--json"]) == 0
    summary = json.loads(capsys.readouterr().out)["summary"]
    assert summary["mean_depth_mm"] == pytest.approx(50, abs=5)
    assert summary["mean_rate_cpm"] == pytest.approx(110, abs=3)
