"""Where a recomputed episode is not what the puck showed."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from math import inf
from typing import TypeVar

from cprpuck import __version__
from cprpuck_host.results.assessing import RESULTS, assess
from cprpuck_host.results.episode import Cue, Episode, Stroke

_DEPTH_MM = 0.5
_STROKE_S = 0.1
_CUE_S = 0.25

Event = TypeVar("Event", Stroke, Cue)


def _near(events: Sequence[Event], t: float, reach_s: float) -> Sequence[Event]:
    return events[
        slice(*(bisect_left(events, edge, key=lambda event: event.t) for edge in (t - reach_s, t + reach_s)))
    ]


def differences(
    shown: Episode, recomputed: Episode, until_s: float, result: tuple[int | None, bool | None] | None
) -> list[str]:
    """`result` is the score and the pass that the puck showed at the end of a test."""
    found: list[tuple[float, str]] = []
    from_s, to_s = _test_span_s(recomputed)
    version = shown.other_firmware
    there = f"as firmware {version} showed it" if version else "on the puck"
    here = "by today's rules" if version else "in the replay"
    for ours, theirs, only in ((shown, recomputed, f"only {there}"), (recomputed, shown, f"only {here}")):
        for stroke in ours.strokes:
            twins = _near(theirs.strokes, stroke.t, _STROKE_S)
            if not twins:
                found.append((stroke.t, f"a {stroke.depth_mm:.0f} mm compression, {only}"))
            elif ours is shown and abs(stroke.depth_mm - twins[0].depth_mm) > _DEPTH_MM:
                found.append((stroke.t, f"{stroke.depth_mm:.1f} mm {there}, {twins[0].depth_mm:.1f} {here}"))
            elif stroke.sure and not twins[0].sure:
                found.append((stroke.t, f"a compression is sure, {only}"))
        for cue in [] if shown.test_s else ours.cues:  # a test shows none
            if all(twin.cue != cue.cue for twin in _near(theirs.cues, cue.t, _CUE_S)):
                found.append((cue.t, f"the cue `{cue.cue}`, {only}"))
    listed = [f"at {t:.1f} s: {what}" for t, what in sorted(found) if from_s <= t <= min(to_s, until_s)]
    now = assess(recomputed)
    if result and tuple(result) != (now.score, now.passed):
        listed.append(f"the test: {_told(*result)} {there}, {_told(now.score, now.passed)} {here}")
    return [_other_rules(version), *listed] if version and listed else listed


def _test_span_s(episode: Episode) -> tuple[float, float]:
    """All of a practice. A test's log may begin in a warm-up and end in mid-push, where a replay differs."""
    if not (episode.test_s and episode.assessed):
        return 0.0, inf
    start_s = (episode.assessed.started_ms - episode.zero_ms) / 1000
    return start_s - _STROKE_S, start_s + episode.test_s


def _told(score: int | None, passed: bool | None) -> str:
    return RESULTS[passed] + ("" if score is None else f" with {score}")


def _other_rules(version: str) -> str:
    """Why such a log's compressions and cues may differ from today's."""
    theirs, ours = ([int(part) for part in re.findall(r"\d+", v)] for v in (version, __version__))
    which = "an earlier" if theirs < ours else "a later" if theirs > ours else "another"
    return f"{which} firmware ({version}) showed these by its own rules; that is not damage"
