"""A port that really goes and comes back."""

import subprocess
import sys
import threading
import time
from contextlib import closing
from types import SimpleNamespace

import pytest
import serial

from cprpuck_host import cli
from cprpuck_host.device.connection import attach, ports
from cprpuck_host.device.connection.link import Link
from tests.host.device.bench import HANG_S, installed
from tests.host.device.connection.cable import Cable

ALMOST = {"lib/cprpuck/stale.mpy": b""}  # the least that makes `flash` reset the board
FOREVER = "import time\nwhile True: print('tick'); time.sleep_ms(50)"


@pytest.fixture
def cable(bench, tmp_path, monkeypatch):
    made = []

    def plug(puck, *names, listed=True):
        made.append(Cable(puck.url, [tmp_path / name for name in names]))
        monkeypatch.setattr(ports.list_ports, "comports", made[-1].comports if listed else list)
        return made[-1]

    yield plug
    for one in made:
        one.close()


@pytest.mark.parametrize("again", [pytest.param("ttyACM0", marks=pytest.mark.soak), "ttyACM1"])
def test_flash_waits_for_the_port_so_that_the_next_command_finds_it(bench, cable, capsys, again):
    puck = bench(installed() | ALMOST)
    renamed = again != "ttyACM0"
    wire = cable(puck, "ttyACM0", again, listed=renamed)
    named = [] if renamed else ["--port", wire.name]
    assert cli.main(["flash", "--board", "pico", *named]) == 0
    assert wire.name.endswith(again) and len(puck.chip.restarts) == 1
    said = capsys.readouterr().out
    assert f"is on {wire.name}" in said and said.endswith("It is ready.\n")
    assert cli.main(["config", "volume=1", *named]) == 0 and puck.running()


def test_a_port_that_stays_away_is_not_called_restarted(bench, cable, monkeypatch, capsys):
    monkeypatch.setattr(attach, "RETURN_S", 2)
    cable(bench(installed() | ALMOST), "ttyACM0")
    assert cli.main(["flash", "--board", "pico"]) == 1
    said = capsys.readouterr()
    assert said.out == "" and "installed and verified, but the board did not come back" in said.err


@pytest.mark.parametrize("named", [False, True])
def test_a_command_waits_a_moment_for_a_board_just_plugged_in(bench, cable, tmp_path, monkeypatch, named):
    monkeypatch.setattr(ports, "GRACE_S", HANG_S)
    monkeypatch.setattr(ports.list_ports, "comports", list)
    late = threading.Timer(1, cable, (bench({}), "ttyACM0"))
    late.start()
    with attach.attach(str(tmp_path / "ttyACM0") if named else None) as puck:
        assert puck.status().chip == "rp2"
    late.join()


def test_another_board_with_the_same_serial_number_is_not_followed(monkeypatch):
    found = [SimpleNamespace(device=name, serial_number="0001") for name in ("COM3", "COM4")]
    monkeypatch.setattr(ports.list_ports, "comports", lambda: found)
    plug = ports.Plug("COM4")
    assert plug.port() == "COM4"
    del found[1]
    assert plug.port() is None


def test_mpremote_is_left_to_close_the_port_rts_first(bench, cable, tmp_path):
    """Windows would drop DTR first, which resets an ESP32. pyserial's spy notes what is done to the lines."""
    spied = f"spy://{cable(bench({}), 'tty').name}?file={tmp_path / 'spied'}"
    with closing(Link(spied).lines([FOREVER], HANG_S)) as lines:
        assert next(lines) == "tick"
        assert "RTS" not in (tmp_path / "spied").read_text()
    assert (tmp_path / "spied").read_text().split()[-2:] == ["RTS", "inactive"]


def test_a_tool_that_is_killed_leaves_no_mpremote_on_the_port(bench, cable):
    name = cable(bench({}), "tty").name
    code = f"""
from cprpuck_host.device.connection.link import Link
for line in Link({name!r}).lines(["import time; print('here'); time.sleep(9999)"], None):
    print(line, flush=True)
"""
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE) as tool:
        assert tool.stdout.readline() == b"here\n"
        tool.kill()
    for _ in range(10 * HANG_S):
        try:
            return serial.Serial(name, exclusive=True).close()
        except serial.SerialException:
            time.sleep(0.1)
    pytest.fail("the port is still held")
