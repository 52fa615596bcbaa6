"""A serial port for a served chip: a pty behind a link, which goes at each reset, as a Pico's port does."""

import os
import select
import socket
import threading
import time
import tty
from contextlib import suppress
from types import SimpleNamespace


class Cable:
    def __init__(self, url, names, away_s=1.5):
        """It takes the next of `names` each time it comes back; after the last, it stays away."""
        self.name = None
        self._address = ("127.0.0.1", int(url.rpartition(":")[2]))
        self._open = True
        self._thread = threading.Thread(target=self._run, args=(names, away_s), daemon=True)
        self._thread.start()
        while self.name is None:
            time.sleep(0.01)

    def comports(self):
        name = self.name
        return (
            [SimpleNamespace(device=name, vid=0x2E8A, serial_number="E660", location="1-1")] if name else []
        )

    def close(self):
        self._open = False
        self._thread.join()

    def _run(self, names, away_s):
        for name in names:
            while self._open:
                with suppress(ConnectionRefusedError), socket.create_connection(self._address) as chip:
                    self._plug_in(chip, name)
                    break
                time.sleep(0.05)
            time.sleep(away_s * self._open)

    def _plug_in(self, chip, name):
        chip.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        ours, theirs = os.openpty()
        tty.setraw(theirs)
        os.set_blocking(ours, False)
        os.symlink(os.ttyname(theirs), name)
        self.name = str(name)
        with suppress(ConnectionError):
            self._relay(chip, ours)
        self.name = None
        os.remove(name)
        os.close(ours)
        os.close(theirs)

    def _relay(self, chip, pty):
        unsent = b""
        while self._open:
            readable, writable, _ = select.select(
                [pty] + [chip] * (not unsent), [pty] * bool(unsent), [], 0.1
            )
            if pty in readable:
                chip.sendall(os.read(pty, 4096))
            if writable:
                unsent = unsent[os.write(pty, unsent) :]
            if chip in readable and not (unsent := chip.recv(4096)):
                return
