"""Raw counts whose zero is not 0 g: an analog sensor's, or signed ones printed as unsigned."""

import numpy as np

from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.arrays import complete, windows
from cprpuck_host.recordings.meaning.rhythm import Rhythm
from cprpuck_host.recordings.model import Floats
from cprpuck_host.recordings.notes import Notes

_SMALL_MM = 20
_WORD = 1 << 16
_ALONG_GRAVITY = np.cos(np.radians(15))


def _sample(values: Floats) -> Floats:
    rows = windows(values, 200, most=200).reshape(-1, values.shape[1])
    return rows[complete(rows) & rows.any(axis=1)]


def restore_signs(values: Floats, notes: Notes) -> None:
    """An Arduino sketch that keeps 16-bit counts in a wider integer prints -1 as 65535."""
    rows = _sample(values)
    if not len(rows) or rows.min() < 0 or rows.max() >= _WORD or np.any(rows % 1):
        return
    if (
        np.any(np.mean(rows > 0.875 * _WORD, axis=0) > 0.05)
        and np.mean(np.abs(rows / _WORD - 0.5) < 0.1) < 0.1
    ):
        values[values >= _WORD // 2] -= _WORD
        notes.assumed.append("counts over 32767 taken as negative")


def remove_offset(values: Floats, offset: list[float]) -> None:
    if len(offset) not in (1, values.shape[1]):
        raise PuckError(
            f"--offset has {len(offset)} numbers for {values.shape[1]} axes; give one, or one each"
        )
    values -= offset


def warn_of_offset(rhythm: Rhythm, per_g: float, notes: Notes) -> None:
    """With one axis, an offset passes for gravity, and the depths come out several times too small."""
    if rhythm.is_even and rhythm.share > 0.15 and np.median(rhythm.travel_mm) / per_g < _SMALL_MM:
        notes.warnings.append(
            "the compressions are very small if the level at rest is all gravity; for an analog sensor, "
            "give the reading at 0 g with --offset and the counts per g with --unit"
        )


def check_no_offset(values: Floats) -> None:
    """Refuses axes that all rest at about one positive level, as an ADC's do at half its range.

    Gravity would do that only to a sensor stood on its corner, and compressions would then run along it.
    """
    rows = _sample(values)
    if values.shape[1] < 2 or len(rows) < 20:
        return
    low, rest, high = np.percentile(rows, [1, 50, 99], axis=0)
    if low.min() <= 0 or rest.min() < 0.5 * rest.max():
        return
    power, lines = np.linalg.eigh(np.cov(np.clip(rows, low, high).T))
    along = abs(lines[:, -1] @ rest) / np.linalg.norm(rest) > _ALONG_GRAVITY
    if not (along and np.sqrt(power[-1]) > 0.1 * np.linalg.norm(rest)):
        raise PuckError(
            f"these are counts with an offset, as from an analog sensor: the axes rest at "
            f"{', '.join(f'{level:.4g}' for level in rest)}; give the reading at 0 g with --offset and the "
            "counts per g with --unit (the mean of z face up and face down, and half their difference)"
        )
