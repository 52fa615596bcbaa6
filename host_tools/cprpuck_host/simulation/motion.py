"""What the rescuer does, as the puck's exact position over time."""

from dataclasses import dataclass, field
from statistics import harmonic_mean

import numpy as np

from cprpuck.analysis.frame import G_MM_S2
from cprpuck_host.recordings.model import RATE_HZ, Floats
from cprpuck_host.simulation.knocks import between_stops
from cprpuck_host.simulation.roughness import top_spread_mm
from cprpuck_host.simulation.shapes import SHAPES, Shape, least_jerk

FINE_HZ = 1000
_MEMORY = 0.5  # the share of a compression's deviation in depth and interval that the next one keeps


@dataclass(frozen=True)
class Press:
    """Compressions for `seconds`, or `count` of them. The spreads are those of a real rescuer."""

    seconds: float = 30.0
    rate_cpm: float = 110.0
    depth_mm: float = 55.0  # from the chest's rest position
    count: int | None = None
    lean_mm: float = 0.0  # how far short of rest the chest stays between compressions
    fatigue_mm: float = 0.0  # depth lost by the last compression
    depth_spread: float = 0.037
    interval_spread: float = 0.03
    depths_mm: tuple[float, ...] = ()  # a pattern that repeats, in place of `depth_mm`
    rates_cpm: tuple[float, ...] = ()  # the same for `rate_cpm`
    # The chest hits its top stop or its floor. A knock's size is its change of speed over one sample, in g.
    top_knock_g: float = 0.0
    floor_knock_g: float = 0.0
    leaves_hard: bool = False  # it leaves each stop as abruptly as it arrived
    bounce_mm: float = 0.0  # how far the hands lift the puck off the chest between compressions; no lean


@dataclass(frozen=True)
class Pause:
    """Nothing moves."""

    seconds: float


@dataclass(frozen=True)
class Move:
    """The puck is picked up and set down `height_mm` higher: a lift onto a chest, or a carry."""

    height_mm: float
    seconds: float = 1.3
    arc_mm: float = 40.0  # extra height half-way
    across_mm: float = 250.0
    wobble_deg: float = 5.0


@dataclass(frozen=True)
class Walk:
    """The puck is carried: it bounces and surges with each step, and sways with each pair of them."""

    seconds: float = 30.0
    rate_cpm: float = 110.0
    bounce_mm: float = 55.0  # all three from end to end
    surge_mm: float = 25.0
    sway_mm: float = 45.0


Step = Press | Pause | Move | Walk


@dataclass(frozen=True)
class TrueStroke:
    """One compression as it really was. `t` is its bottom."""

    t: float
    depth_mm: float  # from the chest's rest position, whatever the tops do
    rate_cpm: float | None
    lean_mm: float  # at the top that follows it


@dataclass
class Motion:
    """Where the chest and the puck are, sampled at `FINE_HZ`."""

    pressed_mm: Floats  # the chest's own compression
    raised_mm: Floats  # the puck in the hand
    across_mm: Floats
    aside_mm: Floats
    wobble_rad: Floats  # two columns: about x and about y
    strokes: list[TrueStroke] = field(default_factory=list)

    @classmethod
    def still(cls, samples: int) -> "Motion":
        pressed_mm, raised_mm, across_mm, aside_mm = np.zeros((4, samples))
        return cls(pressed_mm, raised_mm, across_mm, aside_mm, np.zeros((samples, 2)))


def _knocked(bump: Floats, step: Press, depth_mm: float) -> Floats:
    per_g = G_MM_S2 / (RATE_HZ * FINE_HZ * depth_mm)
    top, floor = step.top_knock_g * per_g, step.floor_knock_g * per_g
    deepest = int(bump.argmax())
    fall = between_stops(bump[: deepest + 1], top * step.leaves_hard, floor)
    rise = between_stops(bump[:deepest:-1], top, floor * step.leaves_hard)
    return np.concatenate([fall, rise[::-1]])


def _press(
    step: Press, start_s: float, shape: Shape, vary: float, roughness: float, rng: np.random.Generator
) -> Motion:
    depths_mm, rates_cpm = step.depths_mm or (step.depth_mm,), step.rates_cpm or (step.rate_cpm,)
    count = step.count or max(1, round(step.seconds * harmonic_mean(rates_cpm) / 60))
    # A stream of its own, so that a seed gives the same rescuer at any roughness.
    uneven_mm = top_spread_mm(roughness, harmonic_mean(rates_cpm)) * rng.spawn(1)[0].standard_normal(count)
    after_mm = step.lean_mm - step.bounce_mm + uneven_mm  # each top, below the chest's rest position
    tops_mm = [0.0, *after_mm[:-1], 0.0]
    deviation = rng.standard_normal(2)
    pieces: list[Floats] = []
    strokes: list[TrueStroke] = []
    for k in range(count):
        deviation = _MEMORY * deviation + np.sqrt(1 - _MEMORY**2) * rng.standard_normal(2)
        meant_mm, meant_cpm = depths_mm[k % len(depths_mm)], rates_cpm[k % len(rates_cpm)]
        samples = round(FINE_HZ * 60 / meant_cpm * (1 + step.interval_spread * deviation[0]))
        depth_mm = (meant_mm - step.fatigue_mm * k / count) * (1 + step.depth_spread * deviation[1])
        bump = shape(np.arange(samples) / samples, vary)
        bump = _knocked(bump / bump.max(), step, depth_mm)
        bottom = int(np.flatnonzero(bump > 1 - 1e-9).mean())
        top_mm = np.where(np.arange(samples) < bottom, tops_mm[k], tops_mm[k + 1])
        pieces.append(top_mm + (depth_mm - top_mm) * bump)
        t = start_s + bottom / FINE_HZ
        rate_cpm = 60 / (t - strokes[-1].t) if k else None
        strokes.append(TrueStroke(t, depth_mm, rate_cpm, max(0.0, float(after_mm[k]))))
        start_s += samples / FINE_HZ
    down_mm = np.concatenate(pieces)
    motion = Motion.still(len(down_mm))
    # Above its rest position the chest stays behind, and the puck goes on alone.
    motion.pressed_mm, motion.raised_mm = np.maximum(down_mm, 0), np.maximum(-down_mm, 0)
    motion.strokes = strokes
    return motion


def _move(step: Move, rng: np.random.Generator) -> Motion:
    motion = Motion.still(round(step.seconds * FINE_HZ))
    u = np.linspace(0, 1, len(motion.raised_mm))
    hump = 64 * (u * (1 - u)) ** 3
    motion.raised_mm = step.height_mm * least_jerk(u) + step.arc_mm * hump
    motion.across_mm = step.across_mm * least_jerk(u)
    for axis in range(2):
        swing = np.sin(2 * np.pi * (rng.uniform(0.4, 2.5) * step.seconds * u + rng.random()))
        motion.wobble_rad[:, axis] = np.radians(step.wobble_deg) * np.sin(np.pi * u) ** 2 * swing
    return motion


def _walk(step: Walk, rng: np.random.Generator) -> Motion:
    motion = Motion.still(round(step.seconds * FINE_HZ))
    t_s = np.arange(len(motion.raised_mm)) / FINE_HZ
    pace = least_jerk(np.clip(np.minimum(t_s, t_s[-1] - t_s), 0, 1))  # a second to set off, and to stop
    turn = 2 * np.pi * step.rate_cpm / 60 * t_s + 0.3 * np.sin(t_s * rng.uniform(0.5, 1.5))
    motion.raised_mm = pace * step.bounce_mm / 2 * (np.cos(turn) + 0.05 * np.sin(2 * turn))
    motion.across_mm = pace * step.surge_mm / 2 * np.sin(turn + rng.uniform(-0.6, 0.6))
    motion.aside_mm = pace * step.sway_mm / 2 * np.sin(turn / 2 + rng.uniform(0, 2 * np.pi))
    return motion


def perform(
    steps: list[Step], shape: str | Shape, rng: np.random.Generator, roughness: float = 0.0
) -> Motion:
    shape = SHAPES[shape] if isinstance(shape, str) else shape
    vary = rng.random()
    parts: list[Motion] = []
    start_s = 0.0
    for step in steps:
        if isinstance(step, Press):
            part = _press(step, start_s, shape, vary, roughness, rng)
        elif isinstance(step, Move):
            part = _move(step, rng)
        elif isinstance(step, Walk):
            part = _walk(step, rng)
        else:
            part = Motion.still(round(step.seconds * FINE_HZ))
        if not len(part.pressed_mm):
            continue
        if parts:
            part.raised_mm += parts[-1].raised_mm[-1]
            part.across_mm += parts[-1].across_mm[-1]
        parts.append(part)
        start_s += len(part.pressed_mm) / FINE_HZ
    return Motion(
        np.concatenate([part.pressed_mm for part in parts]),
        np.concatenate([part.raised_mm for part in parts]),
        np.concatenate([part.across_mm for part in parts]),
        np.concatenate([part.aside_mm for part in parts]),
        np.concatenate([part.wobble_rad for part in parts]),
        [stroke for part in parts for stroke in part.strokes],
    )
