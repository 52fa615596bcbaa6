"""A SAMPLES record back into frames: the inverse of the firmware's `Chunk` and `pack`."""

import numpy as np
from numpy.typing import NDArray

from cprpuck.analysis.frame import FRAME_SAMPLES, Frame
from cprpuck.log import layout


class Unpacker:
    """Takes one packed series after another. Raises ValueError if the bytes run out."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._at = 0

    def _take(self, count: int, dtype: str) -> NDArray[np.int16]:
        values = np.frombuffer(self._data, dtype, count, self._at)
        self._at += values.nbytes
        return values.astype(np.int16)

    def series(self, rows: int, columns: int) -> NDArray[np.int16]:
        pairs = self._take((rows * columns + 1) // 2, "u1")
        values = np.column_stack((pairs >> 4, pairs & 15)).ravel() - np.int16(8)
        escaped = values == -8
        large = self._take(int(escaped.sum()), "i1")
        huge = large == -128
        large[huge] = self._take(int(huge.sum()), "<i2")
        values[escaped] = large
        table = values[: rows * columns].reshape(rows, columns)
        return table.cumsum(axis=0, dtype=np.int16).cumsum(axis=0, dtype=np.int16)


def unpack_frames(t_ms: int, count: int, data: bytes) -> list[Frame]:
    unpacker = Unpacker(data)
    timing = unpacker.series(count, 3).tolist()
    chest = unpacker.series(count * FRAME_SAMPLES, 3).reshape(count, FRAME_SAMPLES, 3)
    with_force = sum(bool(flags & layout.HAS_FORCE) for _, _, flags in timing)
    force = iter(unpacker.series(with_force * FRAME_SAMPLES, 1).reshape(with_force, FRAME_SAMPLES))
    back_timing = unpacker.series(sum(bool(flags & layout.HAS_BACK) for _, _, flags in timing), 3).tolist()
    back = unpacker.series(sum(rows for rows, _, _ in back_timing), 3)
    frames = []
    for rows, (step_ms, period_us, flags) in zip(chest, timing, strict=True):
        t_ms += step_ms
        reason = layout.FRAME_REASONS[(flags >> layout.REASON_SHIFT) % len(layout.FRAME_REASONS)]
        frame = Frame(t_ms, period_us, rows, reason if flags & layout.SUSPECT else None)
        if flags & layout.HAS_FORCE:
            frame.force, frame.force_bridged = next(force), bool(flags & layout.FORCE_BRIDGED)
        if flags & layout.HAS_BACK:
            back_rows, lead, frame.back_period_us = back_timing.pop(0)
            frame.back, back, frame.back_lead_us = back[:back_rows], back[back_rows:], 100 * lead
        frames.append(frame)
    return frames
