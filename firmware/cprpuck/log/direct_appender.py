"""Appends to a log with no erase and no search. All that rests on littlefs's inner workings is here.

A plain append costs an erase, since littlefs copies the file's last block. An erase stops the chip for 45 to
400 ms, which an analog sensor cannot bridge. And each time that littlefs has been through its free blocks, it
reads every file to find more, which outlasts a sensor's FIFO on a used puck. So:

- A log grows by whole blocks, padded with 0xFF, and later bytes are programmed straight over the padding.
  This needs littlefs's layout of a file, which its SPEC.md fixes for version 2 and which has no checksum.
- littlefs is mounted on this object, which sees each block that it takes. Its next blocks are erased while
  nobody presses, and its own erase of one is then skipped. Only an erase that was seen to finish counts: a
  block whose erase the power cut short can read as blank, and lose bits later.

Plain appends take over if a check here fails.
"""

import struct

from cprpuck import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from cprpuck.board.port import Port

_BLOCK_BYTES = const(4096)
_PAGE_BYTES = const(256)
_INLINE_BYTES = const(512)  # a larger file needs a block
# The block device's requests, and its answers to littlefs.
_BLOCK_COUNT = const(4)
_BLOCK_SIZE = const(5)
_ERASE = const(6)
_EIO = const(5)
_BAD_BLOCK = const(84)
# A superblock: the name, the minor and major version, and the size of a block.
_SUPERBLOCK = "<8x8s4xHHI"
_KNOWN_LAYOUTS = ((b"littlefs", 0, 2, _BLOCK_BYTES), (b"littlefs", 1, 2, _BLOCK_BYTES))
# What is known of a block.
_IN_USE = b"\x00"
_FREE = b"\x01"
_ERASED = b"\x02"


def _padding_after(file_bytes: int) -> int:
    """What is left of a file's last block. Block n starts with a pointer for each power of 2 in n."""
    last = max(0, file_bytes - 1) // _BLOCK_BYTES
    while True:
        pointers = 2 * last - bin(last).count("1")
        padding = (last + 1) * _BLOCK_BYTES - 4 * pointers - file_bytes
        if padding >= 0:
            return padding
        last += 1


class DirectAppender:
    """Remounts the root file system on itself. That and `survey` raise ValueError if a check fails."""

    def __init__(self, port: "Port", flash: "Any", vfs: "Any", program_bytes: int) -> None:
        self._port, self._flash = port, flash
        self.readblocks, self.writeblocks = flash.readblocks, flash.writeblocks
        self._page = bytearray(_PAGE_BYTES)
        if flash.ioctl(_BLOCK_SIZE, 0) != _BLOCK_BYTES or not (self._is_known(0) or self._is_known(1)):
            raise ValueError("not littlefs 2.0 or 2.1")
        self._states = bytearray(flash.ioctl(_BLOCK_COUNT, 0))
        self._refusal = 0  # the error for each block that littlefs asks for; 0 to let it have them
        self._last_taken = -1
        self._cursor = 0  # littlefs takes the free blocks in turn, from here
        self._block = self._padding = 0  # the open log's last block, and what is left of it
        self.free_bytes = 0
        # A bit for every block, so that one search finds them all.
        root = vfs.VfsLfs2(self, progsize=program_bytes, lookahead=(len(self._states) // 64 + 1) * 8)
        vfs.umount("/")
        vfs.mount(root, "/")

    def ioctl(self, request: int, block: int) -> int:
        """For littlefs. It has a block erased before it writes to it, so one marked free holds nothing."""
        if request != _ERASE:
            return self._flash.ioctl(request, block)
        state = self._states[block]
        if self._refusal == _BAD_BLOCK:
            self._states[block] = state or _FREE[0]
            return -_BAD_BLOCK
        self._states[block], self._last_taken = _IN_USE[0], block
        if state:  # or else it is a folder's spare block
            self._cursor, self.free_bytes = block, self.free_bytes - _BLOCK_BYTES
        if self._refusal or state == _ERASED[0]:
            return -self._refusal
        return self._flash.ioctl(_ERASE, block)

    def survey(self, empty_path: str) -> None:
        """Learn which blocks are free, and have littlefs search for them now and not in mid-log.

        Told that each block it picks is bad, littlefs offers every free one in turn, and then gives up.
        Stopped at its next pick, it has searched again and has shown where it will go on. Nothing is written.
        """
        if self._last_taken >= 0:  # first use up its last search, which knows nothing of removed files
            self._refuse_blocks(empty_path, _BAD_BLOCK)
        self._refuse_blocks(empty_path, _BAD_BLOCK)
        self._refuse_blocks(empty_path, _EIO)
        self.free_bytes = (len(self._states) - self._states.count(_IN_USE)) * _BLOCK_BYTES

    def lacks_erased(self, blocks: int) -> bool:
        """Whether any of the next so many blocks that littlefs will take is still to be erased."""
        return self._next_to_erase(blocks) >= 0

    def erase_ahead(self, blocks: int) -> None:
        """Erase the first of those."""
        block = self._next_to_erase(blocks)
        if block >= 0:
            if self._flash.ioctl(_ERASE, block):
                raise OSError(_EIO)
            self._states[block] = _ERASED[0]

    def append(self, path: str, pieces: "list[bytes]") -> None:
        """To the same file each time, until `end_file`."""
        rest = []
        for piece in pieces:
            data, room = memoryview(piece), self._padding
            self._program(data[:room])
            if len(data) > room:
                rest.append(data[room:])
        if rest:
            self._grow(path, rest)

    def end_file(self) -> None:
        self._padding = 0

    def _next_to_erase(self, blocks: int) -> int:
        states, erased = self._states, 0
        for start in (self._cursor, 0):
            block = states.find(_FREE, start)
            erased += states.count(_ERASED, start, block if block >= 0 else len(states))
            if block >= 0:
                return block if erased < blocks else -1
        return -1

    def _program(self, data: memoryview) -> None:
        """Over the padding. A page that does not read back ends the use of this block."""
        page = self._page
        while data:
            at, padding, self._padding = _BLOCK_BYTES - self._padding, self._padding, 0
            start = at % _PAGE_BYTES
            end = min(start + len(data), _PAGE_BYTES)
            self.readblocks(self._block, page, at - start)
            page[start:end] = data[: end - start]
            self.writeblocks(self._block, page, at - start)
            self.readblocks(self._block, page, at - start)
            if page[start:end] != data[: end - start]:
                raise OSError(_EIO)
            data, self._padding = data[end - start :], padding - (end - start)

    def _grow(self, path: str, pieces: "list[memoryview]") -> None:
        # Opened each time: littlefs can erase its folder at every flush of a file that is kept open.
        with self._port.open(path, "ab") as file:
            for piece in pieces:
                file.write(piece)
            padding, blank = _padding_after(file.tell()), memoryview(b"\xff" * _PAGE_BYTES)
            for left in range(padding, 0, -_PAGE_BYTES):
                file.write(blank[:left])
            block = self._last_taken
        self._block, self._padding = block, padding

    def _refuse_blocks(self, empty_path: str, refusal: int) -> None:
        with self._port.open(empty_path, "ab") as file:
            self._refusal = refusal
            try:
                file.write(bytes(_INLINE_BYTES + 1))
            except OSError:
                return
            finally:
                self._refusal = 0
        raise ValueError("littlefs wrote without a block")

    def _is_known(self, block: int) -> bool:
        self.readblocks(block, self._page, 0)
        return struct.unpack_from(_SUPERBLOCK, self._page) in _KNOWN_LAYOUTS
