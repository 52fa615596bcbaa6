"""The flash under littlefs, with its erases moved to moments when nobody presses.

An erase stops the whole chip for 45 to 400 ms, and littlefs asks for one whenever it takes a block. So it is
mounted on this block device, which erases only what is not blank, and free blocks are made blank beforehand.
"""

from cprpuck import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

BLOCK_BYTES = 4096
_COUNT = const(4)  # the block device's ioctl numbers
_ERASE = const(6)
_BAD_BLOCK = const(-84)  # littlefs then tries its next free one
_PAGE_BYTES = const(256)
ALL_BLOCKS = 1 << 20
_FREE = b"\x01"  # a block's state; 0 is in use
_BLANK = b"\x02"


class _Device:
    """A block device that reads the real flash, but erases and writes through the given functions."""

    def __init__(self, flash: "Any", erase: "Callable[[int], int]", write: "Callable[..., None]") -> None:
        self.readblocks, self.writeblocks = flash.readblocks, write
        self._flash, self._erase = flash, erase

    def ioctl(self, request: int, block: int) -> int:
        return self._erase(block) if request == _ERASE else self._flash.ioctl(request, block)


class Flash:
    """Tracks which blocks are free and which are blank, and erases them ahead of littlefs's need.

    It remounts the root file system. If that is not littlefs, it raises OSError and changes nothing.
    """

    def __init__(self, flash: "Any", vfs: "Any", program_bytes: int) -> None:
        self._flash, self._vfs, self._program_bytes = flash, vfs, program_bytes
        self._states = bytearray(flash.ioctl(_COUNT, 0))
        self._next: int | None = None  # littlefs takes free blocks in turn, from about here
        self._unchecked = -1  # the first free one from there that is not known to be blank
        self.blank_ahead = 0  # how many lie before it
        self.taken = 0  # the last block that littlefs asked for
        root = self._littlefs(self._take, flash.writeblocks)
        vfs.umount("/")
        vfs.mount(root, "/")

    def survey(self, new_path: str) -> int:
        """Learn from littlefs which blocks are free, and return how many. No file may be open for writing.

        A second littlefs, whose writes go nowhere, is asked to make `new_path`. Told that each block it
        picks is bad, it picks the spare half of the folder, and then every free block in turn.
        """
        states = self._states
        picked = 0

        def refuse(block: int) -> int:
            nonlocal picked
            states[block] = states[block] or _FREE[0]
            picked += 1
            if picked == 2 and self._next is None:  # mounted on the same bytes, both start at one place
                self._next = block
            return _BAD_BLOCK

        try:
            self._littlefs(refuse, lambda *_: None).open(new_path, "wb")
        except OSError:
            pass
        self.look_from(self._next or 0)
        return max(0, picked - 1)

    def look_from(self, block: int) -> None:
        states, self._next = self._states, block
        at = states.find(_FREE, block)
        if at >= 0:
            self.blank_ahead = states.count(_BLANK, block, at)
        else:
            at = states.find(_FREE)
            wrapped = ALL_BLOCKS if at < 0 else states.count(_BLANK, block) + states.count(_BLANK, 0, at)
            self.blank_ahead = wrapped
        self._unchecked = at

    def blank_one(self) -> bool:
        """Add one to `blank_ahead`, if there is one to add. True if that took an erase."""
        if self._unchecked < 0:
            return False
        erased = self._make_blank(self._unchecked)
        self._states[self._unchecked] = _BLANK[0]
        self.look_from(self._next or 0)
        return erased

    def program(self, block: int, at: int, data: memoryview) -> bool:
        """Write over bytes that are still 0xFF, which needs no erase. False if they do not read back."""
        while data:
            before = at % _PAGE_BYTES
            piece, page = data[: _PAGE_BYTES - before], bytearray(b"\xff" * _PAGE_BYTES)
            page[before : before + len(piece)] = piece
            self._flash.writeblocks(block, page, at - before)
            self._flash.readblocks(block, page, at - before)
            if page[before : before + len(piece)] != piece:
                return False
            at, data = at + len(piece), data[len(piece) :]
        return True

    def _littlefs(self, erase: "Callable[[int], int]", write: "Callable[..., None]") -> "Any":
        whole_flash = (len(self._states) // 64 + 1) * 8  # so that it seldom has to search for free blocks
        device = _Device(self._flash, erase, write)
        return self._vfs.VfsLfs2(device, progsize=self._program_bytes, lookahead=whole_flash)

    def _take(self, block: int) -> int:
        """littlefs writes to no block without coming here first, so one marked free is never in use."""
        self._states[block], self.taken = 0, block
        self._make_blank(block)
        if block == self._unchecked:
            self.look_from(self._next or 0)
        return 0

    def _make_blank(self, block: int) -> bool:
        blank, found = b"\xff" * _PAGE_BYTES, bytearray(_PAGE_BYTES)
        for at in range(0, BLOCK_BYTES, _PAGE_BYTES):
            self._flash.readblocks(block, found, at)
            if found != blank:
                self._flash.ioctl(_ERASE, block)
                return True
        return False
