"""Rescuers as lists of compressions, with no sensor in between: quick enough for thousands."""

import random

from cprpuck.analysis.results import Compression
from cprpuck.coaching.coach import Coach
from cprpuck.coaching.targets import Target


def rescuer(count, depth_mm=55, rate_cpm=110, depth_sd_mm=0, rate_sd=0, memory=0.5, seed=0):
    """(depth, rate) for each compression. A list repeats, and the spreads wander as real ones do."""
    rng = random.Random(seed)
    depths_mm, rates_cpm = (v if isinstance(v, list) else [v] for v in (depth_mm, rate_cpm))
    wander, pairs = [rng.gauss(0, 1), rng.gauss(0, 1)], []
    for i in range(count):
        wander = [memory * w + (1 - memory**2) ** 0.5 * rng.gauss(0, 1) for w in wander]
        depth, rate = depths_mm[i % len(depths_mm)], rates_cpm[i % len(rates_cpm)]
        pairs.append((depth + depth_sd_mm * wander[0], rate / (1 + rate_sd * wander[1])))
    return pairs


def any_rescuer(seed, count=220):
    """Most lie near an edge of a band, where judging is hardest."""
    rng = random.Random(f"rescuer {seed}")
    depth_mm = rng.choice([rng.uniform(40, 70), rng.uniform(48, 53), 50, 55, 60])
    rate_cpm = rng.choice([rng.uniform(90, 130), rng.uniform(98, 106), 100, 110, 110, 120])
    spreads = rng.choice([1, 2, 2, 2, 3, 4, 6, 10]), rng.choice([0.015, 0.03, 0.03, 0.05, 0.08])
    return rescuer(count, depth_mm, rate_cpm, *spreads, rng.choice([0, 0.5]), seed)


def is_hit(stroke):
    return 50 <= round(stroke.depth_mm, 1) <= 60 and 500 <= (stroke.interval_ms or 500) <= 600


def strokes_of(*series, pause_ms=4500, **attributes):
    strokes, t_ms = [], 2000 - pause_ms
    for pairs in series:
        for i, (depth_mm, rate_cpm) in enumerate(pairs):
            interval_ms = round(60000 / rate_cpm) if i else 0
            t_ms += interval_ms or pause_ms
            strokes.append(Compression(t_ms, depth_mm, interval_ms))
            vars(strokes[-1]).update(attributes)
    return strokes


def by_turns(count, hits, misses, faults):
    """So many right compressions and so many wrong, over and over. Each wrong run takes the next fault."""
    strokes, t_ms = [], 2000
    for i in range(count):
        stroke = Compression(0, 55, 545)
        stroke.lean_n = 0
        turn, place = divmod(i, hits + misses)
        if place >= hits:
            vars(stroke).update(faults[turn % len(faults)])
        t_ms = stroke.t_ms = t_ms + stroke.interval_ms
        strokes.append(stroke)
    return strokes


def cues_after(strokes, ratio=0):
    coach, cues = Coach(Target(), ratio), []
    for stroke in strokes:
        coach.update(stroke.t_ms)
        coach.add(stroke)
        coach.update(stroke.t_ms + 300)
        cues.append(coach.cue)
    return cues
