"""Depth, from the chest's height over two compressions. docs/design/depth.md draws each step.

Integrating the acceleration twice leaves a parabola of drift: the unknown start speed and the error in
gravity. The chest comes back to the same height between compressions, so the parabola through three tops is
that drift, and the depth is how far the bottom lies below it. No filter touches the signal, so nothing bends
its phase.
"""

from cprpuck import const
from cprpuck.compat import biquad, np, scalars

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.compat import Array

_SHORTEST_LEAD_SAMPLES = const(8)
_FLOOR_MM = const(4.0)  # the middle of this much of the dip is timed as the bottom
_COASTING_SAMPLES = const(5)  # a rising chest is taken to keep its speed for this long


class Cycle:
    """The sample numbers of one fall and rise.

    The detector gives the fastest moment of each. The four corners start as guesses, which `Trace` corrects.
    """

    def __init__(self, fastest_fall: int, fastest_rise: int, speed_mm_s: float) -> None:
        self.fastest_fall = fastest_fall
        self.fastest_rise = fastest_rise
        self.speed_mm_s = speed_mm_s  # the mean of the speeds at those two
        lead = max(_SHORTEST_LEAD_SAMPLES, self.width // 2)
        self.fall_start = fastest_fall - lead
        self.fall_end = self.rise_start = self.bottom = (fastest_fall + fastest_rise) // 2
        self.past_bottom = 0.0  # a fraction of a sample; a board's floats are too short for the sum
        self.rise_end = fastest_rise + lead

    @property
    def width(self) -> int:
        """A little under half of the interval, as a rule."""
        return self.fastest_rise - self.fastest_fall

    @property
    def moving_samples(self) -> int:
        return self.fall_end - self.fall_start + self.rise_end - self.rise_start


def _coasted(before_mm: float, now_mm: float, samples: float) -> float:
    """Where a chest would soon be, at the speed that it has shown over two samples."""
    return now_mm + (now_mm - before_mm) * samples / 2


class Trace:
    """The heights that a run of samples integrates to. Its first sample, number `start`, must be a top."""

    def __init__(self, start: int, upward_g: "Array", mm_per_g: float) -> None:
        self.start, self.end = start, start + len(upward_g)
        self._mm_per_g = mm_per_g
        # The mean is only more drift, but a large one would use up 32-bit floats.
        self._mean_g = float(np.sum(upward_g)) / len(upward_g)
        twelfth = mm_per_g / 12  # Numerov's weights: a plain double sum reads 0.2% deep
        self.heights_mm = biquad((twelfth, 10 * twelfth, twelfth, 1.0, -2.0, 1.0), upward_g - self._mean_g)
        self._height_mm = scalars(self.heights_mm)
        self._drift = 0.0, 0.0, 0.0  # a parabola in samples since `start`, highest power first
        self.cycle: Cycle  # the one that it was fitted to

    def measure(self, cycle: Cycle, earliest: int, rest_mm_s: float, like: "Trace | None" = None) -> float:
        """Fit the drift to the cycle's guessed tops, find its true corners, fit again, and give its depth.

        Its fall starts no sooner than `earliest`, and a chest slower than `rest_mm_s` counts as at rest. If
        the chest is still rising when the samples end, it is taken to finish `like` an earlier trace.
        """
        cycle.fall_start, cycle.rise_end = max(cycle.fall_start, earliest), min(cycle.rise_end, self.end - 1)
        self.fit(cycle, like)
        self._find_corners(cycle, earliest, rest_mm_s)
        self.fit(cycle, like)
        return self.depth_mm(cycle)

    def fit(self, cycle: Cycle, like: "Trace | None" = None) -> None:
        """Take the drift to be the parabola through the first sample and the cycle's two tops."""
        self.cycle, mm = cycle, self._height_mm
        first, second = cycle.fall_start - self.start, cycle.rise_end - self.start
        second_mm = mm[second]
        if like:  # carry the chest on a little at its speed, and add what the other had yet to rise by then
            now = self.end - 1 - self.start
            second, second_mm = now + _COASTING_SAMPLES, _coasted(mm[now - 2], mm[now], _COASTING_SAMPLES)
            second_mm += like.yet_to_rise_mm(self.end - 1 - cycle.bottom - cycle.past_bottom)
        slope = (mm[first] - mm[0]) / first
        curve = ((second_mm - mm[first]) / (second - first) - slope) / second
        self._drift = curve, slope - curve * first, mm[0]

    def yet_to_rise_mm(self, since_bottom: float) -> float:
        """How far below its top the chest would have coasted to, from this many samples after its bottom."""
        cycle = self.cycle
        since_bottom = min(since_bottom + cycle.past_bottom, cycle.rise_end - cycle.bottom)
        at = cycle.bottom + int(since_bottom)
        return _coasted(self.below_mm(at - 2), self.below_mm(at), _COASTING_SAMPLES + since_bottom % 1)

    def below_mm(self, at: int) -> float:
        """How far the chest is below its top at that sample."""
        n, (curve, slope, level) = at - self.start, self._drift
        return float((curve * n + slope) * n + level - self._height_mm[n])

    def depth_mm(self, cycle: Cycle) -> float:
        """The mean of its fall and its rise: an error in speed adds to one what it takes from the other."""
        return (self.below_mm(cycle.fall_end) + self.below_mm(cycle.rise_start)) / 2

    @property
    def gravity_g(self) -> float:
        """What the sensor would read at rest, if the drift's curve is all its doing."""
        return float(2 * self._drift[0] / self._mm_per_g + self._mean_g)

    def _find_corners(self, cycle: Cycle, earliest: int, rest_mm_s: float) -> None:
        """Where the fall and the rise start and end. Rests are left out, since they gather only noise.

        A flat rest has no extreme. Tilting the heights by `rest_mm_s`, up for the fall and down for the rise,
        gives it one at its edge. That lies just inside the move, so each is taken a sample further out,
        unless that is already part of the next move, as at a sharp top.
        """
        n = np.arange(float(earliest - self.start), self.end - self.start)
        heights_mm = self.heights_mm[earliest - self.start :] - np.polyval(self._drift, n)
        tilt_mm = n * (rest_mm_s / 100)
        for_fall, for_rise = heights_mm + tilt_mm, heights_mm - tilt_mm
        falling, rising = cycle.fastest_fall + 1 - earliest, cycle.fastest_rise - earliest
        first, second = int(np.argmax(for_fall[:falling])), rising + int(np.argmax(for_rise[rising:]))
        mm = scalars(heights_mm)
        if first and mm[first - 1] > mm[first]:
            first -= 1
        if second + 1 < len(mm) and mm[second + 1] > mm[second]:
            second += 1
        cycle.fall_start, cycle.rise_end = earliest + first, earliest + second
        cycle.fall_end = earliest + falling + int(np.argmin(for_fall[falling : rising + 1]))
        cycle.rise_start = earliest + falling + int(np.argmin(for_rise[falling : rising + 1]))
        if cycle.rise_start - cycle.fall_end > 1:
            cycle.fall_end += 1
            cycle.rise_start -= 1
        lower_mm = heights_mm[falling : rising + 1]
        floor_mm = np.minimum(lower_mm - (float(np.min(lower_mm)) + _FLOOR_MM), 0.0)
        middle = float(np.dot(floor_mm, n[falling : rising + 1]) / np.sum(floor_mm))
        cycle.bottom, cycle.past_bottom = self.start + round(middle), middle - round(middle)
