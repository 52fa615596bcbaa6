"""Fills the holes in a resampled signal with something that the analysis will not take for a compression."""

import numpy as np

from cprpuck_host.recordings.arrays import runs
from cprpuck_host.recordings.model import RATE_HZ, Floats

_SHORT = round(0.12 * RATE_HZ)  # a straight line is nearer the truth than rest, up to here
_FADE = 5
_CONTEXT = 4 * RATE_HZ
_TURNED_G = 0.1


def _gravity(values_g: Floats) -> Floats:
    """The mean. Its taper cancels the compressions, even where the window holds no whole number of them."""
    return np.average(values_g, axis=0, weights=np.hanning(len(values_g) + 2)[1:-1])


def _rest(before_g: Floats, after_g: Floats, count: int) -> Floats:
    sides_g = [side for side in (before_g, after_g) if len(side) >= max(len(before_g), len(after_g)) / 2]
    first_g, last_g = _gravity(sides_g[0]), _gravity(sides_g[-1])
    if np.linalg.norm(last_g - first_g) < _TURNED_G:
        return (first_g + last_g) / 2
    # The sensor was moved meanwhile. Gravity turns, and keeps its length.
    share = (1 - np.cos(np.linspace(0, np.pi, count)))[:, None] / 2
    rest_g = first_g + share * (last_g - first_g)
    length_g = (1 - share) * np.linalg.norm(first_g) + share * np.linalg.norm(last_g)
    return rest_g * length_g / np.maximum(np.linalg.norm(rest_g, axis=1, keepdims=True), 1e-9)


def bridge(values_g: Floats) -> None:
    """Replaces the NaN rows in place. At least one row must be real."""
    holes = np.isnan(values_g[:, 0])
    if not holes.any():
        return
    real = np.flatnonzero(~holes)
    fade = np.linspace(1, 0, _FADE + 2)[1:-1, None]
    for start, stop in zip(*runs(holes), strict=True):
        at = np.searchsorted(real, start)
        left_g, right_g = values_g[real[max(0, at - 1)]], values_g[real[min(at, len(real) - 1)]]
        hole_g = values_g[start:stop]
        if len(hole_g) <= _SHORT:
            hole_g[:] = np.linspace(left_g, right_g, len(hole_g) + 2)[1:-1]
            continue
        before, after = real[max(0, at - _CONTEXT) : at], real[at : at + _CONTEXT]
        hole_g[:] = _rest(values_g[before], values_g[after], len(hole_g))
        if len(before):
            hole_g[:_FADE] += fade * (left_g - hole_g[:_FADE])
        if len(after):
            hole_g[-_FADE:] += fade[::-1] * (right_g - hole_g[-_FADE:])
