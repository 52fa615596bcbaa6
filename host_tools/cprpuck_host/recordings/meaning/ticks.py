"""Works out how long one tick of a time column is."""

import math
from dataclasses import dataclass

import numpy as np

from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.meaning.preamble import StatedRate
from cprpuck_host.recordings.meaning.rhythm import find_rhythm
from cprpuck_host.recordings.model import MAX_RATE_HZ, MIN_RATE_HZ, Floats
from cprpuck_host.recordings.notes import Notes
from cprpuck_host.recordings.parsing.names import TIME_UNITS_S

AGREEMENT = 0.1  # a sensor's clock may be this far from its stated rate
_UNITS_S = {"clock": 1.0, "day": 86400.0, **TIME_UNITS_S}
_UNIT_WORDS = {"s": "seconds", "min": "minutes", "clock": "clock time", "day": "spreadsheet days"}
_USUAL = ("s", "ms", "us", "ns")
_OTHER_CLOCKS_HZ = (10_000, 32_768, 10_000_000)  # Xsens's, a watch crystal's, and Windows's


@dataclass(frozen=True)
class Tick:
    """The length of one unit of a time column, and its name for the user."""

    seconds: float
    words: str


def tick_of(unit: str) -> Tick:
    return Tick(_UNITS_S[unit], _UNIT_WORDS.get(unit, unit))


def _all_ticks() -> list[Tick]:
    return [*map(tick_of, _USUAL), *(Tick(1 / hz, f"ticks of {hz} Hz") for hz in _OTHER_CLOCKS_HZ)]


def certain_tick(first: float, step: float) -> Tick | None:
    """The unit, where the size of the stamps leaves no doubt."""
    if 20_000 < first < 80_000 and step < 1e-5:
        return tick_of("day")
    for tick in map(tick_of, _USUAL):
        if 1.2e9 < first * tick.seconds < 2.5e9 and step * tick.seconds < 10:  # counted from 1970
            return tick if tick.seconds < 1 or step < 1 else None  # or microseconds since a boot
    return tick_of("s") if step <= 0.2 else None


def usual_tick(step: float) -> Tick | None:
    """The usual units lie 1000 apart, so only one gives a rate from 5 to 900 Hz."""
    return next((t for t in map(tick_of, _USUAL) if 1 / 900 <= step * t.seconds <= 0.2), None)


def _at_rate(step: float, stated: StatedRate) -> Tick:
    for tick in _all_ticks():
        if abs(step * tick.seconds * stated.hz - 1) < AGREEMENT:
            return tick
    return Tick(1 / (step * stated.hz), f"ticks that give the {stated.hz:g} Hz of line {stated.line}")


def guess_tick(first: float, step: float, values: Floats, stated: StatedRate | None, notes: Notes) -> Tick:
    """The likeliest reading, unless the compressions have a human rate only under another."""
    if certain := certain_tick(first, step):
        return certain
    likely = usual_tick(step)
    if stated:
        fitted = _at_rate(step, stated)
        # A sensor is often read somewhat slower than it runs. Then the stamps are right.
        if not likely or fitted in _all_ticks() or abs(math.log(fitted.seconds / likely.seconds)) > 1:
            likely = fitted

    def share(tick: Tick | None) -> float:
        return find_rhythm(values, step * tick.seconds).share if tick else 0.0

    if (own := share(likely)) < 0.1 and step != 1:  # a step of 1 may be a mere count of rows
        others = [t for t in _all_ticks() if 0.98 * MIN_RATE_HZ <= 1 / (step * t.seconds) <= MAX_RATE_HZ]
        fitting = [tick for tick in others if share(tick) > max(0.2, 4 * own)]
        if len(fitting) == 1:
            if fitting[0] not in map(tick_of, _USUAL):
                notes.warnings.append(
                    f"the time's unit is not stated: taken as {fitting[0].words}, since only then does the "
                    f"motion have a rhythm of compressions; give --sample-rate if it is not "
                    f"{1 / (step * fitting[0].seconds):.4g} Hz"
                )
            return fitting[0]
    if likely:
        return likely
    raise PuckError(
        f"the time column steps by {step:.4g}, which could be a count of rows or any of several units; "
        "give --sample-rate, or the unit, as in --columns t_ms,x,y,z"
    )


def nearest_rate_hz(step: float, unit: str, rate_hz: float) -> float:
    """The rate that stamps give, in whichever of their possible units comes nearest to `rate_hz`."""
    ticks = [tick_of(unit)] if unit else [*_all_ticks(), tick_of("day")]
    rates_hz = np.array([1 / (step * tick.seconds) for tick in ticks])
    if unit or np.abs(rates_hz / rate_hz - 1).min() < AGREEMENT:
        return float(rates_hz[np.abs(np.log(rates_hz / rate_hz)).argmin()])
    return 1 / (step * (usual_tick(step) or tick_of("s")).seconds)
