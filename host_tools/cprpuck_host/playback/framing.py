"""Cuts a recording into the frames that a puck would have made of it."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from cprpuck.analysis.frame import COUNTS_PER_G, FRAME_SAMPLES, Frame
from cprpuck_host.recordings.model import RATE_HZ, Recording

_PERIOD_MS = 1000 // RATE_HZ


def _by_frame(mask: NDArray[np.bool_] | None, count: int) -> list[bool]:
    if mask is None:
        return [False] * count
    return [bool(rows.any()) for rows in mask[: count * FRAME_SAMPLES].reshape(count, FRAME_SAMPLES)]


def frames(recording: Recording) -> Iterator[Frame]:
    count = len(recording.chest_g) // FRAME_SAMPLES
    no_back = _by_frame(recording.back_missing, count)
    no_force = _by_frame(recording.force_missing, count)
    for i in range(count):
        rows = slice(i * FRAME_SAMPLES, (i + 1) * FRAME_SAMPLES)
        chest = recording.chest_g[rows] * COUNTS_PER_G
        fault = recording.fault_in(rows.start, rows.stop)
        frame = Frame((rows.stop - 1) * _PERIOD_MS, _PERIOD_MS * 1000, chest, fault)
        if recording.back_g is not None and not no_back[i]:
            frame.back = recording.back_g[rows] * COUNTS_PER_G
            frame.back_period_us = frame.period_us
        if recording.force_n is not None and not no_force[i]:
            frame.force = recording.force_n[np.maximum(0, np.arange(rows.start - 1, rows.stop - 1))]
        yield frame
