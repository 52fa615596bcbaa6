"""Today's tools, and a puck that runs the real 0.1.0."""

import json

import pytest

from cprpuck import __version__
from cprpuck_host import cli, firmware
from cprpuck_host.device.connection.attach import attach
from cprpuck_host.logs.reader import parse_log
from cprpuck_host.virtual import observer
from tests.host.device.bench import compressions, installed

SETTINGS = {"version": 1, "patient": "adult", "ratio": "30:2", "volume": 2, "window": 2, "force": 0}
CHEST = [1.0, -2.0, 3.0, 255.0, 256.0, 257.0]
OWN = {
    "settings.json": json.dumps(SETTINGS).encode(),
    "calibration.json": json.dumps({"version": 1, "chest": CHEST}).encode(),
}


def users(puck):
    return {path: data for path, data in puck.files().items() if path in OWN or path.startswith("logs/")}


def said_at_start(puck):
    with attach(puck.url) as visitor:
        lines = []
        for line in visitor.start(live=False):
            if line == "ready":
                return lines
            lines.append(line)


def assert_upgraded(puck, kept):
    """It has all that it had, and its next log shows the settings and the calibration in use."""
    assert puck.running(30) and users(puck) == kept
    start_s = puck.press(compressions(38))
    assert [cue for t, cue in observer.cues_lit(puck.rig.pixels) if t > start_s][:1] == ["harder"]
    assert said_at_start(puck) == [f"cprpuck {__version__} on pico"]
    (new,) = users(puck).keys() - kept.keys()
    header = parse_log(users(puck)[new]).header
    assert new > max(path for path in kept if path.startswith("logs/"))
    assert header["firmware"] == __version__ and header["calibration"]["chest"] == CHEST
    assert json.loads(kept["settings.json"]).items() - {("version", 1)} <= header["settings"].items()


def test_it_is_pulled_from_configured_and_upgraded(bench, released, tmp_path, capsys):
    puck = bench(released() | OWN)
    simulation = compressions(55)
    puck.press(simulation)
    assert puck.cprpuck("pull", "-o", tmp_path) == 0
    (log,) = tmp_path.iterdir()
    assert log.name[0].isdigit() and parse_log(log.read_bytes()).header["firmware"] == "0.1.0"
    capsys.readouterr()
    assert cli.main(["replay", str(log), "--json"]) == 0
    assert len(json.loads(capsys.readouterr().out)["strokes"]) == len(simulation.truth)

    assert puck.cprpuck("config", "test=60", "volume=1") == 1
    assert "0.1.0, which has no test setting, so nothing was changed" in capsys.readouterr().err
    assert puck.files()["settings.json"] == OWN["settings.json"]
    assert puck.cprpuck("config", "volume=1", "test=0") == 0
    assert "`cprpuck flash` adds brightness and test" in capsys.readouterr().out
    assert json.loads(puck.files()["settings.json"]) == SETTINGS | {"volume": 1}
    assert said_at_start(puck) == ["cprpuck 0.1.0 on pico"]  # and no notice of damage

    puck.press(simulation)
    assert puck.cprpuck("config") == 0  # which closes the log
    kept = users(puck)
    assert sorted(kept)[1:3] == ["logs/000001.pulled", "logs/000002.cpl"]
    assert puck.cprpuck("flash", "--board", "pico") == 0
    assert capsys.readouterr().out.endswith("It is ready.\n")
    assert puck.files() == installed() | kept
    assert_upgraded(puck, kept)
    assert puck.cprpuck("config", "test=60") == 0
    assert json.loads(puck.files()["settings.json"]) == SETTINGS | {"volume": 1, "test": 60}


def test_with_a_damaged_board_file_it_is_still_pulled_from_and_the_way_out_is_given(
    bench, released, tmp_path, capsys
):
    puck = bench(released() | {"board.json": b'{"name": "pi', "logs/000001.cpl": b"a log"}, starts=False)
    puck.wait(2)
    assert puck.cprpuck("pull", "-o", tmp_path) == 0
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"a log"]
    assert "warning: the puck cannot start" in capsys.readouterr().err
    assert puck.cprpuck("doctor") == 1
    assert "/board.json is not valid JSON; run `cprpuck flash --board BOARD`" in capsys.readouterr().err


def test_mip_leaves_stale_modules_that_do_no_harm(bench, released):
    """The files as mip leaves them; the soak test runs mip itself."""
    urls = json.loads((firmware.BOARDS / "pico/package.json").read_text())["urls"]
    new = {
        f"lib/{path}".replace("lib/../", ""): (firmware.BOARDS / "pico" / url).read_bytes()
        for path, url in urls
    }
    kept = OWN | {"logs/000001.cpl": b"a log"}
    assert_upgraded(bench(released() | new | kept), kept)


@pytest.mark.soak
@pytest.mark.parametrize("source", [False, True])
def test_mip_upgrades_it_and_flash_then_clears_what_is_stale(bench, released, source):
    kept = OWN | {"logs/000001.cpl": b"a log"}
    puck = bench(released(source=source) | kept)
    puck.mpremote("mip", "install", "boards/pico/package.json", "+", "reset", cwd=firmware.BOARDS.parent)
    assert puck.until(lambda: puck.chip.restarts)
    assert_upgraded(puck, kept)
    kept = users(puck)
    assert puck.cprpuck("flash", "--board", "pico") == 0
    assert puck.files() == installed() | kept
