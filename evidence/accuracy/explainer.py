"""The figure on docs/design/depth.md: one simulated compression, with the points that the meter found."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cprpuck.analysis.frame import G_MM_S2, Calibration
from cprpuck.analysis.history import History
from cprpuck.analysis.meter import Meter
from cprpuck.analysis.trace import Trace
from cprpuck_host.playback.framing import frames
from cprpuck_host.recordings.model import RATE_HZ, Floats
from cprpuck_host.simulation.motion import Pause, Press
from cprpuck_host.simulation.scene import Scene, simulate

_WHICH = 6  # compression of the run
_SIGNAL, _DRIFT, _POINT = "#1b6ca8", "#c0392b", "#222222"


def _measured() -> tuple[Trace, Floats]:
    """A compression's trace, and the acceleration behind it. A piston's rests keep its corners apart."""
    recording = simulate([Pause(2), Press(8, rate_cpm=100)], Scene("machine", roughness=150)).recording
    history = History(Calibration())
    meter = Meter(history)
    for frame in frames(recording):
        meter.feed(frame)
        if meter.run and meter.run.count == _WHICH:
            trace = meter.run.trace
            return trace, history.upward_g(trace.start, trace.end)
    raise AssertionError("the meter lost a simulated run")


def _mark(axes: Axes, curve: Floats, at: int, name: str, offset: tuple[int, int]) -> None:
    point = at / RATE_HZ, curve[at]
    axes.plot(*point, "o", color=_POINT, markersize=5)
    side = "right" if offset[0] < 0 else "left" if offset[0] else "center"
    axes.annotate(name, point, offset, textcoords="offset points", ha=side, va="center")


def depth_figure() -> Figure:
    trace, upward_g = _measured()
    cycle, start = trace.cycle, trace.start
    t_s = np.arange(len(upward_g)) / RATE_HZ
    speed_mm_s = np.cumsum(upward_g - trace.gravity_g) * G_MM_S2 / RATE_HZ
    drifting_mm = trace.heights_mm
    level_mm = -np.array([trace.below_mm(at) for at in range(start, trace.end)])

    figure = Figure(figsize=(9, 9.5), layout="constrained")
    felt, moving, drifting, level = figure.subplots(4, 1, sharex=True, height_ratios=(2, 2, 3, 3))
    for axes, curve, title, unit in (
        (felt, upward_g, "1. The acceleration along the vertical, less gravity", "g"),
        (moving, speed_mm_s, "2. The velocity: a trough and then a peak are a compression", "mm/s"),
        (
            drifting,
            drifting_mm,
            "3. Integrated twice, it drifts. The parabola through three tops is the drift",
            "mm",
        ),
        (level, level_mm, "4. Less the drift: the depth is the mean of the fall and the rise", "mm"),
    ):
        axes.plot(t_s, curve, color=_SIGNAL)
        axes.set_title(title, loc="left", fontsize=11)
        axes.set_ylabel(unit)
        axes.margins(y=0.18)
    level.set_xlabel("seconds")

    _mark(moving, speed_mm_s, cycle.fastest_fall - start, "fastest_fall", (-8, 0))
    _mark(moving, speed_mm_s, cycle.fastest_rise - start, "fastest_rise", (-8, 0))
    drifting.plot(t_s, drifting_mm - level_mm, "--", color=_DRIFT)
    _mark(drifting, drifting_mm, 0, "the last fall_start", (4, 12))
    for axes, curve in ((drifting, drifting_mm), (level, level_mm)):
        _mark(axes, curve, cycle.fall_start - start, "fall_start", (0, 12))
        _mark(axes, curve, cycle.rise_end - start, "rise_end", (0, 12))
    level.axhline(0, linestyle="--", color=_DRIFT)
    _mark(level, level_mm, cycle.fall_end - start, "fall_end", (-8, 0))
    _mark(level, level_mm, cycle.rise_start - start, "rise_start", (8, 0))
    _mark(level, level_mm, cycle.bottom - start, "bottom", (0, -11))
    bottom_s, depth_mm = (cycle.bottom - start) / RATE_HZ, trace.depth_mm(cycle)
    level.annotate("", (bottom_s, -depth_mm), (bottom_s, 0), arrowprops={"arrowstyle": "<->"})
    level.annotate(f"{depth_mm:.1f} mm", (bottom_s, -depth_mm / 2), (4, 0), textcoords="offset points")
    return figure
