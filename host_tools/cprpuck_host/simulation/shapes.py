"""The shape of one compression: depth from 0 to 1 and back, over a phase from 0 to 1.

`vary`, from 0 to 1, is one rescuer's habit within the family. The analysis was tuned on `TUNING` alone;
accuracy is reported on `HELD_OUT`.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import betainc

from cprpuck_host.recordings.model import Floats

Shape = Callable[[Floats, float], Floats]


def _down_and_up(
    phase: Floats, ease: Callable[[Floats], Floats], down: float, hold: float, up: float
) -> Floats:
    return ease(np.clip(phase / down, 0, 1)) - ease(np.clip((phase - down - hold) / up, 0, 1))


def _half_cosine(u: Floats) -> Floats:
    return (1 - np.cos(np.pi * u)) / 2


def least_jerk(u: Floats) -> Floats:
    return u**3 * (10 - 15 * u + 6 * u**2)


def cosine(phase: Floats, vary: float) -> Floats:
    """A quick push, a slower release, and a short rest at the top."""
    return _down_and_up(phase, _half_cosine, 0.34 + 0.06 * vary, 0, 0.46 + 0.06 * vary)


def quintic(phase: Floats, vary: float) -> Floats:
    """Least-jerk arm movements, down and up."""
    return _down_and_up(phase, least_jerk, 0.40 + 0.04 * vary, 0, 0.44 + 0.06 * vary)


def machine(phase: Floats, vary: float) -> Floats:
    """A piston: fast ramps with a hold at each end, so that high harmonics outweigh the first."""
    ramp = 0.16 + 0.04 * vary
    return _down_and_up(phase, _half_cosine, ramp, 0.5 - ramp, ramp)


def beta(phase: Floats, vary: float) -> Floats:
    """An abrupt start and a long, easing recoil."""
    rise, fall = 2.1 + 0.5 * vary, 3.2 + 0.4 * vary
    peak = rise / (rise + fall)
    return (phase / peak) ** rise * ((1 - phase) / (1 - peak)) ** fall


def warped(phase: Floats, vary: float) -> Floats:
    """A skewed, narrowed sine: no straight part and no rest."""
    bent = phase + (0.05 + 0.05 * vary) * np.sin(np.pi * phase)
    return np.abs(np.sin(np.pi * bent)) ** (2.5 + 0.7 * vary)


@dataclass(frozen=True)
class Hand:
    """Any shape that hands make. The speed in each move follows a beta curve."""

    fall: float  # a share of the cycle, as are the rests; the rise takes what is left
    fastest_fall: float = 0.5  # how far through each move its speed peaks
    fastest_rise: float = 0.5
    top_rest: float = 0.0
    bottom_rest: float = 0.0
    peakiness: float = 3.0  # a move with 2 starts and stops abruptly, and one with 4 creeps at its ends

    def __call__(self, phase: Floats, vary: float) -> Floats:
        low = self.fall + self.bottom_rest
        fallen = self._ease(phase / self.fall, self.fastest_fall)
        return fallen - self._ease((phase - low) / (1 - low - self.top_rest), self.fastest_rise)

    def _ease(self, u: Floats, fastest: float) -> Floats:
        return betainc(1 + self.peakiness * fastest, 1 + self.peakiness * (1 - fastest), np.clip(u, 0, 1))


SHAPES: dict[str, Shape] = {shape.__name__: shape for shape in (cosine, quintic, machine, beta, warped)}
SHAPES["slow-recoil"] = Hand(0.33, fastest_fall=0.6, fastest_rise=0.3)
TUNING = ("cosine", "quintic")
HELD_OUT = ("beta", "warped")
