"""The optional sensors, backboard and force, on the chest's 100 Hz grid."""

import numpy as np

from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.arrays import Flags, complete, rough_step, runs, takes_turns
from cprpuck_host.recordings.cleaning import faults, spacing
from cprpuck_host.recordings.cleaning.bridge import bridge
from cprpuck_host.recordings.cleaning.main_sensor import HOLE_S, mark
from cprpuck_host.recordings.cleaning.resample import resample
from cprpuck_host.recordings.meaning import counts, units
from cprpuck_host.recordings.meaning.columns import Sensor
from cprpuck_host.recordings.meaning.overrides import Overrides
from cprpuck_host.recordings.meaning.upward import upward_from_chest
from cprpuck_host.recordings.model import RATE_HZ, Floats, Recording
from cprpuck_host.recordings.notes import Notes
from cprpuck_host.recordings.parsing.names import FORCE_UNITS_N
from cprpuck_host.recordings.parsing.table import Table

_SLOWEST_S = 0.15  # a load cell's amplifier may give only 10 values a second


def _on_grid(t_s: Floats, values: Floats, count: int, name: str, notes: Notes) -> tuple[Floats, Flags] | None:
    """The samples, NaN in long holes, and where the sensor gave nothing. None if it never did."""
    present = complete(values)
    own_s = t_s[present]
    rising = np.diff(own_s, prepend=-np.inf) > 1e-7
    own_s, hole_s = own_s[rising], HOLE_S
    if len(own_s) > 1 and takes_turns(present):
        hole_s = float(np.clip(1.75 * spacing.long_step_s(own_s), HOLE_S, _SLOWEST_S))
    samples = resample(own_s, values[present][rising], count, hole_s, lambda _: None)
    missing = np.isnan(samples[:, 0])
    if missing.all():
        notes.warnings.append(f"the {name} columns are empty, or nearly: read without that sensor")
        return None
    if not takes_turns(present):
        starts, stops = runs(~present)
        missing |= mark(count, t_s[starts], t_s[stops - 1])
    starts, stops = runs(missing)
    notes.warn(
        f"{name} values missing",
        np.arange(len(starts)),
        lambda k: f"{starts[k] / RATE_HZ:.2f}-{stops[k] / RATE_HZ:.2f} s",
        "that sensor is not used there",
    )
    return samples, missing


def add_back(
    recording: Recording,
    table: Table,
    sensor: Sensor,
    overrides: Overrides,
    chest_unit: units.Unit,
    notes: Notes,
) -> None:
    values = table.sensors.pop("back")
    if overrides.offset is not None:
        counts.remove_offset(values, overrides.offset)
    level = units.measure(values, max(rough_step(table.time), 1e-4))
    # A backboard hardly moves, so without gravity its readings cannot show their unit.
    unit = overrides.unit or (units.parse_unit(sensor.unit) if sensor.unit else chest_unit)
    if level.is_gravity and level.steady / unit.per_g > units.GRAVITY_G[1]:
        raise PuckError(
            f"the backboard sensor would read {level.steady / unit.per_g:.3g} g at rest; state its unit in "
            "its columns' names, or leave it out with --columns"
        )
    values /= unit.per_g
    values[faults.strays(values, level.holds_gravity(unit) or not level.steady)] = np.nan
    if found := _on_grid(table.time, values, len(recording.chest_g), "backboard", notes):
        back_g, missing = found
        bridge(back_g)
        if not level.holds_gravity(unit):
            back_g -= back_g.mean(axis=0)
            back_g += upward_from_chest(back_g, recording.chest_g)
            notes.assumed.append("no gravity on the backboard, so 1 g added along its motion")
        recording.back_g = sensor.in_three_axes(back_g)
        recording.back_missing = missing if missing.any() else None


def add_force(recording: Recording, table: Table, sensor: Sensor, notes: Notes) -> None:
    values_n = table.sensors.pop("force") * FORCE_UNITS_N.get(sensor.unit, 1.0)
    if found := _on_grid(table.time, values_n, len(recording.chest_g), "force", notes):
        force_n, missing = found[0][:, 0], found[1]
        holes = np.isnan(force_n)
        force_n[holes] = np.interp(np.flatnonzero(holes), np.flatnonzero(~holes), force_n[~holes])
        recording.force_n, recording.force_missing = force_n, missing if missing.any() else None
