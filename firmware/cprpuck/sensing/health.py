"""Checks for a sensor that answers but gives wrong readings."""

import struct

from cprpuck import const
from cprpuck.analysis.frame import COUNTS_PER_G

FROZEN = "its readings are frozen: check its supply, or replace it"

_SAMPLE_BYTES = const(6)
_FROZEN_SAMPLES = const(8)  # a noisy sensor never repeats itself this often
_STILL_BATCHES = const(25)  # nor does a quiet one, as a rule, for this long
_MOVING_BATCHES = const(3)  # how long it counts as moving after a change
_MOVED_COUNTS = const(12)  # 47 mg: half of what a compression of 25 mm at 80/min gives
_FAR_COUNTS = 7 * COUNTS_PER_G // 2
_FAR_BATCHES = const(4)


class SensorFault(Exception):
    """A sensor has failed, or lost samples. The message says what is wrong and what to do."""


def _apart(one: "tuple[int, ...]", other: "tuple[int, ...]") -> int:
    return max(abs(one[0] - other[0]), abs(one[1] - other[1]), abs(one[2] - other[2]))


class Health:
    """Checks each batch of one sensor's samples for frozen readings, and for ones far from 1 g."""

    def __init__(self, calibration: list[float], quiet: bool = False) -> None:
        self._offsets = tuple(round(offset) for offset in calibration[:3])
        self._quiet = quiet
        self._far = self._still = self._moving = 0  # counts of batches
        self._last: tuple[int, ...] = ()

    @property
    def has_moved(self) -> bool:
        return self._moving > 0

    def check(self, raw: bytes | bytearray, samples: int) -> bool:
        """True if a quiet sensor may be frozen: its readings stopped in mid-motion, or for seconds."""
        end = samples * _SAMPLE_BYTES
        start = end - max(samples * self._quiet, _FROZEN_SAMPLES) * _SAMPLE_BYTES
        alike = start >= 0 and raw[start] == raw[end - _SAMPLE_BYTES]  # the cheap test first
        alike = alike and raw[start : end - _SAMPLE_BYTES] == raw[start + _SAMPLE_BYTES : end]
        if alike and not self._quiet:
            raise SensorFault(FROZEN)
        first = struct.unpack_from("<3h", raw)
        self._far = self._far + 1 if _apart(first, self._offsets) > _FAR_COUNTS else 0
        if self._far >= _FAR_BATCHES:
            raise SensorFault("it reads far from 1 g: run `cprpuck calibrate`, or check its wiring")
        if not self._quiet:
            return False
        moved = _apart(first, self._last or first) > _MOVED_COUNTS
        self._moving = _MOVING_BATCHES if moved else max(0, self._moving - 1)
        self._last = first
        self._still = self._still + 1 if alike else 0
        if alike and (self._moving or self._still >= _STILL_BATCHES):
            self._still = self._moving = 0
            return True
        return False
