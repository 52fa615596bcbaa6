"""From a recording to an Episode, by a published method."""

from collections.abc import Callable

import numpy as np

from cprpuck.analysis.frame import G_MM_S2
from cprpuck.coaching.targets import Target
from cprpuck_host.errors import PuckError
from cprpuck_host.published import bpf, butterworth, detrend, recoil, saa, zcv
from cprpuck_host.published.cycles import Cycle
from cprpuck_host.recordings.cleaning.vertical import vertical_g
from cprpuck_host.recordings.model import RATE_HZ, Floats, Recording
from cprpuck_host.results.collector import in_series
from cprpuck_host.results.episode import Episode, Stroke, Window

_FINDERS: dict[str, Callable[[Floats], list[Cycle]]] = {
    "bpf": bpf.cycles,
    "zcv": zcv.cycles,
    "butterworth": butterworth.cycles,
    "detrend": detrend.cycles,
}
_USE_FORCE = ("butterworth", "detrend")
_SHORTEST_S = 0.5  # too short for a window or a series


def analyse(recording: Recording, method: str, target: Target, window_s: float) -> Episode:
    """`saa` gives windows, and the others compressions. None of them coaches."""
    if method != "saa" and method not in _FINDERS:
        raise PuckError(f"there is no published method named {method}; use one of saa, {', '.join(_FINDERS)}")
    episode = Episode("", recording.duration_s, target, method=method)
    if recording.duration_s < _SHORTEST_S:
        return episode
    upward_g = vertical_g(recording)
    upward_mm_s2 = (upward_g - np.mean(upward_g)) * G_MM_S2
    if method == "saa":
        episode.windows = _windows(recording, upward_mm_s2, window_s)
    else:
        episode.strokes = _strokes(recording, _FINDERS[method](upward_mm_s2), method in _USE_FORCE)
    return episode


def _windows(recording: Recording, upward_mm_s2: Floats, window_s: float) -> list[Window]:
    smooth_mm_s2 = saa.low_pass(upward_mm_s2)
    length = round(window_s * RATE_HZ)
    windows = []
    for end in range(length, len(smooth_mm_s2) + 1, length):
        start = end - length
        if not recording.fault_in(start, end) and (found := saa.measure(smooth_mm_s2[start:end])):
            windows.append(Window(start / RATE_HZ, end / RATE_HZ, round(found[0], 2), round(found[1], 2)))
    return windows


def _strokes(recording: Recording, cycles: list[Cycle], use_force: bool) -> list[Stroke]:
    strokes = []
    for i, cycle in enumerate(cycles):
        last_bottom = cycles[i - 1].bottom if i else 0
        lean_n = recoil.lean_n(recording, last_bottom, cycle.bottom) if use_force else None
        depth_mm = cycle.depth_mm + recoil.lean_mm(lean_n or 0.0)
        fault = recording.fault_in(cycle.top, cycle.next_top + 1)
        lean_n = None if lean_n is None else round(lean_n, 2)
        t = cycle.bottom / RATE_HZ
        strokes.append(Stroke(t, round(depth_mm, 2), None, not fault, lean_n, unsure_reason=fault))
    return in_series(strokes)
