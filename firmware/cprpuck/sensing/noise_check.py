"""Whether exactly one live sensor answers at an address, told from its noise.

A frozen sensor has no noise. Two sensors at one address answer together, and I2C gives the AND of their bits.
Those readings can look sound and yet hide the compressions. But they are mostly even: they step from one even
number to another far more often than from one odd number to another, which no single sensor does, however
quiet. The check samples fast, which brings the noise out.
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
# The score is the evidence for two sensors. Each change in a reading lowers it by 1. A change from even to
# even also raises it by _WEIGHT, and one from odd to odd lowers it by _WEIGHT, so one sensor's score falls.
_WEIGHT = const(5)
_ONE_SENSOR = const(-45)  # at or below this score, the check passes at once
_TWO_SENSORS = const(150)  # at or above this, it fails at once


class NoiseCheck:
    """Scores one sensor's noise, a round at a time, until it passes or fails."""

    def __init__(self, sensor: "Accelerometer") -> None:
        self._sensor = sensor
        self._score = self._rounds = 0
        # A sensor known to be alone is checked only for being frozen or silent. A loose address pin puts a
        # sensor at the first address, the chest's, so no other address can be shared.
        self.known_alone = sensor.address != sensor.ADDRESSES[0]

    def run_round(self) -> bool:
        """Call ROUND_MS after a noisy `start`. True: passed. False: run another. Or raises SensorFault."""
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
        score = _ONE_SENSOR if self.known_alone else self._score + self._score_steps(words)
        score = self._score = min(score, 2 * _TWO_SENSORS)
        if _ONE_SENSOR < score < _TWO_SENSORS and self._rounds < _ROUNDS:
            return False
        self._rounds = 0
        if score > 0:  # the score is kept, so that one lucky round cannot clear the fault
            raise SensorFault(SHARED)
        self._score, self.known_alone = 0, True
        return True

    def _score_steps(self, words: tuple[int, ...]) -> int:
        bit, score, odd = self._sensor.LOW_BIT, 0, 0
        for before, now in zip(words, words[3:]):
            odd |= now & bit
            if now != before:
                score -= 1 + (0 if (now ^ before) & bit else _WEIGHT if now & bit else -_WEIGHT)
        return score if odd else _ONE_SENSOR  # some clone chips never set the lowest bit, so are always even
