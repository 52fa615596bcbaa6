"""Works out the unit of acceleration, and whether gravity is in it."""

import math
from dataclasses import dataclass

import numpy as np

from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.arrays import windows
from cprpuck_host.recordings.model import STANDARD_GRAVITY, Floats
from cprpuck_host.recordings.notes import quote
from cprpuck_host.recordings.parsing.names import unit_in

_PER_G = {
    "g": 1.0,
    "m/s2": STANDARD_GRAVITY,
    "mg": 1000.0,
    "cm/s2": 100 * STANDARD_GRAVITY,
    "mm/s2": 1000 * STANDARD_GRAVITY,
    "ft/s2": STANDARD_GRAVITY / 0.3048,
}
_CHOICES = "g, mg, m/s2, cm/s2, mm/s2, ft/s2, or the counts per g, such as 256"
_OR_OFFSET = ", and for an analog sensor its reading at 0 g with --offset"
GRAVITY_G = (0.5, 1.6)  # as read by a cheap sensor's offsets, or by a tilted one's single axis


@dataclass(frozen=True)
class Unit:
    """A unit of acceleration, and how many of it make 1 g."""

    name: str
    per_g: float


G, SI = Unit("g", 1.0), Unit("m/s2", STANDARD_GRAVITY)


@dataclass(frozen=True)
class Level:
    """A signal's steady and moving parts, in the file's unit. Strays and runs of zeros hardly sway them."""

    steady: float  # the length of the mean vector over a few compressions
    swing: float  # how far the motion strays from that mean

    @property
    def is_gravity(self) -> bool:
        return self.swing < 4 * self.steady

    def holds_gravity(self, unit: Unit) -> bool:
        return self.steady / unit.per_g >= GRAVITY_G[0]


def parse_unit(text: str) -> Unit:
    if (name := unit_in(text)) in _PER_G and not text.strip()[0].isdigit():
        return Unit(name, _PER_G[name])
    try:
        per_g = float(text.lower().removesuffix("/g").strip().removesuffix("counts"))
    except ValueError:
        per_g = math.nan
    if not 1e-6 < per_g < 1e12:
        raise PuckError(f"--unit {quote([text])} is not known; give {_CHOICES}")
    return Unit(f"counts of 1/{per_g:g} g", per_g)


def measure(values: Floats, step_s: float) -> Level:
    sample = windows(values, round(min(2 / step_s, 2000)), most=400)
    length = sample.shape[1]
    rows = sample.reshape(-1, values.shape[1])
    rows = rows[np.isfinite(rows).all(axis=1) & rows.any(axis=1)]
    if not len(rows):
        return Level(0.0, 0.0)
    low, high = np.percentile(rows, [1, 99], axis=0, method="nearest")
    sample = windows(np.clip(rows, low, high), length)
    taper = np.hanning(sample.shape[1] + 2)[1:-1]
    means = np.average(sample, axis=1, weights=taper)
    swing = np.percentile(np.linalg.norm(sample - means[:, None], axis=2), 98)
    return Level(float(np.median(np.linalg.norm(means, axis=1))), float(swing))


def reading_1_g(length: float) -> Unit | None:
    """The usual unit in which this is about 1 g."""
    for name in ("g", "m/s2", "mg"):
        if 0.68 < length / _PER_G[name] < 1.4:
            return Unit(name, _PER_G[name])
    if abs(length / 1e6 - 1) < 0.15:  # micro-g
        return parse_unit("1000000")
    counts = 2 ** round(math.log2(max(length, 1)))
    if 64 <= counts < 1e9 and abs(length / counts - 1) < 0.1:
        return parse_unit(str(counts))
    return parse_unit("mm/s2") if abs(length / _PER_G["mm/s2"] - 1) < 0.1 else None


def from_gravity(level: Level) -> Unit | None:
    """The unit in which the sensor reads 1 g at rest, if it is a usual one."""
    return reading_1_g(level.steady) if level.is_gravity else None


def _contradiction(level: Level, unit: Unit, who: str) -> PuckError:
    seen = from_gravity(level)
    advice = f"give the true unit with --unit ({_CHOICES}){_OR_OFFSET}"
    if seen and seen.per_g > 50 and 0.2 * unit.per_g < level.swing < min(0.3 * level.steady, 3 * unit.per_g):
        advice = "if its zero is not 0 g, as an analog sensor's is not, give the reading at 0 g with --offset"
    elif seen:
        advice = f"give the true unit with --unit {seen.name if seen.name in _PER_G else round(seen.per_g)}"
    return PuckError(
        f"{who} says {unit.name}, but then gravity would be {level.steady / unit.per_g:.3g} g; {advice}"
    )


def choose_unit(level: Level, given: Unit | None, stated: str, usual: Unit | None) -> tuple[Unit, str]:
    """The unit, and how it is known. `usual` is for data that have no gravity to show it."""
    seen = from_gravity(level)
    unit = given or (parse_unit(stated) if stated else None)
    if unit:
        rest_g = level.steady / unit.per_g
        too_small = not given and rest_g < GRAVITY_G[0] and seen and level.swing < 2.5 * level.steady
        if too_small or (rest_g > GRAVITY_G[1] and level.is_gravity):
            raise _contradiction(level, unit, "--unit" if given else "the header")
        return unit, "as given" if given else "from the header"
    if seen:
        return seen, f"since it reads {level.steady:.4g} at rest"
    if usual and not level.holds_gravity(usual):
        return usual, "as this logger saves it"
    if level.is_gravity:
        raise PuckError(
            f"the unit of acceleration is not stated, and it reads {level.steady:.4g} at rest; "
            f"give --unit ({_CHOICES}){_OR_OFFSET}"
        )
    raise PuckError(
        f"the unit of acceleration is not stated, and gravity does not show it: the values swing by "
        f"{level.swing:.3g} about a mean of {level.steady:.3g}; give --unit ({_CHOICES})"
    )
