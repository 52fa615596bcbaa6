"""A log through an attempt, to its grade: from its samples, or else its compressions, or as it was logged."""

from bisect import bisect_right

from cprpuck.analysis import unsure
from cprpuck.analysis.frame import Frame
from cprpuck.analysis.results import Compression
from cprpuck.attempt.graded import GradedPractice
from cprpuck.coaching.targets import Target
from cprpuck.scoring.assessment import Assessment
from cprpuck_host.logs.reader import Blind, Gap, Log
from cprpuck_host.playback.player import feed, grade_however_timed

_FAULT_EVERY_MS = 2000
_OLDER_END_LAG_MS = 2500  # before 0.6.0, a log's end could be this long after its last frame or fault


def has_all_samples(log: Log) -> bool:
    """A full flash or low memory ends the samples, and the log goes on without them."""
    frames = log.frames
    if not frames or (log.strokes and log.strokes[-1].t_ms > frames[-1].t_ms):
        return False
    last_ms = max(item.t_ms for item in log.inputs if not isinstance(item, Target))
    return not log.result or log.end_ms - last_ms <= _OLDER_END_LAG_MS * (not log.is_scorable)


def drive(attempt: GradedPractice, item: Frame | Compression | Gap | Blind | Target) -> None:
    """Give the attempt one thing from a log, as the puck gave it."""
    match item:
        case Frame():
            feed(attempt, item)
        case Compression():
            attempt.advance(max(attempt.now_ms, item.t_ms))
            attempt.on_measured(item)
            attempt.on_compression(item)
        case Gap():
            for t_ms in range(item.t_ms, max(item.t_ms, item.until_ms) + 1, _FAULT_EVERY_MS):
                attempt.fault(t_ms, item.why)
        case Blind():
            attempt.blind(item.t_ms)
        case Target():
            attempt.on_target(attempt.now_ms, item)


def drive_without_samples(attempt: GradedPractice, log: Log, keeps_target: bool = False) -> None:
    for event in log.events:
        if not (keeps_target and isinstance(event, Target)):
            drive(attempt, _as_doubted(event, log) if isinstance(event, Compression) else event)
    attempt.advance(max(attempt.now_ms, log.end_ms))


def _as_doubted(compression: Compression, log: Log) -> Compression:
    """An older log does not mark the steps of a walk, but it shows that the puck's cue was `unsure`."""
    at = bisect_right(log.cues, compression.t_ms, key=lambda cue: cue[0])
    if log.is_scorable or not at or log.cues[at - 1][1] != "unsure":
        return compression
    return Compression(compression.t_ms, compression.depth_mm, 0, compression.unsure_reason or unsure.UNKNOWN)


def conclude(attempt: GradedPractice, log: Log, by_own_rules: bool, from_samples: bool) -> Assessment:
    """End an attempt that has been given the whole log.

    A log that lacks part of its test never gives another result than the puck did: it gives the one that was
    logged, or none.
    """
    ran_to_its_end = attempt.state == "result" or log.closed
    if log.closed:  # or else the samples went on, and the compression under way was never measured
        attempt.finish()
    result = attempt.grade() if log.is_scorable else grade_however_timed(attempt)
    if not attempt.test_ms:
        return result
    is_whole = ran_to_its_end and not log.has_lost_blocks
    if log.aborted:
        result.withhold(("aborted", ()))
    elif by_own_rules and log.result and not (is_whole and from_samples):
        _let_stand(result, *log.result)
    elif by_own_rules and not is_whole and result.passed is not None:
        result.withhold(("unfinished", ()))
    elif by_own_rules and log.result and _differ_by_rounding(result, *log.result):
        result.score = log.result[0]
    return result


def _differ_by_rounding(result: Assessment, score: int | None, passed: bool | None) -> bool:
    """A puck's floats are shorter, and its analysis began before its log did. That can move a score."""
    if score is None or result.score is None:
        return False
    return result.passed is passed and abs(result.score - score) <= 1


def _let_stand(result: Assessment, score: int | None, passed: bool | None) -> None:
    """The reasons are kept if they lead to the same verdict."""
    score = None if passed is None else score
    result.is_as_logged = (result.score, result.passed) != (score, passed)
    if result.passed is not passed:
        result.withhold(("as_logged", ()))
    if passed:
        result.doubt = None
    result.score, result.passed = score, passed
