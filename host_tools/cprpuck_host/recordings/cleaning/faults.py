"""Finds samples that are not to be trusted: strays and clipping."""

import numpy as np

from cprpuck_host.recordings.arrays import Flags, runs, windows
from cprpuck_host.recordings.model import RATE_HZ, Floats

_IMPOSSIBLE_G = 20.0
_SPIKE_G = 1.5
_MOST_SPIKES = 20_000  # for each axis; bounds the time spent on a file that is all spikes
_BALANCE_S = 2.0
_RANGES_G = np.array([1.5, 2, 3, 4, 6, 8, 16])
_SHOULDER_S = 0.02


def strays(values_g: Floats, holds_gravity: bool) -> Flags:
    """Values no chest gives: huge ones, and the zeros written before a sensor first answers.

    A lone spike stays, since a manikin's end stop gives those.
    """
    found = np.zeros(len(values_g), bool)
    for axis in values_g.T:
        found |= np.abs(axis) > _IMPOSSIBLE_G
    if holds_gravity:
        # A deep compression passes through zero as well, but does not jump there.
        for start, stop in zip(*runs(np.logical_and.reduce([axis == 0 for axis in values_g.T])), strict=True):
            beside_g = values_g[[k for k in (start - 1, stop) if 0 <= k < len(values_g)]]
            if np.all(np.linalg.norm(beside_g, axis=1) > 0.7) or stop - start > 50:
                found[start:stop] = True
    return found


def unbalanced(t_s: Floats, values_g: Floats) -> Flags:
    """Stray samples in a file that is not at 100 Hz: lone spikes that leave the speed changed for good.

    A real knock's change of speed is undone within the compression, so knocks stay. The firmware makes the
    same distinction, but its rule cannot serve here: it looks for one sample that stands out from both
    neighbours, and it sees the signal only after resampling has spread that sample over several. The false
    speed survives, and gives sure depths that are far out. Files at 100 Hz are left to the firmware.
    """
    found = np.zeros(len(values_g), bool)
    step_s = float(np.median(np.diff(t_s[:2000]))) if len(t_s) > 2 else 0.0
    if not 1e-4 < step_s < 0.1 or abs(step_s * RATE_HZ - 1) < 1e-3:
        return found
    reach = round(_BALANCE_S / step_s)
    u = np.linspace(-1, 1, 2 * reach + 1)
    # These weights cancel gravity and the compressions, and leave any step in speed at their middle.
    taper = 1 + np.cos(np.pi * u)
    weights = taper * np.cos(4 / 3 * np.pi * u)
    weights -= taper * weights.sum() / taper.sum()
    for axis in values_g.T:
        steps_g = np.diff(axis)
        up, down = steps_g > _SPIKE_G, steps_g < -_SPIKE_G
        for k in 1 + np.flatnonzero((up[:-1] & down[1:]) | (down[:-1] & up[1:]))[:_MOST_SPIKES]:
            near_g = axis.take(np.arange(k - reach, k + reach + 1), mode="clip")
            step_g = np.dot(np.nan_to_num(near_g - np.nanmean(near_g)), weights) / weights[reach]
            found[k] |= 0.4 < step_g / (axis[k] - (axis[k - 1] + axis[k + 1]) / 2) < 2.5
    return found


def _ceiling(axis_g: Floats, step_s: float) -> Flags | None:
    """The samples at the axis's upper limit, if it has one.

    A real peak is round and a rest is flat but not extreme. A limit is a flat top between steep sides, or
    a pile of samples at the end of a usual range with hardly any just below it.
    """
    limit_g = np.partition(axis_g, -3)[-3]  # a stray or two may lie beyond it
    sample_g = windows(axis_g, 500, most=200)
    if limit_g - np.median(sample_g) < 0.2:
        return None
    at_limit = np.abs(axis_g - limit_g) < 1e-4
    changes_g = np.abs(np.diff(sample_g))
    drop_g = max(0.05, 10 * min(0.02, np.min(changes_g, where=changes_g > 1e-6, initial=1)))
    starts, stops = runs(at_limit)
    reach = max(2, round(_SHOULDER_S / step_s))
    sides_g = np.maximum(
        axis_g.take(starts - reach, mode="clip"), axis_g.take(stops + reach - 1, mode="clip")
    )
    flat = (stops - starts > reach) & (sides_g < limit_g - drop_g)
    below = np.count_nonzero(axis_g > limit_g - 0.03) - at_limit.sum()
    piled = at_limit.sum() > 5 + 2 * below and np.any(np.abs(abs(limit_g) / _RANGES_G - 1) < 0.05)
    # One short flat top can be chance.
    flattened = np.sum((stops - starts)[flat]) > max(2 * reach + 1, 0.2 * at_limit.sum())
    return axis_g > limit_g - 1e-4 if piled or flattened else None


def clipped(values_g: Floats, step_s: float) -> Flags:
    found = np.zeros(len(values_g), bool)
    for axis in values_g.T if len(values_g) > 10 else ():
        for sign in (1, -1):
            if (at_limit := _ceiling(sign * axis, step_s)) is not None:
                found |= at_limit
    return found
