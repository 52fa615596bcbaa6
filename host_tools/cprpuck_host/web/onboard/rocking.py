"""Notices a hand that rocks about its heel, and so carries the phone further or less far than the chest.

The gyroscope gives the angle. Nothing gives the lever, from the heel to the sensor, so the depth cannot be
corrected: it can only be doubted, by as much as the longest lever would add or take. The log keeps which
samples were doubted, and not the gyroscope's readings.
"""

from math import radians

from cprpuck.analysis.results import Compression
from cprpuck.analysis.series import PAUSE_MS, SERIES_COUNT
from cprpuck_host.web.onboard.sample import Sample, dot, length, median

# With the sensor 80 mm from the heel this is 4.5 mm, so a rescuer who is 5 mm out of the band stays out.
_HARMLESS_DEG = 3.2
_LEVER_MM = 100  # 80, and a margin for gravity, which tilts with the phone
_USUAL_INTERVAL_MS = 550  # for a run's first compression
_KEPT_MS = 3000
_WARNING_COUNT, _WARNING_OF = 4, 10  # compressions in which it mattered: fewer may be a stray movement


def _less(a: list[float], b: list[float], times: float = 1.0) -> list[float]:
    return [one - times * other for one, other in zip(a, b)]


def _width(points: list[list[float]]) -> float:
    """From the point that is farthest from the first, to the one that is farthest from that."""
    end = max(points, key=lambda point: length(_less(point, points[0])))
    return max([length(_less(point, end)) for point in points])


def _could_mislead(depth_mm: float, swing_deg: float, band_mm: tuple[float, float]) -> bool:
    """False of slight rocking, and of a reading that is a miss whatever the lever."""
    doubt_mm = _LEVER_MM * radians(swing_deg)
    return swing_deg > _HARMLESS_DEG and band_mm[0] - doubt_mm <= depth_mm <= band_mm[1] + doubt_mm


class Rocking:
    """Measures how far the phone tips in each compression, and whether that could change the verdict."""

    def __init__(self) -> None:
        self._angles: list[tuple[float, list[float]]] = []  # when, and the degrees about each axis
        self._last_deg_s = [0.0, 0.0, 0.0]
        self._recent: list[tuple[float, float]] = []  # of this run: depth in mm, and swing in degrees
        self._mattered: list[bool] = []  # of this run
        self._usual_deg = 0.0  # the swing of the last few
        self._until_ms = self._no_gyro_ms = float("-inf")
        self.seen_ms = float("-inf")  # when it was last worth a warning

    def feed(self, sample: Sample) -> None:
        """Times must rise."""
        if sample.deg_s is None:
            self._no_gyro_ms = sample.t_ms
        now_deg_s = sample.deg_s or [0.0, 0.0, 0.0]
        before_ms, angle = self._angles[-1] if self._angles else (sample.t_ms, [0.0, 0.0, 0.0])
        half_s = (sample.t_ms - before_ms) / 2000
        angle = [deg + (a + b) * half_s for deg, a, b in zip(angle, self._last_deg_s, now_deg_s)]
        self._angles.append((sample.t_ms, angle))
        self._last_deg_s = now_deg_s
        while self._angles[0][0] < sample.t_ms - _KEPT_MS:
            self._angles.pop(0)

    def judge(self, compression: Compression, gravity: list[float], band_mm: tuple[float, float]) -> None:
        """Learn from a compression. The last three decide for the next, so one lurch changes nothing."""
        if not compression.interval_ms:
            self._recent, self._mattered = [], []
        swing_deg = self._swing_deg(compression, gravity)
        if compression.t_ms - self._no_gyro_ms < _USUAL_INTERVAL_MS:  # a silent gyroscope clears nobody
            swing_deg = max(swing_deg, self._usual_deg)
        recent = self._recent = self._recent[1 - SERIES_COUNT :] + [(compression.depth_mm, swing_deg)]
        self._usual_deg = median([deg for _, deg in recent])
        matters = _could_mislead(median([mm for mm, _ in recent]), self._usual_deg, band_mm)
        self._until_ms = compression.t_ms + PAUSE_MS if matters else float("-inf")
        self._mattered = self._mattered[1 - _WARNING_OF :] + [matters]
        if matters and sum(self._mattered) >= _WARNING_COUNT:
            self.seen_ms = compression.t_ms

    def matters_at(self, t_ms: float) -> bool:
        return t_ms < self._until_ms

    def _swing_deg(self, compression: Compression, gravity: list[float]) -> float:
        """Over one whole cycle. A hand ends that as it began, so what is left is the gyroscope's bias."""
        interval_ms = compression.interval_ms or _USUAL_INTERVAL_MS
        end_ms = min(compression.t_ms + interval_ms / 2, self._angles[-1][0] if self._angles else 0)
        cycle = [(t_ms, angle) for t_ms, angle in self._angles if 0 <= end_ms - t_ms <= interval_ms]
        if len(cycle) < 2:
            return 0.0
        (first_ms, first), (last_ms, last) = cycle[0], cycle[-1]
        drift = _less(last, first)
        turns = [_less(angle, drift, (t_ms - first_ms) / (last_ms - first_ms)) for t_ms, angle in cycle]
        # A turn about the vertical lifts nothing.
        up = [m_s2 / (length(gravity) or 1) for m_s2 in gravity]
        return _width([_less(turn, up, dot(turn, up)) for turn in turns])
