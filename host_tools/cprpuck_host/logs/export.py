"""A log's raw samples as a recording: calibrated, and on the true 100 Hz."""

import numpy as np
from numpy.typing import NDArray

from cprpuck.analysis import unsure
from cprpuck.analysis.frame import FRAME_SAMPLES
from cprpuck_host.errors import PuckError
from cprpuck_host.logs.reader import Log
from cprpuck_host.recordings.model import RATE_HZ, Floats, Recording

_PERIOD_MS = 1000 / RATE_HZ
_GAP_MS = 35


def _times_ms(last_ms: float, period_us: int, count: int) -> Floats:
    return last_ms - np.arange(count)[::-1] * period_us / 1000


def _on_grid(grid_ms: Floats, pieces: list[tuple[Floats, Floats]]) -> tuple[Floats, NDArray[np.bool_]]:
    """(values, where there were none). A gap reads as rest."""
    t_ms = np.maximum.accumulate(np.concatenate([times for times, _ in pieces]))
    values = np.concatenate([rows for _, rows in pieces]).reshape(len(t_ms), -1).astype(float)
    after = np.clip(np.searchsorted(t_ms, grid_ms), 1, len(t_ms) - 1)
    missing = np.maximum(abs(t_ms[after] - grid_ms), abs(grid_ms - t_ms[after - 1])) > _GAP_MS
    gridded = np.column_stack([np.interp(grid_ms, t_ms, column) for column in values.T])
    gridded[missing] = values.mean(axis=0)
    return gridded, missing


def to_recording(log: Log, name: str) -> Recording:
    frames, calibration = log.frames, log.calibration
    if not frames:
        raise PuckError(f"{name} holds results but no samples, as the flash was full; use --strokes-csv")
    grid_ms = np.arange(log.start_ms, frames[-1].t_ms + 1, _PERIOD_MS, dtype=float)
    times_ms = [_times_ms(frame.t_ms, frame.period_us, FRAME_SAMPLES) for frame in frames]
    chest, missing = _on_grid(
        grid_ms, [(times, frame.chest) for times, frame in zip(times_ms, frames, strict=True)]
    )
    faults = {unsure.GAP: missing} if missing.any() else {}
    for times, frame in zip(times_ms, frames, strict=True):
        if frame.suspect:
            spoilt = faults.setdefault(frame.suspect, np.zeros_like(missing))
            spoilt[slice(*np.searchsorted(grid_ms, times[[0, -1]]))] = True
    recording = Recording((chest - calibration.chest[:3]) / calibration.chest[3:], faults=faults)
    if backs := [
        (_times_ms(frame.t_ms + frame.back_lead_us / 1000, frame.back_period_us, len(frame.back)), frame.back)
        for frame in frames
        if frame.back is not None
    ]:
        back, recording.back_missing = _on_grid(grid_ms, backs)
        recording.back_g = (back - calibration.back[:3]) / calibration.back[3:]
    if forces := [
        (times - _PERIOD_MS, frame.force)
        for times, frame in zip(times_ms, frames, strict=True)
        if frame.force is not None and not frame.force_bridged
    ]:
        force, recording.force_missing = _on_grid(grid_ms, forces)
        recording.force_n = (force[:, 0] - calibration.force[0]) * calibration.force[1]
    return recording
