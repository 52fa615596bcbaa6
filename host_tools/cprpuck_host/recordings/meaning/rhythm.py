"""Looks for the beat of compressions, which tests a guess at the unit of time or of acceleration.

Units lie ten times apart or more, and hands keep to 60-200 compressions a minute and 12-110 mm. So where a
file holds compressions, they look like compressions under one reading only.
"""

from dataclasses import dataclass

import numpy as np

from cprpuck_host.recordings.arrays import complete, windows
from cprpuck_host.recordings.model import STANDARD_GRAVITY, Floats

WINDOW_S = 3.0
TRAVEL_MM = (12, 110)
_BEAT_HZ = (1.0, 3.4)
_SLOWEST_HZ = 0.7
_LOBE_HZ = 0.5
_MOST_SAMPLES = 200_000


@dataclass(frozen=True)
class Rhythm:
    """The periodic motion in a recording. The arrays have a value for each window that has some."""

    hz: Floats
    travel_mm: Floats  # if the values are in g
    share: float  # of all the motion's power, the part in those beats

    @property
    def is_even(self) -> bool:
        """Compressions keep one pace. Handling has a beat now and then, but at any pace."""
        return len(self.hz) > 0 and bool(np.mean(np.abs(self.hz / np.median(self.hz) - 1) < 0.15) > 0.7)

    def strokes_in(self, per_g: float = 1.0) -> int:
        """How many windows would hold compressions of a human size, with this many units to a g."""
        travel_mm = self.travel_mm / per_g
        return int(np.sum((TRAVEL_MM[0] <= travel_mm) & (travel_mm <= TRAVEL_MM[1])))


def find_rhythm(values: Floats, step_s: float) -> Rhythm:
    length = round(WINDOW_S / step_s)
    if not complete(values[:1000]).all():  # rows of another sensor, or a late start
        present = complete(values)
        values, length = values[present], round(length * present.mean())
    if not 12 <= length <= len(values):
        return Rhythm(np.zeros(0), np.zeros(0), 0.0)
    sample = windows(values, length, most=max(3, _MOST_SAMPLES // length))
    sample = sample[np.isfinite(sample).all(axis=(1, 2))]
    taper = np.hanning(length)
    sample = (sample - np.average(sample, axis=1, weights=taper)[:, None]) * taper[:, None]
    power = np.sum(np.abs(np.fft.rfft(sample, 4 * length, axis=1)) ** 2, axis=2)
    hz = np.arange(power.shape[1]) / (4 * WINDOW_S)
    # A compression's harmonics often outweigh it in acceleration, but not in travel.
    weighted = power / np.maximum(hz, _SLOWEST_HZ) ** 3
    peak = weighted.argmax(axis=1)
    lobes = [np.abs(hz - harmonic * hz[peak, None]) <= _LOBE_HZ for harmonic in (1, 2, 3)]
    beat = np.sum(power, axis=1, where=np.logical_or.reduce(lobes))
    steady = (_BEAT_HZ[0] <= hz[peak]) & (hz[peak] <= _BEAT_HZ[1]) & (beat > 0.2 * power.sum(axis=1))
    steady &= np.sum(weighted, axis=1, where=lobes[0]) > 0.55 * weighted.sum(axis=1)
    beat_hz = hz[peak[steady]]
    amplitude = 2 * np.sqrt(power[steady, peak[steady]]) / taper.sum()
    travel_mm = 2000 * STANDARD_GRAVITY * amplitude / (2 * np.pi * beat_hz) ** 2
    return Rhythm(beat_hz, travel_mm, float(beat[steady].sum() / max(power.sum(), 1e-30)))
