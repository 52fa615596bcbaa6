"""The ADXL345."""

import struct
from math import sqrt

from cprpuck_host.virtual.sensors.part import Part, clamp

_FIFO_DEPTH = 33  # 32, and one in the output registers
_SELF_TEST_COUNTS = (250, -250, 400)
_NOISE_COUNTS = (0.75, 0.75, 1.1)  # at 100 Hz


class Adxl345Model(Part):
    ADDRESSES = (0x53, 0x1D)
    ID_REGISTER = 0x00

    def _power_on(self) -> None:
        self._registers = bytearray(0x40)
        self._registers[0x00] = 0xE5
        self._registers[0x2C] = 0x0A
        self._fifo: list[bytes] = []
        self._overrun = False

    def _rate_hz(self) -> float:
        return 3200 / (1 << 15 - (self._registers[0x2C] & 0x0F)) if self._registers[0x2D] & 0x08 else 0

    def _filter(self) -> tuple[float, int]:
        return self._rate_hz() / 2, 1

    def _encode(self, sensed_g: list[float], bandwidth_hz: float) -> bytes:
        data_format = self._registers[0x31]
        span = data_format & 3
        counts = []
        for axis in range(3):
            value = 256 * sensed_g[axis] + _NOISE_COUNTS[axis] * sqrt(bandwidth_hz / 50) * self._noise.draw()
            value += 4 * ((self._registers[0x1E + axis] ^ 0x80) - 0x80)
            if data_format & 0x80:
                value += _SELF_TEST_COUNTS[axis]
            clipped = clamp(value, 10 + span) & (-2 if bandwidth_hz > 400 else -1)
            counts.append(clipped if data_format & 0x08 else clipped >> span)
        return struct.pack("<3h", *counts)

    def _store(self, sample: bytes) -> bool:
        if not self._registers[0x38] >> 6:
            return False
        self._fifo.append(sample)
        if len(self._fifo) <= _FIFO_DEPTH:
            return False
        self._fifo.pop(0)
        self._overrun = True
        return True

    def _read(self, register: int, index: int, most: int) -> bytes:
        register += index  # so a longer burst runs past the data, and does not reach the next sample
        if register == 0x32:
            self._overrun = False
            if not self._fifo:
                return self._latest
            self._delivered(len(self._fifo) - 1)
            return self._fifo.pop(0)
        if register == 0x30:
            return bytes([(0x80 if self._fifo else 0) | self._overrun])
        if register == 0x39:
            return bytes([len(self._fifo)])
        return bytes([self._registers[register & 0x3F]])

    def _write(self, register: int, value: int) -> None:
        if register == 0x38 and not value >> 6:
            self._fifo = []
            self._overrun = False
        if 0x1D <= register <= 0x2F or register in (0x31, 0x38):
            self._registers[register] = value
