"""Makes each row one whole sample of one sensor, where a table mixes several or spreads one over rows."""

import re

import numpy as np
from numpy.typing import NDArray

from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.arrays import complete, windows
from cprpuck_host.recordings.meaning import units
from cprpuck_host.recordings.meaning.overrides import Choice
from cprpuck_host.recordings.model import RATE_HZ, Floats
from cprpuck_host.recordings.notes import Notes, quote
from cprpuck_host.recordings.parsing.layout import Layout
from cprpuck_host.recordings.parsing.names import meaning, names_a_sensor
from cprpuck_host.recordings.parsing.table import Table, Tag

_KIND = re.compile(r"[agm]|[a-z]{3}[a-z_. ]*", re.IGNORECASE)
_FEW_ROWS = 10
_TURN_S = 0.055  # a pattern that repeats more slowly could be the motion itself


def _length(vectors: Floats) -> Floats:
    return np.linalg.norm(vectors, axis=-1)


def spread_axes(table: Table, column: int) -> None:
    """For a table whose one column of values has each axis in turn, as another column says."""
    if (tag := table.tags.pop(column, None)) is None:
        raise PuckError(
            "the column that names each row's axis holds other things too; give one axis a column"
        )
    axes = np.array(
        [*(m.axis if m.kind == "chest" and not m.vague else -1 for m in map(meaning, tag.values)), -1]
    )
    values = np.where(axes[tag.codes, None] == np.arange(3), table.sensors["chest"], np.nan)
    if np.isnan(values).all(axis=0).any():
        raise PuckError("each row holds one axis, but one of the three has no numbers; check the export")
    table.sensors["chest"] = values


def gather_axes(table: Table, notes: Notes) -> None:
    """Joins the rows of a logger that writes each axis on a row of its own."""
    values = table.sensors["chest"]
    present = ~np.isnan(values)
    if complete(values).sum() >= 0.1 * present.sum(axis=0).min():
        return
    stamped = np.maximum.accumulate(np.where(np.isnan(table.time), 0, np.arange(len(values))))
    table.time = table.time[stamped]  # the time may have a row of its own too
    # A sample opens with the axis that follows the longest wait.
    waits = np.nan_to_num(np.diff(table.time, prepend=table.time[0]))
    opens = present[:, np.argmax([np.median(waits[rows]) for rows in present.T])]
    sample = np.cumsum(opens) - 1
    for kind, cells in table.sensors.items():
        whole = np.full((opens.sum(), cells.shape[1]), np.nan)
        for axis, joined in zip(cells.T, whole.T, strict=True):
            rows = np.flatnonzero(~np.isnan(axis) & (sample >= 0))[::-1]  # of two values, the first stays
            joined[sample[rows]] = axis[rows]
        table.sensors[kind][opens] = whole
    table.keep(opens)
    notes.assumed.append("each axis on a row of its own")


def _move_unequally(values: Floats, codes: NDArray[np.int8]) -> bool:
    """True if the tags' rows move by different amounts, as a chest and the mattress under it do."""
    groups = [values[codes == code] for code in np.flatnonzero(np.bincount(codes) > 0.2 * len(codes))]
    stirs = [_length(group - group.mean(axis=0)).mean() for group in groups]
    return len(stirs) > 1 and bool(max(stirs) > (1.05 + 4 / np.sqrt(len(codes))) * min(stirs))


def _separates(table: Table, tag: Tag, named: bool) -> bool:
    """True if the column tells sensors apart: each row then resembles the last with the same tag.

    With a label such as `rest` or `cpr`, or a sample's place in its packet, it resembles the row above.
    """
    rows = np.flatnonzero(complete(table.sensors["chest"]) & (tag.codes >= 0))
    codes = tag.codes[rows]
    if np.sum(np.bincount(codes) >= _FEW_ROWS) < 2:
        return False
    order = np.argsort(codes, kind="stable")
    resumes = (np.diff(order) > 1) & (np.diff(codes[order]) == 0)
    at, own_before = order[1:][resumes], order[:-1][resumes]
    if len(at) < _FEW_ROWS:  # one after the other: do their times overlap?
        times = table.time[rows]
        switches = np.flatnonzero(np.diff(codes))
        return named and bool(np.any(times[switches + 1] <= times[switches]))
    if len(at) > 0.3 * len(rows) and _move_unequally(table.sensors["chest"][rows], codes):
        return True
    here, beside, own = (table.sensors["chest"][rows[k]] for k in (at, at - 1, own_before))
    to_beside, to_own = _length(here - beside).mean(), _length(here - own).mean()
    return bool(to_beside > (0.75 if named else 1.5) * to_own)


def _accelerometer(values: list[str]) -> int | None:
    """Which of tags such as ACC and GYRO is the accelerometer. None for mere labels, such as A and B."""
    if not all(_KIND.fullmatch(value) for value in values):
        return None
    kinds = [meaning(f"{value} x") for value in values]
    named = [k for k, m in enumerate(kinds) if m.kind == "chest" and m.named]
    best = [k for k in named if kinds[k].rank == max(kinds[j].rank for j in named)]
    strange = any(m.kind in ("chest", "back") and not m.named for m in kinds)
    return best[0] if len(best) == 1 and not strange else None


def pick_sensor(table: Table, layout: Layout, choice: Choice, notes: Notes) -> None:
    """Where a column says which sensor each row is from, keeps one sensor's rows."""
    by_name = sorted(table.tags, key=lambda k: not names_a_sensor(layout.names[k]))
    for column in by_name:
        tag = table.tags[column]
        codes = np.flatnonzero(np.bincount(tag.codes + 1)[1:])
        values = [tag.values[code] for code in codes]
        named = names_a_sensor(layout.names[column])
        several = _separates(table, tag, named)
        picked = choice.among(values, whole=not several) if several or named else None
        if picked is None and several:
            picked = _accelerometer(values)
            if picked is None:
                raise PuckError(
                    f"it holds several sensors: {layout.describe([column])} has {quote(values)}; "
                    f"pick the one on the chest, as in {choice.advice(_likeliest_chest_sensor(table, tag))}"
                )
        if picked is not None:
            notes.assumed.append(f"the rows with {quote([values[picked]])} under {layout.describe([column])}")
            table.keep(tag.codes == codes[picked])
    table.tags = {}


def _likeliest_chest_sensor(table: Table, tag: Tag) -> str:
    """Of the sensors that read gravity, which rules out a gyroscope, the one that moves most."""

    def merit(code: int) -> tuple[bool, float]:
        values = table.sensors["chest"][tag.codes == code]
        if len(values) < _FEW_ROWS:
            return False, -1.0
        level = units.measure(values, 1 / RATE_HZ)
        unit = units.from_gravity(level)
        return unit is not None, level.swing / (unit.per_g if unit else 1)

    return tag.values[max(range(len(tag.values)), key=merit)]


def _in_turns(rows: Floats, count: int, size: float) -> bool:
    """True if `count` sensors take turns by row. Vibration alternates too, but evenly in level and size."""
    turns = [rows[k::count] for k in range(count)]
    stirs = [_length(turn.std(axis=0)) for turn in turns]
    levels = [turn.mean(axis=0) for turn in turns]
    return bool(max(stirs) > 3 * min(stirs) or _length(np.ptp(levels, axis=0)) > 0.3 * size)


def _scaled_in_turns(rows: Floats, count: int) -> bool:
    """True if every `count`th row follows the motion of all, but by a clearly different amount."""
    blocks = rows[: len(rows) // (5 * count) * 5 * count].reshape(-1, 5, count, rows.shape[1]).mean(axis=1)
    blocks -= blocks.mean(axis=0)
    common = blocks.mean(axis=1).ravel()
    apart = blocks[:, 0].ravel() - common
    together = abs(apart @ common)
    return bool(together > max(0.05 * (common @ common), 0.85 * _length(apart) * _length(common)))


def check_one_sensor(table: Table, step_s: float, notes: Notes) -> None:
    """With no column to say so, mixed sensors show as rows that resemble earlier ones, but not the last."""
    most = min(8, int(_TURN_S / step_s))
    in_turns, scaled, jumpy = [], [], []
    for rows in windows(table.sensors["chest"], 240, most=200) if most > 1 else ():
        rows = rows[complete(rows) & rows.any(axis=1)]
        if len(rows) < 48:
            continue
        size = np.sqrt(np.mean(_length(rows) ** 2))
        last, *earlier = (_length(rows[most:] - rows[most - lag : -lag]) for lag in range(1, most + 1))
        jumpy.append(np.mean((last > 0.25 * size) & (np.min(earlier, axis=0) < 0.15 * last)) > 0.1)
        means = np.mean(earlier, axis=1)
        alternates = means.min() < 0.5 * last.mean() and last.mean() > 0.02 * size
        in_turns.append(alternates and _in_turns(rows, 2 + int(means.argmin()), size))
        if _length(rows.std(axis=0)) > 0.1 * size:
            scaled.append(any(_scaled_in_turns(rows, count) for count in range(2, min(most, 3) + 1)))
    if np.sum(in_turns) > 0.2 * len(in_turns) or np.sum(scaled) > max(2, 0.5 * len(scaled)):
        raise PuckError(
            "its rows come from several sensors in turn, and no column says which is whose; "
            "add such a column, or save each sensor in a file of its own"
        )
    if np.sum(jumpy) > 0.2 * len(jumpy):
        notes.warnings.append(
            "the values leap to and fro between rows, as if several sensors were mixed or one vibrated hard: "
            "depths may be wrong; save the chest's sensor in a file of its own"
        )
