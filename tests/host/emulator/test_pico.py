"""The unmodified firmware on a real MicroPython + ulab image, on the emulated RP2040."""

import json

import numpy as np
import pytest

from cprpuck.panel.lights import bar_level
from cprpuck_host import firmware
from cprpuck_host.api.loading import replay
from cprpuck_host.cli import main
from cprpuck_host.emulator.chip import Chip
from cprpuck_host.emulator.session import run_firmware
from cprpuck_host.logs.episodes import recompute
from cprpuck_host.logs.reader import parse_log
from cprpuck_host.recordings.writer import write_csv
from cprpuck_host.simulation.motion import Pause, Press
from cprpuck_host.simulation.scene import Scene, simulate
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.wiring import settings_for, wire
from tests.support.episodes import blank, errors_mm, names, pressed, steady


def emulate(image, simulation, board="pico", clock_errors=(), **more):
    rig = wire(firmware.board(board), simulation.recording, 0.0, *clock_errors)
    return run_firmware(image, rig, blank(simulation.recording.duration_s), settings_for(rig), **more)


def assert_as_replayed(image, path, seconds, clock_error, capsys):
    arguments = ["emulate", str(path), "--json", "--image", str(image), "--seconds", str(seconds)]
    assert main([*arguments, "--clock-error", str(clock_error)]) == 0
    result = json.loads(capsys.readouterr().out)
    strokes, pins = result["strokes"], result["pins"]
    replayed = replay(path)
    expected = [stroke for stroke in replayed.strokes if stroke.t < seconds - 0.5]
    assert result["chip"]["samples_lost"] == 0 and None not in result["chip"].values()
    assert [s["t"] for s in strokes if s["t"] < seconds - 0.5] == pytest.approx(
        [s.t for s in expected], abs=0.03
    )
    median_mm = np.median(
        [abs(ours["depth_mm"] - theirs.depth_mm) for ours, theirs in zip(strokes, expected, strict=False)]
    )
    print(f"{len(expected)} strokes, median difference {median_mm:.2f} mm", result["chip"])
    assert median_mm <= 0.5

    cues = names([(cue["t"], cue["cue"]) for cue in result["cues"]])
    assert cues == names([cue for cue in replayed.cues if cue.t <= seconds])
    assert names([(cue["t"], cue["cue"]) for cue in pins["cues_lit"]]) == cues
    heard = names([(cue["t"], cue["cue"]) for cue in pins["cues_heard"]])
    assert heard == names([(0, cue) for cue in cues if cue != "unsure"])
    assert np.diff(pins["beats"]) == pytest.approx(60 / 110, abs=0.01) and pins["beats"][-1] > seconds - 1
    agree = []
    for stroke in expected:
        lit = [bar["pixels"] for bar in pins["bars"] if 0.1 < bar["t"] - stroke.t < 0.6]
        assert lit, f"no light for {stroke}"
        agree.append(
            bar_level(stroke.depth_mm - 2, 50, 60) <= lit[0] <= bar_level(stroke.depth_mm + 2, 50, 60)
        )
    assert np.mean(agree) > 0.9  # the light is from the preview, and a first compression's may be unsure


def test_it_gives_what_replay_gives(image, tmp_path, capsys):
    write_csv(
        pressed(steady(6), steady(6, depth_mm=40), steady(7, rate_cpm=135), tilt_deg=160).recording,
        tmp_path / "a.csv",
    )
    assert_as_replayed(image, tmp_path / "a.csv", 22, 2, capsys)


@pytest.mark.parametrize("clock_error", [pytest.param(-4, marks=pytest.mark.soak), 4])
def test_two_minutes_of_a_real_patient_with_the_clock_off(image, shared, clock_error, capsys):
    assert_as_replayed(image, shared / "recordings" / "patient_manual.csv", 120, clock_error, capsys)


@pytest.mark.parametrize("mattress", [pytest.param(0.2, marks=pytest.mark.soak), 0.45])
def test_two_sensors_with_clocks_three_percent_apart(image, mattress):
    simulation = pressed(
        Press(20), seed=20_001, shape="beta", back_sensor=True, mattress=mattress, tilt_deg=18
    )
    run = emulate(image, simulation, clock_errors=(0.015, -0.015))
    errors = errors_mm(run.episode.strokes, simulation.truth)
    print(f"median error {np.median(errors):.2f} mm", run.chip())
    assert len(errors) == len(simulation.truth) and np.median(errors) <= 0.8
    assert run.chip()["samples_lost"] == 0
    assert recompute(parse_log(run.files["logs/000001.cpl"])).differences == []


def test_the_force_sensor(image):
    simulation = pressed(Pause(1), steady(6), steady(8, lean_mm=10), force_sensor=True, offset=0.2)
    run = emulate(image, simulation)
    measured = [stroke for stroke in run.episode.strokes if stroke.lean_n is not None]
    errors = errors_mm(run.episode.strokes, simulation.truth)
    print(
        f"{len(measured)} of {len(simulation.truth)} strokes, median error {np.median(errors):.2f} mm",
        run.chip(),
    )
    assert names(observer.cues_lit(run.rig.pixels)) == ["good", "release"]
    assert len(measured) > 0.8 * len(simulation.truth) and np.median(errors) < 0.8 and errors.max() < 3
    assert recompute(parse_log(run.files["logs/000001.cpl"])).differences == []


def test_the_analog_sensor(image):
    simulation = pressed(Pause(1), steady(20), steady(16, depth_mm=40), offset=0.2)
    run = emulate(image, simulation, "pico-analog", used_flash=True)
    sure = [stroke for stroke in run.episode.strokes if stroke.sure]
    errors = errors_mm(sure, simulation.truth)
    print(f"{len(sure)} of {len(simulation.truth)} sure, median error {np.median(errors):.2f} mm", run.chip())
    assert len(run.episode.strokes) == len(simulation.truth) and len(sure) >= 0.95 * len(simulation.truth)
    assert np.median(errors) < 0.8
    assert [cue for cue in names(observer.cues_lit(run.rig.pixels)) if cue != "unsure"] == ["good", "harder"]


def test_the_button_mutes_and_chooses_the_patient(image):
    def press(chip):
        chip.run_until(chip.now_s + 0.001, button=5 <= chip.now_s < 5.4 or 19 <= chip.now_s < 20.4)

    run = emulate(image, pressed(steady(4), Pause(14)), each_step=press)
    assert 4.5 < observer.beats(run.rig.tones)[-1] < 6 and run.episode.target.patient == "child"


def test_the_fast_path_changes_nothing(image):
    def traces(fast):
        rig = wire(firmware.board("pico"), pressed(steady(4)).recording)
        with Chip(image, firmware.image_files(rig.board), rig) as chip:
            chip.run_until(4.6, fast=fast)
            return chip.asleep_s, chip.files(), rig.pixels, rig.tones

    fast, slow = traces(True), traces(False)
    assert fast == slow and "open/000001.next" in fast[1] and fast[3]


@pytest.mark.soak
def test_twenty_minutes_across_the_wrap_of_ticks_us(image):
    simulation = simulate([Pause(2), Press(1200), Pause(2)], Scene(offset=0.2))
    weighing = firmware.MAIN.read_text().replace(
        "start.run()",
        "from cprpuck.loop.app import App\n"
        "collect, seen = App._collect_garbage, [0]\n"
        "def weigh(self):\n"
        "    collect(self)\n"
        "    seen[0] += 1\n"
        "    if seen[0] % 25 == 0:\n"
        "        gc.collect()\n"
        "        print('heap', gc.mem_alloc())\n"
        "App._collect_garbage = weigh\n"
        "start.run()",
    )
    run = emulate(image, simulation, clock_errors=(0.02,), files={"main.py": weighing.encode()})
    heap_bytes = [int(line.split()[1]) for line in run.serial.splitlines() if line.startswith("heap")]
    medians_mm = [
        np.median(part) for part in np.array_split(errors_mm(run.episode.strokes, simulation.truth), 10)
    ]
    print(f"heap {heap_bytes}; median error by two minutes {np.round(medians_mm, 2)}", run.chip())
    assert len(run.episode.strokes) == len(simulation.truth) and max(medians_mm) < 0.4
    assert np.mean(heap_bytes[-8:]) < np.mean(heap_bytes[1:9]) + 512
    assert run.restarts == [] and run.chip()["samples_lost"] == 0
    assert recompute(parse_log(run.files["logs/000001.cpl"])).differences == []
