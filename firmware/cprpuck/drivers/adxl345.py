"""ADXL345 and ADXL343, at 16 g and full resolution."""

from cprpuck import const
from cprpuck.drivers.accelerometer import SAMPLE_BYTES, Accelerometer

CHEST_ADDRESS = 0x53

_DEVID = const(0x00)
_THRESH_TAP = const(0x1D)
_OFSX = const(0x1E)
_BW_RATE = const(0x2C)
_POWER_CTL = const(0x2D)
_INT_SOURCE = const(0x30)
_DATA_FORMAT = const(0x31)
_DATA = const(0x32)
_FIFO_CTL = const(0x38)
_FIFO_STATUS = const(0x39)

_100_HZ = const(0x0A)
_800_HZ = const(0x0D)  # any faster, and its lowest bit is always 0
_FULL_RESOLUTION_16G = const(0x0B)
_SELF_TEST = const(0x80)


class Adxl345(Accelerometer):
    """Sets up an ADXL345's registers, and reads its FIFO one sample at a time."""

    NAME = "ADXL345 or ADXL343"
    ADDRESSES = (CHEST_ADDRESS, 0x1D)
    STRAPS = "CS at 3.3 V and SDO"
    SELF_TEST_COUNTS = (89, -89, 110)  # at 3.3 V
    FULL = 32
    MARK_REGISTER = _THRESH_TAP
    QUIET = False
    _slots: "list[memoryview] | None" = None

    def start(self, noisy: bool = False) -> None:
        self._identify(_DEVID, b"\xe5")
        self._write(_POWER_CTL, 0x00)
        self._write(_FIFO_CTL, 0x00)  # bypass mode empties it
        self._mark()
        for axis in range(3):
            self._write(_OFSX + axis, 0)
        self._write(_BW_RATE, _800_HZ if noisy else _100_HZ)
        self.self_test(False)
        self._write(_FIFO_CTL, 0x80)  # stream
        self._write(_POWER_CTL, 0x08)

    def self_test(self, on: bool) -> None:
        self._write(_DATA_FORMAT, _FULL_RESOLUTION_16G | (_SELF_TEST if on else 0))

    def waiting(self) -> int:
        return self._read(_FIFO_STATUS) & 0x3F

    def overran(self) -> bool:
        return bool(self._read(_INT_SOURCE) & 1)

    def fetch(self, start: int, end: int) -> None:
        slots = self._slots
        if not slots:  # made once: each costs an allocation
            starts = range(0, len(self.buffer), SAMPLE_BYTES)
            slots = self._slots = [self._view[at : at + SAMPLE_BYTES] for at in starts]
        self.read_into(slots if end - start == len(slots) else slots[start:end])

    read = fetch

    def read_into(self, samples: "list[memoryview]") -> None:
        """One transfer a sample: a longer burst does not reach the next one."""
        read, address = self.i2c.readfrom_mem_into, self.address
        for sample in samples:
            read(address, _DATA, sample)
