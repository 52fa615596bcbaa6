"""The flags that override what the reader would work out, checked before the file is opened."""

import math
import shlex
import sys
from collections.abc import Sequence
from dataclasses import dataclass

from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.meaning.units import Unit, parse_unit
from cprpuck_host.recordings.model import MAX_RATE_HZ, MIN_RATE_HZ
from cprpuck_host.recordings.notes import printable, quote


class Choice:
    """--sensor: one name, or several with commas, for each choice that a file leaves open."""

    def __init__(self, text: str | None) -> None:
        self._text = "" if text is None else str(text).strip()
        self._parts = [part.strip() for part in self._text.split(",") if part.strip()]
        self._used: list[str] = []

    def among(self, options: Sequence[str], whole: bool = False) -> int | None:
        """The option that is named; unless `whole`, a piece of its name will do if no other has it."""
        names = [printable(option).strip().casefold() for option in options]
        for part in [self._text, *self._parts] if self._parts else []:
            found = [k for k, name in enumerate(names) if name == part.casefold()]
            if not (found or whole or part.isdecimal()):
                found = [k for k, name in enumerate(names) if part.casefold() in name]
            if len(found) == 1:
                self._used.append(part)
                return found[0]
        return None

    def advice(self, option: str) -> str:
        """The flag that picks `option`, and keeps the choices already made."""
        value = ",".join([*dict.fromkeys(self._used), printable(option).strip()])
        quoted = shlex.quote(value)
        if sys.platform == "win32" and quoted != value:  # cmd.exe passes single quotes on
            quoted = '"' + value.replace('"', '""') + '"'
        return f"--sensor {quoted}"

    @property
    def unused(self) -> list[str]:
        return [] if self._text in self._used else [part for part in self._parts if part not in self._used]


@dataclass(frozen=True)
class Overrides:
    """--columns, --unit, --sample-rate, --sensor and --offset, parsed. None where a flag was not given."""

    columns: str | None
    unit: Unit | None
    rate_hz: float | None
    sensor: Choice
    offset: list[float] | None


def _parse_offset(offset: float | Sequence[float] | str) -> list[float]:
    try:
        items = offset.split(",") if isinstance(offset, str) else offset
        values = [float(item) for item in items] if isinstance(items, Sequence) else [float(items)]
    except (TypeError, ValueError):
        values = []
    if not 1 <= len(values) <= 3 or not all(map(math.isfinite, values)):
        raise PuckError(
            f"--offset {quote([str(offset)])} cannot be used; give the reading at 0 g, for all axes (512) "
            "or for each (510,505,520)"
        )
    return values


def parse_flags(
    columns: str | None = None,
    unit: str | None = None,
    rate_hz: float | None = None,
    sensor: str | None = None,
    offset: float | Sequence[float] | str | None = None,
) -> Overrides:
    if rate_hz is not None and not MIN_RATE_HZ <= rate_hz <= MAX_RATE_HZ:
        why = "is too slow to measure depth" if 0 < rate_hz < MIN_RATE_HZ else "cannot be used"
        raise PuckError(
            f"a sample rate of {rate_hz:g} Hz {why}; --sample-rate takes {MIN_RATE_HZ} to {MAX_RATE_HZ}, "
            "and must be the rate at which it was recorded"
        )
    return Overrides(
        columns,
        None if unit is None else parse_unit(str(unit)),
        rate_hz,
        Choice(sensor),
        None if offset is None else _parse_offset(offset),
    )
