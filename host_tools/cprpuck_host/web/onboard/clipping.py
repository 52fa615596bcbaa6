"""Finds the end of a sensor's range, which no browser tells."""

from cprpuck_host.web.onboard.sample import G_M_S2, Sample

_RANGES_G = (2, 4, 8, 16)
_RANGE_TOLERANCE = 0.08  # the phone's own calibration moves the rail
_ABRUPT_M_S2 = 0.5  # a true peak is neared in smaller steps than this, if it is flat at all
_PROOF = 2  # repeats


class Rail:
    """One axis, one way. A rail is its greatest reading, met abruptly and then repeated exactly."""

    def __init__(self) -> None:
        self._greatest = 0.0
        self._last = 0.0
        self._abrupt = False
        self._repeats = 0

    def is_hit(self, m_s2: float) -> bool:
        last, self._last = self._last, m_s2
        if m_s2 < self._greatest:
            return False
        if m_s2 > self._greatest:
            self._greatest, self._repeats = m_s2, 0
        if m_s2 != last:
            self._abrupt = m_s2 - last > _ABRUPT_M_S2
        elif self._abrupt and any([abs(m_s2 / G_M_S2 / g - 1) < _RANGE_TOLERANCE for g in _RANGES_G]):
            self._repeats += 1
        return self._repeats >= _PROOF


class Clipping:
    """Watches both ends of all three axes."""

    def __init__(self) -> None:
        self._rails = [(axis, sign, Rail()) for axis in range(3) for sign in (1, -1)]

    def is_clipped(self, sample: Sample) -> bool:
        return any([rail.is_hit(sign * sample.m_s2[axis]) for axis, sign, rail in self._rails])
