import re
import signal
import subprocess
import sys

import pytest

from cprpuck_host.device.ticker import Ticker
from cprpuck_host.results.unsure import EXPLANATIONS, explain
from cprpuck_host.virtual import observer
from tests.host.device.bench import HANG_S, compressions, installed
from tests.support.episodes import pressed, steady, virtual_puck


def test_live_shows_strokes_and_neither_a_deaf_host_nor_its_end_stops_the_puck(bench, capsys):
    puck = bench(installed())
    command = [sys.executable, "-m", "cprpuck_host", "live", "--port", puck.url]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as live:
        try:
            assert any(line.startswith("target: adult, 50-60 mm") for line in live.stdout)
            assert puck.cprpuck("config") == 1
            assert f"{puck.url} is busy" in capsys.readouterr().err

            # Long enough to fill the USB buffer and the puck's own queue.
            simulation = compressions(55, seconds=24)
            start_s = puck.press(simulation, host_reads=False)
            assert len(observer.bars_lit(puck.rig.pixels)) == len(simulation.truth)
            assert observer.beat_jitter_s(puck.rig.tones) < 0.02
            assert not [t for t in puck.rig.sensors[0x53].lost_at_s if t > start_s]
            puck.wait(3, host_reads=True)
            puck.press(compressions(38))
            lines = []
            while not lines or "> harder" not in lines[-1]:
                lines.append(live.stdout.readline())
                assert lines[-1]
            good = re.findall(r"([\d.]+) mm  #{4,5}\S+ +(\d+)/min  good", "".join(lines))
            assert 10 < len(good) < len(simulation.truth) - 8  # lines were dropped, and whole
            assert [float(depth) for depth, _ in good] == pytest.approx([55] * len(good), abs=4)
            assert [int(rate) for _, rate in good] == pytest.approx([110] * len(good), abs=8)

            # The chip's clock stands meanwhile, or a slow exit would be a pause that ends the episode.
            assert puck.do(lambda: live.send_signal(signal.SIGINT) or live.wait(HANG_S)) == 0
            assert live.stderr.read() == ""
        finally:
            live.kill()
    assert puck.running()
    logs = [path for path in puck.files() if path.startswith("logs/")]
    beats = len(observer.beats(puck.rig.tones))
    puck.press(compressions(55))
    assert len(observer.beats(puck.rig.tones)) > beats
    assert [path for path in puck.files() if path.startswith("logs/")] == logs  # one episode, never stopped


def test_the_ticker_passes_over_cut_lines_and_repeats():
    ticker = Ticker()
    lines = [
        "target child 45 55",
        "stroke 1000 46.0 0 1",
        "stroke 15",
        "stroke 1500 4stroke 500 1",
        "cue 1600 harder",
        "stroke 2000 30.0 500 0",
        "fault: chest sensor: no answer",
        "fault: chest sensor: no answer",
        "ready",
        "test: passed, score 97",
        "",
    ]
    assert [" ".join(text.plain.split()) for text in filter(None, map(ticker.show, lines))] == [
        "target: child, 45-55 mm",
        "0.0 s 46.0 mm ####=.. idle",
        "0.6 s > harder",
        "1.0 s 30.0 mm unsure 120/min harder (unknown)"
        " unsure: keep the puck flat, and check the sensor's range and wiring;"
        " this firmware does not say why, and `cprpuck flash` updates it",
        "fault: chest sensor: no answer",
        "ready",
        "test: passed, score 97",
    ]


def shown(lines):
    return [row for text in filter(None, map(Ticker().show, lines)) for row in text.plain.splitlines()]


def test_each_unsure_row_has_its_reason_and_the_cure_comes_every_half_minute():
    rows = shown(f"stroke {500 * number} 50.0 500 clipped" for number in range(100))
    assert sum(row.endswith("(clipped)") for row in rows) == 100
    assert [at for at, row in enumerate(rows) if explain("clipped").cure in row] == [1, 62]


def test_a_pucks_own_lines_carry_the_reason():
    puck = virtual_puck(pressed(steady(8, floor_knock_g=13), offset=0), "propmaker", live=True)
    puck.run_until(11)
    lines = puck.serial.decode().splitlines()
    said = [line.split()[4] for line in lines if line.startswith("stroke") and not line.endswith(" 1")]
    assert len(said) > 5 and set(said) <= EXPLANATIONS.keys()
    assert re.findall(r"\((\w+)\)$", "\n".join(shown(lines)), re.M) == said


def test_a_notice_that_returns_is_shown_and_a_tests_last_cue_ends_with_it():
    notice = "notice: the backboard sensor is lost"
    assert shown([notice, notice]) == [notice, notice]
    rows = shown(["cue 1000 good", "test: passed", "stroke 20000 30.0 0 1", "cue 21000 good"])
    assert rows[2].endswith("idle") and rows[3].endswith("> good")


def test_a_tests_reasons_are_worded():
    assert shown(["test: failed, score 31; rate 0 30 40; long_pause 12.34; skipped_breaths 2 30"]) == [
        "test: failed, score 31; rate: 75% of the time was too fast; at least 70% of the time must be right; "
        "a pause lasted 12.3 s; the limit is 10 s; the pause for breaths was skipped 2 times, with 30:2 set"
    ]


@pytest.mark.parametrize(
    "reasons",
    [
        "depth: 100% were too shallow; at least 70% of compressions must be right",  # from 0.2.0
        "a pause lasted 12.3 s; the limit is 10 s",
        "a_later_reason 3",
        "depth 30",  # cut short
        "stopped 12",
        "",
    ],
)
def test_reasons_that_cannot_be_worded_are_shown_as_they_came(reasons):
    line = f"test: failed, score 31; {reasons}"
    assert shown([line]) == [line]


def test_a_newer_pucks_word_asks_for_newer_tools_and_not_for_a_downgrade():
    row, advice = shown(["stroke 1000 50.0 500 tilted"])
    assert row.endswith("(tilted)") and "update these tools" in advice and "flash" not in advice
