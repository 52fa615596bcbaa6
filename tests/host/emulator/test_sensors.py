"""The LIS3DH and the MPU-6050 on the emulated Pico, as they come from a shop and once calibrated."""

import numpy as np
import pytest

from cprpuck_host import firmware
from cprpuck_host.device.calibration.modelled import as_bought
from cprpuck_host.emulator.session import run_firmware
from cprpuck_host.logs.episodes import recompute
from cprpuck_host.logs.reader import parse_log
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.wiring import wire
from tests.support.episodes import blank, errors_mm, names, pressed, steady
from tests.support.faults import assert_survived, inject

START_S = 2.0


def emulated(image, board, simulation, clock_error, calibrated=True, faults=()):
    rig = wire(firmware.board(board), simulation.recording, START_S, clock_error)
    for fault in faults:
        inject(rig, *fault)
    files, said = as_bought(rig, calibrated)
    assert ("uncalibrated" in said) != calibrated
    tones = {"speech": "off"}  # so that the CPU is the sensor's to answer for
    return run_firmware(image, rig, blank(simulation.recording.duration_s), tones, files)


@pytest.mark.parametrize(
    ("board", "clock_error"),
    [
        ("propmaker", 0.1),
        ("pico-mpu6050", -0.04),
        pytest.param("propmaker", -0.1, marks=pytest.mark.soak),
        pytest.param("pico-mpu6050", 0.04, marks=pytest.mark.soak),
    ],
)
def test_with_its_clock_off_it_loses_nothing_and_is_within_half_a_millimetre(image, board, clock_error):
    simulation = pressed(steady(12), offset=0.2)
    run = emulated(image, board, simulation, clock_error)
    errors, chip = errors_mm(run.episode.strokes, simulation.truth), run.chip()
    print(board, clock_error, f"median error {np.median(errors):.2f} mm", chip)
    assert len(errors) == len(simulation.truth) and np.median(errors) <= 0.5
    assert chip["samples_lost"] == 0 and names(run.episode.cues) == ["good"]
    assert chip["cpu_percent"] <= 18  # a sensor that runs 10% fast gives that many more frames
    assert recompute(parse_log(run.files["logs/000001.cpl"])).differences == []


@pytest.mark.soak
def test_a_good_test_on_a_manikin_that_knocks_at_6_g_is_passed(image):
    simulation = pressed(steady(32, floor_knock_g=6), offset=0, tilt_deg=10, seed=5)
    rig = wire(firmware.board("propmaker"), simulation.recording, START_S, 0.03)
    files, _ = as_bought(rig, calibrated=True)
    run = run_firmware(image, rig, blank(simulation.recording.duration_s), {"test": 30}, files=files)
    sure = [stroke for stroke in run.episode.strokes if stroke.sure]
    errors = errors_mm(sure, simulation.truth)
    print(f"{len(sure)} of {len(run.episode.strokes)} sure, median error {np.median(errors):.2f} mm")
    assert len(sure) >= 0.9 * len(run.episode.strokes) >= 45 and np.median(errors) <= 0.5
    assert [name for _, name, _ in observer.exam_lit(rig.pixels)][-1] == "pass"


@pytest.mark.soak
def test_uncalibrated_its_scale_error_shows(image):
    simulation = pressed(steady(8), offset=0.2)
    run = emulated(image, "propmaker", simulation, 0, calibrated=False)
    assert np.median(errors_mm(run.episode.strokes, simulation.truth)) == pytest.approx(0.07 * 55, abs=0.5)


@pytest.mark.soak
@pytest.mark.parametrize("board", ["propmaker", "pico-mpu6050"])
def test_each_fault_is_shown_and_recovered_from(image, board):
    faults = [
        (kind, 9 + 7 * i, 10.5 + 7 * i) for i, kind in enumerate(("unplugged", "sda", "brownout", "frozen"))
    ]
    run = emulated(image, board, pressed(steady(33), offset=0.2), 0.03, faults=faults)
    for kind, start_s, end_s in faults:
        print(board, kind, assert_survived(run.rig, run.episode, start_s, end_s, zero_s=START_S))


def test_a_backboard_that_falls_to_0x53_is_a_fault_that_names_it(image):
    simulation = pressed(steady(10), back_sensor=True, mattress=0.2, offset=0.2)
    rig = wire(firmware.board("pico"), simulation.recording, START_S)
    rig.back_sensor.faults.append(("misaddressed", 7.5, 9.5))
    run = run_firmware(image, rig, blank(12.5))
    # After finding two sensors, the noise check takes all its rounds to pass one: 0.2 s more than usual.
    assert_survived(rig, run.episode, 7.5, 9.5, within_s=2.2, zero_s=START_S)
    assert "answers at its address" in run.episode.warnings[0]
    assert "the backboard sensor answers at its address" in run.serial and run.serial.count("ready") == 2


# What pico-sdk#1953 does: the alarm that serves `machine.Timer` is set in the past, so 71 minutes ahead.
ALARM_IN_THE_PAST = b"""
import machine
from cprpuck.board.port import Port
def every(self, period_ms, callback, every=Port.every, ticks=[0]):
    def tick(timer):
        callback(timer)
        ticks[0] += 1
        if ticks[0] == 500:
            machine.mem32[0x4005401C] = machine.mem32[0x40054028] - 1000
    every(self, period_ms, tick)
Port.every = every
"""


def test_an_alarm_set_in_the_past_costs_the_analog_puck_a_moment(image):
    simulation = pressed(steady(9), offset=0.1)
    rig = wire(firmware.board("pico-analog"), simulation.recording, START_S)
    run = run_firmware(
        image, rig, blank(11), files={"main.py": ALARM_IN_THE_PAST + firmware.MAIN.read_bytes()}
    )
    to_erases = 4 * sum(t_s > run.ready_s for t_s in run.erases_s)  # each stops the chip for 45 ms
    assert 0 < run.chip()["samples_lost"] - to_erases < 25
    sure = [stroke.sure for stroke in run.episode.strokes]
    assert sure.count(False) <= 4 and all(sure[-5:])  # two by the stop, and two if a collection runs long
    assert errors_mm([stroke for stroke in run.episode.strokes if stroke.sure], simulation.truth).max() < 3
