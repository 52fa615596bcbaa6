"""Finds when each sample was really taken, where the stamps only say when it was written down."""

import itertools

import numpy as np

from cprpuck_host.recordings.arrays import rough_step, windows
from cprpuck_host.recordings.model import Floats

_KNOT_S = 4.0
MOVING_G = 0.02  # a change between samples that noise does not explain


def long_step_s(t_s: Floats) -> float:
    """The longer of the ordinary steps; where rows come in bursts, the step between bursts."""
    steps_s = np.diff(windows(t_s, 1000, most=300)).ravel()
    steps_s = steps_s[steps_s > min(rough_step(t_s) / 4, 0.002)]
    return float(np.percentile(steps_s, 75)) if len(steps_s) else float(t_s[-1] - t_s[0])


def mean_step_s(t_s: Floats) -> float:
    """The mean step between stamps, with gaps left out."""
    steps_s = np.diff(t_s)
    return float(np.mean(steps_s, where=steps_s <= 1.75 * long_step_s(t_s)))


def is_regular(t_s: Floats) -> bool:
    """True of rows that a timer wrote."""
    steps_s = np.diff(windows(t_s, 1000, most=300))
    return bool(np.mean(np.abs(steps_s / rough_step(t_s) - 1) < 0.35) > 0.9)


def _differences(t_s: Floats, values_g: Floats) -> tuple[Floats, Floats]:
    return np.diff(windows(t_s, 1000, most=300)), np.diff(windows(values_g, 1000, most=300), axis=1)


def stamps_are_shared(t_s: Floats, values_g: Floats) -> bool:
    """True if it is usual for different samples to have one stamp."""
    steps_s, changes_g = _differences(t_s, values_g)
    changed = np.abs(changes_g).max(axis=2) > 0
    return bool(np.sum(changed & (steps_s == 0)) > 0.02 * changed.sum())


def stamps_jitter(t_s: Floats, values_g: Floats) -> bool:
    """True if the stamps are uneven but the motion is smooth, so the sampling itself was even."""
    steps_s, changes_g = _differences(t_s, values_g)
    share = steps_s[:, :-1] / np.maximum(steps_s[:, :-1] + steps_s[:, 1:], 1e-9)
    across_g = changes_g[:, :-1] + changes_g[:, 1:]
    moving = np.abs(across_g).max(axis=2) > 2 * MOVING_G
    if moving.sum() < 20 or np.abs(share[moving] - 0.5).mean() < 0.02:
        return False
    # A sample truly taken late lies nearer in value to the next one. How much of that shows?
    expected_g = ((share[..., None] - 0.5) * across_g)[moving]
    found_g = (changes_g[:, :-1] - across_g / 2)[moving]
    return bool(np.sum(found_g * expected_g) < 0.4 * np.sum(expected_g**2))


def _smooth(t_s: Floats, step_s: float) -> Floats:
    """A line through the mean stamp of every few seconds: it follows a clock's drift but not its jitter."""
    rows = np.arange(len(t_s))
    fresh = np.flatnonzero(np.diff(t_s) > 0) + 1
    if len(fresh) < 2:
        return t_s[0] + rows * step_s
    groups = np.array_split(fresh, int(np.clip((t_s[-1] - t_s[0]) / _KNOT_S, 2, len(fresh))))
    knots = np.array([group.mean() for group in groups])
    knots_s = np.array([t_s[group].mean() for group in groups])
    slopes_s = np.diff(knots_s) / np.diff(knots)
    beyond_s = slopes_s[0] * np.minimum(rows - knots[0], 0) + slopes_s[-1] * np.maximum(rows - knots[-1], 0)
    return np.interp(rows, knots, knots_s) + beyond_s


def even_out(t_s: Floats) -> Floats:
    """Better times for coarse, jittery or bunched stamps. Gaps stay."""
    usual_s, step_s = long_step_s(t_s), rough_step(t_s)
    breaks = np.flatnonzero(np.diff(t_s) > usual_s + min(2 * usual_s, 0.5)) + 1
    edges = itertools.pairwise([0, *breaks, len(t_s)])
    return np.maximum.accumulate(np.concatenate([_smooth(t_s[a:b], step_s) for a, b in edges]))
