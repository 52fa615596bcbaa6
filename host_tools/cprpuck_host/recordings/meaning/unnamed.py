"""Finds the accelerometer among columns whose names say nothing."""

import numpy as np

from cprpuck_host.recordings.meaning import units
from cprpuck_host.recordings.model import RATE_HZ
from cprpuck_host.recordings.parsing.layout import Layout
from cprpuck_host.recordings.parsing.names import Meaning


def varies(layout: Layout, column: int) -> bool:
    return len(set(layout.filled(column))) > 1


def unidentified(layout: Layout, named: dict[int, Meaning]) -> list[int]:
    """Numeric columns whose names say nothing, and that do not count up like a clock."""
    unknown = [k for k, m in named.items() if m.kind == "other" and not m.foreign]
    return [k for k in unknown if layout.holds_numbers(k) and not layout.counts_up(k)]


def feels_gravity(layout: Layout, columns: list[int]) -> bool:
    """True if these three read 1 g in a usual unit, with the noise that a computed gravity lacks."""
    values = np.column_stack([layout.values(k) for k in columns])
    lengths = np.linalg.norm(values[np.isfinite(values).all(axis=1)], axis=1)
    if len(lengths) < 20 or lengths.std() < 2e-4 * lengths.mean():
        return False
    level = units.measure(values, 1 / RATE_HZ)
    return level.swing < 2.5 * level.steady and units.from_gravity(level) is not None


def as_axes(columns: list[int]) -> dict[int, Meaning]:
    """Takes these columns as the chest's axes, ending with z: one alone is the vertical."""
    return {k: Meaning("chest", axis=axis) for axis, k in enumerate(columns, 3 - len(columns))}


def by_position(layout: Layout, named: dict[int, Meaning]) -> dict[int, Meaning]:
    """One or three bare columns can be read in just one way. Of more, three must stand out by gravity."""
    rest = unidentified(layout, named)
    if len(rest) not in (1, 3) or any(layout.names[k] for k in rest):
        rest = [k for k in rest if varies(layout, k)] if len(rest) % 3 else rest  # without an id or a flag
        triples = [rest[k : k + 3] for k in range(0, len(rest), 3)] if len(rest) % 3 == 0 else []
        found = [t for t in triples if all(varies(layout, k) for k in t) and feels_gravity(layout, t)]
        if len(found) != 1:
            return {}
        rest = found[0]
    clocks = [k for k in named if not layout.names[k] and layout.holds_numbers(k) and layout.counts_up(k)]
    if len(clocks) > 1:  # a row counter is not the clock
        clocks = [k for k in clocks if np.mean(np.diff(layout.values(k)) == 1) < 0.5]
    return as_axes(rest) | {k: Meaning("time") for k in clocks} if len(clocks) <= 1 else {}
