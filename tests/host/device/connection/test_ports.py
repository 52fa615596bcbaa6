import errno
import os
import socket
from types import SimpleNamespace

import pytest
import serial

from cprpuck_host import cli, firmware
from cprpuck_host.device.connection import link, ports
from cprpuck_host.errors import PuckError


@pytest.fixture
def usb(monkeypatch):
    def plug(**vendors):
        found = [SimpleNamespace(device=name, vid=vid, location=name) for name, vid in vendors.items()]
        monkeypatch.setattr(ports.list_ports, "comports", lambda: found)

    return plug


@pytest.fixture
def terminal():
    """A serial port with nothing behind it."""
    ends = os.openpty()
    yield os.ttyname(ends[1])
    for end in ends:
        os.close(end)


def refusal(capsys, *arguments):
    assert cli.main(list(arguments)) == 1
    said = capsys.readouterr()
    assert said.out == "" and said.err.count("\n") == 1
    return said.err


def test_the_one_board_is_found_among_other_ports(usb):
    usb(builtin=None, modem=0x1234, pico=0x2E8A)
    assert ports.find_port() == "pico"
    usb(builtin=None, feather=0x239A)
    assert ports.find_port() == "feather"


@pytest.mark.parametrize("command", ["pull", "live", "calibrate", "config", "doctor"])
def test_no_board_and_two_boards(usb, capsys, command):
    usb(builtin=None, modem=0x1234)
    assert "no board on any USB serial port (not known as a board: modem)" in refusal(capsys, command)
    usb(pico=0x2E8A, esp=0x10C4)
    assert "2 boards, on esp and pico; choose one with --port" in refusal(capsys, command)


def test_flash_explains_the_image_that_a_bare_board_needs(usb, capsys):
    usb()
    assert "run `cprpuck image --board pico`" in refusal(capsys, "flash", "--board", "pico")


def test_a_missing_port(tmp_path, capsys):
    assert f"there is no port {tmp_path}/tty;" in refusal(capsys, "pull", "--port", f"{tmp_path}/tty")
    (tmp_path / "file").touch()
    assert "file does not open as a serial port" in refusal(capsys, "live", "--port", f"{tmp_path}/file")
    assert "odd://x is not the name of" in refusal(capsys, "doctor", "--port", "odd://x")
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        url = f"socket://127.0.0.1:{unheard.getsockname()[1]}"
        assert f"nothing is listening at {url}" in refusal(capsys, "config", "--port", url)


def test_a_busy_port(terminal, capsys):
    with serial.Serial(terminal, exclusive=True):
        assert f"{terminal} is busy" in refusal(capsys, "config", "--port", terminal)


def test_a_silent_port(terminal, capsys, monkeypatch):
    monkeypatch.setattr(link, "SILENCE_S", 1)
    assert f"MicroPython does not answer on {terminal}" in refusal(capsys, "config", "--port", terminal)


def test_a_forbidden_port(monkeypatch):
    def forbid(*_, **__):  # file modes do not stop root, whom containers run as
        raise serial.SerialException(errno.EACCES, "Permission denied")

    monkeypatch.setattr(serial, "serial_for_url", forbid)
    assert "no permission to open tty9; join the group" in str(ports.why_closed("tty9"))


def test_an_exception_on_the_board_is_one_line(bench):
    board = link.Link(bench({}).url)
    with pytest.raises(
        PuckError, match=rf"^the board on {board.port} raised OSError: \[Errno 2\] ENOENT; [^\n]*$"
    ):
        board.ask("files.read", ["/absent"])


def test_the_emulated_button_raises_no_interrupt_at_rest(bench):
    """Its handler would swallow a Ctrl-C that came at the same moment."""
    program = f"""
import machine, time
edges, pin = [], machine.Pin({firmware.board("pico")["button"]}, machine.Pin.IN, machine.Pin.PULL_UP)
pin.irq(edges.append)
time.sleep_ms(200)
print(len(edges))
"""
    assert list(link.Link(bench({}).url).lines([program], None)) == ["0"]
