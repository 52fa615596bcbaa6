"""Log files on the board's flash. Nothing here removes a log that has not been pulled.

A change to a littlefs folder takes longer the more it holds: over half a second with fifty logs. So a log is
written in a folder of its own, and all work on the folder of finished logs waits for `tidy`.
"""

from cprpuck import const
from cprpuck.log.direct_appender import DirectAppender
from cprpuck.log.layout import SUFFIX

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from cprpuck.board.port import Port
    from cprpuck.log.plain_appender import PlainAppender

FOLDER = "/logs"
OPEN_FOLDER = "/open"
_NEXT = const(".next")  # an empty file there, whose name keeps the count when every log has been removed
PULLED = ".pulled"  # `pull` gives a log this suffix once its copy is verified
RAW_FLOOR_BYTES = 64 * 1024  # below this, results but no samples: about 20 minutes of them
_FLOOR_BYTES = const(24 * 1024)  # littlefs, settings and calibration need some
# With less room than the first, pulled logs make way until there is the second: half an hour of one sensor.
_LITTLE_ROOM_BYTES = const(384 * 1024)
ENOUGH_ROOM_BYTES = 512 * 1024
_REMOVING_MS = const(1000)  # at a time
_ENOSPC = const(28)


class Store:
    """Numbers the logs, writes the open one, files the finished ones, and removes pulled ones for room."""

    def __init__(self, port: "Port") -> None:
        self._port, self._os = port, port.os
        self._appender: DirectAppender | PlainAppender
        try:
            self._appender = DirectAppender(port, *port.flash())
        except (ImportError, OSError, ValueError):
            self._use_plain_appends()
        self.number = 0  # of the open log, or the next; 0 until it is known
        self.has_failed = False  # since the last good write or `tidy`, and not for want of room
        self.is_untidy = True
        self._is_open = False
        self._pulled_bytes = 0
        self._needs_survey = True

    @property
    def room_bytes(self) -> int:
        """How much more can be logged with its samples, counting the pulled logs that would make way."""
        return max(0, self._appender.free_bytes + self._pulled_bytes - RAW_FLOOR_BYTES)

    @property
    def takes_samples(self) -> bool:
        return self._appender.free_bytes > RAW_FLOOR_BYTES

    def write(self, pieces: list[bytes]) -> bool:
        """Append to the open log, or to a new one. False if it could not be kept."""
        if not self.number or self._appender.free_bytes - sum(map(len, pieces)) < _FLOOR_BYTES:
            return False
        self._is_open = True
        self.has_failed = False
        return self._attempt(lambda: self._appender.append(self._path(SUFFIX), pieces))

    def close(self) -> None:
        if self._is_open:
            self._appender.end_file()
            self._is_open, self.is_untidy = False, True
            self.number += 1

    def lacks_erased(self, blocks: int) -> bool:
        return self._appender.lacks_erased(blocks)

    def erase_ahead(self, blocks: int) -> None:
        """One erase, towards having so many blocks that a write will not have to erase."""
        self._attempt(lambda: self._appender.erase_ahead(blocks))

    def tidy(self, keep_alive: "Callable[[], object]") -> None:
        """Between logs. On a used puck it can take seconds, so it calls `keep_alive` before each step."""
        self.is_untidy = self.has_failed = False
        # The first survey tells whether there is room, and the second finds what was freed.
        for step in (self._file_logs, self._survey, self._make_room, self._survey):
            keep_alive()
            self._attempt(step)

    def stop(self) -> None:
        """Leave the finished logs where a host looks for them."""
        self._attempt(self._file_logs)

    def _file_logs(self) -> None:
        if not self.number:
            self._take_stock()
        self._port.open(self._path(_NEXT), "ab").close()  # first, so that a power cut cannot lose the count
        for _, name, size in list(self._logs(OPEN_FOLDER)):
            path = f"{OPEN_FOLDER}/{name}"
            if size:
                self._os.rename(path, f"{FOLDER}/{name}")
            elif path != self._path(_NEXT):
                self._os.remove(path)

    def _take_stock(self) -> None:
        highest = self._pulled_bytes = 0
        for folder in (FOLDER, OPEN_FOLDER):
            try:
                self._os.mkdir(folder)  # even if it is there: littlefs first mends what a power cut left
            except OSError as error:
                if error.args[0] == _ENOSPC:
                    raise
            for number, name, size in self._logs(folder):
                highest = max(highest, number - 1 if name.endswith(_NEXT) else number)
                if name.endswith(PULLED):
                    self._pulled_bytes += size
        self.number = highest + 1

    def _survey(self) -> None:
        if self._needs_survey and self.number:
            try:
                self._appender.survey(self._path(_NEXT))
            except ValueError:
                self._use_plain_appends()
                self._appender.survey(self._path(_NEXT))
            self._needs_survey = False

    def _make_room(self) -> None:
        """For the log or two of the last episode. After a whole class, `pull` does it, while nobody waits.

        No log makes way during an episode, so a flash that is full of pulled logs limits how long one can be.
        """
        port, room_bytes = self._port, self._appender.free_bytes - RAW_FLOOR_BYTES
        if room_bytes >= _LITTLE_ROOM_BYTES or (self.number and not self._pulled_bytes):
            return
        began_ms = port.ticks_ms()
        while room_bytes < ENOUGH_ROOM_BYTES and port.ticks_diff(port.ticks_ms(), began_ms) < _REMOVING_MS:
            oldest = min((log for log in self._logs(FOLDER) if log[1].endswith(PULLED)), default=None)
            if oldest is None:
                return
            self._os.remove(f"{FOLDER}/{oldest[1]}")
            room_bytes, self._pulled_bytes = room_bytes + oldest[2], self._pulled_bytes - oldest[2]
            self._needs_survey = self.is_untidy = True  # there may be more to do

    def _logs(self, folder: str) -> "Iterator[tuple[int, str, int]]":
        """Each one's number, name and size, one at a time: a list of hundreds would not fit the heap."""
        for entry in self._os.ilistdir(folder):
            stem = entry[0].split(".")[0]
            if stem.isdigit():
                yield int(stem), entry[0], entry[3]

    def _attempt(self, work: "Callable[[], None]") -> bool:
        try:
            work()
        except OSError as error:
            if error.args[0] == _ENOSPC:
                self._appender.free_bytes, self._needs_survey = 0, True
            else:
                self.has_failed = self.is_untidy = True
            return False
        return True

    def _path(self, suffix: str) -> str:
        return f"{OPEN_FOLDER}/{self.number:06d}{suffix}"

    def _use_plain_appends(self) -> None:
        from cprpuck.log.plain_appender import PlainAppender  # late: few pucks need it

        self._appender = PlainAppender(self._port)
