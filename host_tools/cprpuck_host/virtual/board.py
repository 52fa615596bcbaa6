"""The whole firmware, `port.py` included, on a board that has no chip."""

import sys

import cprpuck
from cprpuck.board.uptime import Uptime
from cprpuck.loop.app import App
from cprpuck.services import BoardServices
from cprpuck_host.virtual import peripherals
from cprpuck_host.virtual.clock import Clock
from cprpuck_host.virtual.disk import Disk
from cprpuck_host.virtual.peripherals import Module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from cprpuck_host.virtual.rig import Rig


def _print_exception(error: Exception, file: "Any") -> None:
    if hasattr(sys, "print_exception"):
        sys.print_exception(error, file)
    else:
        import traceback

        traceback.print_exception(error, file=file)


def _load_port(modules: "dict[str, Any]") -> "Any":
    """Run port.py with these in place of the modules that it imports, leaving the real ones alone."""
    missing = [name for name in ("machine", "micropython", "neopixel", "select") if name not in sys.modules]
    namespace: dict[str, Any] = {"__name__": "cprpuck.board.port"}
    sys.modules.update({name: modules[name] for name in missing})
    try:
        with open(cprpuck.__file__.replace("__init__", "board/port")) as file:
            exec(file.read(), namespace)
    finally:
        for name in missing:
            del sys.modules[name]
    namespace.update(modules)
    return namespace["Port"]


class VirtualBoard:
    def __init__(
        self,
        rig: "Rig",
        disk: "Any" = None,
        clock: Clock | None = None,
        live: bool = False,
        free_heap_bytes: int = 120_000,
    ) -> None:
        self.rig = rig
        self.disk = disk or Disk()
        self.clock = clock or Clock()
        self.wires = peripherals.Wires(rig, self.clock)
        # A plain Disk erases at every write, which a puck does not: there it takes time only if a test asks.
        self.erase_ms = 0 if isinstance(self.disk, Disk) else 80 if rig.board["chip"] == "esp32" else 45
        self.host_reads = True
        self.free_heap_bytes = free_heap_bytes
        self.serial = bytearray()
        self.disk.on_erase = lambda: self.clock.stall(self.erase_ms)
        self._live = live
        self.restart()

    def restart(self) -> None:
        """As at power-on: only the flash is kept. The clock runs on, since the rig goes by it."""
        self.wires.sound(0)
        self.clock.every(0, None)
        port = _load_port(self._modules())(self.rig.board)
        port.flash = self.disk.block_device
        self.services = BoardServices(port, Uptime(port))
        self.app = App(self.services, self._live)
        self.services.feed_watchdog = port.take_over()

    def _modules(self) -> "dict[str, Any]":
        board = self

        class Poll:
            def register(self, _: object, mask: int) -> None:
                self._for_writing = mask == 4

            def poll(self, _: int) -> bool:
                return self._for_writing and board.host_reads

        stdout = Module(buffer=Module(write=self.serial.extend))
        return {
            "machine": peripherals.machine(self.wires),
            "neopixel": peripherals.neopixel(self.wires),
            "rp2": peripherals.rp2(self.wires),
            "micropython": Module(kbd_intr=lambda _: None, const=cprpuck.const),
            "select": Module(poll=Poll, POLLIN=1, POLLOUT=4),
            "sys": Module(stdin=None, stdout=stdout, print_exception=_print_exception),
            "gc": Module(
                collect=lambda: None, threshold=lambda _: None, mem_free=lambda: board.free_heap_bytes
            ),
            "time": self.clock,
            "os": self.disk,
            "open": self.disk.open,
        }

    def run_until(self, t_s: float) -> None:
        while self.clock.now_s < t_s:
            try:
                self.app.step()
            except peripherals.Reset:
                self.restart()

    def press(self, seconds: float) -> None:
        self.wires.button_down = True
        if seconds > 0.1:  # anything shorter can fall within one sleep
            self.run_until(self.clock.now_s + seconds)
        else:
            self.clock.sleep_us(round(1e6 * seconds))
        self.wires.button_down = False
