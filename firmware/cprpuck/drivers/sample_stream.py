# ruff: noqa: F821
# mypy: disable-error-code="name-defined,call-overload,attr-defined"
"""Plays 8-bit samples through an I2S amplifier, from a few buffers that are filled in turn.

Each buffer has its own DMA channel, which is chained to the next only once that one is full. So the sound
needs no interrupt, and if the chip stalls for longer than the buffers last, it ends in silence.
"""

from cprpuck import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from cprpuck.drivers.speaker import Speaker

RATE_HZ = 8000
HALVINGS = (0, 3, 2, 0)  # by volume; applied in 16 bits, so a quiet puck loses no resolution
_BUFFERS = const(5)  # with the voice's pieces, the four that wait outlast an erase of 280 ms
_CYCLES_A_FRAME = const(32 * 4)
_FIFO_HAS_ROOM = const(0)  # the DMA request of the first state machine


def _program(halvings: int) -> "Callable[[], None]":
    """PIO assembly that sends each sample on both channels. The side pins are the word and bit clocks.

    A byte that is written to the FIFO fills all four bytes of its word, which makes it a 16-bit sample. Each
    halving of the level sends the sign bit once more. With the FIFO empty, X is sent, which is silence.
    """

    def program() -> None:
        mov(x, null).side(0b00)
        wrap_target()
        pull(noblock).side(0b01)
        mov(isr, osr).side(0b01)
        for side in (0b00, 0b10):
            for _ in range(halvings):
                out(pins, 1).side(side)[1]
                mov(osr, isr).side(side | 1)[1]
            label(side + 1)
            out(pins, 1).side(side)[1]
            jmp(not_osre, side + 1).side(side | 1)[1]
            out(pins, 1).side(side ^ 0b10)[1]  # the word clock turns one bit early
            if not side:
                mov(osr, isr).side(0b11)[1]
        wrap()

    return program


class SampleStream:
    """A queue of buffers. It takes the amplifier's pins while it has any to play."""

    def __init__(self, speaker: "Speaker", volume: int, buffer_bytes: int) -> None:
        halvings = HALVINGS[volume]
        self._new_machine = speaker.assemble(_program(halvings), RATE_HZ * _CYCLES_A_FRAME, 15 - halvings)
        self._machine: Any = None
        self._claim_channel = speaker.rp2.DMA
        self._free = [bytearray(buffer_bytes) for _ in range(_BUFFERS)]
        self._queued: list[tuple[Any, bytearray]] = []  # the one that is playing first

    def is_playing(self) -> bool:
        queued = self._queued
        while queued and not queued[0][0].active():  # it has ended, and has started the next
            channel, buffer = queued.pop(0)
            channel.close()  # a puck that a host restarts would otherwise run out of them
            self._free.append(buffer)
        return bool(queued)

    def free_buffer(self) -> bytearray | None:
        """The one to fill for `send`; None if all are waiting to be played."""
        self.is_playing()
        return self._free[0] if self._free else None

    def start(self) -> None:
        self._machine = self._new_machine()
        self._machine.active(1)

    def send(self, count: int) -> None:
        """Queue this many samples of the free buffer."""
        channel, buffer = self._claim_channel(), self._free.pop(0)
        channel.config(read=buffer, write=self._machine, count=count, ctrl=_control(channel, channel))
        if self._queued:
            last = self._queued[-1][0]
            last.ctrl = _control(last, channel)
        if not (self.is_playing() or channel.active()):  # the last one had ended before it was chained
            channel.active(1)
        self._queued.append((channel, buffer))

    def stop(self) -> None:
        """All are unchained first, so that none starts another."""
        for channel, _ in self._queued:
            channel.ctrl = _control(channel, channel)
        for channel, _ in self._queued:
            channel.active(0)
        self.is_playing()  # which frees them


def _control(channel: "Any", then: "Any") -> int:
    """A channel that is chained to itself starts no other."""
    return channel.pack_ctrl(size=0, inc_write=False, treq_sel=_FIFO_HAS_ROOM, chain_to=then.channel)
