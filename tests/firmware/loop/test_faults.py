"""The whole firmware on the virtual board, when things go wrong."""

from itertools import product

import numpy as np
import pytest

from cprpuck.analysis.meter import Meter
from cprpuck.attempt.practice import Practice
from cprpuck.coaching.coach import Coach
from cprpuck.power import manager
from cprpuck.power.sleep import Sleep
from cprpuck.sensing.digital import DigitalSensors
from cprpuck.sensing.health import SensorFault
from cprpuck_host import firmware
from cprpuck_host.logs.episodes import recompute
from cprpuck_host.logs.reader import parse_log
from cprpuck_host.simulation.motion import Pause
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.rig import BACK
from tests.support.episodes import errors_mm, finish, lit_at, names, notices, pressed, steady, virtual_puck
from tests.support.faults import KINDS, assert_survived, inject


def replayed(puck):
    return recompute(parse_log(puck.disk.read("logs/000001.cpl")))


@pytest.mark.parametrize("end_s", [8.3, 9.69, 21.0])
@pytest.mark.parametrize("kind", KINDS)
def test_a_sensor_fault_is_shown_logged_and_recovered_from(kind, end_s):
    simulation = pressed(steady(25), offset=0.2)
    puck = virtual_puck(simulation)
    inject(puck.rig, kind, 8.0, end_s)
    shown = finish(puck, 29)
    assert_survived(puck.rig, shown, 8.0, end_s)
    assert names(shown.cues) == ["good", "fault", "unsure", "good"]
    assert errors_mm([stroke for stroke in shown.strokes if stroke.sure], simulation.truth).max() < 3
    assert b"fault: chest sensor" in puck.serial and "fault" in names(observer.cues_heard(puck.rig.tones))
    assert replayed(puck).differences == [] and "chest sensor" in replayed(puck).warnings[0]
    assert puck.wires.longest_unfed_us < 1e6


@pytest.mark.parametrize("board", ["pico", "pico-analog"])
def test_a_400_ms_erase_is_a_fault_that_passes(board):
    puck = virtual_puck(pressed(steady(20), offset=0.2), board)
    puck.run_until(6)
    puck.erase_ms, writes = 400, puck.disk.writes
    while puck.disk.writes == writes:
        puck.app.step()
    puck.erase_ms, end_s = 0, puck.clock.now_s
    assert_survived(puck.rig, finish(puck, 24), end_s - 0.4, end_s)
    assert replayed(puck).differences == []


@pytest.mark.parametrize("board", firmware.board_names())
def test_no_fresh_frame_is_a_fault_whatever_the_sensor_says(board):
    puck = virtual_puck(pressed(steady(18), offset=0.1), board)
    puck.run_until(8)
    sensors = puck.app._source.sensors
    sensors.poll, sensors.due_ms = lambda _: None, 60_000
    puck.run_until(12)
    del sensors.poll
    sensors.due_ms = 0
    assert_survived(puck.rig, finish(puck, 20), 8, 12, within_s=2.5)
    assert b"its samples have stopped" in puck.serial and puck.wires.longest_unfed_us < 1e6
    assert replayed(puck).differences == []


@pytest.mark.parametrize("start_s", [8.0, 8.15, 8.3, 8.45])
def test_failures_that_take_a_second_each_hold_no_tone_and_no_verdict(monkeypatch, start_s):
    """As on an ESP32's hardware bus. Nothing can be done during the first."""
    puck = virtual_puck(pressed(steady(24)), "esp32")
    poll = DigitalSensors.poll

    def slow(sensors, now_ms):
        try:
            return poll(sensors, now_ms)
        except SensorFault:
            puck.clock.stall(1000)
            raise

    monkeypatch.setattr(DigitalSensors, "poll", slow)
    inject(puck.rig, "unplugged", start_s, 18)
    finish(puck, 26)
    assert [lit_at(puck.rig, t_s) for t_s in (start_s, start_s + 1.2, 18, 24)] == [
        "good",
        "fault",
        "fault",
        "good",
    ]
    later = [tone for tone in puck.rig.tones if tone[0] > start_s + 1.2]
    assert max(end_s - began_s for began_s, end_s, _ in later) < 0.25
    assert np.diff(observer.beats(later)).max() < 1.2 and puck.wires.longest_unfed_us < 2e6
    assert "chest sensor" in replayed(puck).warnings[0]


def test_a_stall_just_short_of_the_fifo_loses_nothing():
    simulation = pressed(steady(40), back_sensor=True, mattress=0.2)
    puck = virtual_puck(simulation, clock_errors=(0.04, 0.02))
    puck.erase_ms = 240
    assert names(finish(puck, 44).cues) == ["good"]
    assert not any(sensor.lost_at_s for sensor in puck.rig.sensors.values())


def test_without_a_sensor_it_says_so_keeps_the_beat_and_starts_when_one_comes():
    puck = virtual_puck(pressed(steady(20)))
    inject(puck.rig, "unplugged", 0, 12)
    puck.run_until(12)
    assert names(observer.cues_lit(puck.rig.pixels)) == ["fault"] and not puck.disk.writes
    assert puck.serial.count(b"no answer at 0x53") >= 2 and len(observer.beats(puck.rig.tones)) > 15
    puck.run_until(15)
    assert lit_at(puck.rig, 15) == "good"


def test_a_fault_that_comes_back_is_said_again_at_once():
    puck = virtual_puck(pressed(Pause(4)))
    for start_s in (2, 4):
        inject(puck.rig, "unplugged", start_s, start_s + 0.5)
    puck.run_until(6)
    said = [line.split(b":")[0] for line in bytes(puck.serial).splitlines()[1:]]
    assert said == [b"ready", b"fault", b"ready", b"fault", b"ready"]


def test_losing_the_backboard_is_shown_and_so_is_its_return():
    puck = virtual_puck(pressed(steady(24), back_sensor=True, mattress=0.3))
    puck.rig.sensors[BACK].faults.append(("unplugged", 10, 17))
    shown = finish(puck, 28)
    assert "fault" not in names(shown.cues)
    assert [lit_at(puck.rig, t_s) for t_s in (9, 16, 26)] == ["good", "unsure", "good"]
    assert all(stroke.mattress_mm is None for stroke in shown.strokes if 10 < stroke.t < 17)
    assert [notices(puck.rig, *span) for span in ((0, 10), (11, 17), (19.5, 28))] == [
        set(),
        {"back lost"},
        set(),
    ]
    assert replayed(puck).differences == [] and "backboard sensor is lost" in replayed(puck).warnings[0]


@pytest.mark.parametrize(
    ("owner", "method"),
    [(Meter, "measure_waiting"), (Meter, "feed"), (Coach, "add"), (DigitalSensors, "peek")],
)
def test_an_unexpected_exception_is_logged_and_feedback_comes_back(monkeypatch, owner, method):
    puck = virtual_puck(pressed(steady(20)))
    puck.run_until(8)
    with monkeypatch.context() as patch:
        patch.setattr(owner, method, lambda *_: 1 / 0)
        puck.run_until(10)
    finish(puck, 24)
    assert observer.beat_jitter_s(puck.rig.tones) < 0.01
    assert "fault" in names(observer.cues_lit(puck.rig.pixels)) and lit_at(puck.rig, 13) == "good"
    assert b"ZeroDivisionError" in puck.disk.files["crash.txt"]
    assert any("ZeroDivisionError" in warning for warning in replayed(puck).warnings)


@pytest.mark.parametrize(
    ("owner", "method"), [(Sleep, "step"), (DigitalSensors, "wake"), (Practice, "restart")]
)
def test_an_exception_asleep_or_in_waking_does_not_escape_the_loop(monkeypatch, owner, method):
    monkeypatch.setattr(manager, "STILL_MS", 3000)
    puck = virtual_puck(pressed(Pause(8), steady(8)))
    puck.run_until(9)
    assert not np.any(puck.rig.pixels[-1][1])
    with monkeypatch.context() as patch:
        patch.setattr(owner, method, lambda *_, **__: 1 / 0)
        puck.run_until(10.6)
    finish(puck, 20)
    assert lit_at(puck.rig, 17) == "good" and b"ZeroDivisionError" in puck.disk.files["crash.txt"]


def test_recovery_is_in_time_wherever_in_a_stroke_the_fault_ends():
    worst_s = (0, 0)
    for kind, step in product(KINDS, range(12)):
        puck, end_s = virtual_puck(pressed(steady(16), offset=0.2)), 9.4 + 0.047 * step
        inject(puck.rig, kind, 8.0, end_s)
        worst_s = np.maximum(worst_s, assert_survived(puck.rig, finish(puck, 19), 8.0, end_s))
    print("bar, verdict back after at worst", worst_s)
