"""Measures how rough a recording is: the drift in height that no parabola through three tops can remove.

Integrate the acceleration twice, and take the height at each top. The third divided difference of four tops
in a row is blind to any parabola, so to the start speed and to an error in gravity. What is left is scaled
by what white noise of unit power would leave, which makes its mean square a power in mm²/s³.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import nan

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from cprpuck.analysis.frame import G_MM_S2
from cprpuck_host.recordings.model import RATE_HZ, Floats, Recording
from cprpuck_host.results.episode import Stroke, runs

_TOPS = 4  # the fewest that a parabola cannot fit


@dataclass(frozen=True)
class Roughness:
    """Both figures are NaN if no series is long enough."""

    power_mm2_s3: float
    # Of each residual with the next: -1/3 if all is noise in the acceleration, -3/4 if all is uneven tops.
    correlation: float
    residuals: int


def _height_mm(chest_g: Floats) -> Floats:
    """Along the mean direction of gravity, drift included."""
    up = chest_g.mean(axis=0)
    net_g = (chest_g - up) @ up / np.linalg.norm(up)
    return np.append(0, np.cumsum(np.cumsum(net_g))[:-1]) * G_MM_S2 / RATE_HZ**2


def _top(height_mm: Floats, bottom: int, next_bottom: int) -> int:
    """The sample that stands highest above the line between two bottoms."""
    between_mm = height_mm[bottom : next_bottom + 1]
    return bottom + int(np.argmax(between_mm - np.linspace(between_mm[0], between_mm[-1], len(between_mm))))


def _residual(height_mm: Floats, tops: NDArray[np.int_]) -> float:
    t_s = tops / RATE_HZ
    weights = np.array([1 / np.prod(t - np.delete(t_s, i)) for i, t in enumerate(t_s)])
    # How much the acceleration at each sample moves the difference.
    response = weights @ np.maximum(0, t_s[:, None] - np.arange(tops[0], tops[-1]) / RATE_HZ)
    return float(weights @ height_mm[tops] / np.sqrt(np.sum(response**2) / RATE_HZ))


def _residuals(recording: Recording, series: Sequence[Stroke]) -> Floats:
    bottoms = np.array([round(compression.t * RATE_HZ) for compression in series])
    height_mm = _height_mm(recording.chest_g[bottoms[0] : bottoms[-1] + 1])
    tops = np.array([_top(height_mm, *pair) for pair in pairwise(bottoms - bottoms[0])])
    return np.array([_residual(height_mm, four) for four in sliding_window_view(tops, _TOPS)])


def measure_roughness(recording: Recording, compressions: list[Stroke]) -> Roughness:
    """Of the chest sensor, its own noise included. Only the times of the compressions are used."""
    found = [_residuals(recording, series) for series in runs(compressions) if len(series) > _TOPS + 1]
    if not found:
        return Roughness(nan, nan, 0)
    squares = np.concatenate(found) ** 2
    products = np.concatenate([each[1:] * each[:-1] for each in found])
    return Roughness(float(squares.mean()), float(products.mean() / squares.mean()), len(squares))
