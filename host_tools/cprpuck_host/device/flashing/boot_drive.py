"""The drive that an RP2040 or RP2350 shows when it is blank, or was plugged in with BOOTSEL held."""

import os
import re
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import psutil

from cprpuck_host.device.connection import ports
from cprpuck_host.errors import PuckError

# Both the drive's label and the start of its Board-ID. They tell the processor, but not the board.
_PROCESSORS = {"RPI-RP2": "RP2040", "RP2350": "RP2350"}
# FAT, as Linux, macOS and Windows name it. Looking on other drives could wait for a network.
_FAT = ("vfat", "msdos", "lifs", "fat")
LABELS = Path("/dev/disk/by-label")  # Linux lists a drive here even if nothing has mounted it
_CHUNK_BYTES = 32 << 10
RETURN_S = 30.0
SETTLE_S = 2.0  # MicroPython makes its file system, and the computer looks the new port over


@dataclass(frozen=True)
class BootDrive:
    """A board that waits for an image."""

    folder: Path
    processor: str


def drive_at(folder: Path) -> BootDrive | None:
    try:
        info = (folder / "INFO_UF2.TXT").read_text("ascii", errors="replace")
    except OSError:
        return None
    board_id = re.search(f"^Board-ID: ({'|'.join(_PROCESSORS)})", info, re.MULTILINE)
    return BootDrive(folder, _PROCESSORS[board_id[1]]) if board_id else None


def _mounted() -> list[BootDrive]:
    return [drive for folder in _fat_folders() if (drive := drive_at(folder))]


def _fat_folders() -> list[Path]:
    # Without `all`, macOS may leave the drive out. With it, Windows waits for each network drive.
    parts = psutil.disk_partitions(all=not psutil.WINDOWS)
    return [Path(part.mountpoint) for part in parts if part.fstype.lower().startswith(_FAT)]


def find_drive() -> BootDrive | None:
    """The one board on USB, if it is a boot drive. With a second board of either kind, nothing is guessed."""
    ports.wait_for(lambda: _mounted() or ports.board_ports(), ports.GRACE_S)
    drives, serial = _mounted(), ports.board_ports()
    if drives and len(drives) + len(serial) > 1:
        places = [str(drive.folder) for drive in drives] + serial
        options = "--drive or --port" if serial else "--drive"
        raise PuckError(
            f"there are {len(places)} boards, on {' and '.join(places)}; choose one with {options}"
        )
    if not drives and not serial:
        for folder in _fat_folders():
            if folder.name in _PROCESSORS:
                raise PuckError(
                    f"a board waits on {folder}, which cannot be read; plug it in again, and on a Mac "
                    "let the terminal use removable volumes, under Privacy & Security"
                )
        for device in (LABELS / label for label in _PROCESSORS):
            if device.exists():
                raise PuckError(
                    f"a board waits as a drive that is not mounted; run `udisksctl mount -b {device}`, "
                    "and flash again"
                )
    return drives[0] if drives else None


def write_image(drive: BootDrive, image: Path, port: str | None, progress: Callable[[float], None]) -> str:
    """Copy the image, and return the port that the board comes back on: `port`, or else a new one."""
    data, before = image.read_bytes(), set(ports.board_ports())
    try:
        file = (drive.folder / image.name).open("wb")
    except OSError as error:
        raise PuckError(
            f"cannot write to {drive.folder} ({error.strerror}); copy {image} there by hand, and flash again"
        ) from error
    outcome = f"{image.name} was copied to {drive.folder}"
    try:
        with file:
            for at in range(0, len(data), _CHUNK_BYTES):
                file.write(data[at : at + _CHUNK_BYTES])
                file.flush()
                os.fsync(file.fileno())
                progress(at / len(data))
    except OSError as error:  # the board restarts at the last block, so even a whole copy may end so
        outcome = f"the copy to {drive.folder} ended early ({error.strerror})"

    def returned() -> list[str]:
        if port:
            return [port] if ports.Plug(port).port() else []
        return sorted(set(ports.board_ports()) - before)

    found = ports.wait_for(returned, RETURN_S)
    if not found:
        raise PuckError(
            f"{outcome}, and no serial port appeared; check the cable and --board, "
            "plug the board in again, and flash again"
        )
    if len(found) > 1:
        raise PuckError(f"{outcome}, and {' and '.join(found)} appeared; flash again with --port")
    time.sleep(SETTLE_S)
    return found[0]
