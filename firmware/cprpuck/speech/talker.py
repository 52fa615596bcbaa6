"""Speaks phrases in turn, and keeps the beat while it does.

The amplifier takes one stream, so each tick that falls during speech is written over the samples. A listener
fills in the 30 ms that it hides.
"""

from cprpuck import const
from cprpuck.drivers.sample_stream import HALVINGS, RATE_HZ, SampleStream
from cprpuck.drivers.speaker import LEVELS
from cprpuck.panel.sounds import BEAT_HZ, BEAT_MS
from cprpuck.speech import PIECE_BYTES, PIECE_SAMPLES, pieces_of, read_piece

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from cprpuck.board.port import Port
    from cprpuck.drivers.speaker import Speaker
    from cprpuck.panel.sounds import Sounds

_SAMPLES_A_MS = RATE_HZ // 1000
_PIECE_MS = PIECE_SAMPLES // _SAMPLES_A_MS
_REFILL_MS = const(170)  # a little over a frame, so that it seldom needs a turn of its own
_STARTING_MS = const(150)  # a phrase does not begin this close to a beat, which it could delay
_HANDOVER_MS = const(20)  # nor end this close to one: the amplifier takes 7 ms to follow a change of rate


class Talker:
    """Streams clips from the voice's file, and queues a tune in place of any that it cannot play."""

    def __init__(self, port: "Port", path: str, speaker: "Speaker", sounds: "Sounds", volume: int) -> None:
        self._port, self._path, self._speaker, self._sounds = port, path, speaker, sounds
        self._stream = SampleStream(speaker, volume, PIECE_BYTES)
        level = (LEVELS[volume] << HALVINGS[volume]) // 257
        self._tick = bytes((level, level, 255 - level, 255 - level)) * 2  # 1 ms at the beat's pitch
        self._file: Any = None
        self.waiting: list[tuple[tuple[str, ...], str, bool]] = []  # the arguments of each `say`
        self._pieces: list[int] = []  # still to be read, of what is being said
        self._tune, self._gives_way = "", False  # of what is being said
        self._end_ms = 0  # of the sound that has been queued
        self.next_ms = 0  # when `update` must be called by; 0 while the amplifier is free for tones

    def say(self, phrases: tuple[str, ...], tune: str, gives_way: bool = False) -> None:
        self.waiting.append((phrases, tune, gives_way))

    def give_way(self) -> None:
        """Cut short whatever was said with `gives_way`."""
        self.waiting = [each for each in self.waiting if not each[2]]
        if self._gives_way:
            self.stop()

    def hush(self) -> None:
        self.waiting = []
        self.stop()

    def stop(self) -> None:
        """Give the amplifier back to the tones."""
        if self.next_ms:
            self._stream.stop()
            self._speaker.resume()
        self._pieces, self.next_ms = [], 0

    def play(self, hertz: int, volume: int) -> None:
        """As the speaker's. A note cuts speech short; a tick is in the stream already."""
        if hertz not in (0, BEAT_HZ) or self._has_ended():
            self.stop()
        if not self.next_ms:
            self._speaker.play(hertz, volume)

    def rest(self) -> None:
        self.hush()
        self._speaker.rest()

    def update(self, now_ms: int, ticks: bool) -> None:
        """Fill the buffers that are free. With `ticks`, the beat is to be heard."""
        port, stream, sounds = self._port, self._stream, self._sounds
        began = port.ticks_ms()
        if self._has_ended():
            self.stop()
        if self.waiting and not self.next_ms and sounds.is_quiet_until(now_ms + _STARTING_MS):
            self._begin()
        while (piece := stream.free_buffer()) and (self._read(piece) or self._pad(piece)):
            if not self.next_ms:
                stream.start()
            if not stream.is_playing():  # it is beginning, or a long stall has run it dry
                self._end_ms = now_ms + port.ticks_diff(port.ticks_ms(), began)
            if ticks and sounds.next_beat_ms:
                self._write_tick(piece, sounds.beat_ms)
                self._write_tick(piece, sounds.next_beat_ms)
            stream.send(PIECE_SAMPLES)
            self.next_ms = self._end_ms = self._end_ms + _PIECE_MS
        if self.next_ms:
            self.next_ms = min(now_ms + _REFILL_MS, max(now_ms, self._end_ms) + 1)

    def _has_ended(self) -> bool:
        return bool(self.next_ms) and not self._pieces and not self._stream.is_playing()

    def _begin(self) -> None:
        phrases, self._tune, self._gives_way = self.waiting.pop(0)
        index = self._stream.free_buffer()
        assert index
        try:
            # Not at start-up, since the log then mounts the file system anew.
            self._file = self._file or self._port.open(self._path, "rb")
            read_piece(self._file, 0, index)
            for phrase in phrases:
                for name in phrase if phrase.isdigit() else (phrase,):
                    self._pieces += pieces_of(name, index)
        except (OSError, MemoryError):
            self._give_up()

    def _read(self, piece: bytearray) -> bool:
        if not self._pieces:
            return False
        try:
            read_piece(self._file, self._pieces.pop(0), piece)
        except (OSError, MemoryError):
            self._give_up()
            return False
        return True

    def _give_up(self) -> None:
        self.stop()
        self._sounds.queue(self._tune)

    def _pad(self, piece: bytearray) -> bool:
        """Go on with silence, if the stream would otherwise end in a tick or just before one."""
        beat_ms = self._sounds.next_beat_ms
        if not (self.next_ms and beat_ms and beat_ms - _HANDOVER_MS < self._end_ms < beat_ms + BEAT_MS):
            return False
        piece[:] = bytes(PIECE_BYTES)
        return True

    def _write_tick(self, piece: bytearray, beat_ms: int) -> None:
        at_ms = beat_ms - self._end_ms
        first_ms, last_ms = max(0, at_ms), min(_PIECE_MS, at_ms + BEAT_MS)
        if first_ms < last_ms:
            piece[first_ms * _SAMPLES_A_MS : last_ms * _SAMPLES_A_MS] = self._tick * (last_ms - first_ms)
