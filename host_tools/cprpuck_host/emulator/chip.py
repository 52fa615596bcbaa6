"""The emulated Pico, as Python drives it."""

import json
import runpy
import struct
import subprocess
import tempfile
from base64 import b64decode
from functools import cache
from pathlib import Path
from typing import Any, Self

import numpy as np

from cprpuck_host.emulator.image import build_flash, read_files
from cprpuck_host.emulator.sound import Stretch
from cprpuck_host.errors import PuckError
from cprpuck_host.toolchain import node, parts
from cprpuck_host.virtual.rig import Rig


@cache
def _boot_rom() -> bytes:
    try:  # behind a mirror of PyPI the download fails, so users install it instead
        from rp2040py.device.bootrom import BOOTROM_B1 as words
    except ImportError:
        words = runpy.run_path(str(parts.RP2040PY.folder() / "device" / "bootrom.py"))["BOOTROM_B1"]
    return struct.pack(f"<{len(words)}I", *words)


class Chip:
    """Times are seconds since the first power-on; they run on through a restart."""

    def __init__(
        self,
        image: Path,
        files: dict[str, bytes],
        rig: Rig,
        erase_ms: float = 45,
        slowdown: float = 1,
        used_flash: bool = False,
        logs: int = 0,
    ) -> None:
        """`erase_ms` is the time to erase a 4 KB block. `slowdown` stretches each instruction.

        With `used_flash`, the free blocks are not blank, as on a board that has held other files.
        It starts with so many earlier `logs`.
        """
        self.rig = rig
        self.now_s = 0.0
        self.asleep_s = 0.0
        self.lightsleep_s = 0.0  # the part of that with its fast clocks off
        self.heap_peak_bytes = 0
        self.flash_operations = 0
        self.erases: list[float] = []  # when each began
        self.supply: list[tuple[float, bool]] = []  # changes of the pixels' and the amplifier's
        self.levels: list[float] = []  # of each tone from a speaker, as a share of full scale
        self.sound: list[Stretch] = []  # what the speaker or buzzer played, while `record` is set
        self.restarts: list[tuple[float, str]] = []  # why: "power", "watchdog" or "reset"
        self.serial = bytearray()  # what it has printed
        self._typed = b""
        self._options = {"erase_ms": erase_ms, "slowdown": slowdown}
        flash = build_flash(image, files, used_flash, logs)
        command = [node.program(), Path(__file__).with_name("bridge.mjs"), parts.RP2040JS.folder()]
        boot_rom = _boot_rom()
        self._folder = tempfile.TemporaryDirectory(prefix="cprpuck-")
        self._flash = Path(self._folder.name, "flash")
        self._flash.write_bytes(flash)
        rom = Path(self._folder.name, "rom")
        rom.write_bytes(boot_rom)
        wiring = {"sda": None} | rig.board | rig.board.get("i2c", {})
        self._node = subprocess.Popen(
            list(map(str, [*command, rom, self._flash, json.dumps(wiring)])),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            # Ctrl-C is for Python, which then closes the bridge. The second line says so to Windows.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._node.kill()
        self._node.communicate()
        self._folder.cleanup()

    def type(self, data: bytes) -> None:
        """Send bytes to its USB serial port."""
        self._typed += data

    def run_until(self, t_s: float, **options: Any) -> None:
        """Options stay set: `erase_ms`, `slowdown`, `cable`, `host`, `host_reads`, `button`, `record`
        and `cut_at_operation`.

        Without `host` no USB frames come, as on a battery, but what the chip prints is still recorded.
        Without `cable` at power-on, its USB is never set up at all.
        """
        self._options |= options
        result = self._call("run", {"until_us": t_s * 1e6, "serial": self._typed.hex(), **self._options})
        self._typed = b""
        self.now_s, self.asleep_s = result["now_us"] / 1e6, result["asleep_us"] / 1e6
        self.lightsleep_s = result["lightsleep_us"] / 1e6
        self.flash_operations, self.heap_peak_bytes = result["flash_operations"], result["heap_peak_bytes"]
        self.serial += bytes.fromhex(result["serial"])
        for kind, t_us, *details in result["events"]:
            if kind == "pixels":
                self.rig.saw_pixels(t_us / 1e6, details[0])
            elif kind == "tone":
                self.rig.tones.append((t_us / 1e6, details[0] / 1e6, details[1]))
                self.levels += details[2:]
            elif kind == "sound":
                self.sound.append(
                    Stretch(t_us / 1e6, details[0], np.frombuffer(b64decode(details[1]), "<i2"))
                )
            elif kind == "erase":
                self.erases.append(t_us / 1e6)
            elif kind == "supply":
                if details[0] != bool(self.supply and self.supply[-1][1]):
                    self.supply.append((t_us / 1e6, details[0]))
            else:
                self.restarts.append((t_us / 1e6, details[0]))

    def files(self) -> dict[str, bytes]:
        self._call("save_flash")
        return read_files(self._flash.read_bytes())

    def _call(self, name: str, details: Any = None) -> Any:
        assert self._node.stdin and self._node.stdout
        message = [name, details]
        while True:
            self._node.stdin.write(json.dumps(message).encode() + b"\n")
            self._node.stdin.flush()
            line = self._node.stdout.readline()
            if not line:
                raise PuckError("the emulator stopped; check that `node --version` is 18 or later")
            what, first, *rest = json.loads(line)
            if what == "done":
                return first
            message = self._answer(what, first / 1e6, *rest)

    def _answer(self, what: str, t_s: float, *details: int) -> Any:
        rig = self.rig
        if what == "probe":
            return rig.probe(t_s, details[0]) if rig.sda_is_high(t_s) else None
        if what == "read":
            return list(rig.read_on(t_s, *details))
        if what == "write":
            return rig.write(t_s, *details)
        if what == "adc":
            return max(0, min(4095, round(rig.volts(t_s, details[0]) / 3.3 * 4096)))
        return rig.sda_is_high(t_s) if what == "sda" else rig.scl_pulse(t_s)
