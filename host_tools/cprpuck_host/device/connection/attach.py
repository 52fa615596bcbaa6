"""Attaching to a puck stops it. It runs again afterwards, whatever happened in between."""

import signal
import threading
import time
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager, suppress

from cprpuck_host.device.connection import link, ports
from cprpuck_host.device.connection.link import Link, call
from cprpuck_host.device.connection.status import Status, read_status
from cprpuck_host.errors import PuckError

BANNER = "cprpuck "  # the firmware's first line, sent once its loop turns
INTERRUPTED = 130  # the exit status after Ctrl-C
READY = "ready"
_FAULT = "fault: "
_CANNOT_START = "cannot start"
_VANISH_S = 1.0  # an ESP32's bridge chip stays, so its port never goes
RETURN_S = 20.0
_BOOT_S = 2.0  # a Ctrl-C before then could keep an ESP32 from mounting its files
_ENDINGS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]


class Puck(Link):
    needs_reset = False  # its modules on flash have changed
    verdict: str | None = None  # of its last start: "ready", or its fault

    def status(self) -> Status:
        return read_status(self)

    def mounted_status(self, reinstall: str = "erase it and install MicroPython again") -> Status:
        status = self.status()
        if not status.total_bytes:
            raise PuckError(
                f"the board on {self.port} has no file system; switch it off and on, "
                f"and if this recurs, {reinstall}"
            )
        return status

    def working_status(self) -> Status:
        status = self.mounted_status()
        if status.firmware is None:
            raise PuckError(
                f"the board on {self.port} has no cprpuck firmware, or only a part of it; "
                "run `cprpuck flash --board BOARD`"
            )
        if not status.board:
            raise PuckError(
                f"on {self.port}, {status.board_problem}; run `cprpuck flash --board BOARD`, "
                "which keeps logs, settings and calibration"
            )
        return status

    def start(self, live: bool) -> Generator[str, None, None]:
        """Start the firmware, and yield its lines. It runs on when the generator is closed."""
        self.verdict = None
        with closing(self.lines([call("restart.run", live)], None if live else link.SILENCE_S)) as printed:
            try:
                for line in printed:
                    if line.startswith(BANNER):
                        self.interrupted = False
                    elif line == READY or line.startswith(_FAULT):
                        self.verdict = line.removeprefix(_FAULT)
                    yield line
            except PuckError:
                self.interrupted = True
                raise
        self.interrupted = live  # it came back to the REPL: stopped, or never installed

    @property
    def started(self) -> bool:
        return self.verdict is not None and not self.verdict.startswith(_CANNOT_START)

    @property
    def state(self) -> str:
        """How the command left it, to follow "the puck"."""
        if self.verdict is None:
            return "is stopped: switch it off and on" if self.interrupted else "is as it was"
        if self.verdict == READY:
            return "is running"
        return f"shows a fault ({self.verdict})" if self.started else self.verdict

    def leave(self, patient: bool = True) -> None:
        """Unless `patient`, a board whose port stays away is soon given up."""
        if self.needs_reset:
            self._reset(RETURN_S if patient else RETURN_S / 4)
        elif self.interrupted:
            self._start_and_look()

    def _start_and_look(self) -> None:
        with closing(self.start(live=False)) as printed:
            any(self.verdict for _ in printed)

    def _reset(self, patience_s: float) -> None:
        plug, self.verdict, self.interrupted = ports.Plug(self.port), None, True
        with closing(self.replies(call("restart.reset"))) as replies:
            next(replies, None)
        plug.wait(False, _VANISH_S)
        deadline_s = time.monotonic() + patience_s
        # A port that is back may yet be forbidden or busy for a moment, while the system looks it over.
        while plug.wait(True, deadline_s - time.monotonic()):
            time.sleep(_BOOT_S)
            self.port = plug.port() or self.port
            with suppress(PuckError):
                return self._start_and_look()
            if time.monotonic() > deadline_s:
                break
        raise PuckError(
            f"the board did not come back on {self.port} after its reset; "
            "unplug it, plug it in again, and run `cprpuck doctor`"
        )


@contextmanager
def _endings(handler: object) -> Iterator[None]:
    """Meet Ctrl-C, `kill` and a closed terminal alike."""
    ours = _ENDINGS if threading.current_thread() is threading.main_thread() else []
    before = {number: signal.signal(number, handler) for number in ours}  # type: ignore[arg-type]
    try:
        yield
    finally:
        for number, previous in before.items():
            signal.signal(number, previous)


@contextmanager
def attach(port: str | None, advice: str = "") -> Iterator[Puck]:
    """`advice` is added to the error for no board."""
    puck = Puck(port or ports.find_port(advice))
    with _endings(signal.SIG_IGN):  # an impatient second Ctrl-C must not leave the puck stopped
        try:
            with _endings(signal.default_int_handler):
                yield puck
        except BaseException:
            with suppress(PuckError):  # the first failure is the one to report
                puck.leave(patient=False)
            raise
        puck.leave()
