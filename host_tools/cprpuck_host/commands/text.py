"""An Episode for a terminal."""

import json
import sys
from collections import Counter
from collections.abc import Iterable
from typing import Any

from cprpuck.coaching.measures import SURE_PERCENT
from cprpuck.scoring.assessment import percent
from cprpuck.scoring.review import parts
from cprpuck_host.results.assessing import assess, result_of
from cprpuck_host.results.contract import to_json
from cprpuck_host.results.episode import Episode
from cprpuck_host.results.onboard.reasons import worded
from cprpuck_host.results.summary import Summary, rough_means, summarise
from cprpuck_host.results.unsure import count_reasons, explain

_LISTED = 8

_PARTS = ("depth", "rate", "recoil", "hands_on", "ratio")  # of the score, in the order shown


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"warning: {warning}", file=sys.stderr)


def _in_target(share: float | None, band: tuple[float, float], unit: str) -> str:
    return f"{share or 0:.0%} within {band[0]:.0f}-{band[1]:.0f}{unit}"


def _unsure(episode: Episode) -> str:
    lines = []
    for reason, count in count_reasons(episode.strokes):
        why = explain(reason)
        lines += [f"{count} {reason}: {why.cause}", f"  cure: {why.cure}"]
    return f"\n{'':16}".join(lines)


def _enough_are_sure(summary: Summary) -> bool:
    """The rule of the score and the debrief: the unsure compressions may be just the bad ones."""
    count = summary.compressions or 0
    return percent(count - (summary.unsure_compressions or 0), count) >= SURE_PERCENT


def _figures(episode: Episode, summary: Summary) -> dict[str, str]:
    target = episode.target
    rows = {"Target": target.patient + (f", chest {target.chest_mm:.0f} mm" if target.chest_mm else "")}
    if episode.ratio:
        rows["Target"] += f", {episode.ratio}:2"
    if episode.calibrated is False:
        rows["Sensor"] = f"not calibrated, so depths may be {episode.depth_doubt_percent}% off"
    if summary.compressions is not None:
        unsure = f", {summary.unsure_compressions} unsure" if summary.unsure_compressions else ""
        rows["Compressions"] = f"{summary.compressions} in {len(episode.series)} series{unsure}"
        rows["Unsure"] = _unsure(episode)
    if summary.compression_fraction is None:
        return rows | {"Compressions": "none found"}
    trusted = _enough_are_sure(summary)
    rows["Depth"] = rows["Rate"] = "unsure"
    if rough := rough_means(episode):
        rows["Depth"] = f"unsure; about {rough[0]:.0f} mm by the windows"
        rows["Rate"] = f"about {rough[1]:.0f}/min by the windows"
    if trusted and summary.mean_depth_mm is not None:
        rows["Depth"] = (
            f"{summary.mean_depth_mm:.1f} mm, {_in_target(summary.depth_in_target, target.depth_mm, ' mm')}"
        )
    if trusted and summary.mean_rate_cpm is not None:
        rows["Rate"] = (
            f"{summary.mean_rate_cpm:.1f}/min, {_in_target(summary.rate_in_target, target.rate_cpm, '/min')}"
        )
    rows["Hands on"] = (
        f"{summary.compression_fraction:.0%} of the time, longest pause {summary.longest_pause_s:.1f} s"
    )
    if summary.delivered_cpm is not None:
        rows["Hands on"] += f", {summary.delivered_cpm:.0f} delivered a minute"
    if summary.full_recoil is None:
        rows["Recoil"] = "not measured"
    else:
        rows["Recoil"] = f"{summary.full_recoil:.0%} full" if trusted else "unsure"
    if summary.mattress_share is None:
        rows["Surface"] = "not measured, so depth includes any mattress"
    else:
        rows["Surface"] = f"took {summary.mattress_share:.0%} of the travel, left out of the depth"
    return rows


def _result(episode: Episode) -> dict[str, str]:
    found = assess(episode)
    rows = {}
    whole = episode.assessed
    if whole and found.score is not None:
        credits = parts(whole)
        said = ", ".join(f"{name.replace('_', ' ')} {credits[name]}%" for name in _PARTS if name in credits)
        rows["Score"] = f"{found.score} of 100 (credit: {said})"
        if not episode.test_s and whole.doubt:
            rows["Score"] += f"; rough, since {worded(whole.doubt)}"
    if episode.test_s:
        number = f", number {episode.test_number}" if episode.test_number else ""
        rows["Test"] = f"\n{'':16}- ".join(
            [f"{result_of(episode, found.passed)} ({episode.test_s:g} s{number})", *found.reasons]
        )
        start_s = (whole.started_ms - episode.zero_ms) / 1000 if whole else 0
        if early := sum(stroke.t < start_s - 0.01 for stroke in episode.strokes):
            rows["Warm-up"] = (
                f"{early} of those compressions came before the test, which began at {start_s:.1f} s"
            )
    return rows


def describe(episode: Episode) -> str:
    rows = {"Read as": episode.assumed, "Method": episode.method * (episode.method != "stroke")}
    rows |= _figures(episode, summarise(episode)) | _result(episode)
    counts = Counter(cue.cue for cue in episode.cues if cue.cue != "idle")
    rows["Cues"] = ", ".join(f"{cue} x{count}" for cue, count in counts.most_common())
    if episode.differences is not None:
        more = [f"and {len(episode.differences) - _LISTED} more"] * (len(episode.differences) > _LISTED)
        listed = f"\n{'':16}".join(episode.differences[:_LISTED] + more)
        rows["Puck showed"] = listed or "the same compressions and cues"
    lines = [f"  {label:<14}{text}" for label, text in rows.items() if text]
    return "\n".join([f"{episode.name} ({episode.duration_s:.1f} s)", *lines])


def print_episode(episode: Episode, as_json: bool, **more: Any) -> None:
    warn(episode.warnings)
    print(json.dumps(to_json(episode) | more, allow_nan=False) if as_json else describe(episode))
