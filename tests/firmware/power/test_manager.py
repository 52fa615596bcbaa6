import pytest

from cprpuck.attempt.pipeline import Pipeline
from cprpuck.power import manager
from cprpuck.sensing.digital import DigitalSensors
from cprpuck_host.logs.episodes import recompute
from cprpuck_host.logs.reader import parse_log
from cprpuck_host.simulation.motion import Move, Pause
from cprpuck_host.virtual import observer
from tests.support.episodes import finish, names, notices, pressed, steady, virtual_puck

BOARDS = ("pico", "pico-analog", "pico-mpu6050", "propmaker", "esp32", "esp32-analog")


@pytest.fixture
def soon(monkeypatch):
    """Four seconds stand for the five minutes."""
    monkeypatch.setattr(manager, "STILL_MS", 4000)


def is_dark(puck):
    return observer.is_dark(puck.rig.pixels[-1][1])


def first_cue_s(puck):
    return observer.cues_lit(puck.rig.pixels)[0][0]


def test_it_goes_dark_five_minutes_after_the_last_stroke_and_feeds_the_watchdog():
    puck = virtual_puck(pressed(steady(4)), "propmaker")
    puck.run_until(6 + 298)
    assert not is_dark(puck) and puck.wires.supplied and not puck.wires.lightsleep_us
    puck.run_until(6 + 320)
    assert is_dark(puck) and not puck.wires.supplied and puck.wires.lightsleep_us > 12e6
    assert puck.wires.longest_unfed_us < 1e6 and b"fault" not in puck.serial


def awake_and_slept(simulation, monkeypatch, until_s, *board, **options):
    pucks = []
    for still_ms in (manager.STILL_MS, 4000):
        monkeypatch.setattr(manager, "STILL_MS", still_ms)
        pucks.append(virtual_puck(simulation, *board, **options))
        pucks[-1].run_until(until_s)
    return pucks


def dark_s(puck):
    return [t for t, pixels in puck.rig.pixels if observer.is_dark(pixels)]


@pytest.mark.parametrize("board", BOARDS)
@pytest.mark.parametrize(
    ("depth_mm", "rate_cpm", "cue"), [(55, 110, "good"), (25, 85, "harder"), (68, 100, "softer")]
)
def test_from_sleep_no_stroke_is_missed_and_the_first_cue_is_on_time(
    board, depth_mm, rate_cpm, cue, monkeypatch
):
    simulation = pressed(Pause(6.03), steady(5, depth_mm=depth_mm, rate_cpm=rate_cpm), tilt_deg=15)
    awake, slept = awake_and_slept(simulation, monkeypatch, 14, board)
    assert dark_s(slept) and not dark_s(awake) and b"fault" not in slept.serial
    assert first_cue_s(slept) - first_cue_s(awake) < 0.5 * 60 / rate_cpm
    shown = finish(slept, 15)
    assert names(shown.cues) == names(finish(awake, 15).cues)
    assert names(observer.cues_heard(slept.rig.tones)) == [cue]
    assert len(shown.strokes) == len(simulation.truth)
    (log,) = (data for name, data in slept.disk.files.items() if name.endswith(".cpl"))
    assert recompute(parse_log(bytes(log))).differences == []


@pytest.mark.parametrize("start_s", [2.7, 3.4, 4.0, 4.3, 4.9, 5.6, 5.9, 6.2])
def test_a_start_just_as_it_falls_asleep_loses_nothing(start_s, monkeypatch):
    simulation = pressed(Pause(start_s - 2), steady(5, rate_cpm=90))
    awake, slept = awake_and_slept(simulation, monkeypatch, start_s + 5)
    assert first_cue_s(slept) - first_cue_s(awake) < 0.35 and all(t < start_s + 0.2 for t in dark_s(slept))


def test_the_force_sensor_and_the_backboard_serve_from_the_first_cue(monkeypatch):
    simulation = pressed(Pause(6), steady(8, lean_mm=10), force_sensor=True, mattress=0.3, back_sensor=True)
    awake, slept = awake_and_slept(simulation, monkeypatch, 17)
    assert dark_s(slept) and notices(slept.rig) == set()
    assert names(observer.cues_lit(slept.rig.pixels)) == names(observer.cues_lit(awake.rig.pixels))
    assert "release" in names(observer.cues_lit(slept.rig.pixels))


def test_a_lift_from_the_floor_wakes_it_and_is_measured(monkeypatch):
    simulation = pressed(Pause(6), Move(120), Pause(2), offset=0.05)
    awake, slept = awake_and_slept(simulation, monkeypatch, 14, settings={"patient": "child"})
    measured_mm = [puck.app.attempt.target.chest_mm for puck in (awake, slept)]
    assert dark_s(slept) and measured_mm == pytest.approx([120, 120], abs=8)


def test_it_stays_awake_through_a_session_and_sleeps_again_after(soon):
    puck = virtual_puck(pressed(Pause(6), steady(10)))
    puck.run_until(100)
    dark = dark_s(puck)
    assert len(dark) == 2 and dark[1] > 18 + 60 and is_dark(puck)


def test_a_host_keeps_it_awake_and_wakes_it(soon):
    puck = virtual_puck(pressed())
    for host, until_s in ((True, 20), (False, 28), (True, 28.5)):
        puck.wires.host = host
        puck.run_until(until_s)
        assert is_dark(puck) != host


def test_a_live_view_keeps_even_an_esp32_awake(soon):
    puck = virtual_puck(pressed(), "esp32", live=True)
    puck.run_until(10)
    assert not is_dark(puck)


def test_the_tap_that_wakes_it_does_not_mute_it(soon):
    puck = virtual_puck(pressed())
    puck.run_until(8)
    puck.press(0.2)
    puck.run_until(10)
    assert not is_dark(puck) and not puck.services.panel.lights.muted
    puck.press(0.2)
    puck.run_until(11)
    assert puck.services.panel.lights.muted


@pytest.mark.parametrize("from_s", [2, 8])
def test_a_puck_with_no_sensor_is_never_dark(soon, from_s):
    puck = virtual_puck(pressed())
    puck.rig.chest_sensor.faults.append(("unplugged", from_s, 99))
    puck.run_until(20)
    fault_s, cue = observer.cues_lit(puck.rig.pixels)[-1]
    assert cue == "fault" and fault_s < from_s + 1.5 and not is_dark(puck)


@pytest.mark.parametrize(
    ("volts", "warned"),
    [
        pytest.param([4.2, 3.5, 3.5], False, id="good"),
        pytest.param([3.5, 3.2, 3.2], True, id="low"),
        pytest.param([3.2, 3.2, 3.38], True, id="resting"),
        pytest.param([3.2, 3.2, 4.7], False, id="plugged in"),
        pytest.param([0.3, 0.3, 0.3], False, id="a clone without the divider"),
    ],
)
def test_a_low_battery_is_shown_and_said_once(volts, warned):
    puck = virtual_puck(pressed())
    for i, puck.rig.battery_v in enumerate(volts, 1):
        puck.run_until(8 * i)
    assert (observer.notice(puck.rig.pixels[-1][1]) == "battery low") == warned
    assert puck.serial.count(b"battery is low") == (3.2 in volts)


def test_frames_from_before_a_silence_in_sleep_are_not_joined_to_those_after(soon, monkeypatch):
    puck, fed_ms = virtual_puck(pressed(Pause(12))), []
    puck.run_until(9)
    assert is_dark(puck)
    feed = Pipeline.feed
    monkeypatch.setattr(Pipeline, "feed", lambda self, frame: (fed_ms.append(frame.t_ms), feed(self, frame)))
    with monkeypatch.context() as patch:
        patch.setattr(DigitalSensors, "poll", lambda *_: None)
        while is_dark(puck):
            puck.clock.sleep_ms(10)
            puck.app.step()
    puck.run_until(12)
    assert min(fed_ms) > 9500


def test_a_dip_is_not_a_low_battery():
    puck = virtual_puck(pressed())
    for i, puck.rig.battery_v in enumerate([3.6, 3.0] * 3, 1):
        puck.run_until(3 * i)
    assert notices(puck.rig) == set()
