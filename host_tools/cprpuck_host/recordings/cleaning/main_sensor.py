"""The chest sensor's rows, in g, to 100 Hz with every doubtful sample marked."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from cprpuck.analysis import unsure
from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.arrays import Flags, complete, runs, takes_turns
from cprpuck_host.recordings.cleaning import faults, repeats, spacing
from cprpuck_host.recordings.cleaning.bridge import bridge
from cprpuck_host.recordings.cleaning.resample import resample
from cprpuck_host.recordings.cleaning.upsampling import true_rate_hz
from cprpuck_host.recordings.model import MAX_RATE_HZ, MIN_RATE_HZ, RATE_HZ, Floats
from cprpuck_host.recordings.notes import Notes
from cprpuck_host.recordings.parsing.table import Table

HOLE_S = 0.06  # a spline is trusted across steps up to this
_SLOW_CLOCK = 0.98  # a sensor set to 40 Hz may run this much under
_GAP_S = 0.028  # a shorter step is still sampling at about 40 Hz
_UNSURE = "compressions there are unsure"


def mark(count: int, from_s: Floats, to_s: Floats) -> Flags:
    """True for the samples nearest to each stretch of time."""
    flags = np.zeros(count, bool)
    for start, end in zip(np.rint(from_s * RATE_HZ), np.rint(to_s * RATE_HZ), strict=True):
        flags[max(0, int(start)) : max(0, int(max(start, end)) + 1)] = True
    return flags


def _mark_rows(count: int, t_s: Floats, rows: Flags) -> Flags:
    starts, stops = runs(rows)
    return mark(count, t_s[starts], t_s[stops - 1])


def _check_rate(rate_hz: float) -> None:
    if rate_hz < _SLOW_CLOCK * MIN_RATE_HZ:
        raise PuckError(
            f"the sample rate is {rate_hz:.3g} Hz, too slow to measure depth; record at {MIN_RATE_HZ} Hz or "
            "more (100 is best), or give --sample-rate if the time stamps are wrong"
        )
    if rate_hz > MAX_RATE_HZ:
        raise PuckError(
            f"the sample rate would be {rate_hz:.6g} Hz, so the time's unit must be wrong; "
            "give --sample-rate, or the unit, as in --columns t_s,x,y,z"
        )


def check_not_slow(t_s: Floats) -> None:
    """Refuses a file whose rows are too far apart: its samples can only be slower still."""
    if len(t_s) > 2 and (step_s := spacing.mean_step_s(t_s)) > 1 / RATE_HZ:
        _check_rate(1 / step_s)


def _usable_rows(table: Table, holds_gravity: bool, notes: Notes) -> tuple[Flags, Flags, Flags]:
    """The rows to read, those that lack a value, and those whose value is wild."""
    values_g = table.sensors["chest"]
    present = complete(values_g)
    missing = ~present
    if takes_turns(present):
        missing &= ~np.isnan(values_g).all(axis=1)
    if len(present) > 1 and missing[-1] and present[-2]:
        missing[-1] = False
        notes.assumed.append(f"the cut last line, {table.line[-1]}, left out")
    stray = (faults.strays(values_g, holds_gravity) | faults.unbalanced(table.time, values_g)) & present
    for what, flags in (("values missing", missing), ("impossible values", stray)):
        starts, stops = runs(flags)

        def place(k: int, starts: np.ndarray = starts, stops: np.ndarray = stops) -> str:
            first, last = table.line[starts[k]], table.line[stops[k] - 1]
            lines = f"line {first}" if first == last else f"lines {first}-{last}"
            return f"{lines} ({table.time[starts[k]]:.2f} s)"

        notes.warn(what, np.arange(len(starts)), place, f"bridged; {_UNSURE}")
    return present & ~stray, missing, stray


@dataclass
class _Samples:
    """Rows of the chest sensor, each with its time and its line in the file."""

    t_s: Floats
    values_g: Floats
    line: NDArray[np.int32]

    def only(self, rows: Flags) -> "_Samples":
        return self if rows.all() else _Samples(self.t_s[rows], self.values_g[rows], self.line[rows])


def _without_repeats(rows: _Samples) -> _Samples | None:
    """The sensor's own samples, if the logger repeats values; otherwise None."""
    if (found := repeats.find_repeats(rows.t_s, rows.values_g)) is None:
        return None
    samples = rows.only(repeats.fresh_rows(rows.t_s, found))
    if spacing.is_regular(rows.t_s) or spacing.stamps_jitter(samples.t_s, samples.values_g):
        own, t_s = repeats.unpolled(rows.t_s, found)
        return _Samples(t_s, rows.values_g[own], rows.line[own])
    return samples


def _true_samples(table: Table, usable: Flags, lost: Flags, notes: Notes) -> _Samples:
    """One row for each sample that the sensor took, at the time that it took it."""
    rows = _Samples(table.time, table.sensors.pop("chest"), table.line).only(usable)
    found = repeats.find_repeats(rows.t_s, rows.values_g)
    samples = rows if found is None else rows.only(repeats.fresh_rows(rows.t_s, found))
    if spacing.stamps_are_shared(samples.t_s, samples.values_g) or (
        found is None and spacing.stamps_jitter(rows.t_s, rows.values_g)
    ):
        notes.assumed.append("stamps coarse or jittery, so rows spaced evenly")
        own = usable | lost
        even_s = spacing.even_out(table.time[own])
        table.time = np.interp(np.arange(len(own)), np.flatnonzero(own), even_s - even_s[0])
        rows.t_s = table.time[usable]
    if found is not None and (fresh := _without_repeats(rows)):
        notes.assumed.append("repeated values dropped")
        rows = fresh
    return rows.only(np.append(True, np.diff(rows.t_s) > 1e-7))


def _gaps(samples: _Samples, step_s: float, lost_s: Floats, count: int, notes: Notes) -> Flags:
    t_s = samples.t_s
    gap_s = float(np.clip(1.75 * spacing.long_step_s(t_s), _GAP_S, HOLE_S))
    gaps = np.flatnonzero(np.diff(t_s) > gap_s)
    from_s, to_s = t_s[gaps], t_s[gaps + 1]
    # A gap left by missing values already has its warning.
    lost_rows = np.searchsorted(lost_s, to_s) - np.searchsorted(lost_s, from_s)
    notes.warn(
        "gap in the samples",
        gaps[to_s - from_s > gap_s + lost_rows * step_s],
        lambda k: f"{t_s[k]:.2f} s ({t_s[k + 1] - t_s[k]:.2f} s long, before line {samples.line[k + 1]})",
        f"bridged; {_UNSURE}",
    )
    return mark(count, from_s + 0.6 / RATE_HZ, to_s - 0.6 / RATE_HZ)


def _clipping(samples: _Samples, step_s: float, count: int, notes: Notes) -> Flags:
    starts, stops = runs(faults.clipped(samples.values_g, step_s))
    notes.warn(
        "clipping",
        starts,
        lambda k: f"{samples.t_s[k]:.2f} s (line {samples.line[k]})",
        f"{_UNSURE}; set the sensor to a wider range",
    )
    return mark(count, samples.t_s[starts], samples.t_s[stops - 1])


def read_chest(
    table: Table, holds_gravity: bool, notes: Notes, tick: Callable[[float], None]
) -> tuple[Floats, dict[str, Flags], float]:
    """The samples, where each fault spoils them, and the sensor's own rate. It may correct `table.time`."""
    usable, missing, stray = _usable_rows(table, holds_gravity, notes)
    lost = missing | stray
    if usable.sum() < 2 or np.ptp(table.time[usable]) == 0:
        raise PuckError("fewer than two rows hold acceleration; check the export, or give --columns")
    samples = _true_samples(table, usable, lost, notes)
    if len(samples.t_s) < 2:
        raise PuckError("the time column does not advance; give --sample-rate, or another with --columns")
    step_s = spacing.mean_step_s(samples.t_s)
    _check_rate(1 / step_s)
    notes.assumed.append(f"{1 / step_s:.4g} Hz")
    sampled_hz = true_rate_hz(samples.values_g, step_s, notes)

    # A cut last line does not lengthen the recording.
    count = math.floor(table.time[-1 if usable[-1] else -2] * RATE_HZ + 0.25) + 1
    gaps = _mark_rows(count, table.time, missing) | _gaps(samples, step_s, table.time[lost], count, notes)
    clipped = _clipping(samples, step_s, count, notes)

    chest_g = resample(samples.t_s, samples.values_g, count, HOLE_S, tick)
    holes = ~complete(chest_g)
    if holes.all():
        raise PuckError("too few samples in succession to read; record for longer")
    bridge(chest_g)
    found = {
        unsure.COARSE: np.full(count, sampled_hz < _SLOW_CLOCK * MIN_RATE_HZ),
        unsure.CLIPPED: clipped,
        unsure.STRAY: _mark_rows(count, table.time, stray),
        unsure.GAP: gaps | holes,
    }
    return chest_g, found, sampled_hz
