"""Today's tools, and a puck that runs a real earlier release."""

import json
from contextlib import closing

import pytest

from cprpuck import __version__
from cprpuck_host import cli, firmware
from cprpuck_host.device.connection.attach import attach
from cprpuck_host.device.flashing.plan import digest, make_plan
from cprpuck_host.device.ticker import Ticker
from cprpuck_host.logs.reader import parse_log
from cprpuck_host.virtual import observer
from tests.host.device.bench import compressions, installed, lying
from tests.host.device.released.release import COMMITS, python_of_release
from tests.support.episodes import finish, pressed, steady, virtual_puck

SETTINGS = {"version": 1, "patient": "adult", "ratio": "30:2", "volume": 2, "window": 2, "force": 0}
CHEST = [1.0, -2.0, 3.0, 255.0, 256.0, 257.0]
OWN = {
    "settings.json": json.dumps(SETTINGS).encode(),
    "calibration.json": json.dumps({"version": 1, "chest": CHEST}).encode(),
}


def users(puck):
    return {path: data for path, data in puck.files().items() if path in OWN or path.startswith("logs/")}


def said_at_start(puck):
    with attach(puck.url) as attached:
        lines = []
        for line in attached.start(live=False):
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


def test_0_1_0_is_pulled_from_configured_and_upgraded(bench, released, tmp_path, capsys):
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


def test_0_2_0_is_checked_watched_pulled_from_and_configured(bench, released, tmp_path, capsys):
    puck = bench(released(release="0.2.0") | OWN)
    puck.server.speed = 4
    assert puck.cprpuck("doctor") == 0 and "0.2.0" in capsys.readouterr().out

    simulation, ticker, rows = compressions(38), Ticker(), []
    with attach(puck.url) as attached, closing(attached.start(live=True)) as lines:
        assert "ready" in lines
        puck.press(simulation)
        for text in filter(None, map(ticker.show, lines)):
            rows.append(text.plain)
            if "> harder" in text.plain:
                break
    assert sum(" mm  ##." in row for row in rows) >= 2
    puck.do(lambda: setattr(puck.rig.chest, "rows", lying().rows))

    assert puck.cprpuck("pull", "-o", tmp_path) == 0
    (log,) = tmp_path.iterdir()
    assert parse_log(log.read_bytes()).header["firmware"] == "0.2.0"
    capsys.readouterr()
    assert cli.main(["replay", str(log), "--json"]) == 0
    assert len(json.loads(capsys.readouterr().out)["strokes"]) == len(simulation.truth)

    assert puck.cprpuck("config", "brightness=3") == 0
    assert json.loads(puck.files()["settings.json"])["brightness"] == 3 and puck.running()


@pytest.mark.parametrize("release", COMMITS)
def test_flash_knows_each_releases_main_from_a_users_own(released, release):
    found = {f"/{path}": (len(data), digest(data)) for path, data in released(release=release).items()}
    wanted = {f"/{path}": data for path, data in installed().items()}
    assert make_plan(wanted, found, 1 << 20, 4096, "port").keep_main_as is None


@pytest.mark.soak
@pytest.mark.parametrize("release", list(COMMITS)[1:])
def test_a_later_release_is_upgraded(bench, released, release):
    kept = OWN | {f"logs/{number:06d}.cpl": bytes([number]) * 600 for number in range(1, 60)}
    puck = bench(released(release=release) | kept)
    assert puck.cprpuck("flash", "--board", "pico") == 0
    assert puck.files() == installed() | kept
    assert_upgraded(puck, kept)


@pytest.mark.parametrize("release", COMMITS)
def test_an_earlier_releases_tools_pass_over_the_reasons_in_todays_log(release, tmp_path):
    puck = virtual_puck(pressed(steady(4), steady(4, floor_knock_g=13), offset=0), "propmaker")
    finish(puck, 12)
    path = tmp_path / "new.cpl"
    path.write_bytes(puck.disk.read("logs/000001.cpl"))
    script = """
import json, sys
from cprpuck_host.logs.reader import read_log
log = read_log(sys.argv[1])
print(json.dumps([log.warnings, [s.sure for s in log.strokes], [bool(f.suspect) for f in log.frames]]))
"""
    log = parse_log(path.read_bytes())
    sure, suspect = [stroke.sure for stroke in log.strokes], [bool(frame.suspect) for frame in log.frames]
    assert set(sure) == set(suspect) == {False, True}
    assert json.loads(python_of_release(release, "-c", script, path)) == [[], sure, suspect]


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
@pytest.mark.parametrize("release", COMMITS)
@pytest.mark.parametrize("source", [False, True])
def test_mip_upgrades_it_and_flash_then_clears_what_is_stale(bench, released, source, release):
    kept = OWN | {"logs/000001.cpl": b"a log"}
    puck = bench(released(source=source, release=release) | kept)
    puck.mpremote("mip", "install", "boards/pico/package.json", "+", "reset", cwd=firmware.BOARDS.parent)
    assert puck.until(lambda: puck.chip.restarts)
    assert_upgraded(puck, kept)
    kept = users(puck)
    assert puck.cprpuck("flash", "--board", "pico") == 0
    assert puck.files() == installed() | kept


def test_0_3_0_is_not_given_the_speech_setting(bench, released, capsys):
    puck = bench(released(release="0.3.0") | OWN)
    assert puck.cprpuck("config", "speech=off") == 1
    assert "has no speech setting, so nothing was changed" in capsys.readouterr().err
    assert puck.files()["settings.json"] == OWN["settings.json"]
