"""What the I2C accelerometers share. Each gives 100 samples a second through its FIFO, at 256 counts a g."""

from cprpuck import const
from cprpuck.compat import np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

SAMPLE_BYTES = 6
_MARK = const(0x18)


def driver(board: "dict[str, Any]") -> "type[Accelerometer]":
    """Only the one that this board names is imported, and takes up memory."""
    name = board.get("sensor", "adxl345")
    module = __import__("cprpuck.drivers." + name, None, None, ("",))
    return getattr(module, name[0].upper() + name[1:])


class Accelerometer:
    """The base of the I2C drivers. Every method raises OSError if the part does not answer rightly."""

    NAME: str
    ADDRESSES: tuple[int, int]  # the chest's, and the backboard's
    STRAPS: str  # the pins to tie, ending with the one that picks the address
    SELF_TEST_COUNTS: tuple[int, int, int]  # the least change; in either direction, if all are positive
    FULL: int  # with this many samples waiting, some may have been lost
    MARK_REGISTER: int  # one that does nothing here, and is 0 at power-on
    WORDS, LOW_BIT = "<%dh", 1  # the format of `fetch`'s samples in a noise check, and their lowest bit
    CLIPS_AT = 0  # counts; 0 for 16 g, which the analysis watches for itself
    QUIET = True  # at rest its readings can repeat

    def __init__(self, i2c: "Any", address: int, most: int = 22) -> None:
        self.i2c = i2c
        self.address = address
        self.is_copy = False
        self.buffer = bytearray(most * SAMPLE_BYTES)
        self.rows = np.frombuffer(self.buffer, dtype=np.int16).reshape((most, 3))
        self._view = memoryview(self.buffer)
        self._byte = bytearray(1)

    if TYPE_CHECKING:  # what each driver adds

        def start(self, noisy: bool = False) -> None:
            """Assumes nothing: an MCU reset does not reset the sensor. `noisy` samples at 700 Hz or more."""

        def self_test(self, on: bool) -> None: ...

        def waiting(self) -> int: ...

        def overran(self) -> bool:
            """Ask when FULL samples wait, before reading any."""

        def fetch(self, start: int, end: int) -> None:
            """The oldest samples into those rows, as the part gives them."""

        def read(self, start: int, end: int) -> None:
            """The same in counts."""

    def is_marked(self) -> bool:
        """`start` marks the chest's part alone. A second part at its address makes the mark read as 0."""
        return self._read(self.MARK_REGISTER) == _MARK

    def _read(self, register: int) -> int:
        self.i2c.readfrom_mem_into(self.address, register, self._byte)
        return self._byte[0]

    def _write(self, register: int, value: int, check: bool = True) -> None:
        self.i2c.writeto_mem(self.address, register, bytes((value,)))
        found = self._read(register) if check else value
        if found != value:
            raise OSError(f"register {register:#04x} reads {found:#04x}, expected {value:#04x}: a loose wire")

    def _identify(self, register: int, ids: bytes) -> None:
        found = self._read(register)
        self.is_copy = found != ids[0]
        if bytes((found,)) not in ids:
            cause = f"it is no {self.NAME}" if found else "SDA is held low"
            raise OSError(f"ID is {found:#04x}, expected {ids[0]:#04x}: {cause}")

    def _mark(self) -> None:
        self._write(self.MARK_REGISTER, _MARK if self.address == self.ADDRESSES[0] else 0)
