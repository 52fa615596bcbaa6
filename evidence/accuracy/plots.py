"""Bland-Altman plots, of simulated data only. Like the paper's, they set the error against the truth."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from evidence.accuracy import stats
from evidence.accuracy.evidence import Evidence
from evidence.accuracy.explainer import depth_figure
from evidence.accuracy.trials import PUCK

_MOST_POINTS = 2500  # keeps the files small; the lines come from every point
_DPI = 80


def _panel(axes: Axes, method: str, true: Sequence[float], errors: Sequence[float], reach: float) -> None:
    step = 1 + len(true) // _MOST_POINTS
    colour = "#1b6ca8" if method == PUCK else "#666666"
    # A point beyond the scale is drawn on its edge rather than lost.
    shown = np.clip(errors[::step], -0.98 * reach, 0.98 * reach)
    axes.plot(true[::step], shown, ".", markersize=2, color=colour, markeredgewidth=0.3, antialiased=False)
    low, high = stats.limits(errors)
    for level, style in ((low, "--"), (stats.bias(errors), "-"), (high, "--")):
        axes.axhline(level, color="#c0392b", linestyle=style, linewidth=1)
    axes.set_ylim(-reach, reach)
    axes.set_title(f"{'the puck' if method == PUCK else method}: {low:+.2f} to {high:+.2f}", fontsize=10)


def _windows(evidence: Evidence) -> Figure:
    figure = Figure(figsize=(9, 6), layout="constrained")
    figure.suptitle("3 s windows, González-Otero's protocol, both tilts (smooth simulation)")
    grid = figure.subplots(2, 2, sharey="row", squeeze=False)
    for method, depth, rate in zip(("saa", PUCK), *grid, strict=True):
        score = evidence.both_tilts(method)
        _panel(depth, method, score.window_true_mm, score.window_error_mm, 4)
        _panel(rate, method, score.window_true_cpm, score.window_error_cpm, 5)
        depth.set_xlabel("true depth, mm")
        rate.set_xlabel("true rate, /min")
    grid[0, 0].set_ylabel("depth error, mm")
    grid[1, 0].set_ylabel("rate error, /min")
    return figure


def _strokes(evidence: Evidence) -> Figure:
    figure = Figure(figsize=(9, 6), layout="constrained")
    figure.suptitle("Single compressions (smooth simulation)")
    grid = figure.subplots(2, 3, sharey=True, squeeze=False)
    rows = (
        ("30:2", "Ruiz de Gauna's series of 30", ("bpf", "zcv", PUCK)),
        ("leaning, force sensor", "leaning, with a force sensor", ("butterworth", "detrend", PUCK)),
    )
    for panels, (study, label, methods) in zip(grid, rows, strict=True):
        for axes, method in zip(panels, methods, strict=True):
            score = evidence.studies[study][method]
            _panel(axes, method, score.true_mm, score.error_mm, 20)
            axes.set_xlabel("true depth, mm")
        panels[0].set_ylabel(f"{label}\ndepth error, mm")
    return figure


def draw(evidence: Evidence, folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    figures = {
        "accuracy-windows": _windows(evidence),
        "accuracy-strokes": _strokes(evidence),
        "depth": depth_figure(),
    }
    for name, figure in figures.items():
        # Without the version in its metadata, a file changes only when its picture does.
        figure.savefig(folder / f"{name}.png", dpi=_DPI, metadata={"Software": None})
