"""The LIS3DH."""

import struct
from math import sqrt

from cprpuck_host.virtual.sensors.part import Part, clamp

_FIFO_DEPTH = 32
_FIFO_BITS = 10  # even in the 12-bit mode
_RATES_HZ = (0, 1, 10, 25, 50, 100, 200, 400, 1620, 1344, 0, 0, 0, 0, 0, 0)
# At 12 bits, for 2, 4, 8 and 16 g. The data sheet rounds the first to 1 mg; AN3308 has 1 g read 1024.
_DIGITS_A_G = (1024, 512, 256, 1024 / 12)
_NOISE_G = 220e-6  # a root hertz
_SELF_TEST_G = (0.276, 0.276, 0.984)
_CTRL_1, _CTRL_4, _CTRL_5, _OUT, _FIFO_CTRL, _FIFO_SRC = 0x20, 0x23, 0x24, 0x28, 0x2E, 0x2F
_WRITABLE = (0x1E, 0x1F, 0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x2E, 0x30, 0x32, 0x33, 0x34, 0x36, 0x37)


class Lis3dhModel(Part):
    ADDRESSES = (0x18, 0x19)
    ID_REGISTER = 0x0F
    SCALE_ERRORS = (0.04, -0.05, 0.07)  # the data sheet sets no limit
    OFFSETS_G = (0.03, -0.04, 0.04)

    def _power_on(self) -> None:
        self._registers = bytearray(0x80)
        self._registers[0x0F] = 0x33
        self._registers[_CTRL_1] = 0x07
        self._fifo: list[bytes] = []

    def _bits(self) -> int:
        return 8 if self._registers[_CTRL_1] & 0x08 else 12 if self._registers[_CTRL_4] & 0x08 else 10

    def _fifo_mode(self) -> int:
        """0 is bypass, 1 stops when full, and 2 streams."""
        return self._registers[_FIFO_CTRL] >> 6 if self._registers[_CTRL_5] & 0x40 else 0

    def _rate_hz(self) -> float:
        return _RATES_HZ[self._registers[_CTRL_1] >> 4]

    def _filter(self) -> tuple[float, int]:
        return self._rate_hz() / (9 if self._bits() == 12 else 2), 1

    def _encode(self, sensed_g: list[float], bandwidth_hz: float) -> bytes:
        control = self._registers[_CTRL_4]
        bits = min(self._bits(), _FIFO_BITS) if self._fifo_mode() else self._bits()
        step_g = (1 << 12 - bits) / _DIGITS_A_G[control >> 4 & 3]
        push = (0, 1, -1, 0)[control >> 1 & 3]
        words = []
        for axis in range(3):
            g = (
                sensed_g[axis]
                + push * _SELF_TEST_G[axis]
                + _NOISE_G * sqrt(bandwidth_hz) * self._noise.draw()
            )
            words.append(clamp(g / step_g, bits) << 16 - bits if self._registers[_CTRL_1] >> axis & 1 else 0)
        return struct.pack(">3h" if control & 0x40 else "<3h", *words)

    def _store(self, sample: bytes) -> bool:
        if not self._fifo_mode():
            return False
        self._fifo.append(sample)
        if len(self._fifo) <= _FIFO_DEPTH:
            return False
        self._fifo.pop(-1 if self._fifo_mode() == 1 else 0)
        return True

    def _read(self, register: int, index: int, most: int) -> bytes:
        bursts, register = register & 0x80, register & 0x7F
        if bursts:  # without that bit, every byte comes from the same register
            wraps = self._registers[_CTRL_5] & 0x40 and _OUT <= register < _OUT + 6
            register = _OUT + (register - _OUT + index) % 6 if wraps else register + index & 0x7F
        if _OUT <= register < _OUT + 6:
            data = (self._fifo[0] if self._fifo else self._latest)[register - _OUT :][: most if bursts else 1]
            if self._fifo and register + len(data) == _OUT + 6:
                self._fifo.pop(0)
                self._delivered(len(self._fifo))
            return data
        if register == _FIFO_SRC:  # five bits cannot say 32, so the overrun flag does
            count = len(self._fifo)
            return bytes([0x5F if count == _FIFO_DEPTH else count or 0x20])
        return bytes([self._registers[register]])

    def _write(self, register: int, value: int) -> None:
        if register & 0x7F in _WRITABLE:
            self._registers[register & 0x7F] = value
        if not self._fifo_mode():
            self._fifo = []
