"""Spikes: single samples that stand far from both neighbours.

A manikin's knock against its stop is one, and is real: it must stay in, or the depth is wrong. A sensor's
stray sample is one too, and must come out, or the detector is misled for seconds. Each is a sudden change of
speed. A knock slows the chest, or starts it no faster than it has been moving, so a spike that does more
is a stray. One that passes for a knock is checked again by its effect on the drift (`drift.py`).
"""

from cprpuck import const
from cprpuck.analysis.frame import FRAME_SAMPLES
from cprpuck.compat import np, scalars

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.compat import Array

_LEAST_BULGE_G = const(0.6)  # the step out and the step back, together
_LOPSIDED = const(2)  # how much it counts against a spike that those two differ
_LEAST_SHARPNESS = const(0.7)  # the bulge squared, over all the frame's steps squared: a lone spike gives 2
_HARMLESS_G = const(1.3)  # a smaller one cannot mislead the detector, and may be a knock's ringing
_STILL_STEP_G = const(0.03)  # a sensor's noise makes none so large
_MM_S_PER_G = const(98.0)  # what one sample adds to the speed
_FASTEST_START = const(1.3)  # of the usual speed


class SpikeFilter:
    """Takes strays out of each frame. It must look one sample ahead, so its output runs one sample behind."""

    def __init__(self) -> None:
        # Two samples of the last frame, then this one. The views are made once: each costs an allocation.
        padded_g = np.zeros(FRAME_SAMPLES + 2)
        self._padded, self._frame_g = scalars(padded_g), padded_g[2:]
        self._earlier_g, self._later_g = padded_g[:-1], padded_g[1:]
        self.upward_g = padded_g[1:-1]  # the output
        self.even_g, self.odd_g = padded_g[1:-1:2], padded_g[2:-1:2]
        self.held_g = padded_g[-1:]  # the sample that waits for the next frame
        self.is_jolted = False  # the last frame has a sudden step

    def feed(
        self, upward_g: "Array", is_first: bool, speed_mm_s: float, usual_mm_s: float
    ) -> "list[tuple[int, bool]]":
        """Refill `upward_g`, and return each spike's place in it and whether it was a stray.

        The speeds are the chest's as the frame begins, and the compressions' usual peak, or 0 if none.
        """
        padded = self._padded
        padded[0], padded[1] = padded[FRAME_SAMPLES], padded[FRAME_SAMPLES + 1]
        self._frame_g[:] = upward_g
        if is_first:
            padded[0] = padded[1] = padded[2]
        spikes = []
        for i in self._find():
            between_g = (padded[i] + padded[i + 2]) / 2
            is_large = abs(padded[i + 1] - between_g) > _HARMLESS_G
            is_stray = is_large and (self._is_alone(i) or not self._is_knock(i, speed_mm_s, usual_mm_s))
            if is_stray:
                padded[i + 1] = between_g
            spikes.append((i, is_stray))
        return spikes

    def _find(self) -> list[int]:
        """Two steps that all but cancel, and that dwarf the frame's others."""
        steps_g = self._later_g - self._earlier_g
        self.is_jolted = np.max(steps_g) - np.min(steps_g) > _LEAST_BULGE_G
        if not self.is_jolted:
            return []
        out_g, back_g = steps_g[:-1], steps_g[1:]
        bulges_g = abs(out_g - back_g) - abs(out_g + back_g) * _LOPSIDED
        least_g = max(_LEAST_BULGE_G, (_LEAST_SHARPNESS * np.dot(steps_g, steps_g)) ** 0.5)
        return [i for i, bulge_g in enumerate(bulges_g.tolist()) if bulge_g >= least_g]

    def _is_alone(self, i: int) -> bool:
        """Nothing else in the frame moves, so there was nothing to knock."""
        steps_g = self._later_g - self._earlier_g
        steps_g[i : i + 2] = 0
        return bool(np.max(abs(steps_g)) < _STILL_STEP_G)

    def _is_knock(self, i: int, speed_mm_s: float, usual_mm_s: float) -> bool:
        """By the speeds before and after the spike and its two neighbours, as a knock may span them."""
        gains_g = self._later_g.tolist()
        before_mm_s = speed_mm_s + _MM_S_PER_G * sum(gains_g[: max(0, i - 1)])
        after_mm_s = speed_mm_s + _MM_S_PER_G * sum(gains_g[: i + 2])
        return not usual_mm_s or abs(after_mm_s) < max(abs(before_mm_s), _FASTEST_START * usual_mm_s)
