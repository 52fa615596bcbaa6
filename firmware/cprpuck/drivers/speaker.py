"""A speaker behind an I2S amplifier. One of an RP2 chip's state machines makes the tone, with no help.

`machine.I2S` will not do. An interrupt rewinds its DMA every few milliseconds, and interrupts are off while
flash is written, so the DMA would run on through the heap and play that at full scale.
"""

from cprpuck import const
from cprpuck.drivers.speaker_program import CYCLES_A_FRAME, square_wave

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from cprpuck.board.port import Port

_FRAMES_HZ = const(16_000)  # one of the few rates that a MAX98357A takes
_LEVELS = (0, 1000, 3300, 11_000)  # by volume, of 32767. The last is 0.36 W into 8 ohms, at 9 dB of gain.


class Speaker:
    """Plays one tone at a time, by giving its pitch and level to the state machine."""

    def __init__(self, port: "Port") -> None:
        self._new_machine = port.i2s_machine(square_wave, _FRAMES_HZ * CYCLES_A_FRAME)
        self._machine: Any = self._new_machine()
        self._running = False
        self._order = 0

    def play(self, hertz: int, volume: int) -> None:
        """0 Hz is silence. The pitch is the nearest whole fraction of 8 kHz."""
        order = 0
        if hertz and volume:
            order = ((_FRAMES_HZ + hertz) // (2 * hertz) - 1) << 16 | _LEVELS[volume]
        if order != self._order:
            self._order = order
            if not self._running:
                self._running = True
                self._machine.active(1)
            self._machine.put(order)  # it takes one each half wave, so this does not wait

    def rest(self) -> None:
        """Stop the clocks, with all three pins low. The amplifier then stands by, until the next tone."""
        self._machine, self._running, self._order = self._new_machine(), False, 0
