"""Turns a time column into rising seconds from the first sample."""

import numpy as np

from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.arrays import Indices, rough_step, takes_turns
from cprpuck_host.recordings.meaning.preamble import StatedRate
from cprpuck_host.recordings.meaning.ticks import guess_tick, tick_of
from cprpuck_host.recordings.model import Floats
from cprpuck_host.recordings.notes import Notes
from cprpuck_host.recordings.parsing.limits import MAX_HOURS, check_span
from cprpuck_host.recordings.parsing.table import Table

_SHUFFLE_S = 0.06  # rows this little out of order are sorted; a larger step back is a clock reset
_LONE_S = 1.0


def _lone_stamps(t_s: Floats) -> Indices:
    """Rows far out of line with two neighbours that agree with each other."""
    back = np.flatnonzero(np.diff(t_s) < -_SHUFFLE_S)
    near = np.unique(np.concatenate([back, back + 1]))
    near = near[(near > 0) & (near < len(t_s) - 1)]
    before, here, after = t_s[near - 1], t_s[near], t_s[near + 1]
    off_s = np.maximum(before - here, here - after)
    return near[(before <= after) & (off_s > np.maximum(_SHUFFLE_S, after - before))]


def _put_in_order(table: Table, step_s: float, notes: Notes) -> Floats:
    lone = _lone_stamps(table.time)
    notes.warn("time runs backwards around a stray stamp", lone, table.place, "row left out")
    table.drop(lone)

    steps_s = np.diff(table.time)
    back = np.flatnonzero(steps_s < 0)
    restarts = back[steps_s[back] < -_SHUFFLE_S]
    notes.warn("time runs backwards", restarts + 1, table.place, "the rows after are taken to follow on")
    shuffled = np.setdiff1d(back, restarts)
    notes.warn("time runs backwards by a moment", shuffled + 1, table.place, "rows put in order")
    if len(restarts):
        steps_s[restarts] = step_s
        table.time[1:] = table.time[0] + np.cumsum(steps_s)
    seams_s = table.time[restarts + 1]
    if len(shuffled):
        table.keep(np.argsort(table.time, kind="stable"))
    return seams_s


def _drop_lone_ends(table: Table, step_s: float, notes: Notes) -> None:
    """Drops a first or last row with a wild time stamp: a serial capture often cuts those lines short."""
    ends_s = np.array([table.time[1] - table.time[0], table.time[-1] - table.time[-2]])
    lone = np.array([0, len(table.time) - 1])[ends_s > max(_LONE_S, 10 * step_s)]
    notes.warn("a gap beside a lone time stamp", lone, table.place, "row left out")
    table.drop(lone)


def _drop_totals(table: Table, notes: Notes) -> None:
    """Drops a spreadsheet's closing row of sums, known by being far larger than every row above it."""
    sizes = np.nan_to_num(np.abs(table.sensors["chest"][-100:])).max(axis=1)
    if len(sizes) > 20 and not table.time[-1] <= 2 * table.time[-2] and sizes[-1] > 20 * sizes[:-1].max() > 0:
        notes.assumed.append(f"{table.place(-1)} left out as a row of totals")
        table.drop(np.array([-1]))


def _fill_between_stamps(table: Table, notes: Notes) -> None:
    """Some loggers stamp only the first sample of each packet, or give the time a line of its own."""
    stamped = np.flatnonzero(~np.isnan(table.time))
    if len(stamped) < 3 or not takes_turns(~np.isnan(table.time)):
        return
    rows, time = np.arange(len(table.time)), table.time[stamped]
    per_row = np.diff(time) / np.diff(stamped)
    usual = np.median(per_row)
    per_row = np.append(
        np.where(np.abs(per_row - usual) < 0.75 * abs(usual), per_row, usual), usual
    )  # gaps stay
    last = np.searchsorted(stamped, rows, "right").clip(1) - 1
    table.time = time[last] + (rows - stamped[last]) * per_row[last]
    notes.assumed.append("rows without a stamp placed between the others")


def _check_is_a_clock(time: Floats, step: float) -> None:
    steps = np.diff(time[:10_000])
    back, forth = -steps[steps < 0], steps[steps > 0]
    if min(len(back), len(forth)) > max(20, 0.2 * len(steps)) and np.median(back) > 20 * abs(step):
        raise PuckError(
            "the time column goes up and down, so it is no clock, or mixes several sensors' clocks; "
            "name the time with --columns, or save each sensor in a file of its own"
        )


def to_seconds(table: Table, unit: str, stated: StatedRate | None, notes: Notes) -> tuple[str, Floats]:
    """Returns the unit in words, and the times at which the clock started again."""
    _drop_totals(table, notes)
    _fill_between_stamps(table, notes)
    untimed = np.isnan(table.time)
    notes.warn("time missing", np.flatnonzero(untimed), table.place, "row left out")
    table.keep(~untimed)
    step = rough_step(table.time) if len(table.time) > 1 else 0.0
    _check_is_a_clock(table.time, step)
    if not step:
        raise PuckError("the time column does not advance; give --sample-rate, or another with --columns")
    if step < 0 and np.mean(np.diff(table.time) <= 0) > 0.9:
        notes.warnings.append(f"time runs backwards from {table.place(0)} on: read from the last row up")
        table.keep(np.arange(len(table.time))[::-1])
    elif step < 0:
        step = float(np.median(np.abs(np.diff(table.time)))) or step
    first = float(np.median(table.time[:5]))
    tick = tick_of(unit) if unit else guess_tick(first, abs(step), table.sensors["chest"], stated, notes)
    tick_s = tick.seconds
    table.time -= first  # before scaling, to keep the digits of a count from 1970
    table.time *= tick_s
    seams_s = _put_in_order(table, abs(step) * tick_s, notes)

    if (span_s := table.time[-1] - table.time[0]) > MAX_HOURS * 3600:
        steps_s = np.diff(table.time)
        row = int(steps_s.argmax())
        check_span(span_s, f" (time jumps at {table.place(row + 1)})" if steps_s[row] > 3600 else "")
    if len(table.time) > 3:
        _drop_lone_ends(table, abs(step) * tick_s, notes)
    seams_s -= table.time[0]
    table.time -= table.time[0]
    return tick.words, seams_s
