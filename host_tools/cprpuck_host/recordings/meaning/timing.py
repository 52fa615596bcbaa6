"""Chooses the time base: the flag, the time column or the preamble. Each is checked against the others."""

import numpy as np

from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.arrays import complete, rough_step, takes_turns
from cprpuck_host.recordings.meaning import clock, ticks
from cprpuck_host.recordings.meaning.columns import Columns
from cprpuck_host.recordings.meaning.preamble import StatedRate, stated_rate
from cprpuck_host.recordings.model import Floats
from cprpuck_host.recordings.notes import Notes
from cprpuck_host.recordings.parsing import limits
from cprpuck_host.recordings.parsing.layout import Layout
from cprpuck_host.recordings.parsing.source import Source
from cprpuck_host.recordings.parsing.table import Table

_QUICK_LINES = 1_000_000  # a shorter table is soon parsed, and then the refusal can name a line
_END_ROWS = 1000


def check_span_ahead(source: Source, columns: Columns, rate_hz: float | None) -> None:
    """Refuses a long table that spans too many hours, from its two ends alone."""
    if source.lines < _QUICK_LINES:
        return
    ends = source.read_ends(columns.selection)
    whole = complete(ends.sensors["chest"])
    if whole.sum() < 2 * _END_ROWS:
        return
    if rate_hz is None and columns.time is None and (stated := stated_rate(source.layout.preamble)):
        rate_hz = stated.hz
    if rate_hz is not None:
        shared = max((int(tag.codes.max()) + 1 for tag in ends.tags.values()), default=1)
        limits.check_span(source.lines * whole.sum() / ends.line[-1] / max(1, shared) / rate_hz)
        return
    timed = np.isfinite(ends.time)
    time, line = ends.time[timed], ends.line[timed].astype(float)
    if len(time) < 2 * _END_ROWS or (step := rough_step(time[:_END_ROWS])) <= 0:
        return
    tick = ticks.tick_of(columns.time_unit) if columns.time_unit else ticks.certain_tick(time[0], step)
    if not tick and not stated_rate(source.layout.preamble):
        tick = ticks.usual_tick(step)
    if tick:
        parts = (slice(_END_ROWS), slice(-_END_ROWS, None))
        per_line = min(rough_step(time[rows]) / rough_step(line[rows]) for rows in parts)
        # Stamps that start again, as a clock's do at midnight, hide some of the span.
        span = max(np.median(time[-5:]) - np.median(time[:5]), 0.98 * per_line * source.lines)
        limits.check_span(span * tick.seconds)


def _count_rows(table: Table, rate_hz: float) -> None:
    own = complete(table.sensors["chest"])
    samples = (np.cumsum(own) - 1).clip(0) if takes_turns(own) else np.arange(len(own))
    limits.check_span(samples[-1] / rate_hz)
    table.time = samples / rate_hz


def _sample_step(table: Table) -> float:
    """The step between the chest's samples; 0 if the stamps do not advance."""
    time = table.time[complete(table.sensors["chest"])]
    stamped = np.isfinite(time)
    return rough_step(time[stamped]) * stamped.mean() if stamped.sum() > 1 else 0.0


def _stamps_advance(table: Table) -> bool:
    time = table.time[np.isfinite(table.time)]
    return len(time) > 1 and rough_step(time) != 0


def _from_flag(table: Table, unit: str, rate_hz: float, stated: StatedRate | None, notes: Notes) -> None:
    """--sample-rate wins. One flag serves every file of a command, so warn if this file disagrees."""
    step = _sample_step(table)
    if step > 0 and (unit or step != 1):
        who, own_hz = "the time column", ticks.nearest_rate_hz(step, unit, rate_hz)
    else:
        who, own_hz = (f"line {stated.line}", stated.hz) if stated else ("", rate_hz)
    if abs(own_hz / rate_hz - 1) > 0.02:
        notes.warnings.append(f"{who} gives {own_hz:.4g} Hz, but --sample-rate was used")
    _count_rows(table, rate_hz)
    notes.assumed.append("time from --sample-rate")


def _from_preamble(table: Table, layout: Layout, stated: StatedRate, notes: Notes) -> None:
    _count_rows(table, stated.hz)
    notes.assumed.append(f"time from the rate on line {stated.line}")
    if layout.labels or not any(layout.names):
        notes.warnings.append(
            f"there are no time stamps, so the {stated.hz:g} Hz of line {stated.line} is used: if rows were "
            "written at another rate, depths are wrong; give --sample-rate"
        )


def set_time(table: Table, layout: Layout, columns: Columns, rate_hz: float | None, notes: Notes) -> Floats:
    """Makes `table.time` seconds from the first sample, and returns when the clock started again."""
    stated = stated_rate(layout.preamble)
    if rate_hz is not None:
        _from_flag(table, columns.time_unit, rate_hz, stated, notes)
        return np.zeros(0)
    if stated and not _stamps_advance(table):
        _from_preamble(table, layout, stated, notes)
        return np.zeros(0)
    if columns.time is None:
        raise PuckError(
            "no time column found, so the sample rate is unknown; give --sample-rate HZ, or name the time "
            "with --columns (and give --unit if the values are raw counts)"
        )
    unit, seams_s = clock.to_seconds(table, columns.time_unit, stated, notes)
    notes.assumed.append(f"time from {layout.describe([columns.time])} in {unit}")
    if stated and (step_s := _sample_step(table)) and abs(step_s * stated.hz - 1) > ticks.AGREEMENT:
        notes.warnings.append(
            f"line {stated.line} says {stated.hz:g} Hz, but the time column gives {1 / step_s:.4g} Hz and "
            "was used; give --sample-rate if the stamps are wrong"
        )
    return seams_s
