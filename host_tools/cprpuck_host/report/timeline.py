"""The data that the page's script draws. `Sent`, in templates/types.d.ts, is the other end."""

import base64
from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

import numpy as np

from cprpuck.coaching.targets import Target
from cprpuck_host.recordings.model import RATE_HZ, Floats
from cprpuck_host.report.figures import Figures
from cprpuck_host.report.spread import Spread
from cprpuck_host.report.waveform import displacement_mm
from cprpuck_host.report.wording import beside, sentence
from cprpuck_host.results.episode import Episode
from cprpuck_host.results.unsure import count_reasons, explain
from cprpuck_host.vocabulary.colours import Colour
from cprpuck_host.vocabulary.cues import CUES

_WAVE_STRIDE = 2  # 50 Hz draws a compression smoothly
_WAVE_STEP_MM = 0.1


def timeline_data(figures: Figures) -> dict[str, Any]:
    episode = figures.episode
    strokes = [g.stroke for g in figures.whole]
    depth, rate = figures.target.depth_mm, figures.target.rate_cpm
    unit, span = figures.unit, figures.span
    shown = (beside(s.depth_mm, episode.target_at(s.t).depth_mm, unit.digits or 1, unit.mm) for s in strokes)
    return {
        "duration": max(episode.duration_s, figures.blocks[-1].end),
        "t": _column((s.t for s in strokes), 2),
        "test": _column((span.start, span.end), 2) if span and episode.test_s else None,
        "sure": [int(s.sure) for s in strokes],
        "reasons": {k: s.unsure_reason for k, s in enumerate(strokes) if s.unsure_reason},
        "cures": {reason: sentence(explain(reason).cure) for reason, _ in count_reasons(strokes)},
        "depth": {
            "values": _column((depth * unit.mm for depth in shown), 2),
            "grades": [g.depth for g in figures.whole],
            "bands": [(*_column(span, 2), *target.depth_mm) for span, target in _targets_over_time(episode)],
            "unit": asdict(unit),
            "axis": (-4, _axis(figures.depth_spread, depth)[1]),
        },
        "rate": {
            "values": _column(s.rate_cpm for s in strokes),
            "grades": [g.rate for g in figures.whole],
            "bands": [(0, round(episode.duration_s, 2), *rate)],
            "axis": _axis(figures.rate_spread, rate),
        },
        "lean": _column(s.lean_n for s in strokes) if figures.has_force else None,
        "leaning": [int(g.full_recoil is False) for g in figures.whole] if figures.has_force else None,
        "mattress": _column(s.mattress_mm for s in strokes) if figures.has_backboard else None,
        "pauses": [
            (*_column((p.start, p.end), 2), p.seconds, int(p.is_crossed), int(p.fault))
            for p in figures.pauses
        ],
        "cues": [(round(float(cue.t), 2), cue.cue) for cue in episode.cues],
        "cueStyles": _cue_styles(episode),
        "wave": None if episode.vertical_g is None else _wave(episode.vertical_g),
    }


def _cue_styles(episode: Episode) -> list[tuple[str, str, str]]:
    """The name, label and colour of each cue that was given, in the table's order. Any other comes last."""
    given = dict.fromkeys(cue.cue for cue in episode.cues)
    known = [
        (name, cue.label, cue.colour.on_paper) for name, cue in CUES.items() if name in given and cue.colour
    ]
    return known + [(name, name, Colour.GREY.on_paper) for name in given if name not in CUES]


def _targets_over_time(episode: Episode) -> list[tuple[tuple[float, float], Target]]:
    """Each target, with when it was in force."""
    ends = [*episode.earlier_targets, (episode.duration_s, episode.target)]
    starts_s = [0.0, *(end_s for end_s, _ in episode.earlier_targets)]
    return [((start_s, end_s), target) for start_s, (end_s, target) in zip(starts_s, ends, strict=True)]


def _column(values: Iterable[float | None], digits: int = 1) -> list[float | None]:
    return [None if value is None else round(float(value), digits) for value in values]


def _axis(spread: Spread | None, band: tuple[float, float]) -> tuple[float, float]:
    return spread.axis if spread else (band[0] / 2, band[1] * 1.5)


def _wave(vertical_g: Floats) -> dict[str, Any]:
    steps = np.round(displacement_mm(vertical_g)[::_WAVE_STRIDE] / _WAVE_STEP_MM)
    packed = np.clip(steps, -32768, 32767).astype("<i2").tobytes()
    return {"hz": RATE_HZ / _WAVE_STRIDE, "stepMm": _WAVE_STEP_MM, "int16": base64.b64encode(packed).decode()}
