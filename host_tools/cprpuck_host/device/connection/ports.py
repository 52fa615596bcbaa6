"""Finds the board's serial port, and says why one does not open."""

import argparse
import errno
import os
import re
import time
from collections.abc import Callable
from typing import TypeVar

import serial
from serial.tools import list_ports

from cprpuck_host.errors import PuckError

# Raspberry Pi, Adafruit, MicroPython, Espressif; then the bridges on ESP32 boards: Silicon Labs, WCH, FTDI.
_VENDORS = (0x2E8A, 0x239A, 0xF055, 0x303A, 0x10C4, 0x1A86, 0x0403)
_MAKERS_MAC_PORTS = ("/dev/cu.SLAB_", "/dev/cu.wchusb")  # by Silicon Labs' and WCH's own drivers
_COM_PORT = re.compile(r"(?:\\\\\.\\)?(COM\d+):?", re.IGNORECASE)
GRACE_S = 2.0  # a board that was just plugged in, or reset, has no port yet
POLL_S = 0.1
_T = TypeVar("_T")


class Absent(PuckError):
    """The port is not there, or was not a moment ago."""


def add_port_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port", type=_as_listed, metavar="P", help="the serial port (default: the one board on USB)"
    )


def _as_listed(port: str) -> str:
    r"""Windows also takes com12 and \\.\COM12, but mpremote and `Plug` look for the name in its list."""
    return found[1].upper() if (found := _COM_PORT.fullmatch(port)) else port


def wait_for(look: Callable[[], _T], seconds: float) -> _T:
    """What `look` returns once it finds something, or when the time is up."""
    deadline_s = time.monotonic() + seconds
    while not (found := look()) and time.monotonic() <= deadline_s:
        time.sleep(POLL_S)
    return found


def board_ports() -> list[str]:
    """One for each board. A Mac that has the bridge's own driver lists it twice: Apple's port is left out."""
    found = [port for port in list_ports.comports() if port.vid in _VENDORS]
    makers = {port.location: port.device for port in found if port.device.startswith(_MAKERS_MAC_PORTS)}
    return sorted({makers.get(port.location, port.device) for port in found})


def find_port(advice: str = "") -> str:
    """Not mpremote's `auto`, which takes the first serial port, whatever it is."""
    boards = wait_for(board_ports, GRACE_S)
    if len(boards) > 1:
        raise PuckError(f"there are {len(boards)} boards, on {' and '.join(boards)}; choose one with --port")
    if not boards:
        others = ", ".join(sorted(port.device for port in list_ports.comports() if port.vid is not None))
        seen = f" (not known as a board: {others})" if others else ""
        raise PuckError(
            f"no board on any USB serial port{seen}; plug it in with a data cable, or name it with --port"
            + (f"; {advice}" if advice else "")
        )
    return boards[0]


class Plug:
    """Follows a board through a reset. A Pico's port vanishes then, and may come back by another name."""

    def __init__(self, port: str) -> None:
        self._port = port
        numbers = {found.device: found.serial_number for found in list_ports.comports()}
        self._serial_number = numbers.pop(port, None) or numbers.pop(os.path.realpath(port), None)
        self._twins = [name for name, number in numbers.items() if number == self._serial_number]

    def port(self) -> str | None:
        """Its name now; None while it is known to be away."""
        if self._serial_number is None:
            return None if os.path.isabs(self._port) and not os.path.exists(self._port) else self._port
        names = [
            found.device for found in list_ports.comports() if found.serial_number == self._serial_number
        ]
        if self._port in names or os.path.realpath(self._port) in names:
            return self._port
        # Cheap bridges all have one serial number, so never take another's port for it.
        return next((name for name in names if name not in self._twins), None)

    def wait(self, present: bool, seconds: float) -> bool:
        return wait_for(lambda: (self.port() is not None) == present, seconds)


def busy(port: str, kind: type[PuckError] = PuckError) -> PuckError:
    return kind(f"{port} is busy; close the program that has it open (Thonny, a terminal, `cprpuck live`)")


def why_closed(port: str) -> PuckError:
    """mpremote says only that it failed, so open the port once more to learn the cause."""
    try:
        serial.serial_for_url(port, exclusive=True).close()
        return busy(port, Absent)  # it has only just come, or been let go
    except ValueError:
        return PuckError(f"{port} is not the name of a serial port; check --port")
    except OSError as error:
        if "://" in port:
            return Absent(
                f"nothing is listening at {port}; use the port that `cprpuck emulate --serve` prints"
            )
        if error.errno == errno.ENOENT or "FileNotFoundError" in str(error):
            return Absent(f"there is no port {port}; check the cable, or leave --port out to find the board")
        if error.errno == errno.EACCES:
            return PuckError(
                f"no permission to open {port}; join the group that owns it (often dialout) and log in again"
            )
        if error.errno not in (errno.EAGAIN, errno.EBUSY) and os.name != "nt":  # Windows gives no number
            return PuckError(f"{port} does not open as a serial port; check --port, and the cable")
    return busy(port)
