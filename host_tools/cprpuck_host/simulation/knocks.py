"""A manikin's stops: the chest is still moving when its travel ends."""

import numpy as np

from cprpuck_host.recordings.model import Floats

_ROUNDS = 12


def _cut(path: Floats, speed: float, other_cut: float) -> float:
    """How much to take off the start, so that the rest, stretched to a whole path, sets off at `speed`."""
    kept = path[path < 1 - other_cut]
    speeds = np.maximum.accumulate(np.diff(kept) / (1 - other_cut - kept[:-1]))
    return float(np.interp(speed, speeds, kept[:-1])) if speed and len(speeds) else 0.0


def between_stops(path: Floats, top_speed: float, floor_speed: float) -> Floats:
    """A path from 0 to 1, cut off and stretched so that it meets each end at that speed per sample."""
    if not (top_speed or floor_speed):
        return path
    top = floor = 0.0
    for _ in range(_ROUNDS):  # each cut speeds up the other end too; half steps share the work evenly
        top += (_cut(path, top_speed, floor) - top) / 2
        floor += (_cut(1 - path[::-1], floor_speed, top) - floor) / 2
    return np.clip((path - top) / (1 - top - floor), 0, 1)
