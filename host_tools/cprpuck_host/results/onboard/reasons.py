"""An assessment's reasons in words. The puck has no screen, so it never loads these."""

from cprpuck.log.layout import ABORTED_NOTE
from cprpuck.scoring.assessment import LEAST_HANDS_ON_PERCENT, PASS_PERCENT, PASS_SCORE, percent
from cprpuck.scoring.tally import LONGEST_PAUSE_MS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.scoring.assessment import Reason

_WORTH_SAYING_PERCENT = 5
_MISSES = {"depth": ("too shallow", "too deep"), "rate": ("too slow", "too fast"), "recoil": ("", "leant on")}
_SENTENCES = {
    "practice": "this was a practice, not a test",
    "aborted": ABORTED_NOTE,
    "no_compressions": "no compressions were found",
    "walking": "the motion looks like walking, not compressions",
    "unsure": "{} of {} compressions could not be measured surely",
    "no_force": "the puck felt no force in {} of {} movements: nobody pressed, or that sensor is dead",
    "unfinished": "the log lacks part of the test, and holds no result",
    "as_logged": "that is the result which the puck logged; the log lacks the samples to say more",
    "too_few": "only {} compressions were found, which is too few to judge",
    "sensor_fault": "the sensor gave nothing usable for {} s",
    "cut_short": "the recording ends {} s into a test of {} s",
    "low_score": "the score is under " + str(PASS_SCORE),
    "wrong_cycles": "the pauses for breaths did not come every {} compressions",
    "not_all_at_once": "only {}% of compressions met every target at once; " + str(PASS_PERCENT) + "% must",
    "stopped": "compressions stopped after {} s of {}",
    "long_pause": "a pause lasted {:.1f} s; the limit is " + str(LONGEST_PAUSE_MS // 1000) + " s",
    "hands_off": "hands were on for {}% of the time; " + str(LEAST_HANDS_ON_PERCENT) + "% is needed",
}


def worded(reason: "Reason | None") -> str:
    """Empty for None."""
    if reason is None:
        return ""
    name, figures = reason
    if name in _MISSES:
        how = misses(name, *map(int, figures))
        whole = "the time" if name == "rate" else "compressions"
        return f"{name}: {how}; at least {PASS_PERCENT}% of {whole} must be right"
    if reason == ("too_few", (1,)):
        return "only one compression was found, which is too few to judge"
    if name == "skipped_breaths":
        skipped, ratio = figures
        times = "once" if skipped == 1 else f"{skipped} times"
        return f"the pause for breaths was skipped {times}, with {ratio}:2 set"
    return _SENTENCES[name].format(*figures)


def missed_sides(low: int, high: int, count: int) -> list[tuple[str, int]]:
    """Which way a measure missed, "low" or "high", and in what percentage; the commoner first."""
    sides = sorted([(low, "low"), (high, "high")], reverse=True)
    return [(side, percent(n, count)) for n, side in sides if 100 * n >= _WORTH_SAYING_PERCENT * count]


def misses(measure: str, low: int, high: int, count: int) -> str:
    too_low, too_high = _MISSES[measure]
    were = "of the time was" if measure == "rate" else "were"
    said = [
        f"{share}% {were} {too_low if side == 'low' else too_high}"
        for side, share in missed_sides(low, high, count)
    ]
    return " and ".join(said)
