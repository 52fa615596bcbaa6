"""Finds a sensor's own samples, where a logger writes the latest value more often than it changes."""

import itertools
from dataclasses import dataclass

import numpy as np

from cprpuck_host.recordings.arrays import Flags, Indices, rough_step
from cprpuck_host.recordings.cleaning.spacing import MOVING_G
from cprpuck_host.recordings.model import Floats

_SMOOTHED = 25  # samples to each side, over which the waits for a poll average out
_STEEP_COUNTS = 5
_PULL = 0.06  # the share of its error that the estimate of the sensor's clock drops at each change


@dataclass(frozen=True)
class Repeats:
    """Where a repeating logger's value changes, and the sensor's own period."""

    starts: Indices  # the rows that bring a new value, from the second on
    moving: Flags  # for each run between two of them: it is surely one sample
    period_s: float


def _often(held: Flags, share: float) -> bool:
    return int(held.sum()) >= max(5, share * len(held))


def find_repeats(t_s: Floats, values_g: Floats) -> Repeats | None:
    """None if the logger does not repeat.

    A still sensor repeats itself too, so only values entered and left by a clear change are evidence. Where
    few are repeated, they must be halts on a steep slope, which chance does not give.
    """
    change_g = np.zeros(len(t_s) - 1)
    for axis in values_g.T:
        np.maximum(change_g, np.abs(np.diff(axis)), out=change_g)
    clear = change_g > MOVING_G
    # Cheap, and true of every ordinary file: a clear change seldom comes straight after a repeat.
    if np.sum(clear[1:] & (change_g[:-1] == 0)) < max(5, 0.01 * clear.sum()):
        return None
    starts = np.flatnonzero(change_g) + 1
    moving = clear[starts[:-1] - 1] & clear[starts[1:] - 1]
    for axis in values_g.T:  # a clipped peak is no evidence either
        if np.ptp(axis) > 0:
            moving &= (axis[starts[:-1]] < axis.max()) & (axis[starts[:-1]] > axis.min())
    held = np.diff(starts) > 1
    jumps_g = values_g[starts] - values_g[starts - 1]
    steep = change_g[starts - 1] > _STEEP_COUNTS * np.min(change_g[starts - 1])
    sloping = moving & steep[:-1] & steep[1:] & (np.einsum("ij,ij->i", jumps_g[:-1], jumps_g[1:]) > 0)
    if not (_often(held[moving], 0.15) or _often(held[sloping], 0.025)):
        return None
    lasted_s = np.diff(t_s[starts])[moving]
    period_s = max(lasted_s[lasted_s <= 2.5 * np.percentile(lasted_s, 75)].mean(), 1e-6)
    return Repeats(starts, moving, float(period_s))


def fresh_rows(t_s: Floats, repeats: Repeats) -> Flags:
    """The rows with a new value. A still stretch keeps one row a period."""
    starts, period_s = repeats.starts, repeats.period_s
    run = np.searchsorted(starts, np.arange(len(t_s)), "right")
    bounds_s = np.concatenate([t_s[:1], t_s[starts], [t_s[-1] + period_s]])
    slot = np.floor((t_s - bounds_s[run]) / period_s + 0.1)
    keep = (np.diff(slot, prepend=-1) > 0) & (bounds_s[run + 1] - t_s > period_s / 2)
    keep &= ~np.concatenate([[False], repeats.moving, [False]])[run]
    keep[starts] = keep[0] = True
    return keep


def _counts(lasted_s: Floats, most: Indices, period_s: float) -> list[int]:
    """How many equal samples each run holds, by following the sensor's clock from change to change."""
    counts, late_s = [], 0.0
    for run_s, limit in zip(lasted_s.tolist(), most.tolist(), strict=True):
        late_s += run_s
        counts.append(max(1, min(limit, round(late_s / period_s))))
        late_s = max(-period_s, min(period_s, late_s - counts[-1] * period_s)) * (1 - _PULL)
    return counts


def unpolled(t_s: Floats, repeats: Repeats) -> tuple[Indices, Floats]:
    """Each sample's row and its even time, where the stamps are those of a faster loop. Gaps stay."""
    poll_s = rough_step(t_s)
    breaks = np.flatnonzero(np.diff(t_s) > 2 * repeats.period_s + poll_s) + 1
    starts = np.union1d(np.append(0, repeats.starts), breaks)
    stops = np.append(starts[1:], len(t_s))
    lasted_s = t_s[stops - 1] + poll_s - t_s[starts]
    follows = ~np.isin(stops, [*breaks, len(t_s)])
    lasted_s[follows] = t_s[stops[follows]] - t_s[starts[follows]]
    single = np.isin(starts, repeats.starts[:-1][repeats.moving]) & (
        lasted_s < repeats.period_s + 1.2 * poll_s
    )
    counts = np.array(_counts(lasted_s, np.where(single, 1, stops - starts), repeats.period_s))

    rows = np.repeat(starts, counts)
    place = np.arange(len(rows)) - np.repeat(np.cumsum(counts) - counts, counts)
    even_s = t_s[rows] + place * np.repeat(lasted_s / counts, counts)
    taper = np.hanning(2 * _SMOOTHED + 3)[1:-1]
    for a, b in itertools.pairwise([0, *np.searchsorted(rows, breaks), len(rows)]):
        if b - a > _SMOOTHED:
            padded_s = np.pad(even_s[a:b], _SMOOTHED, mode="reflect", reflect_type="odd")
            even_s[a:b] = np.convolve(padded_s, taper / taper.sum(), "valid")
    return np.append(rows, rows[-1]), np.append(
        even_s, even_s[-1] + repeats.period_s
    )  # to reach the last row
