"""Whether exactly one live sensor answers at an address, told from its noise.

Two at one address answer together, and a 0 from either wins. Their readings can look sound, and hide the
strokes. But they are mostly even: they step from one even number to another far more often than from one odd
number to another, which no one sensor does, however quiet. Sampling fast brings the noise out.
"""

import struct

from cprpuck import const
from cprpuck.sensing.health import FROZEN, SensorFault

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.drivers.accelerometer import Accelerometer

ROUND_MS = 45
SILENT = "it answers, but is not sampling at 100 Hz: a brown-out; check its supply"
SHARED = "the backboard sensor answers at its address too: unplug it, or see docs/hardware.md for its address"

_BATCH = const(15)  # samples; a round is two
_ROUNDS = const(5)
# Each step counts 1 against; one between evens counts 5 for, and one between odds 5 against.
_WEIGHT = const(5)
_ONE = const(-45)  # scores that settle it
_TWO = const(150)


class NoiseCheck:
    def __init__(self, sensor: "Accelerometer") -> None:
        self._sensor = sensor
        self._score = self._rounds = 0
        self.alone = sensor.address != sensor.ADDRESSES[0]  # if so, it need only prove that it is live

    def hear(self) -> bool:
        """Call ROUND_MS after a noisy `start`. False if it needs another round; or it raises SensorFault."""
        sensor = self._sensor
        words: tuple[int, ...] = ()
        for _ in range(2):
            sensor.fetch(0, _BATCH)
            words += struct.unpack_from(sensor.WORDS % (3 * _BATCH), sensor.buffer)
        self._rounds += 1
        if self._rounds == 1 and not any(words[:3]):  # it is still waking
            return False
        if len(set(words)) <= 3:
            self._rounds = 0
            raise SensorFault(FROZEN if any(words) else SILENT)
        score = self._score = _ONE if self.alone else min(self._score + self._weigh(words), 2 * _TWO)
        if _ONE < score < _TWO and self._rounds < _ROUNDS:
            return False
        self._rounds = 0
        if score > 0:  # and it stays, so that one odd round cannot clear it
            raise SensorFault(SHARED)
        self._score, self.alone = 0, True
        return True

    def _weigh(self, words: tuple[int, ...]) -> int:
        bit, score, odd = self._sensor.LOW_BIT, 0, 0
        for before, now in zip(words, words[3:]):
            odd |= now & bit
            if now != before:
                score -= 1 + (0 if (now ^ before) & bit else _WEIGHT if now & bit else -_WEIGHT)
        return score if odd else _ONE  # some copies have a bit fewer
