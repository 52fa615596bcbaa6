"""Samples at any times to samples at 100 Hz.

A spline through the samples is read on an even grid. From a faster recording that grid is a multiple of
100 Hz, and is filtered before it is thinned. The work goes in overlapping blocks, to bound the memory.
From 1 to 10 Hz the error is under 1% of the amplitude, but for the first and last 0.15 s.
"""

import itertools
import math
from collections.abc import Callable

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from cprpuck_host.recordings.model import RATE_HZ, Floats

_BLOCK = 30_000
_CUTOFF_HZ = 40
_REACH = 10  # of the filter to each side, in output samples
_OVERLAP = 40  # input samples, over which the effect of a spline's end dies away


def _apart(t_s: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Without samples that crowd the one before: noise between such a pair would swing the spline."""
    steps_s = np.diff(t_s)
    beside_s = np.maximum(np.append(steps_s[1:], 0), np.append(0, steps_s[:-1]))
    keep = np.append(True, steps_s > 0.1 * np.minimum(beside_s, 2 * np.median(steps_s)))
    return (t_s, values) if keep.all() else (t_s[keep], values[keep])


def _block(t_s: Floats, values: Floats, start: int, stop: int) -> Floats:
    from scipy.interpolate import make_interp_spline  # slow to import, and a file at 100 Hz needs none

    first, last = np.searchsorted(t_s, [(start - _REACH) / RATE_HZ, (stop + _REACH) / RATE_HZ])
    near = slice(max(0, first - _OVERLAP), last + _OVERLAP)
    t_s, values = _apart(t_s[near], values[near])
    steps_s = np.diff(t_s)
    factor = math.ceil(1 / (RATE_HZ * steps_s.mean()) - 0.05)
    # A cubic loses 1.5% of 10 Hz when sampled at 40 Hz. A quintic does not, but needs fairly even steps.
    degree = 5 if steps_s.min() > max(0.011, steps_s.max() / 2.5) else 3
    spline = make_interp_spline(t_s, values, degree if len(t_s) > degree else 1, check_finite=False)
    if factor <= 1:
        return spline(np.clip(np.arange(start, stop) / RATE_HZ, t_s[0], t_s[-1]))

    reach = _REACH * factor
    fine_s = np.arange(start * factor - reach, (stop - 1) * factor + reach + 1) / (factor * RATE_HZ)
    inside_s = np.clip(fine_s, t_s[0], t_s[-1])
    fine = spline(inside_s)
    beyond = np.flatnonzero(fine_s != inside_s)  # mirrored about the end point, so that its slope goes on
    fine[beyond] = 2 * fine[beyond] - spline(np.clip(2 * inside_s[beyond] - fine_s[beyond], t_s[0], t_s[-1]))
    taps = np.sinc(2 * _CUTOFF_HZ * np.arange(-reach, reach + 1) / (factor * RATE_HZ))
    taps *= np.kaiser(len(taps), 7)
    return np.einsum("ijk,k->ij", sliding_window_view(fine, len(taps), axis=0)[::factor], taps / taps.sum())


def _on_the_grid(t_s: Floats, start: int, stop: int) -> bool:
    return len(t_s) == stop - start and np.abs(t_s * RATE_HZ - np.arange(start, stop)).max() < 0.02


def resample(t_s: Floats, values: Floats, count: int, hole_s: float, tick: Callable[[float], None]) -> Floats:
    """`count` rows from time 0. They are NaN outside the samples, and across any step over `hole_s`."""
    out = np.full((count, values.shape[1]), np.nan)
    edges = [0, *(np.flatnonzero(np.diff(t_s) > hole_s) + 1), len(t_s)]
    for a, b in itertools.pairwise(edges if len(t_s) else []):
        start = max(0, math.ceil(t_s[a] * RATE_HZ - 0.25))
        stop = min(count, math.floor(t_s[b - 1] * RATE_HZ + 0.25) + 1)
        if _on_the_grid(t_s[a:b], start, stop):
            out[start:stop] = values[a:b]
        elif b - a >= 4:
            for at in range(start, stop, _BLOCK):
                end = min(at + _BLOCK, stop)
                out[at:end] = _block(t_s[a:b], values[a:b], at, end)
                tick(end / count)
    return out
