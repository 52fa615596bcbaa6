"""An Episode for a terminal."""

import json
import sys
from collections import Counter
from collections.abc import Iterable
from typing import Any

from cprpuck.scoring.review import PARTS
from cprpuck_host.report.figures import Figures, measure
from cprpuck_host.report.wording import MILLIMETRES, band, rate
from cprpuck_host.results.assessing import (
    RESULTS,
    left_out,
    not_covered_in_words,
    ratio_hint,
    reasons,
    result_of,
)
from cprpuck_host.results.contract import to_json
from cprpuck_host.results.episode import Episode
from cprpuck_host.results.unsure import explain

_LISTED = 8
_NEXT_LINE = f"\n{'':16}"


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"warning: {warning}", file=sys.stderr)


def _band(limits: tuple[float, float]) -> str:
    return band(limits).replace("\N{EN DASH}", "-")


def _judged(f: Figures, goal: str, form: str, otherwise: str) -> str:
    """The figure that the grader judged a goal by, if it could."""
    return form.format(f.judged[goal]) if goal in f.judged else otherwise


def _counts(f: Figures) -> dict[str, str]:
    if not f.graded:
        return {"Compressions": "none found"}
    if f.summary.compressions is None:
        return {}
    count, unsure = f.counted
    return {
        "Compressions": f"{count} in {len({g.series for g in f.graded})} series"
        + f", {unsure} unsure" * bool(unsure),
        "Not counted": f.uncounted,
        "Unsure": _NEXT_LINE.join(
            f"{how_many} {reason}: {explain(reason).cause}{_NEXT_LINE}  cure: {explain(reason).cure}"
            for reason, how_many in f.unsure_reasons
        ),
    }


def _figures(f: Figures) -> dict[str, str]:
    summary, target = f.summary, f.target
    is_logged = f.doubt == "as_logged"
    depth = beat = "not logged" if is_logged else "unsure"
    if f.has_means:
        depth = f"{summary.mean_depth_mm:.1f} mm"
        beat = f"{summary.mean_rate_cpm:.1f}/min" if summary.mean_rate_cpm else beat
    elif rough := f.rough:
        depth += f"; about {MILLIMETRES.amount(rough[0], target.depth_mm)} by the windows"
        beat = f"about {rate(rough[1], target.rate_cpm)}/min by the windows"
    rows = {
        "Depth": depth + _judged(f, "depth", f", {{}}% within {_band(target.depth_mm)} mm", ""),
        "Rate": beat + _judged(f, "rate", f", {{}}% of the time within {_band(target.rate_cpm)}/min", ""),
        "Hands on": _judged(f, "hands_on", "{}% of the time", "not logged" if is_logged else "not judged")
        + _judged(f, "longest_pause", ", longest pause {:.1f} s", ""),
        "Recoil": _judged(f, "recoil", "{}% full", "not judged" if f.has_force else "not measured"),
        "Surface": "not measured, so depth includes any mattress",
    }
    if "hands_on" in f.marks and f.blind_s:
        rows["Hands on"] += f", at best: the sensor failed for {f.blind_s} s"
    elif "hands_on" in f.marks and summary.delivered_cpm:
        rows["Hands on"] += f", {rate(summary.delivered_cpm, target.rate_cpm)} delivered a minute"
    if summary.mattress_share is not None:
        rows["Surface"] = f"took {summary.mattress_share:.0%} of the travel, left out of the depth"
    return rows


def _result(f: Figures) -> dict[str, str]:
    episode, found = f.episode, f.assessment
    rows, said = {}, reasons(episode)
    if found and found.score is not None:
        credits = ", ".join(
            f"{name.replace('_', ' ')} {f.credits[name]}%" for name in PARTS if name in f.credits
        )
        rows["Score"] = (
            f"{found.score} of 100 ({f'credit: {credits}' if credits else 'as the puck logged it'})"
        )
    if episode.test_s:
        number = f", number {episode.test_number}" if episode.test_number else ""
        result = result_of(episode, found.passed if found else None)
        rows["Test"] = f"{_NEXT_LINE}- ".join([f"{result} ({episode.test_s:g} s{number})", *said])
    elif f.credits:
        rows["Score"] += "".join(f"; rough, since {reason}" for reason in said)
    elif f.graded:
        rows["Practice"] = f"{_NEXT_LINE}- ".join([RESULTS[None], *said])
    hint = ratio_hint(episode)
    return rows | {
        "Unknown": "".join(left_out(episode)),
        "Hint": hint * (hint not in said),
        "Not covered": not_covered_in_words(episode) * bool(f.graded),
    }


def describe(episode: Episode) -> str:
    f, target = measure(episode), episode.target
    rows = {"Read as": episode.assumed, "Method": episode.method * (episode.method != "stroke")}
    rows["Target"] = target.patient + (f", chest {target.chest_mm:.0f} mm" if target.chest_mm else "")
    if episode.ratio:
        rows["Target"] += f", {episode.ratio}:2"
    if episode.calibrated is False:
        rows["Sensor"] = f"not calibrated, so depths may be {episode.depth_doubt_percent}% off"
    rows |= _counts(f) | (_figures(f) if f.graded else {}) | _result(f)
    counts = Counter(cue.cue for cue in episode.cues if cue.cue != "idle")
    rows["Cues"] = ", ".join(f"{cue} x{count}" for cue, count in counts.most_common())
    if episode.differences is not None:
        more = [f"and {len(episode.differences) - _LISTED} more"] * (len(episode.differences) > _LISTED)
        listed = _NEXT_LINE.join(episode.differences[:_LISTED] + more)
        rows["Puck showed"] = listed or "the same compressions and cues"
    lines = [f"  {label:<14}{text}" for label, text in rows.items() if text]
    return "\n".join([f"{episode.name} ({episode.duration_s:.1f} s)", *lines])


def print_episode(episode: Episode, as_json: bool, **more: Any) -> None:
    warn(episode.warnings)
    print(json.dumps(to_json(episode) | more, allow_nan=False) if as_json else describe(episode))
