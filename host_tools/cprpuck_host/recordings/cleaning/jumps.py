"""Closes jumps in time: a clock that was set in mid-recording, or gaps too long to fill with samples."""

import numpy as np

from cprpuck_host.recordings.arrays import complete
from cprpuck_host.recordings.cleaning.spacing import mean_step_s
from cprpuck_host.recordings.model import Floats
from cprpuck_host.recordings.notes import Notes
from cprpuck_host.recordings.parsing.table import Table

_LONG_S = 60.0
_ALWAYS_BRIDGED_S = 3600.0
_MOST_CHECKED = 100
_CONTEXT = 20
_MOVING_G = 0.1


def _runs_on(values_g: Floats, row: int) -> bool:
    """True if a motion goes straight on after this row, so that no time can have passed."""
    before_g, after_g = values_g[max(0, row + 1 - _CONTEXT) : row + 1], values_g[row + 1 : row + 1 + _CONTEXT]
    sides_g = [side[complete(side)] for side in (before_g, after_g)]
    if min(map(len, sides_g)) < 4 or min(np.ptp(side, axis=0).max() for side in sides_g) < _MOVING_G:
        return False
    usual_g = max(np.percentile(np.abs(np.diff(side, 2, axis=0)).max(axis=1), 90) for side in sides_g)
    across_g = np.abs(np.diff(np.vstack([sides_g[0][-2:], sides_g[1][:2]]), 2, axis=0)).max()
    return bool(across_g <= 1.5 * usual_g)


def close_jumps(table: Table, seams_s: Floats, notes: Notes) -> Floats:
    """Corrects `table.time`. Returns `seams_s` on the new time, with each place where the clock was set."""
    steps_s = np.diff(table.time)
    if not np.any(steps_s > 1):
        return seams_s
    step_s = mean_step_s(table.time)

    def place(row: int) -> str:
        leap_s = table.time[row + 1] - table.time[row]
        return (
            f"{table.place(row + 1)} (by {f'{leap_s / 3600:.1f} h' if leap_s > 3600 else f'{leap_s:.0f} s'})"
        )

    long = np.flatnonzero(steps_s > _LONG_S)[:_MOST_CHECKED]
    set_at = np.array([row for row in long if _runs_on(table.sensors["chest"], row)], int)
    notes.warn("time jumps ahead in mid-motion", set_at, place, "the rows after are taken to follow on")
    steps_s[set_at] = step_s

    gaps = np.flatnonzero(steps_s > max(1.0, 10 * step_s))
    allowed_s = max(_ALWAYS_BRIDGED_S, len(steps_s) * step_s)
    cut = gaps[:0]
    if steps_s[gaps].sum() > allowed_s:
        longest_s = float(np.clip(allowed_s // len(gaps), 3, _LONG_S))
        cut = gaps[steps_s[gaps] > longest_s]
        notes.warn("time jumps ahead", cut, place, f"counted as {longest_s:.0f} s, so later times are early")
        steps_s[cut] = longest_s
    if not len(set_at) + len(cut):
        return seams_s
    seams = np.append(np.searchsorted(table.time, seams_s).clip(max=len(steps_s)), set_at + 1)
    table.time[1:] = table.time[0] + np.cumsum(steps_s)
    return table.time[seams]
