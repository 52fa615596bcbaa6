"""The MPU-6050, and the later parts that are sold under its name."""

import struct
from math import sqrt

from cprpuck_host.virtual.sensors.part import Part, clamp

_DIVIDER, _CONFIG, _ACCEL_CONFIG, _ACCEL_CONFIG_2, _FIFO_EN, _STATUS = 0x19, 0x1A, 0x1C, 0x1D, 0x23, 0x3A
_OUT, _USER_CTRL, _POWER_1, _POWER_2, _COUNT, _FIFO, _ID = 0x3B, 0x6A, 0x6B, 0x6C, 0x72, 0x74, 0x75
_SELF_TEST_G = 0.5
_WAKES_IN_S = 0.03


class Mpu6050Model(Part):
    ADDRESSES = (0x68, 0x69)
    ID_REGISTER = _ID
    SCALE_ERRORS = (0.02, -0.03, 0.03)
    OFFSETS_G = (0.05, -0.05, 0.08)
    ID = 0x68
    FIFO_BYTES = 1024  # not a whole number of samples
    NOISE_G = 400e-6  # a root hertz
    FILTER_REGISTER = _CONFIG
    FILTERS_HZ = (260, 184, 94, 44, 21, 10, 5, 260)

    def _power_on(self) -> None:
        self._registers = bytearray(0x80)
        self._registers[_ID] = self.ID
        self._registers[_POWER_1] = 0x40  # asleep
        self._fifo = b""
        self._awake_s = 0.0

    def _rate_hz(self) -> float:
        if self._registers[_POWER_1] & 0x40:
            return 0
        return (8000 if self._registers[_CONFIG] & 7 in (0, 7) else 1000) / (1 + self._registers[_DIVIDER])

    def _filter(self) -> tuple[float, int]:
        return self.FILTERS_HZ[self._registers[self.FILTER_REGISTER] & 7], 2

    def _encode(self, sensed_g: list[float], bandwidth_hz: float) -> bytes:
        config = self._registers[_ACCEL_CONFIG]
        words = []
        for axis in range(3):
            g = sensed_g[axis] + self.NOISE_G * sqrt(bandwidth_hz) * self._noise.draw()
            g += _SELF_TEST_G * (config >> 7 - axis & 1)
            resting = self._registers[_POWER_2] >> 5 - axis & 1 or self._next_s < self._awake_s
            words.append(0 if resting else clamp(g * (16384 >> (config >> 3 & 3)), 16))
        return struct.pack(">3h", *words)

    def _store(self, sample: bytes) -> bool:
        if not (self._registers[_USER_CTRL] & 0x40 and self._registers[_FIFO_EN] & 0x08):
            return False
        others = sum(self._registers[_FIFO_EN] >> bit & 1 for bit in (4, 5, 6, 7))  # gyros and temperature
        self._fifo += sample + bytes(2 * others)
        if len(self._fifo) <= self.FIFO_BYTES:
            return False
        self._fifo = self._fifo[-self.FIFO_BYTES :]  # the oldest bytes go, so it now begins in mid-sample
        self._registers[_STATUS] |= 0x10
        return True

    def _read(self, register: int, index: int, most: int) -> bytes:
        register = _FIFO if register == _FIFO else register + index & 0x7F
        if register == _FIFO:
            data, self._fifo = self._fifo[:most], self._fifo[most:]
            if data and not len(self._fifo) % 6:
                self._delivered(len(self._fifo) // 6)
            return data or bytes(most)
        if _COUNT <= register < _FIFO:
            return struct.pack(">H", len(self._fifo))[register - _COUNT :]
        if _OUT <= register < _OUT + 6:
            return self._latest[register - _OUT :]
        value = self._registers[register]
        if register == _STATUS:
            self._registers[_STATUS] = 0
        return bytes([value])

    def _write(self, register: int, value: int) -> None:
        asleep = self._registers[_POWER_1] & 0x40
        if register == _POWER_1 and value & 0x80:
            self._power_on()
        elif register == _POWER_1:
            self._registers[_POWER_1] = value
            self._awake_s = self._now_s + _WAKES_IN_S if asleep else self._awake_s
        elif not asleep and register < _COUNT and not _STATUS <= register <= 0x60:
            if register == _USER_CTRL and value & 0x04 and not self._registers[_USER_CTRL] & 0x40:
                self._fifo = b""  # only a FIFO that is off can be reset
            self._registers[register] = value & 0xF8 if register == _USER_CTRL else value


class Mpu6500Model(Mpu6050Model):
    """Half the FIFO, and the accelerometer's low-pass has a register of its own."""

    ID = 0x70
    FIFO_BYTES = 512
    NOISE_G = 300e-6
    FILTER_REGISTER = _ACCEL_CONFIG_2
    FILTERS_HZ = (460, 184, 92, 41, 20, 10, 5, 460)


class Icm20689Model(Mpu6500Model):
    ID = 0x98
    NOISE_G = 150e-6
    FILTERS_HZ = (218, 218, 99, 45, 21, 10, 5, 420)
