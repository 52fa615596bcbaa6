"""The grader's result for an episode, in words."""

from dataclasses import dataclass

from cprpuck_host.results.episode import Episode
from cprpuck_host.results.onboard.reasons import worded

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
    found = episode.assessed
    if found is None:
        return Assessment(None, None, [no_verdict(episode)], not_covered(episode), None)
    reasons = found.reasons if episode.test_s else [*filter(None, [found.doubt]), ("practice", ())]
    worded_reasons = [worded(reason) for reason in reasons]
    return Assessment(
        found.score, found.passed, worded_reasons, not_covered(episode), found.compressions.count
    )


def no_verdict(episode: Episode) -> str:
    """Why an episode has no `assessed`."""
    if episode.method == "stroke":
        return worded(("no_compressions", ()))
    return f"the {episode.method} method cannot tell compressions from other motion, so it gives no verdict"


def not_covered(episode: Episode) -> list[str]:
    uncovered = episode.assessed.uncovered if episode.assessed else ["recoil", "surface", "breaths"]
    return uncovered + ["calibration"] * (episode.calibrated is False)


def result_of(episode: Episode, passed: bool | None) -> str:
    """A test's result, in a word or few."""
    return "aborted" if episode.aborted else RESULTS[passed]
