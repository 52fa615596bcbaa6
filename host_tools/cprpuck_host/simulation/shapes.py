"""The shape of one compression: depth from 0 to 1 and back, over a phase from 0 to 1.

`vary`, from 0 to 1, is one rescuer's habit within the family. The analysis was tuned on `TUNING` alone;
accuracy is reported on `HELD_OUT`.
"""

from collections.abc import Callable

import numpy as np

from cprpuck_host.recordings.model import Floats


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


SHAPES = {shape.__name__: shape for shape in (cosine, quintic, machine, beta, warped)}
TUNING = ("cosine", "quintic")
HELD_OUT = ("beta", "warped")
