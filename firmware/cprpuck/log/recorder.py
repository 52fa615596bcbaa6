"""Decides what goes into a log, and when. Between attempts it keeps the last few seconds in RAM alone."""

import json

from cprpuck import __version__, const
from cprpuck.coaching.targets import PATIENTS
from cprpuck.log import layout
from cprpuck.log.chunk import CHUNK_FRAMES, Chunk

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from cprpuck.analysis.frame import Frame
    from cprpuck.analysis.results import Compression, Window
    from cprpuck.coaching.targets import Target
    from cprpuck.log.store import Store
    from cprpuck.scoring.assessment import Assessment

    Record = tuple[int, bytes]  # when, and a SAMPLES record or a run of small ones

_FLUSH_MS = const(4200)  # and the wait for a beat makes 4.4 s, so a power cut loses under 5
_LEAD_IN_MS = const(10_000)  # how much from before the first compression goes into a log
_MOST_EVENT_BYTES = const(200)  # with no samples, these stand in for a chunk
_FAULT_REPEAT_MS = const(2000)
_HEADERS_AT_START = const(2)  # so that one bad block never costs the calibration
_HEADER_EVERY = const(32)  # blocks


def _scaled(value: float | None, scale: int, low: int = -32767, high: int = 32767) -> int:
    return layout.NOT_MEASURED if value is None else min(max(round(value * scale), low), high)


class Recorder:
    """Turns an attempt's events into records. Call `flush` at `due_ms`, to write them as a block."""

    def __init__(
        self, store: "Store", header: "dict[str, Any]", target: "Target", chunk_frames: int = CHUNK_FRAMES
    ) -> None:
        """`header` has what is the same for each log."""
        self._store, self._fixed_header, self._target = store, header, target
        self._chunk: Chunk | None = Chunk(chunk_frames)  # None once memory has been short
        self._events = bytearray()  # small records since the chunk began
        self._records: list[Record] = []
        self._closing: list[Record] = []  # the last of a log that has ended, until they are written
        self._header = b""
        self._blocks = self._blocks_written = 0
        self._fault: tuple[int, str] | None = None  # the last one, if no frame has come since
        self._fault_logged_ms = 0
        self._is_retrying = False  # the last write failed, so its records wait for the next
        self.on_closed: Callable[[int | None], None] = lambda number: None  # None if its end is not written
        self.is_open = False
        self.opened_ms = self.due_ms = 0

    @property
    def has_given_way(self) -> bool:
        return self._chunk is None

    def give_way(self) -> None:
        """Memory is short: free what the samples take, and keep only results from now on."""
        self._chunk = None
        for records in (self._records, self._closing):
            for index in range(len(records) - 1, -1, -1):
                if records[index][1][0] == layout.SAMPLES:
                    del records[index]

    def open(self, now_ms: int) -> None:
        if self._closing:
            self.flush(now_ms)
        if self.is_open:
            return
        self._header = b""  # it is made at the first write, which is tried again if memory is short
        self._blocks = self._blocks_written = 0
        self._is_retrying, self.is_open = False, True
        self.opened_ms = self.due_ms = now_ms

    def note(self, t_ms: int, text: str) -> None:
        self._add(layout.NOTE, t_ms, (), text.encode())

    def flush(self, now_ms: int) -> None:
        """Takes tens of milliseconds: call it just after a beat."""
        if self._closing:
            self._close()
        elif self.is_open:
            self._close_chunk(now_ms)
            self.due_ms = now_ms + _FLUSH_MS
            if self._records or not self._blocks_written:
                self._write(self._records)

    def on_transition(self, t_ms: int, name: str) -> None:
        if name == "begin":
            self.open(t_ms)

    def on_end(self, t_ms: int, result: "Assessment | None") -> None:
        if self._closing or not self.is_open:
            return
        try:
            self._seal(t_ms, result)
        except MemoryError:
            self.give_way()
            self._seal(t_ms, result)

    def on_restart(self) -> None:
        self._close_chunk(0)
        self._records, self._fault = [], None

    def on_frame(self, frame: "Frame") -> None:
        if self._fault:
            self._log_fault()
            self._fault = None
        try:
            if self._chunk:
                self._chunk.add(frame)
        except MemoryError:
            self.give_way()
        chunk = self._chunk
        if chunk.frames >= chunk.most_frames if chunk else len(self._events) > _MOST_EVENT_BYTES:
            self._close_chunk(frame.t_ms)

    def on_fault(self, t_ms: int, why: str) -> None:
        """A lasting fault is logged at its start, now and then, and at its end."""
        fresh = self._fault is None
        self._fault = t_ms, why
        if fresh or t_ms - self._fault_logged_ms > _FAULT_REPEAT_MS:
            self._close_chunk(t_ms)
            self._log_fault()

    def on_blind(self, t_ms: int) -> None:
        self._add(layout.BLIND, t_ms, ())

    def on_compression(self, compression: "Compression") -> None:
        t_ms, reason = compression.t_ms, compression.unsure_reason or ""
        depth, shown = (
            _scaled(compression.depth_mm, 100, 0, 65535),
            _scaled(compression.shown_mm, 100, 0, 65535),
        )
        lean, mattress = _scaled(compression.lean_n, 10), _scaled(compression.mattress_mm, 100)
        self._add(layout.STROKE, t_ms, (depth, shown, not reason, lean, mattress), reason.encode())
        if reason or compression.carried:
            self._add(layout.DOUBT, t_ms, (compression.carried, compression.timed))

    def on_window(self, window: "Window") -> None:
        depth, rate = _scaled(window.depth_mm, 100, 0, 65535), _scaled(window.rate_cpm, 100, 0, 65535)
        self._add(layout.WINDOW, window.end_ms, (window.end_ms - window.start_ms, depth, rate))

    def on_cue(self, t_ms: int, cue: str) -> None:
        self._add(layout.CUE, t_ms, (layout.CUES.index(cue),))

    def on_target(self, t_ms: int, target: "Target", lift_mm: float | None) -> None:
        self._target = target
        self._close_chunk(t_ms)  # a replay must meet it between the same two frames
        self._add(layout.TARGET, t_ms, (PATIENTS.index(target.patient), round(target.chest_mm or 0)))

    def _seal(self, t_ms: int, result: "Assessment | None") -> None:
        self._log_fault()
        if result and result.is_aborted:
            self.note(t_ms, layout.ABORTED_NOTE)
        elif result and self._fixed_header["settings"]["test"]:
            self._add(layout.RESULT, t_ms, (_scaled(result.score, 1), _scaled(result.passed, 1)))
        self._close_chunk(t_ms)
        self._keep(t_ms, layout.timed(layout.END, t_ms))
        self._closing, self._records, self.due_ms = self._records, [], t_ms

    def _close(self) -> None:
        records, number = self._closing, self._store.number
        is_written = self._write(records) or (self._is_retrying and self._write(records))
        self._closing, self.is_open = [], False
        self._store.close()
        self.on_closed(number if is_written else None)

    def _write(self, records: "list[Record]") -> bool:
        """If it fails they are kept for one more try. After that, a reader finds a block missing."""
        try:
            is_written = self._store.write(self._block(records))
        except MemoryError:
            self.give_way()
            is_written = False
        self._blocks_written += is_written
        self._is_retrying = not (is_written or self._is_retrying)
        if not self._is_retrying:
            records.clear()
            self._blocks += 1
        return is_written

    def _block(self, records: "list[Record]") -> list[bytes]:
        if not self._header:
            header, target = dict(self._fixed_header), self._target
            header.update(
                firmware=__version__, scorable=True, patient=target.patient, chest_mm=target.chest_mm
            )
            if header["settings"]["test"] and self._store.number:
                header["test_number"] = self._store.number
            self._header = layout.record(layout.HEADER, json.dumps(header).encode())
        kept = [data for _, data in records if data[0] != layout.SAMPLES or self._store.takes_samples]
        if self._blocks_written < _HEADERS_AT_START or self._blocks % _HEADER_EVERY == 0:
            kept.insert(0, self._header)
        return layout.block_pieces(self._blocks, kept)

    def _log_fault(self) -> None:
        if self._fault and self._fault[0] != self._fault_logged_ms:
            self._fault_logged_ms, message = self._fault
            self._add(layout.FAULT, self._fault_logged_ms, (), message.encode())

    def _add(self, kind: int, t_ms: int, fields: "tuple[int, ...]", text: bytes = b"") -> None:
        self._events.extend(layout.timed(kind, t_ms, fields, text))

    def _close_chunk(self, t_ms: int) -> None:
        if self._events:
            self._keep(t_ms, bytes(self._events))
            self._events = bytearray()
        try:
            if self._chunk and self._chunk.frames:
                self._keep(t_ms, self._chunk.take())
        except MemoryError:
            self.give_way()

    def _keep(self, t_ms: int, data: bytes) -> None:
        self._records.append((t_ms, data))
        while not self.is_open and self._records[0][0] < t_ms - _LEAD_IN_MS:
            self._records.pop(0)
