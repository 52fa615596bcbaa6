"""The published chest-diameter recipe (Ruiz de Gauna): integrate the z axis until the speed runs out."""

import numpy as np
from scipy import signal
from scipy.ndimage import uniform_filter1d

from cprpuck.analysis.frame import G_MM_S2
from cprpuck.attempt.pipeline import NUDGE_MM
from cprpuck_host.published.integration import integrate
from cprpuck_host.recordings.model import RATE_HZ, Floats, Recording

_PRINTED_ONSET_G = 0.1  # above rest: the paper's 1.1 g
_GENTLE_ONSET_G = 0.01
_SMOOTHING = RATE_HZ // 10
_FIRST_REST = RATE_HZ // 2
_CALIBRATION = 2 * RATE_HZ
_LONGEST = 6 * RATE_HZ
_LOW_PASS = signal.butter(3, 6, output="sos", fs=RATE_HZ)


def diameter_mm(recording: Recording, printed_onset: bool = False) -> float | None:
    """The height of the first lift, or None if there is none.

    The paper fitted its 1.1 g threshold to its own lifts, and a gentle one never reaches it. So unless
    `printed_onset` is set, a lift begins where the acceleration leaves its rest.
    """
    if len(recording.chest_g) <= _FIRST_REST:
        return None
    rest_g = np.median(recording.chest_g[:_FIRST_REST], axis=0)
    axis = np.argmax(np.abs(rest_g))
    rise_g = (recording.chest_g[:, axis] - rest_g[axis]) * np.sign(rest_g[axis])
    watched_g = rise_g if printed_onset else uniform_filter1d(rise_g, _SMOOTHING)
    above = watched_g > (_PRINTED_ONSET_G if printed_onset else _GENTLE_ONSET_G)
    for crossing in (1 + np.flatnonzero(above[1:] & ~above[:-1])).tolist():
        onset = crossing if printed_onset else _left_rest(watched_g, crossing)
        gravity_g = rise_g[max(0, onset - _CALIBRATION) : onset].mean()
        height_mm = _height_mm((rise_g[onset : onset + _LONGEST] - gravity_g) * G_MM_S2, crossing - onset)
        if height_mm is not None and height_mm > NUDGE_MM:
            return height_mm
    return None


def _left_rest(rise_g: Floats, crossing: int) -> int:
    start = max(1, crossing - _FIRST_REST)
    resting = np.flatnonzero(rise_g[start:crossing] <= 0)
    return start + int(resting[-1]) if len(resting) else start


def _height_mm(upward_mm_s2: Floats, under_way: int) -> float | None:
    """The displacement where the speed first crosses zero, or else at its first minimum."""
    speed_mm_s = signal.sosfilt(_LOW_PASS, integrate(upward_mm_s2))
    ends = 1 + np.flatnonzero((speed_mm_s[:-1] > 0) & (speed_mm_s[1:] <= 0))
    if not (ends > under_way).any():
        ends, _ = signal.find_peaks(-speed_mm_s)
        # Noise makes minima at the top speed too.
        ends = ends[speed_mm_s[ends] < np.maximum.accumulate(speed_mm_s)[ends] / 2]
    ends = ends[ends > under_way]
    return float(integrate(speed_mm_s)[ends[0]]) if len(ends) else None
