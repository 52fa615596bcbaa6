"""Adds to a file so that each block of flash is used once.

littlefs copies a file's last block to a new one at every flush. Here the file grows a whole block at a time,
padded with 0xFF, and what comes next is written over the padding. littlefs keeps no checksum of a file's
bytes, so they are then simply the file's, and safe from a power cut.
"""

from cprpuck import const
from cprpuck.log.flash import BLOCK_BYTES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.board.port import Port
    from cprpuck.log.flash import Flash

_PIECE_BYTES = const(256)


def _holds(index: int) -> int:
    """A file's nth block starts with a pointer back for each power of two that divides n."""
    size = BLOCK_BYTES - (4 if index else 0)
    while index and not index & 1:
        size, index = size - 4, index >> 1
    return size


class Appender:
    """Creates one log file and appends to it. With no `flash`, it does so in the ordinary way."""

    def __init__(self, port: "Port", flash: "Flash | None", path: str) -> None:
        self._port, self._flash, self._path = port, flash, path
        self._blocks = 0
        self._block = 0  # the last, on the flash
        self._padding = 0

    def add(self, whole: bytes) -> None:
        flash, padding, data = self._flash, self._padding, memoryview(whole)
        if flash and padding:
            head = data[:padding]
            if flash.program(self._block, BLOCK_BYTES - padding, head):
                self._padding, data = padding - len(head), data[padding:]
        if not data:
            return
        self._padding = 0
        # Opened each time: littlefs can erase its folder at every flush of a file that is kept open.
        with self._port.open(self._path, "ab") as file:
            file.write(data)
            if not flash:
                return
            blocks, padding = self._blocks, -len(data)
            while padding < 0:
                blocks, padding = blocks + 1, padding + _holds(blocks)
            for left in range(padding, 0, -_PIECE_BYTES):
                file.write(b"\xff" * min(left, _PIECE_BYTES))
            self._block = flash.taken
        self._blocks, self._padding = blocks, padding
        flash.look_from(self._block)
