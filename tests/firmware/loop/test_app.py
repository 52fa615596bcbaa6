"""The whole firmware on the virtual board, when all is well."""

import json

import numpy as np
import pytest

from cprpuck.analysis.preview import Preview
from cprpuck.log.recorder import Recorder
from cprpuck.panel import lights
from cprpuck.panel.sounds import BEAT_MS
from cprpuck_host.logs.episodes import recompute
from cprpuck_host.logs.reader import parse_log
from cprpuck_host.simulation.motion import Move, Pause
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.disk import Disk
from cprpuck_host.virtual.rig import CHEST
from tests.support.episodes import errors_mm, finish, names, notices, pressed, steady, virtual_puck


def test_an_idle_or_carried_puck_is_silent_and_writes_nothing():
    simulation = pressed(Pause(20), Move(800, 2, across_mm=1500, wobble_deg=30), Move(-680), Pause(20))
    puck = virtual_puck(simulation)
    finish(puck, simulation.recording.duration_s)
    assert (puck.rig.tones, observer.cues_lit(puck.rig.pixels), puck.disk.writes) == ([], [], 0)
    assert all(any(map(any, pixels)) for _, pixels in puck.rig.pixels)


def test_the_metronome_starts_with_the_compressions_and_keeps_110():
    simulation = pressed(steady(30, rate_cpm=90))
    puck = virtual_puck(simulation)
    finish(puck, 32)
    beats = observer.beats(puck.rig.tones)
    assert 0 < beats[0] - simulation.truth[2].t < 0.6
    assert 60 * (len(beats) - 1) / (beats[-1] - beats[0]) == pytest.approx(110, abs=0.02)


@pytest.mark.parametrize("clock_errors", [(0.04, 0.01), (-0.04, 0.04), (0.0, 0.0), (0.001, -0.03)])
def test_sensor_clocks_are_measured_and_corrected(clock_errors):
    """Left alone, 4% would be 7 mm here."""
    simulation = pressed(steady(20), back_sensor=True, mattress=0.4, offset=0.2)
    puck = virtual_puck(simulation, clock_errors=clock_errors)
    strokes = finish(puck, 24).strokes
    errors = errors_mm(strokes, simulation.truth)
    assert len(strokes) == len(simulation.truth) and np.median(errors) < 0.4 and errors.max() < 2
    assert not any(sensor.lost_at_s for sensor in puck.rig.sensors.values())
    assert not notices(puck.rig)


def test_a_tap_mutes_and_another_brings_the_sound_back():
    puck = virtual_puck(pressed(steady(20)))
    for t_s, seconds in ((8, 0.03), (14, 0.4)):
        puck.run_until(t_s)
        puck.press(seconds)
    puck.run_until(20)
    beats = observer.beats(puck.rig.tones)
    assert beats[0] < 8 and beats[-1] > 19 and not [t for t in beats if 8.5 < t < 14.4]


def test_a_hold_chooses_the_next_patient_and_the_log_knows():
    puck = virtual_puck(pressed(steady(6, depth_mm=40), Pause(15), steady(6, depth_mm=40)))
    puck.run_until(19)
    puck.press(1.2)
    puck.run_until(20.6)
    puck.press(1.2)
    shown = finish(puck, 31)
    assert shown.target.patient == "infant" and names(shown.cues) == ["harder", "resume", "good"]
    assert recompute(parse_log(puck.disk.read("logs/000001.cpl"))).differences == []


@pytest.mark.parametrize(
    ("height_mm", "colour", "seen"), [(120, lights.GREEN, set()), (450, lights.BLUE, {"chest not measured"})]
)
def test_a_lift_shows_whether_it_was_taken(height_mm, colour, seen):
    puck = virtual_puck(pressed(Move(height_mm), Pause(2), offset=0.05), settings={"patient": "child"})
    puck.run_until(7)
    green, red, blue = colour
    assert puck.rig.pixels[-1][1][:3] == [(red, green, blue)] * 2 + [(0, 0, 0)]
    assert notices(puck.rig) == seen


def test_a_minute_without_strokes_ends_the_episode_and_the_next_gets_its_own_log():
    simulation = pressed(steady(6), Pause(80), steady(6))
    puck = virtual_puck(simulation)
    puck.run_until(75)
    writes = puck.disk.writes
    puck.run_until(87)
    assert puck.disk.writes == writes and not [t for t in observer.beats(puck.rig.tones) if t > 40]
    assert len(finish(puck, 96).strokes) == len(simulation.truth)
    logs = [parse_log(bytes(data)) for data in puck.disk.files.values() if data]
    assert [(log.warnings, recompute(log).differences) for log in logs] == [([], [])] * 2


@pytest.mark.parametrize(
    "text", [b"", b'{"patient": "chi', b"[1]", b"\xff\xfe", b'{"volume": 9}', b'{"patient": ["x"]}']
)
def test_damaged_settings_boot_with_defaults_and_say_so(text):
    disk = Disk()
    disk.files["settings.json"] = bytearray(text)
    puck = virtual_puck(pressed(steady(4)), disk=disk)
    assert names(finish(puck, 8).cues) == ["good"]
    assert b"settings.json is damaged" in puck.serial and notices(puck.rig) == {"settings damaged"}
    assert disk.files["settings.json"] == text


def test_a_module_with_a_huge_offset_is_a_fault_until_it_is_calibrated():
    simulation = pressed(steady(8), tilt_deg=30, offset=0)
    for calibrated in (False, True):
        disk = Disk()
        if calibrated:
            disk.files["calibration.json"] = bytearray(
                json.dumps({"version": 1, "chest": [0, 0, 1440, 280, 265, 240]}).encode()
            )
        puck = virtual_puck(simulation, disk=disk)
        puck.rig.sensors[CHEST].offset_g[2], puck.rig.sensors[CHEST].counts_per_g = 6.0, [280, 265, 240]
        strokes = finish(puck, 12).strokes
        assert names(observer.cues_lit(puck.rig.pixels)) == ["good" if calibrated else "fault"]
        assert (b"cprpuck calibrate" in puck.serial) != calibrated
    assert len(strokes) == len(simulation.truth) and errors_mm(strokes, simulation.truth).max() < 1


def test_a_host_that_stops_reading_costs_lines_and_nothing_else():
    puck = virtual_puck(pressed(steady(60)), live=True)
    puck.host_reads = False
    puck.run_until(50)
    assert not puck.serial
    puck.host_reads = True
    puck.run_until(60)
    assert len(puck.serial) < 1500 and b"stroke 59" in puck.serial


@pytest.mark.parametrize("calibrated", [False, True])
def test_a_lift_is_right_with_unknown_offsets_on_a_level_floor_or_known_ones_at_a_tilt(calibrated):
    disk = Disk()
    if calibrated:
        disk.files["calibration.json"] = bytearray(b'{"chest": [33, -33, 0, 256, 256, 256]}')
    simulation = pressed(Move(120, across_mm=400), Pause(1), offset=0, tilt_deg=10 * calibrated)
    puck = virtual_puck(simulation, disk=disk, settings={"patient": "child"})
    puck.rig.sensors[CHEST].offset_g = [0.13, -0.13, 0.0]
    puck.run_until(6)
    assert puck.app.attempt.target.chest_mm == pytest.approx(120, abs=8)


@pytest.mark.parametrize("collection_ms", [20, 50])
def test_garbage_is_collected_about_each_second_and_never_across_a_beat(collection_ms):
    puck, collected_s = virtual_puck(pressed(steady(30))), []

    def collect():
        collected_s.append(puck.clock.now_s)
        puck.clock.stall(collection_ms)

    puck.services.port.gc.collect = collect
    assert names(finish(puck, 32).cues) == ["good"] and not puck.rig.chest_sensor.lost_at_s
    assert np.diff(collected_s).mean() > 0.8 and np.diff(collected_s).max() < 2
    assert observer.beat_jitter_s(puck.rig.tones) < 0.005


def test_a_look_at_the_end_of_every_beat_does_not_starve_the_log(monkeypatch):
    puck = virtual_puck(pressed(steady(20)))
    watch, flush, flushed_ms = Preview.watch, Recorder.flush, []

    def just_as_the_beat_ends(preview):
        watch(preview)
        beat_ms = puck.services.panel.sounds.next_beat_ms
        preview.due_ms = beat_ms + BEAT_MS if beat_ms else 0

    monkeypatch.setattr(Preview, "watch", just_as_the_beat_ends)
    monkeypatch.setattr(Recorder, "flush", lambda self, ms: (flushed_ms.append(ms), flush(self, ms)))
    puck.run_until(21)
    assert len(flushed_ms) >= 4 and max(np.diff(flushed_ms)) < 4700
