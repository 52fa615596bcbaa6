"""Depth as the area of the velocity between its zero crossings (Ruiz de Gauna 2015)."""

import numpy as np

from cprpuck_host.published.bpf import band_pass
from cprpuck_host.published.cycles import LEAST_DEPTH_MM, REACH, Cycle
from cprpuck_host.recordings.model import RATE_HZ, Floats

_LEAST_SPEED_MM_S = 50.0  # the filter's slow swing after a series has a compression's area, but not its speed


def cycles(upward_mm_s2: Floats) -> list[Cycle]:
    speed_mm_s = band_pass(upward_mm_s2)
    falling = np.concatenate([[False], speed_mm_s < 0])
    crossings = np.flatnonzero(falling[1:] != falling[:-1]).tolist()
    found = []
    for onset, bottom in zip(crossings[::2], crossings[1::2], strict=False):
        onset = max(onset, bottom - REACH)
        fall_mm_s = -speed_mm_s[onset:bottom]
        depth_mm = float(fall_mm_s.sum()) / RATE_HZ
        if depth_mm >= LEAST_DEPTH_MM and fall_mm_s.max() >= _LEAST_SPEED_MM_S:
            found.append(Cycle(onset, bottom, bottom, depth_mm))
    return found
