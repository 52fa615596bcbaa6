"""Gohier's measured recoil: how far down a compression began, from the force and an average chest."""

from math import sqrt

from cprpuck_host.published.cycles import REACH
from cprpuck_host.recordings.model import Recording

# Tsitlik's mean adult chest (1983).
_N_PER_MM = 5.49
_N_PER_MM2 = 0.108


def lean_n(recording: Recording, last_bottom: int, bottom: int) -> float | None:
    """The least force before a bottom. A filter moves the tops, so the force is not read at one."""
    span = slice(max(last_bottom, bottom - REACH), bottom + 1)
    if recording.force_n is None:
        return None
    if recording.force_missing is not None and recording.force_missing[span].any():
        return None
    return max(0.0, float(recording.force_n[span].min()))


def lean_mm(force_n: float) -> float:
    return (sqrt(_N_PER_MM**2 + 4 * _N_PER_MM2 * force_n) - _N_PER_MM) / (2 * _N_PER_MM2)
