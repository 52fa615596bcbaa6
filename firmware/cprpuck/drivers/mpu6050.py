"""MPU-6050, and the MPU-6500, MPU-9250 and ICM-20689 that are sold as one, at 16 g.

The gyros stay off. They would steady its clock, which the puck measures anyway, for eight times the current.
"""

from cprpuck import const
from cprpuck.compat import np
from cprpuck.drivers.accelerometer import SAMPLE_BYTES, Accelerometer

_SMPLRT_DIV = const(0x19)
_CONFIG = const(0x1A)
_GYRO_CONFIG = const(0x1B)
_ACCEL_CONFIG = const(0x1C)
_ACCEL_CONFIG_2 = const(0x1D)
_FIFO_EN = const(0x23)
_USER_CTRL = const(0x6A)
_PWR_MGMT_1 = const(0x6B)
_PWR_MGMT_2 = const(0x6C)
_FIFO_COUNT = const(0x72)
_FIFO = const(0x74)
_WHO_AM_I = const(0x75)

_IDS = b"\x68\x70\x71\x72\x73\x74\x98"
_44_HZ = const(3)  # a narrower low-pass would cost depth
_184_HZ = const(1)
_16G = const(0x18)
_SELF_TEST = const(0xE0)


class Mpu6050(Accelerometer):
    """Sets up an MPU-6050's registers, and reads its big-endian FIFO in one burst."""

    NAME = "MPU-6050"
    ADDRESSES = (0x68, 0x69)
    STRAPS = "and AD0"
    SELF_TEST_COUNTS = (51, 51, 51)
    FULL = 85  # a clone's FIFO, of 512 bytes
    MARK_REGISTER = _GYRO_CONFIG
    WORDS = ">%dh"

    def start(self, noisy: bool = False) -> None:
        self._identify(_WHO_AM_I, _IDS)
        self._write(_PWR_MGMT_1, 0x00)  # first: asleep, it ignores the rest
        self._write(_PWR_MGMT_2, 0x07)
        self._mark()
        low_pass = _184_HZ if noisy else _44_HZ
        self._write(_CONFIG, low_pass)
        if self.is_copy:  # there, CONFIG filters the gyros alone
            self._write(_ACCEL_CONFIG_2, low_pass, False)
        self._write(_SMPLRT_DIV, 0 if noisy else 9)
        self.self_test(False)
        self._write(_FIFO_EN, 0x08)
        self.overran()

    def self_test(self, on: bool) -> None:
        self._write(_ACCEL_CONFIG, _16G | (_SELF_TEST if on else 0))

    def waiting(self) -> int:
        count = bytearray(2)  # in one transfer, or the halves may not match
        self.i2c.readfrom_mem_into(self.address, _FIFO_COUNT, count)
        return (count[0] << 8 | count[1]) // SAMPLE_BYTES

    def overran(self) -> bool:
        """Empties the FIFO: once it has overflowed, it no longer begins at the start of a sample."""
        self._write(_USER_CTRL, 0x00)
        self._write(_USER_CTRL, 0x04, False)
        self._write(_USER_CTRL, 0x40)
        return True

    def fetch(self, start: int, end: int) -> None:
        self.i2c.readfrom_mem_into(self.address, _FIFO, self._view[start * SAMPLE_BYTES : end * SAMPLE_BYTES])

    def read(self, start: int, end: int) -> None:
        self.fetch(start, end)
        rows = self.rows[start:end]
        rows[:] = np.right_shift(rows.byteswap(), 3)
