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

    NAME: str  # for messages
    ADDRESSES: tuple[int, int]  # the chest's, and the backboard's
    STRAPS: str  # ends "check its supply, SDA, SCL, ... at ground", so its last word is the address pin
    # The least shift in X, Y and Z that the self-test must cause, at 256 counts a g. If none is negative, a
    # shift either way will do.
    SELF_TEST_COUNTS: tuple[int, int, int]
    FULL: int  # with this many samples waiting, some may have been lost
    MARK_REGISTER: int  # a spare register that can be written, and is 0 at power-on; see `is_marked`
    # With `noisy` set: the `struct` format of the raw samples, and the raw value of one step. Left-justified
    # 14-bit data has a step of 4.
    WORDS, LOW_BIT = "<%dh", 1
    CLIPS_AT = 0  # the highest value that `read` can give; leave it 0 for a range of 16 g
    QUIET = True  # False if it is so noisy that repeated readings always mean that it has frozen

    def __init__(self, i2c: "Any", address: int, most: int = 22) -> None:
        """`rows` can hold `most` samples."""
        self.i2c = i2c
        self.address = address
        self.is_copy = False  # its ID is that of a look-alike
        self.buffer = bytearray(most * SAMPLE_BYTES)
        self.rows = np.frombuffer(self.buffer, dtype=np.int16).reshape((most, 3))
        self._view = memoryview(self.buffer)
        self._byte = bytearray(1)

    if TYPE_CHECKING:  # what each driver adds

        def start(self, noisy: bool = False) -> None:
            """Set every register that matters, since a reset of the board does not reset the sensor.

            It calls `_identify` and `_mark`. With `noisy`, the part must sample at 700 Hz or more.
            """

        def self_test(self, on: bool) -> None:
            """Switch the part's self-test on or off."""

        def waiting(self) -> int:
            """How many samples are in the FIFO."""

        def overran(self) -> bool:
            """True if samples may have been lost. It is called when FULL samples wait, before any is read."""

        def fetch(self, start: int, end: int) -> None:
            """Copy the oldest samples into `rows[start:end]`, as the part gives them."""

        def read(self, start: int, end: int) -> None:
            """Like `fetch`, but scaled to 256 counts a g."""

    def is_marked(self) -> bool:
        """Only the chest's part has a mark in MARK_REGISTER.

        If the backboard's part later answers at the same address, its zeros win on the bus and hide the mark.
        """
        return self._read(self.MARK_REGISTER) == _MARK

    def _read(self, register: int) -> int:
        self.i2c.readfrom_mem_into(self.address, register, self._byte)
        return self._byte[0]

    def _write(self, register: int, value: int, check: bool = True) -> None:
        """Reads the value back, so pass `check=False` for a bit that clears itself."""
        self.i2c.writeto_mem(self.address, register, bytes((value,)))
        found = self._read(register) if check else value
        if found != value:
            raise OSError(f"register {register:#04x} reads {found:#04x}, expected {value:#04x}: a loose wire")

    def _identify(self, register: int, ids: bytes) -> None:
        """`ids` has the part's own ID, and then those of any look-alikes."""
        found = self._read(register)
        self.is_copy = found != ids[0]
        if bytes((found,)) not in ids:
            cause = f"it is no {self.NAME}" if found else "SDA is held low"
            raise OSError(f"ID is {found:#04x}, expected {ids[0]:#04x}: {cause}")

    def _mark(self) -> None:
        self._write(self.MARK_REGISTER, _MARK if self.address == self.ADDRESSES[0] else 0)
