"""Finds the compressions in a height signal. The papers name a peak detector and do not describe it."""

from dataclasses import dataclass

import numpy as np
from scipy import signal

from cprpuck_host.recordings.model import RATE_HZ, Floats

LEAST_DEPTH_MM = 15.0  # Gonzalez-Otero's threshold for a compression
REACH = round(0.75 * RATE_HZ)  # from a bottom to a top, in samples: half a compression at 40/min
SHORTEST = round(0.25 * RATE_HZ)  # between bottoms: 240/min


@dataclass(frozen=True)
class Cycle:
    """One compression, in sample numbers."""

    top: int
    bottom: int
    next_top: int
    depth_mm: float


def find_cycles(height_mm: Floats) -> list[Cycle]:
    """Each compression, with its fall from the top before it as its depth."""
    bottoms, _ = signal.find_peaks(
        -height_mm, distance=SHORTEST, prominence=LEAST_DEPTH_MM, wlen=2 * REACH + 1
    )
    edges = [0, *bottoms.tolist(), len(height_mm) - 1]
    cycles = []
    for before, bottom, after in zip(edges, edges[1:], edges[2:], strict=False):
        start, end = max(before, bottom - REACH), min(after, bottom + REACH)
        top = start + int(np.argmax(height_mm[start:bottom]))
        next_top = bottom + int(np.argmax(height_mm[bottom : end + 1]))
        cycles.append(Cycle(top, bottom, next_top, float(height_mm[top] - height_mm[bottom])))
    return cycles
