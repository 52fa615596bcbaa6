"""The chest's movement, for drawing only: no figure comes from it."""

import numpy as np
from scipy import integrate, interpolate, signal

from cprpuck.analysis.frame import G_MM_S2
from cprpuck.analysis.series import PAUSE_MS
from cprpuck_host.recordings.model import RATE_HZ, Floats

_HIGH_PASS = signal.butter(2, 0.2, "highpass", fs=RATE_HZ, output="sos")
_PAUSE = PAUSE_MS * RATE_HZ // 1000
_REST_STEP = RATE_HZ // 3
_REACH = 1.3  # from a lone compression's bottom to rest, in widths at half its depth
_MIN_DIP_MM = 8


def displacement_mm(vertical_g: Floats) -> Floats:
    """How far the chest is pressed, at 100 Hz.

    Filtering forwards and backwards keeps each compression's shape and place, but leaves the trace swinging
    about its mean. So a curve through the tops of the compressions is then taken as zero.
    """
    if len(vertical_g) <= _PAUSE:
        return np.zeros(len(vertical_g))
    pressed = (vertical_g.mean() - vertical_g) * G_MM_S2
    for _ in range(2):
        pressed = integrate.cumulative_trapezoid(pressed, dx=1 / RATE_HZ, initial=0)
        pressed = signal.sosfiltfilt(_HIGH_PASS, pressed, padtype="even", padlen=_PAUSE)
    tops = _tops(pressed)
    return pressed - interpolate.PchipInterpolator(tops, pressed[tops])(np.arange(len(pressed)))


def _tops(pressed_mm: Floats) -> list[int]:
    """The samples where the chest is taken to be at rest."""
    last = len(pressed_mm) - 1
    # `wlen` keeps the search for each bottom's prominence local, and so the whole of it linear.
    bottoms, shape = signal.find_peaks(pressed_mm, prominence=_MIN_DIP_MM, wlen=_PAUSE, width=0)
    tops = {0, last}
    before, rest_from = None, 0
    for bottom, width in zip(bottoms.tolist(), shape["widths"].tolist(), strict=True):
        reach = round(_REACH * width)
        if before is not None and bottom - before <= _PAUSE:
            tops.add(before + int(np.argmin(pressed_mm[before:bottom])))
        else:
            tops.update(range(bottom - reach, rest_from, -_REST_STEP), [rest_from])
        before, rest_from = bottom, min(last, bottom + reach)
    tops.update(range(rest_from, last, _REST_STEP))
    return sorted(tops)
