"""Offers the emulated Pico's serial port on a loopback socket, which mpremote takes as `socket://`."""

import select
import socket
import time
from pathlib import Path
from typing import Any

from cprpuck_host.emulator.chip import Chip
from cprpuck_host.errors import PuckError
from cprpuck_host.virtual.rig import Rig

_BUSY_SLICE_S = 0.002
_IDLE_SLICE_S = 0.02
_AWAY_S = 0.6
_BUSY_FOR_S = 0.1  # after a byte either way
_BACKLOG_BYTES = 4096  # past this, the client is a host that has stopped reading


class Server:
    """Like a Pico's USB port, it takes one client at a time, and is gone for a while at each restart."""

    def __init__(self, chip: Chip, port: int = 0) -> None:
        self.chip = chip
        self.speed = 1.0  # the most that it runs at, against real time
        try:
            self._listener = socket.create_server(("127.0.0.1", port))
        except (OSError, OverflowError) as error:
            raise PuckError(
                f"cannot listen on port {port}; choose another, or leave the number out"
            ) from error
        self.url = f"socket://127.0.0.1:{self._listener.getsockname()[1]}"
        self._client: socket.socket | None = None
        self._busy_until_s = 0.0
        self._back_s: float | None = None  # while the port is away
        self._restarts = len(chip.restarts)

    def close(self) -> None:
        self._hang_up()
        self._listener.close()

    def step(self) -> None:
        """Run the chip for a moment, and wait out the rest of it."""
        chip, began_s = self.chip, time.monotonic()
        slice_s = _BUSY_SLICE_S if chip.now_s < self._busy_until_s else _IDLE_SLICE_S
        chip.run_until(chip.now_s + slice_s, host_reads=len(chip.serial) < _BACKLOG_BYTES)
        self._send()
        if len(chip.restarts) > self._restarts:
            self._restarts = len(chip.restarts)
            self._vanish()
        spare_s = max(0.0, slice_s / self.speed - (time.monotonic() - began_s))
        if self._back_s is not None:
            if chip.now_s < self._back_s:
                time.sleep(spare_s)
                return
            self._back_s = None
            self._listener.listen()
        ready = select.select([self._listener, *filter(None, [self._client])], [], [], spare_s)[0]
        if self._client in ready:
            self._receive()
        elif ready:
            self._answer()

    def _vanish(self) -> None:
        """The number stays ours, but callers are refused."""
        address = self._listener.getsockname()
        self.close()
        self._listener = socket.socket()
        self._listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        self._listener.bind(address)
        self._back_s = self.chip.restarts[-1][0] + _AWAY_S

    def _answer(self) -> None:
        caller = self._listener.accept()[0]
        if self._client:
            caller.close()
            return
        caller.setblocking(False)
        caller.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _BACKLOG_BYTES)  # not the usual megabytes
        caller.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._client = caller

    def _receive(self) -> None:
        assert self._client
        try:
            data = self._client.recv(4096)
        except OSError:
            data = b""
        if not data:
            self._hang_up()
        self.chip.type(data)
        self._busy_until_s = self.chip.now_s + _BUSY_FOR_S

    def _send(self) -> None:
        pending = self.chip.serial
        if pending and self._client:
            self._busy_until_s = self.chip.now_s + _BUSY_FOR_S
            try:
                del pending[: self._client.send(pending)]
            except BlockingIOError:
                pass
            except OSError:
                pending.clear()  # the client has gone, but what it sent last is still to be read
        else:
            pending.clear()

    def _hang_up(self) -> None:
        if self._client:
            self._client.close()
            self._client = None


def serve(image: Path, rig: Rig, files: dict[str, bytes], port: int, **chip_options: Any) -> None:
    with Chip(image, files, rig, **chip_options) as chip:
        server = Server(chip, port)
        print(f"An emulated Pico is at {server.url}", flush=True)
        command = "live" if files else f"flash --board {rig.board['name']}"
        print(f"In another terminal, try: cprpuck {command} --port {server.url}")
        print("Ctrl-C stops it, and erases its firmware and logs.", flush=True)
        try:
            while True:
                server.step()
        except KeyboardInterrupt:
            pass
        finally:
            server.close()
