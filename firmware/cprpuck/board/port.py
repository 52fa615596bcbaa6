"""The one module that touches MicroPython's hardware, clocks, files and serial port."""

import gc
import os
import select
import sys
import time

import machine
import micropython
import neopixel

from cprpuck import const

try:
    import rp2
except ImportError:  # an ESP32, which never reaches the code that uses it
    pass

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_I2C_HZ = const(400_000)
_I2C_TIMEOUT_US = const(8000)  # on an RP2 chip, for a whole transfer
_WATCHDOG_MS = const(2500)
_LONGEST_WATCHDOG_MS = const(8300)  # on an RP2040
_WATCHDOG_ENABLE = const(1 << 30)
_SUPPLY_SETTLES_MS = const(3)
_RP2_CHIP_ID = const(0x40000000)
_RP2040_PART = const(2)
_RP2040_WATCHDOG = const(0x40058000)  # on an RP2350 this is the USB PLL
_RP2350_WATCHDOG = const(0x400D8000)
_RP2_USB_FRAME = const(0x50110048)
_UV_A_COUNT = const(806)  # an RP2 chip's ADC: 3.3 V in 12 bits
_RADIO_CLOCK = const(29)
_RADIO_SELECT = const(25)
_FOREVER_MS = const(7 * 24 * 3600 * 1000)


class Port:
    """The chip's peripherals, on the pins that board.json gives. Tests run it on a virtual board."""

    def __init__(self, board: "dict[str, Any]") -> None:
        self.board = board
        self.ticks_ms: Callable[[], Any] = time.ticks_ms
        self.ticks_us: Callable[[], Any] = time.ticks_us
        self.ticks_add: Callable[[Any, int], Any] = time.ticks_add
        self.ticks_diff: Callable[[Any, Any], int] = time.ticks_diff
        self.sleep_ms = time.sleep_ms
        self.reset: Callable[[], Any] = machine.reset
        self.print_exception = sys.print_exception
        self.gc: Any = gc
        self.os: Any = os
        self.open: Any = open
        self._is_rp2 = board["chip"] == "rp2"
        self._timer: machine.Timer | None = None
        self._input = select.poll()
        self._input.register(sys.stdin, select.POLLIN)
        self._output = select.poll()
        self._output.register(sys.stdout, select.POLLOUT)

    def i2c(self) -> "machine.I2C | machine.SoftI2C":
        """The bus, newly cleared: a sensor cut off in mid-byte holds SDA low until it is clocked on."""
        pins = self.board["i2c"]
        scl = machine.Pin(pins["scl"], machine.Pin.OPEN_DRAIN, machine.Pin.PULL_UP, value=1)
        sda = machine.Pin(pins["sda"], machine.Pin.OPEN_DRAIN, machine.Pin.PULL_UP, value=1)
        for _ in range(9):
            if sda.value():
                break
            for level in (0, 1):
                scl.value(level)
                time.sleep_us(5)
        if not self._is_rp2:  # ESP-IDF's driver can take a second to fail (esp-idf#4999)
            return machine.SoftI2C(scl, sda, freq=_I2C_HZ, timeout=_I2C_TIMEOUT_US)
        return machine.I2C(pins["bus"], scl=scl, sda=sda, freq=_I2C_HZ, timeout=_I2C_TIMEOUT_US)

    def microvolts(self, pin: int) -> "Callable[[], int]":
        adc: Any = machine.ADC(machine.Pin(pin))
        if hasattr(adc, "atten"):  # an ESP32: its raw readings are not linear
            adc.atten(adc.ATTN_11DB)
            return adc.read_uv
        return lambda: (adc.read_u16() >> 4) * _UV_A_COUNT

    def battery_mv(self) -> "Callable[[], int] | None":
        """None if the board cannot sense its battery."""
        if "battery" not in self.board:
            return None
        pin, ratio = self.board["battery"]["pin"], self.board["battery"]["ratio"]
        if pin == _RADIO_CLOCK and hasattr(getattr(machine.Pin, "board", None), "WL_GPIO0"):
            # A Pico W shares that pin with its radio, which must be deselected.
            machine.Pin(_RADIO_SELECT, machine.Pin.OUT, value=1)
        microvolts = self.microvolts(pin)
        return lambda: int(microvolts() // 1000 * ratio)

    def every(self, period_ms: int, callback: "Callable[[Any], None]") -> None:
        self.stop_timer()
        self._timer = machine.Timer(self.board["timer"])
        self._timer.init(period=period_ms, mode=machine.Timer.PERIODIC, callback=callback)

    def supply(self, on: bool) -> None:
        """Switch the supply of the pixels and the amplifier, where the board can."""
        if "supply" in self.board:
            machine.Pin(self.board["supply"], machine.Pin.OUT, value=on)
            self.sleep_ms(_SUPPLY_SETTLES_MS)

    def strip(self, pixels: int) -> "Any":
        self.supply(True)
        return neopixel.NeoPixel(machine.Pin(self.board["pixels"]), pixels)

    def buzzer(self) -> machine.PWM:
        return machine.PWM(machine.Pin(self.board["buzzer"]), freq=2000, duty_u16=0)

    def i2s(self) -> "tuple[Any, machine.Pin, machine.Pin]":
        """`rp2`, for its state machine and DMA; the data pin; the bit clock, which the word clock follows."""
        pins = self.board["i2s"]
        return rp2, machine.Pin(pins["sd"]), machine.Pin(pins["sck"])

    def button(self) -> machine.Pin:
        return machine.Pin(self.board["button"], machine.Pin.IN, machine.Pin.PULL_UP)

    def flash(self) -> "tuple[Any, Any, int]":
        """The file system's block device, `vfs`, and the bytes in one program. Or ImportError."""
        import vfs

        if self._is_rp2:
            return rp2.Flash(), vfs, 256
        from flashbdev import bdev  # type: ignore[import-not-found]

        return bdev, vfs, 32

    def light_sleep(self, duration_ms: int) -> None:
        """An ESP32 only idles: in its light sleep, a host's Ctrl-C would be lost."""
        if self._is_rp2:
            machine.lightsleep(duration_ms)  # dormant mode would stop the timer that ends the sleep
        else:
            self.sleep_ms(duration_ms)

    def usb_frame(self) -> int:
        """A count that a USB host advances each millisecond, and a charger does not. An ESP32 has none."""
        return machine.mem32[_RP2_USB_FRAME] if self._is_rp2 else 0

    def hold_ctrl_c(self) -> None:
        """Make it a plain byte. As an exception it can cut a rename short, and so lose the file."""
        micropython.kbd_intr(-1)

    def take_over(self) -> "Callable[[], None]":
        """Start the watchdog and return its feeder. The loop must then read Ctrl-C between jobs."""
        gc.threshold(-1)  # the loop collects garbage itself
        self.hold_ctrl_c()
        return machine.WDT(timeout=_WATCHDOG_MS).feed

    def stretch_watchdog(self) -> None:
        """For a long job on the flash, until the next `take_over`."""
        machine.WDT(timeout=_LONGEST_WATCHDOG_MS).feed()

    def let_go(self) -> None:
        """Leave the board safe for mpremote. MicroPython cannot stop a watchdog, but the chips can."""
        self.stop_timer()
        if self._is_rp2:
            is_rp2040 = machine.mem32[_RP2_CHIP_ID] >> 12 & 0xFFFF == _RP2040_PART
            machine.mem32[_RP2040_WATCHDOG if is_rp2040 else _RP2350_WATCHDOG] &= ~_WATCHDOG_ENABLE
        else:
            machine.WDT(timeout=_FOREVER_MS).feed()
        micropython.kbd_intr(3)

    def stop_timer(self) -> None:
        if self._timer:
            self._timer.deinit()

    def read_byte(self) -> int | None:
        return sys.stdin.buffer.read(1)[0] if self._input.poll(0) else None

    def write_byte(self, byte: bytes) -> bool:
        """False if the host is not reading. USB promises room for one byte only, and blocks on more."""
        if not self._output.poll(0):
            return False
        sys.stdout.buffer.write(byte)
        return True
