"""The field faults, on the emulated Pico with its watchdog on."""

import numpy as np
import pytest

from cprpuck_host import firmware
from cprpuck_host.emulator.chip import Chip
from cprpuck_host.emulator.session import run_firmware
from cprpuck_host.logs.episodes import recompute
from cprpuck_host.logs.reader import parse_log
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.rig import BACK, CHEST, Rig
from cprpuck_host.virtual.wiring import wire
from tests.support.episodes import blank, errors_mm, lit_at, names, notices, pressed, steady
from tests.support.faults import KINDS, assert_survived, inject

PICO = firmware.board("pico")


def main_with(code):
    return {"main.py": firmware.MAIN.read_text().replace("start.run()", code + "\nstart.run()").encode()}


def after_strokes(count, statement):
    """Runs `statement` in the middle of the analysis, once."""
    return main_with(
        "from cprpuck.coaching.coach import Coach\n"
        "stroke, seen = Coach.add, []\n"
        "def broken(*arguments):\n"
        "    seen.append(1)\n"
        f"    if len(seen) == {count}:\n"
        f"        {statement}\n"
        "    stroke(*arguments)\n"
        "Coach.add = broken"
    )


def test_each_sensor_fault_is_shown_logged_and_recovered_from(image):
    simulation = pressed(steady(38), offset=0.2)
    rig = wire(PICO, simulation.recording)
    spans = {kind: (5.0 + 6 * i, 6.4 + 6.1 * i) for i, kind in enumerate(KINDS)}
    for kind, span in spans.items():
        inject(rig, kind, *span)
    one_slow_write = main_with(
        "import time\n"
        "from cprpuck.log.store import Store\n"
        "write, seen = Store.write, []\n"
        "def slow(*arguments):\n"
        "    seen.append(1)\n"
        "    time.sleep_ms(400 * (len(seen) == 8))\n"
        "    return write(*arguments)\n"
        "Store.write = slow"
    )
    run = run_firmware(image, rig, blank(42), files=one_slow_write)
    overrun_s = [t for t, cue in observer.cues_lit(rig.pixels) if cue == "fault"][-1]
    spans["overrun"] = overrun_s - 0.45, overrun_s
    for kind, span in spans.items():
        print(kind, "bar, verdict back after", np.round(assert_survived(rig, run.episode, *span), 2))
    assert overrun_s > 28 and run.restarts == []
    assert set(names(run.episode.cues)) == {"good", "fault", "unsure"}
    assert errors_mm([stroke for stroke in run.episode.strokes if stroke.sure], simulation.truth).max() < 3
    replayed = recompute(parse_log(run.files["logs/000001.cpl"]))
    assert replayed.differences == []
    causes = ("no answer", "no answer", "brown-out", "frozen", "overran")
    assert all(cause in warning for cause, warning in zip(causes, replayed.warnings, strict=True))


def test_stray_samples_clipping_and_a_lost_backboard_bring_no_wrong_correction(image):
    simulation = pressed(steady(17), back_sensor=True, offset=0.2)
    for at in (900, 955, 1010, 1065):  # blows beyond 16 g
        simulation.recording.chest_g[at : at + 4, 2] += [25, 25, -25, -25]
    rig = wire(PICO, simulation.recording)
    rig.sensors[CHEST].faults += [("stray", t_s, t_s) for t_s in (4.4, 5.3, 5.9, 6.7)]
    rig.sensors[BACK].faults.append(("unplugged", 15, 99))
    run = run_firmware(image, rig, blank(21))
    assert set(names(observer.cues_lit(rig.pixels))) <= {"good", "unsure"} and lit_at(rig, 18) == "good"
    assert sum(not stroke.sure for stroke in run.episode.strokes) >= 4
    assert (notices(rig, 0, 15), notices(rig, 16, 21)) == (set(), {"back lost"})


def test_an_unexpected_exception_is_logged_and_feedback_comes_back(image):
    rig = wire(PICO, pressed(steady(10)).recording)
    run = run_firmware(image, rig, blank(12), files=after_strokes(8, "1 / 0"))
    fault_s = next(t for t, cue in observer.cues_lit(rig.pixels) if cue == "fault")
    print("bar, verdict back after", assert_survived(rig, run.episode, fault_s - 0.05, fault_s, within_s=3))
    assert b"ZeroDivisionError" in run.files["crash.txt"] and run.restarts == []
    assert any('cprpuck/attempt/pipeline.mpy", line' in warning for warning in run.episode.warnings)


def test_a_hang_ends_in_a_restart_and_a_second_log(image):
    rig = wire(PICO, pressed(steady(14)).recording)
    hang = "__import__('time').sleep(60 * (__import__('machine').reset_cause() == 1))"
    run = run_firmware(image, rig, blank(16), files=after_strokes(8, hang))
    assert [why for _, why in run.restarts] == ["watchdog"] and lit_at(rig, 15) == "good"
    assert all(parse_log(run.files[f"logs/00000{number}.cpl"]).strokes for number in (1, 2))


@pytest.mark.parametrize(
    ("files", "said"),
    [({}, "no answer at 0x53"), (main_with("import sys\nsys.modules['ulab'] = sys"), "has no ulab")],
    ids=["sensor", "ulab"],
)
def test_without_a_sensor_or_ulab_it_says_so_on_the_lights_and_the_port(image, files, said):
    rig = Rig(PICO, None)
    run = run_firmware(image, rig, blank(6), files=files)
    assert names(observer.cues_lit(rig.pixels)) == ["fault"] and said in run.serial
    assert len(observer.beats(rig.tones)) > 3 and run.restarts == []


def test_a_host_that_stops_reading_never_stalls_the_puck(image):
    rig = wire(PICO, pressed(steady(16)).recording)
    files = {"main.py": firmware.MAIN.read_bytes().replace(b"run()", b"run(True)")}
    heard = []

    def stop_reading(chip):
        chip.run_until(chip.now_s, host_reads=chip.now_s < 2)
        heard.append(len(chip.serial))

    run = run_firmware(image, rig, blank(18), files=files, each_step=stop_reading)
    assert heard[-1] == heard[6] and len(run.serial) > heard[-1] + 600
    assert run.chip()["samples_lost"] == 0 and observer.beat_jitter_s(rig.tones) < 0.01


@pytest.mark.parametrize("cuts", [2, pytest.param(40, marks=pytest.mark.soak)])
def test_power_cuts_in_the_middle_of_flash_operations(image, cuts):
    rig = wire(PICO, pressed(steady(60)).recording, loop=True)
    rng, earlier, worst_s = np.random.default_rng(0), {}, 0
    with Chip(image, firmware.image_files(PICO), rig, used_flash=True) as chip:
        for cut in range(cuts):
            chip.run_until(chip.now_s, cut_at_operation=chip.flash_operations + int(rng.integers(1, 50)))
            while len(chip.restarts) == cut:
                chip.run_until(chip.now_s + 0.5)
            logs = {
                name.split("/")[-1]: data for name, data in chip.files().items() if ".cpl" in name and data
            }
            assert logs.items() >= earlier.items() and len(logs) <= len(earlier) + 1
            on_s = chip.restarts[-1][0] - (chip.restarts[-2][0] if cut else 0)
            for name in logs.keys() - earlier.keys():
                log = parse_log(logs[name])
                assert all("not closed" in text or "the last" in text for text in log.warnings)
                worst_s = max(worst_s, on_s - log.frames[-1].t_ms / 1000)
            earlier = logs
    print(f"{cuts} cuts, {len(earlier)} logs, worst loss {worst_s:.2f} s")
    assert 0 < worst_s <= 5


def test_with_little_free_heap_it_still_senses_coaches_and_feeds_the_watchdog(image):
    simulation = pressed(steady(10), offset=0.2)
    ballast = main_with(
        "from cprpuck.loop.app import App\n"
        "begin, held = App.__init__, []\n"
        "def cramped(*arguments):\n"
        "    begin(*arguments)\n"
        "    gc.collect()\n"
        "    held.append(bytearray(gc.mem_free() - 28_000))\n"
        "App.__init__ = cramped"
    )
    run = run_firmware(image, wire(PICO, simulation.recording), blank(14), files=ballast)
    assert run.restarts == [] and run.chip()["samples_lost"] == 0 and run.heap_peak_bytes > 200_000
    assert "good" in names(observer.cues_lit(run.rig.pixels)) and observer.beats(run.rig.tones)[-1] > 11


def test_after_a_week_of_samples_a_32_bit_float_still_costs_nothing(image):
    """Sample numbers are then too long for one. Both ways of counting are tried: by depth and by rhythm."""
    simulation = pressed(steady(20, rate_cpm=90), offset=0.2)
    simulation.recording.chest_g[1000:2200, 2] += np.random.default_rng(0).normal(0, 0.2, 1200)
    a_week_on = main_with(
        "from cprpuck.analysis.history import History\n"
        "begin = History.__init__\n"
        "def later(history, calibration):\n"
        "    begin(history, calibration)\n"
        "    history.first = history.end = 60_000_000\n"
        "History.__init__ = later"
    )
    run = run_firmware(image, wire(PICO, simulation.recording), blank(25), files=a_week_on)
    assert "noisy" in {stroke.unsure_reason for stroke in run.episode.strokes}
    assert len(run.episode.strokes) == len(simulation.truth)
    assert recompute(parse_log(run.files["logs/000001.cpl"])).differences == []
