"""Finds a slow sensor whose samples were interpolated to look like a fast one's."""

import numpy as np

from cprpuck_host.recordings.arrays import runs, windows
from cprpuck_host.recordings.model import MIN_RATE_HZ, Floats
from cprpuck_host.recordings.notes import Notes

_MOVING_G = 0.2
_STILL_G = 0.05


def _by_corners(values_g: Floats, step_s: float) -> float | None:
    """The true rate under linear interpolation, whose lines bend only at the true samples."""
    spans, straight, contrasts = [], [], []
    for rows_g in windows(values_g, round(1 / step_s), most=100):
        if len(rows_g) > 20 and np.ptp(rows_g, axis=0).max() > _MOVING_G:
            bends_g = np.linalg.norm(np.diff(rows_g, 2, axis=0), axis=1)
            bent = bends_g > 0.08 * np.percentile(bends_g, 90)
            straight.append(1 - bent.mean())
            if 0 < bent.mean() < 1:
                contrasts.append(np.median(bends_g[~bent]) / np.median(bends_g[bent]))
                spans += list(np.diff(np.add(*runs(bent)) / 2))
    if len(spans) < 20 or np.median(straight) < 0.2 or np.median(contrasts) > 0.07:
        return None
    usual = np.median(spans)
    regular = [span for span in spans if abs(span - usual) <= max(0.5, 0.25 * usual)]
    return 1 / (float(np.mean(regular)) * step_s) if len(regular) > 0.6 * len(spans) else None


def _by_noise(values_g: Floats, step_s: float) -> float | None:
    """The true rate under smooth interpolation: the sensor's noise stops at half of it."""
    sample_g = windows(values_g, round(1 / step_s), most=400)
    stir_g = np.ptp(sample_g, axis=1).max(axis=1)
    sample_g = sample_g[(stir_g > 0) & (stir_g < _STILL_G)]
    if len(sample_g) < 2 or sample_g.shape[1] * step_s < 0.99:
        return None
    sample_g = (sample_g - sample_g.mean(axis=1, keepdims=True)) * np.hanning(sample_g.shape[1])[:, None]
    power = np.median(
        np.sum(np.abs(np.fft.rfft(sample_g, axis=1)) ** 2, axis=2), axis=0
    )  # bins are 1 Hz wide
    level = np.median(power[2:6])
    if len(power) < 24 or not power[20:24].mean() < level / 200:
        return None
    return 2.0 * (int(np.argmax(power[4:] < level / 8)) + 3)


def true_rate_hz(values_g: Floats, step_s: float, notes: Notes) -> float:
    """The rows' own rate, unless they were made from fewer."""
    rate_hz = _by_corners(values_g, step_s) or _by_noise(values_g, step_s)
    if not (rate_hz and 8.5 < rate_hz < 0.9 * MIN_RATE_HZ):
        return 1 / step_s
    notes.warnings.append(
        f"it was sampled too slowly, at about {rate_hz:.0f} Hz, and then interpolated or smoothed: "
        f"depths are unsure; record at {MIN_RATE_HZ} Hz or more (100 is best)"
    )
    return rate_hz
