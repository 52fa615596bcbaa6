"""When the log is written, and the flash erased and tidied. Each stops the chip, so each has its moment."""

from cprpuck import const
from cprpuck.analysis.series import PAUSE_MS
from cprpuck.log.chunk import CHUNK_FRAMES, SHORT_CHUNK_FRAMES
from cprpuck.log.recorder import Recorder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from cprpuck.coaching.targets import Target
    from cprpuck.log.store import Store
    from cprpuck.services import BoardServices

# Free at start-up, before the sensors and the analysis take their 20 KB or so.
_LOG_NEEDS_BYTES = const(48 * 1024)
_SMALL_HEAP_BYTES = const(110 * 1024)  # an ESP32 has less, and a Pico more
_FIRST_WRITE_WAITS_MS = const(2000)  # for erased blocks; a power cut still loses under 5 s
_LOG_BYTES_A_SECOND = const(600)  # two sensors as a rule, or one whose samples do not pack at all
_LOG_MARGIN_S = const(15)  # what a log holds from before its test, and after

# Flash blocks to have erased ahead of the log. One holds about 16 s of one sensor.
_IN_COMPRESSIONS = const(4)
_IN_A_PAUSE = const(16)
_AT_REST = const(32)
_PAUSE_BEGINS_MS = const(1000)
_MAY_RESUME_MS = const(2800)  # two breaths take longer
_ERASING_AT_START_MS = const(450)
_QUICK_START_MS = const(5000)  # someone who switches on and presses has begun by then
_STEP_MS = const(450)  # one a beat
# At rest, wait this many times as long as a step took, so that a first compression seldom meets one.
_WAIT_FACTOR = const(8)


def _open_log(services: "BoardServices", target: "Target") -> "tuple[Store, Recorder]":
    """As much of a log as the heap has room for."""
    port = services.port
    header = {
        "board": port.board["name"],
        "boot": services.uptime.boot,
        "settings": services.settings,
        "calibration": services.calibration.__dict__,  # its lists, in which the force's zero changes
    }
    port.gc.collect()
    free_bytes = port.gc.mem_free()
    if free_bytes >= _LOG_NEEDS_BYTES:
        from cprpuck.log.store import Store

        store = Store(port)
        frames = SHORT_CHUNK_FRAMES if free_bytes < _SMALL_HEAP_BYTES else CHUNK_FRAMES
        return store, Recorder(store, header, target, frames)
    from cprpuck.log.no_store import NoStore

    no_store: Any = NoStore()
    recorder = Recorder(no_store, header, target)
    recorder.give_way()
    return no_store, recorder


class FlashWork:
    """Call `step` when `is_due`, in a moment when the chip may stall."""

    def __init__(self, services: "BoardServices", target: "Target") -> None:
        """Make it before the sensors and the watchdog start: on a used puck it takes seconds."""
        self._services, self._port, self._ms = services, services.port, services.uptime.ms
        self._store, self.recorder = store, _ = _open_log(services, target)
        self._due_ms = 0  # for an erase
        self.stalled_at_rest = False  # between logs, so lost samples are no fault; the caller clears it
        if store.is_untidy:
            store.tidy(lambda: None)
        if "analog" in self._port.board or services.settings["force"]:  # no FIFO: later erases lose samples
            until_ms = self._ms() + _ERASING_AT_START_MS
            while store.lacks_erased(_IN_A_PAUSE) and self._ms() < until_ms:
                store.erase_ahead(_IN_A_PAUSE)
            self._due_ms = until_ms + _QUICK_START_MS
        self.on_logged(None)

    def is_due(self, now_ms: int) -> bool:
        return now_ms >= self._due_ms or (self.recorder.is_open and now_ms >= self.recorder.due_ms)

    def step(self, now_ms: int, quiet_ms: int, before: "Callable[[], None]") -> bool:
        """Write to the log, or make room for it, this long after a compression. True if it wrote.

        `before` is called ahead of either.
        """
        recorder, sounds = self.recorder, self._services.panel.sounds
        waits = now_ms < recorder.opened_ms + _FIRST_WRITE_WAITS_MS and self._store.lacks_erased(
            _IN_COMPRESSIONS
        )
        writes = recorder.is_open and now_ms >= recorder.due_ms and not waits
        if writes:
            before()
            recorder.flush(now_ms)
        elif now_ms < self._due_ms or (sounds.next_beat_ms is None and sounds.has_tune(now_ms)):
            return False  # an erase in a rest of the tune could drop a note
        else:
            self._make_room(now_ms, quiet_ms, before)
        self._give_notices()
        return writes

    def stop(self) -> None:
        """Write the end of any log, and leave the finished ones where a host looks for them."""
        self.recorder.flush(self._ms())
        self._store.stop()

    def on_logged(self, number: int | None) -> None:
        """Warn while the next test can still be logged, if only without its samples."""
        test_s, notices = self._services.settings["test"], self._services.notices
        is_short = test_s and self._store.room_bytes < _LOG_BYTES_A_SECOND * (test_s + _LOG_MARGIN_S)
        notices.on_notice("log nearly full", not self._give_notices() and bool(is_short))

    def _give_notices(self) -> bool:
        """True if any holds."""
        store, notice = self._store, self._services.notices.on_notice
        has_given_way = self.recorder.has_given_way
        notice("memory low", has_given_way)
        notice("log error", store.has_failed)
        notice("log full", not (store.takes_samples or store.has_failed or has_given_way))
        return has_given_way or store.has_failed or not store.takes_samples

    def _make_room(self, now_ms: int, quiet_ms: int, before: "Callable[[], None]") -> None:
        """Tidy, or erase one block."""
        store, is_open = self._store, self.recorder.is_open
        at_rest = not is_open and quiet_ms > PAUSE_MS
        if is_open:
            blocks = _IN_A_PAUSE if _PAUSE_BEGINS_MS < quiet_ms < _MAY_RESUME_MS else _IN_COMPRESSIONS
        else:
            blocks = _AT_REST if at_rest else 0
        if at_rest and store.is_untidy:
            before()
            self._tidy()
        elif store.lacks_erased(blocks):
            before()
            store.erase_ahead(blocks)
        else:
            self._due_ms = now_ms + 2 * _STEP_MS
            return
        self._due_ms = now_ms + max(_STEP_MS, _WAIT_FACTOR * (self._ms() - now_ms) if at_rest else 0)
        self.stalled_at_rest = not is_open

    def _tidy(self) -> None:
        try:
            self._store.tidy(self._port.stretch_watchdog)
        finally:
            self._port.take_over()
