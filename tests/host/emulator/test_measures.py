"""Each measure gets worse when it should."""

import json
import re

import numpy as np
import pytest

from cprpuck_host import cli, firmware
from cprpuck_host.emulator import measures
from cprpuck_host.emulator.session import run_firmware
from cprpuck_host.recordings.writer import write_csv
from cprpuck_host.results.episode import Span, Stroke
from cprpuck_host.virtual.rig import CHEST
from cprpuck_host.virtual.wiring import wire
from tests.support.episodes import blank, pressed, steady

BOTTOMS_S = 1 + np.cumsum(np.random.default_rng(1).normal(0.545, 0.015, 40))
STROKES = [Stroke(t, 55.0, 110.0) for t in BOTTOMS_S]
END_S = BOTTOMS_S[-1] + 2
BEAT_S = 60 / 110


def paired(lights_s, end_s=END_S):
    return measures.pair_lights(STROKES, sorted(lights_s), end_s)


@pytest.mark.parametrize("delay_s", [-0.03, 0.02, 0.17, 0.41, 0.56, 0.7])
def test_a_light_is_timed_from_its_own_stroke_however_quick_or_late(delay_s):
    pairing = paired(BOTTOMS_S + delay_s)
    assert pairing.delays_s == pytest.approx([delay_s] * 40) and pairing.unlit == pairing.strays == 0


def test_a_missed_first_stroke_and_a_stray_last_light_do_not_shift_the_rest():
    pairing = paired([*BOTTOMS_S[1:] + 0.02, BOTTOMS_S[-1] + 0.6])
    assert pairing.delays_s[1:] == pytest.approx([0.02] * 39) and pairing.unlit == pairing.strays == 1


@pytest.mark.parametrize("seed", range(20))
def test_nor_does_a_recording_that_ends_in_mid_stroke(seed):
    delays_s = np.random.default_rng(seed).uniform(0.1, 0.25, 40)
    pairing = paired(np.append(BOTTOMS_S[1:], BOTTOMS_S[-1] + 0.545) + delays_s, BOTTOMS_S[-1] + 0.8)
    assert pairing.delays_s[1:] == pytest.approx(delays_s[:-1]) and pairing.strays == 0


def test_missed_strokes_make_the_delay_worse():
    pairing = paired(np.delete(BOTTOMS_S, [5, 15, 25, 35]) + 0.1)
    assert pairing.unlit == 4 and np.percentile(pairing.delays_s, 95) > 0.6
    assert paired(BOTTOMS_S[:20] + 0.1).delays_s[20] == pytest.approx(END_S - BOTTOMS_S[20])
    assert paired([]).unlit == 40


def test_a_stroke_cut_short_by_the_end_is_not_missed():
    assert paired(BOTTOMS_S[:-1] + 0.3, BOTTOMS_S[-1] + 0.2).unlit == 0


def test_a_light_that_is_put_right_later_is_judged_as_first_shown():
    shown = [(t + 0.1, 47.0) for t in BOTTOMS_S] + [(t + 0.4, 55.0) for t in BOTTOMS_S]
    pairing = paired([t for t, _ in shown])
    assert measures.shown_errors_mm(pairing, sorted(shown)) == [8] * 40 and pairing.strays == 40


def test_a_quick_light_with_no_depth_is_not_a_right_one():
    assert measures.shown_errors_mm(paired(BOTTOMS_S + 0.05), []) == [55] * 40


def test_a_silence_counts_while_someone_presses_and_not_in_a_pause():
    beats = 2 + BEAT_S * np.arange(60)

    def late_s(heard, *series):
        return measures.longest_silence_s(list(heard), [Span(*span) for span in series])

    gap = np.delete(beats, range(20, 30))
    assert late_s(beats, (1, 30)) == pytest.approx(0)
    assert late_s(gap, (1, 30)) == pytest.approx(10 * BEAT_S)
    assert late_s(gap, (1, 12), (17, 30)) == pytest.approx(0)
    assert late_s(beats[:20], (1, 30)) == pytest.approx(30 - beats[20])
    assert late_s(beats[:20], (1, 12), (20, 30)) > 6


def test_every_gap_in_the_samples_counts():
    taken_s, whole = np.arange(1000) / 100, [Span(0.005, 10)]
    assert measures.samples_missing(taken_s[:-30], whole) == 0
    assert measures.samples_missing(np.delete(taken_s, [200, *range(500, 700)]), whole) == 201
    assert measures.samples_missing(taken_s[:400], whole) == 600
    assert measures.samples_missing([], whole) == 998
    assert measures.samples_missing(taken_s[:400], [Span(0, 4)]) == 0


def emulate(image, before_main="", faults=(), **options):
    recording = pressed(steady(7)).recording
    rig = wire(firmware.board("pico"), recording)
    rig.sensors[CHEST].faults += faults
    main = firmware.MAIN.read_text().replace("start.run()", before_main + "\nstart.run()")
    return run_firmware(image, rig, blank(recording.duration_s), files={"main.py": main.encode()}, **options)


@pytest.fixture(scope="module")
def well(image):
    return emulate(image, probe_depth=True).chip()


# Once, for 20 ms, it holds 20 KB; and each bar is for 5 mm too much.
WORSE = """
import time
from cprpuck.panel import lights
level, held = lights.bar_level, []
def worse(depth_mm, *band):
    if not held:
        held.append(len([[bytearray(1024) for _ in range(20)], time.sleep_ms(20), time.ticks_ms()]))
    return level(depth_mm + 5, *band)
lights.bar_level = worse
"""


def test_a_jobs_temporaries_and_a_wrong_bar_show(image, well):
    worse = emulate(image, WORSE, probe_depth=True).chip()
    assert worse["heap_peak_kb"] > well["heap_peak_kb"] + 5
    assert well["shown_error_mm"] < 1.5 and worse["shown_error_mm"] > 3.5


def test_the_heap_weighs_what_micropython_says(image):
    main = b"""
import gc, time
kept = [bytearray(1000) for _ in range(60)]
for _ in range(2000):
    garbage = bytearray(500)
gc.collect()
print("live", gc.mem_alloc())
"""
    rig = wire(firmware.board("pico"), pressed(steady(1)).recording)
    run = run_firmware(image, rig, blank(3), files={"main.py": main})
    assert 0 <= run.heap_peak_bytes - int(re.search(r"live (\d+)", run.serial)[1]) < 4096


def test_an_unplugged_sensor_loses_samples_and_its_strokes_are_missed(image, well):
    worse = emulate(image, faults=[("unplugged", 5, 7)]).chip()
    assert well["samples_lost"] == 0 and 200 <= worse["samples_lost"] < 350
    assert worse["strokes_unlit"] >= well["strokes_unlit"] + 3 and worse["cue_latency_ms"] > 1500


def test_a_slow_chip_is_busier_and_a_stalled_one_uneven(image, well, tmp_path, capsys):
    write_csv(pressed(steady(7)).recording, tmp_path / "a.csv")
    slow = ["--slowdown", "1.5", "--erase-ms", "60"]
    assert cli.main(["emulate", str(tmp_path / "a.csv"), "--json", "--image", str(image), *slow]) == 0
    chip = json.loads(capsys.readouterr().out)["chip"]
    assert chip["cpu_percent"] > 1.2 * well["cpu_percent"] and chip["ready_s"] > 1.2 * well["ready_s"]
    assert chip["erases"] > well["erases"]
    # Not compared with each other: a collection may fall inside either's worst window.
    assert 3 < well["spectral_ms"] < 60 and 3 < chip["spectral_ms"] < 90

    stall = WORSE.replace("not held", "not held and time.ticks_ms() > 5000").replace("ms(20)", "ms(2200)")
    assert well["beat_jitter_ms"] < 10 and emulate(image, stall).chip()["beat_jitter_ms"] > 1600


@pytest.mark.parametrize(
    "flag", ["--erase-ms=-1", "--erase-ms=nan", "--slowdown=0.5", "--slowdown=inf", "--test=5"]
)
def test_a_value_out_of_range_is_refused(flag, capsys):
    assert cli.main(["emulate", "a.csv", flag]) == 1
    said = capsys.readouterr().err
    assert said.count("\n") == 1 and flag[2:].partition("=")[0] in said and "; use " in said
