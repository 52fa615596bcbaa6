"""The contract of `replay`, `chest`, `simulate` and `emulate`, as a user meets it."""

import csv
import json
import re
import subprocess
import sys
from importlib.metadata import packages_distributions, requires
from pathlib import Path

import pytest

import cprpuck_host
from cprpuck_host.cli import main
from cprpuck_host.commands import demo
from cprpuck_host.recordings.writer import write_csv
from cprpuck_host.simulation.motion import Pause
from tests.support.episodes import finish, pressed, steady, virtual_puck


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def run(capsys):
    def call(line):
        try:
            status = main(line.split())
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return call


@pytest.fixture
def replayed(run):
    def call(arguments):
        status, out, _ = run(f"replay {arguments} --json")
        assert status == 0
        return json.loads(out)

    return call


@pytest.fixture
def log(tmp_path):
    simulation = pressed(
        steady(12, depth_mm=47), back_sensor=True, force_sensor=True, mattress=0.3, offset=0.2
    )
    puck = virtual_puck(simulation, settings={"patient": "child"}, clock_errors=(0.04, -0.02))
    finish(puck, 16)
    (tmp_path / "a.cpl").write_bytes(puck.disk.read("logs/000001.cpl"))


def test_the_json_has_the_contracts_keys_and_the_simulators_truth(run, replayed):
    run("simulate -o a.csv --scenario 30:2 --seconds 40 --tilt 18")
    with open("a.truth.csv") as file:
        truth = list(csv.DictReader(file))
    result = replayed("a.csv --ratio 30:2")
    assert [s["depth_mm"] for s in result["strokes"]] == pytest.approx(
        [float(s["depth_mm"]) for s in truth], abs=1
    )
    assert result["strokes"][0].keys() >= {"t", "depth_mm", "rate_cpm", "sure"}
    assert result["strokes"][0]["rate_cpm"] is result["strokes"][0]["lean_n"] is None
    assert result["windows"][0].keys() == {"start", "end", "depth_mm", "rate_cpm"}
    assert [cue["cue"] for cue in result["cues"]] == ["good", "breathe"] * 2
    first, second = result["series"]
    active_s = first["end"] - first["start"] + second["end"] - second["start"]
    assert result["summary"]["compressions"] == 60
    assert result["summary"]["compression_fraction"] == pytest.approx(
        active_s / (second["end"] - first["start"]), abs=0.001
    )


def test_a_still_recording_measures_nothing(run, replayed):
    run("simulate -o a.csv --scenario still --seconds 10")
    result = replayed("a.csv")
    assert result["strokes"] == result["windows"] == result["series"] == result["cues"] == []
    assert result["summary"]["mean_depth_mm"] is result["summary"]["compression_fraction"] is None
    assert "none found" in run("replay a.csv")[1]


@pytest.mark.parametrize(
    ("flags", "band_mm", "warned"),
    [
        ("--patient infant", [35, 50], False),
        ("--chest-mm 120", [40, 60], False),
        ("--patient adult --chest-mm 120", [50, 60], True),
        ("--patient child --chest-mm 12", [45, 60], True),
    ],
)
def test_the_target_follows_the_flags(run, replayed, flags, band_mm, warned):
    run("simulate -o a.csv --seconds 5")
    result = replayed(f"a.csv {flags}")
    assert (result["target"]["depth_mm"], bool(result["warnings"])) == (band_mm, warned)


def test_chest_gives_the_diameter_and_a_third_of_it(run):
    run("simulate -o a.csv --scenario lift --chest-mm 129 --seconds 3 --offset 0")
    result = json.loads(run("chest a.csv --json")[1])
    assert result["diameter_mm"] == pytest.approx(129, abs=6)
    assert result["target_mm"] == pytest.approx(result["diameter_mm"] / 3, abs=0.1)


def test_chest_without_a_lift_falls_back_and_says_so(run):
    run("simulate -o a.csv --seconds 3")
    status, out, err = run("chest a.csv --json --patient infant")
    assert (status, json.loads(out)["diameter_mm"], json.loads(out)["target_mm"]) == (0, None, 35)
    assert "no lift found" in err


def test_a_log_replays_with_its_own_settings_unless_told_otherwise(log, replayed):
    own, adult = replayed("a.cpl"), replayed("a.cpl --patient adult")
    assert (own["target"]["patient"], own["differences"], own["cues"][-1]["cue"]) == ("child", [], "good")
    assert (adult["differences"], adult["cues"][-1]["cue"]) == (None, "harder")
    assert (
        own["summary"]["mattress_share"] == pytest.approx(0.3, abs=0.02)
        and own["summary"]["full_recoil"] == 1
    )


def test_a_logs_csv_export_replays_to_the_same_strokes(log, replayed):
    from_log, from_csv = replayed("a.cpl --csv out.csv --strokes-csv strokes.csv"), replayed("out.csv")
    assert from_csv["summary"]["full_recoil"] > 0.9
    for key, tolerance in (("t", 0.01), ("depth_mm", 1.2), ("mattress_mm", 1)):
        assert [s[key] for s in from_csv["strokes"][1:]] == pytest.approx(
            [s[key] for s in from_log["strokes"][1:]], abs=tolerance
        )
    with open("strokes.csv") as file:
        assert len(list(csv.DictReader(file))) == len(from_log["strokes"])


@pytest.mark.parametrize(
    ("made", "flags", "passed", "reason"),
    [
        ("--seconds 120", "--test 120", True, None),
        ("--seconds 30 --depth 41", "--test 30", False, "too shallow"),
        ("--seconds 30 --rate 150", "--test 30", False, "too fast"),
        ("--seconds 40", "--test 40 --ratio 30:2", False, "breaths"),
        ("--seconds 40 --scenario 30:2", "--test 35 --ratio 30:2", True, None),
        ("--seconds 30", "--test 30 --method detrend", None, "gives no verdict"),
        ("--seconds 30", "--test 30 --method saa", None, "gives no verdict"),
        ("--seconds 30", "--test 120", None, "recording ends"),
        ("--seconds 30", "", None, "practice"),
    ],
)
def test_a_recording_is_judged_as_a_test(run, replayed, made, flags, passed, reason):
    run(f"simulate -o a.csv {made}")
    found = replayed(f"a.csv {flags}")["assessment"]
    assert found.keys() == {"score", "passed", "reasons", "not_covered", "compressions"}
    assert found["passed"] is passed
    assert found["score"] >= 95 and not found["reasons"] if passed else reason in found["reasons"][0]


def test_the_python_api_gives_what_the_command_prints(log, replayed):
    assert json.loads(json.dumps(cprpuck_host.to_json(cprpuck_host.replay("a.cpl")))) == replayed("a.cpl")
    assert all(callable(getattr(cprpuck_host, name)) for name in cprpuck_host.__all__)


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("", "COMMAND"),
        ("replay missing.csv", "missing.csv"),
        ("replay missing.cpl", "missing.cpl"),
        ("replay empty.cpl", "no whole block"),
        ("replay a.csv --window 9", "window"),
        ("replay a.csv --window nan", "window"),
        ("replay a.csv --patient dog", "--patient"),
        ("replay a.csv --chest-mm -3", "--chest-mm"),
        ("replay a.csv --csv a.csv", "overwritten"),
        ("replay a.csv --csv a.truth.csv --strokes-csv a.truth.csv", "twice"),
        ("replay empty.cpl --strokes-csv a.csv", "not an export of compressions"),
        ("simulate -o nowhere/a.csv", "no folder"),
        ("simulate -o b.csv --rate 900", "--rate"),
        ("simulate -o b.csv --depth 20 --lean 20", "--lean"),
        ("emulate a.csv --image none.uf2", "`cprpuck image`"),
        ("emulate a.csv --image a.csv", "not a UF2"),
        ("emulate a.csv --image a.csv --board esp32", "RP2040"),
        ("emulate a.csv --clock-error 50", "clock error"),
        ("emulate", "recording"),
    ],
)
def test_bad_input_gets_one_clear_line(run, tmp_path, line, said):
    run("simulate -o a.csv --seconds 2")
    (tmp_path / "empty.cpl").touch()
    before = (tmp_path / "a.csv").read_bytes()
    status, out, err = run(line)
    assert status != 0 and out == "" and err.count("\n") == 1 and said in err
    assert (tmp_path / "a.csv").read_bytes() == before


def test_the_demo_shows_each_cue_and_writes_a_debrief(tmp_path, capsys):
    demo.main([str(tmp_path)])
    lines = capsys.readouterr().out.splitlines()
    assert [line.split()[-1] for line in lines if "●" in line] == [
        "good",
        "harder",
        "good",
        "slower",
        "good",
        "resume",
        "good",
    ]
    assert "demo.cpl" in (tmp_path / "debrief.html").read_text()


def test_the_demo_needs_no_more_than_make_demo_installs():
    code = "import sys, cprpuck_host.commands.demo; print(*{name.split('.')[0] for name in sys.modules})"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    homes = packages_distributions()
    owners = {name.lower() for module in loaded.split() for name in homes.get(module, ())}
    ours = {re.split(r"[<>=; ]", line)[0].lower() for line in requires("cprpuck") if "extra" not in line}
    makefile = (Path(__file__).parents[3] / "Makefile").read_text()
    needs = set(re.findall(r"'([\w-]+)", re.search(r"DEMO_NEEDS := (.*)", makefile)[1]))
    # NumPy tries charset-normalizer, and does without.
    assert {name.replace("_", "-") for name in owners} & ours - {"charset-normalizer"} == needs


def test_chest_warns_when_a_tilt_and_an_offset_cannot_be_told_apart(run):
    run("simulate -o a.csv --scenario lift --seconds 3 --offset 0 --tilt 12")
    _, out, err = run("chest a.csv --json")
    assert json.loads(out)["diameter_mm"] == pytest.approx(120, abs=6) and "tilted" in err


def test_replay_says_what_it_took_for_a_warm_up(tmp_path, capsys):
    write_csv(pressed(steady(9, count=4), Pause(12), steady(13)).recording, tmp_path / "run.csv")
    assert main(["replay", str(tmp_path / "run.csv"), "--test", "12"]) == 0
    text = capsys.readouterr().out
    assert "passed (12 s)" in text and "Not counted   4 before and 2 after the test" in text
