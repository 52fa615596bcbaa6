"""The grader's result for an episode, in words."""

from dataclasses import dataclass

from cprpuck.coaching.targets import RATIO_SLACK
from cprpuck.scoring import review
from cprpuck_host.results.episode import Episode, runs
from cprpuck_host.results.onboard.reasons import worded

UNCOVERED = {"recoil": "recoil", "surface": "the surface", "breaths": "breaths", "calibration": "calibration"}
_FEWEST_CYCLES = 2  # one series of thirty may be chance
RESULTS = {True: "passed", False: "failed", None: "could not be judged"}


@dataclass(frozen=True)
class Assessment:
    """The "assessment" of `--json`."""

    score: int | None  # 0 to 100; None if too little was measured
    passed: bool | None  # None outside a test, or if too little was measured
    reasons: list[str]  # why `passed` is not True
    not_covered: list[str]  # of "recoil", "surface", "breaths" and "calibration"
    compressions: int | None  # those that were graded: a test leaves out its warm-up, and what followed it


def assess(episode: Episode) -> Assessment:
    found, said = episode.assessed, reasons(episode)
    if found is None:
        return Assessment(None, None, said, not_covered(episode), None)
    if not episode.test_s:
        said.append(worded(("practice", ())))
    count = None if found.is_as_logged else found.compressions.count
    return Assessment(found.score, found.passed, said, not_covered(episode), count)


def reasons(episode: Episode) -> list[str]:
    """Why a test is not a pass, or why a practice could not be judged."""
    found = episode.assessed
    if found is None:
        return [_no_verdict(episode)]
    if not episode.test_s:
        return [worded(found.doubt)] if found.doubt else []
    said = [worded(reason) for reason in found.reasons]
    credits = review.parts(found)
    if credits and "low_score" in dict(found.reasons):  # no other goal was missed, so nothing else says why
        weakest = min(credits, key=credits.__getitem__)
        said[0] += (
            f": {weakest.replace('hands_on', 'hands-on time')} earned {credits[weakest]}% of its credit"
        )
    if found.passed is False and (hint := ratio_hint(episode)):
        said.append(hint)
    return said


def left_out(episode: Episode) -> list[str]:
    """What limits a score that was given although much is unknown."""
    found = episode.assessed
    caveat = found and not (found.doubt or found.is_as_logged) and review.caveat(found)
    return [f"{worded(caveat)}, which limits the score and is left out of the shares"] if caveat else []


def _no_verdict(episode: Episode) -> str:
    if episode.method == "stroke":
        return worded(("no_compressions", ()))
    return f"the {episode.method} method cannot tell compressions from other motion, so it gives no verdict"


def likely_ratios(episode: Episode) -> list[int]:
    """The one that is set, and any that the lengths of the series suggest."""
    lengths = [len(run) for run in runs(episode.strokes)]
    return [
        ratio
        for ratio in (30, 15)
        if ratio == episode.ratio or sum(abs(n - ratio) <= RATIO_SLACK for n in lengths) >= _FEWEST_CYCLES
    ]


def ratio_hint(episode: Episode) -> str:
    """Empty unless pauses that look like breaths have cost credit, for want of a ratio."""
    if episode.ratio or not episode.assessed or "hands_on" not in review.to_practise(episode.assessed):
        return ""
    hint = "the pauses look like breaths, but no ratio was set; if they were, use --ratio {}:2"
    return next(map(hint.format, likely_ratios(episode)), "")


def not_covered(episode: Episode) -> list[str]:
    uncovered = episode.assessed.uncovered if episode.assessed else ["recoil", "surface", "breaths"]
    return uncovered + ["calibration"] * (episode.calibrated is False)


def not_covered_in_words(episode: Episode) -> str:
    *others, last = (UNCOVERED[name] for name in not_covered(episode))
    return f"{', '.join(others)} and {last}" if others else last


def result_of(episode: Episode, passed: bool | None) -> str:
    """A test's result, in a word or few."""
    return "aborted" if episode.aborted else RESULTS[passed]
