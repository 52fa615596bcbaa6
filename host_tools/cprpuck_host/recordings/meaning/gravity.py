"""Puts gravity back into a recording that was saved without it."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.arrays import complete, windows
from cprpuck_host.recordings.meaning import units
from cprpuck_host.recordings.meaning.columns import Columns, choose_columns
from cprpuck_host.recordings.meaning.overrides import parse_flags
from cprpuck_host.recordings.meaning.upward import upward
from cprpuck_host.recordings.model import RATE_HZ, Floats
from cprpuck_host.recordings.notes import Notes
from cprpuck_host.recordings.parsing.source import Source
from cprpuck_host.recordings.parsing.table import Table

NO_VERTICAL = (
    "z is missing and neither x nor y holds gravity, so the vertical seems to be lost; export all "
    "three axes, or name the vertical one alone, as in --columns t=1,z=3"
)


@dataclass(frozen=True)
class Logged:
    """The gravity that a logger took out of the motion, and saved."""

    values_g: Floats
    unit: units.Unit
    is_joined: bool  # from a table of its own


def join_table(table: Table, source: Source | None, columns: Columns) -> None:
    """Sensor Logger on iOS saves motion and gravity as two tables of one zip, on one clock."""
    if source is None or "gravity" in table.sensors:
        return
    if units.from_gravity(units.measure(table.sensors["chest"], 1 / RATE_HZ)) not in (None, units.G):
        return  # gravity is included; but a mean near 1 proves nothing, as it may be motion in m/s2
    with suppress(PuckError):  # then `add_from_motion` finds the vertical, and says so
        theirs = choose_columns(source.layout, parse_flags())
        if theirs.time is None or (theirs.time, theirs.time_unit) != (columns.time, columns.time_unit):
            return
        logged = source.read(theirs.selection)
        logged.keep(~np.isnan(logged.time + logged.sensors["chest"].sum(axis=1)))
        logged.keep(np.argsort(logged.time))
        if len(logged.time):
            axes = [np.interp(table.time, logged.time, axis) for axis in logged.sensors["chest"].T]
            table.sensors["gravity"] = np.column_stack(axes)


def along(values: Floats, gravity_g: Floats) -> Floats:
    return np.einsum("ij,ij->i", values, gravity_g)[:, None]


def _includes_gravity(values: Floats, gravity_g: Floats, step_s: float) -> bool:
    """True if the values hold a steady pull along the logged gravity. A swinging arm's is not steady."""
    upward_values = along(values, gravity_g)
    sample = windows(upward_values[complete(upward_values)], round(2 / step_s), most=400)[..., 0]
    means = np.abs(np.average(sample, axis=1, weights=np.hanning(sample.shape[1] + 2)[1:-1]))
    least = np.percentile(means, 10)
    steady = least > max(0.6 * np.median(means), units.GRAVITY_G[0])
    return bool(steady and units.measure(values, step_s).is_gravity)


def take_logged(table: Table, is_joined: bool, step_s: float) -> Logged | None:
    """Removes the logged gravity from the table. None if there is none, or if the motion includes it."""
    logged, chest = table.sensors.pop("gravity", None), table.sensors["chest"]
    if logged is None or logged.shape != chest.shape:
        return None
    both = complete(logged) & complete(chest)
    unit = units.reading_1_g(float(np.median(np.linalg.norm(logged[both], axis=1)))) if both.any() else None
    if unit is None:
        return None
    logged /= unit.per_g
    return None if _includes_gravity(chest, logged, step_s) else Logged(logged, unit, is_joined)


def add_from_motion(chest_g: Floats, axes: list[int], notes: Notes) -> None:
    if axes == [0, 1]:
        raise PuckError(NO_VERTICAL)
    up, clear = upward(chest_g)
    chest_g += up
    notes.assumed.append("no gravity in the file, so 1 g added along the main direction of motion")
    if len(axes) == 2:
        notes.warnings.append(
            "neither of the two axes holds gravity: if the vertical one is missing, depths are far too small"
        )
    if not clear:
        notes.warnings.append(
            "without gravity, the motion does not show clearly which way is up: compressions may be timed at "
            "their tops; record acceleration with gravity"
        )
