"""The compressions that a defibrillator reported for a real recording."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from cprpuck.analysis.series import PAUSE_MS, SERIES_COUNT
from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.model import RATE_HZ
from cprpuck_host.results.episode import Span, Stroke

_SUSTAINED_CPM = 70  # slower events are mostly isolated movements


def _is_sustained(event: Stroke) -> bool:
    return (event.rate_cpm or 0) > _SUSTAINED_CPM


@dataclass(frozen=True)
class Reference:
    raw: list[Stroke]  # every event, as listed
    lag_s: float  # how long after a compression's bottom it is listed

    @property
    def events(self) -> list[Stroke]:
        return [replace(event, t=event.t - self.lag_s) for event in self.raw]

    @property
    def strokes(self) -> list[Stroke]:
        return [event for event in self.events if _is_sustained(event)]

    @property
    def series(self) -> list[list[Stroke]]:
        """Each run of sustained compressions with the one that opens it, if that makes three or more."""
        runs: list[list[Stroke]] = []
        for event in self.events:
            if not runs or not _is_sustained(event):
                runs.append([])
            runs[-1].append(event)
        return [run for run in runs if len(run) >= SERIES_COUNT]

    @property
    def spans(self) -> list[Span]:
        return [Span(run[0].t, run[-1].t) for run in self.series]

    @property
    def raw_spans(self) -> list[Span]:
        """The time between any two listed events with no pause between them."""
        return [Span(a.t, b.t) for a, b in pairwise(self.raw) if 1000 * (b.t - a.t) <= PAUSE_MS]


def read_reference(path: Path, lag_s: float) -> Reference:
    with path.open(newline="", encoding="utf-8") as file:
        try:
            rows = [
                [float(row[key]) for key in ("t_s", "depth_mm", "rate_cpm")] for row in csv.DictReader(file)
            ]
        except (KeyError, TypeError, ValueError) as error:
            raise PuckError(
                f"{path} is not a list of compressions; it needs numbers under t_s, depth_mm and rate_cpm"
            ) from error
    return Reference([Stroke(t, depth_mm, rate_cpm) for t, depth_mm, rate_cpm in rows], lag_s)


def agreement(ours: Sequence[Span], theirs: Sequence[Span], duration_s: float) -> float:
    """The share of the time that both say compressions, or both say none."""
    active = np.zeros((2, round(duration_s * RATE_HZ)), dtype=bool)
    for row, spans in zip(active, (ours, theirs), strict=True):
        for span in spans:
            row[max(0, round(span.start * RATE_HZ)) : round(span.end * RATE_HZ)] = True
    return float(np.mean(active[0] == active[1]))
