"""Every reason why an attempt was not passed, or could not be judged.

The grader gives a reason as a name and its figures. To add a reason:

1. Add a row to `REASONS`.
2. Write the rule that gives it, in the firmware's `scoring/`. If it is a missed goal, that includes its place
   in `review.GOALS`.
3. If a phone can give it, translate its `reason-NAME` message in each of `web/page/languages/`, but for
   English.
4. If a puck can give it, run `make voice`, which speaks its clip.

Why a single compression is unsure is another matter, and `results/unsure.py` has that table.
"""

from cprpuck.log.layout import ABORTED_NOTE
from cprpuck.scoring.assessment import LEAST_HANDS_ON_PERCENT, PASS_PERCENT, PASS_SCORE
from cprpuck.scoring.tally import LONGEST_PAUSE_MS

_RECORD_AGAIN = ("Record again", "Start once the sensor is on the chest.")


class ReasonRow:
    """One reason, in the words of each of its three audiences. MicroPython has no dataclasses.

    `verdict` is for the instructor, in the debrief, the terminal and the JSON. `to_learner` is the phone's
    Fluent message, which says "you" and "pushes" to a beginner. `spoken` is the puck's, and has no figures.
    A reason that a phone or a puck never gives leaves that one out.
    """

    def __init__(
        self,
        verdict: str,
        to_learner: str = "",
        spoken: str = "",
        figures: "tuple[str, ...]" = (),  # their names, in the grader's order
        limits: "dict[str, float] | None" = None,  # that the figures are told beside
        verdict_of_one: str = "",  # for when the first figure is 1
        message_id: str = "",  # if not `reason-NAME`; phones have stored these, so they never change
        remedy: "tuple[str, str]" = _RECORD_AGAIN,  # the debrief's advice on a doubt: a title and a remark
        doubts_measures: bool = False,  # with no score, the debrief then gives no mean depth or rate
    ) -> None:
        self.verdict, self.to_learner, self.spoken = verdict, to_learner, spoken
        self.figures, self.limits, self.verdict_of_one = figures, limits or {}, verdict_of_one
        self.message_id, self.remedy, self.doubts_measures = message_id, remedy, doubts_measures

    def values(self, figures: "tuple[float, ...]") -> dict[str, float]:
        """All that its wordings may name."""
        values = dict(zip(self.figures, figures))
        values.update(self.limits)
        return values


# The grader gives these with the counts that were too low, too high and measured. Each side has its own row.
MEASURES = ("depth", "rate", "recoil")

REASONS = {
    "depth_low": ReasonRow(
        "{percent}% were too shallow",
        "{ $percent }% of pushes were too shallow.",
        "Too shallow",
        figures=("percent",),
        message_id="miss-depth-low",
    ),
    "depth_high": ReasonRow(
        "{percent}% were too deep",
        "{ $percent }% of pushes were too deep.",
        "Too deep",
        figures=("percent",),
        message_id="miss-depth-high",
    ),
    "rate_low": ReasonRow(
        "{percent}% of the time was too slow",
        "You pushed too slowly for { $percent }% of the time.",
        "Too slow",
        figures=("percent",),
        message_id="miss-rate_by_time-low",
    ),
    "rate_high": ReasonRow(
        "{percent}% of the time was too fast",
        "You pushed too fast for { $percent }% of the time.",
        "Too fast",
        figures=("percent",),
        message_id="miss-rate_by_time-high",
    ),
    "recoil": ReasonRow("{percent}% were leant on", spoken="Leaning on the chest", figures=("percent",)),
    "not_all_at_once": ReasonRow(
        "only {percent}% of compressions met every target at once; {needed}% must",
        "Only { $percent }% of pushes had both the right depth and the right rate; { $needed }% must.",
        "Too many misses",
        figures=("percent",),
        limits={"needed": PASS_PERCENT},
    ),
    "low_score": ReasonRow(
        "the score is under {needed}",
        "The score is under { $needed }.",
        "Score too low",
        limits={"needed": PASS_SCORE},
    ),
    "stopped": ReasonRow(
        "compressions stopped after {seconds} s of {test_seconds}",
        "You stopped pushing after { $seconds } s of { $test_seconds }.",
        "Stopped early",
        figures=("seconds", "test_seconds"),
    ),
    "long_pause": ReasonRow(
        "a pause lasted {seconds:.1f} s; the limit is {limit} s",
        "A pause lasted { $seconds } s; the limit is { $limit } s.",
        "A pause was too long",
        figures=("seconds",),
        limits={"limit": LONGEST_PAUSE_MS // 1000},
    ),
    "hands_off": ReasonRow(
        "hands were on for {percent}% of the time; {needed}% is needed",
        "You were pushing for { $percent }% of the time; { $needed }% is needed.",
        "Too many pauses",
        figures=("percent",),
        limits={"needed": LEAST_HANDS_ON_PERCENT},
    ),
    "skipped_breaths": ReasonRow(
        "the pause for breaths was skipped {times} times, with {count}:2 set",
        "The breaths after { $count } pushes were skipped { $times ->\n"
        "  [one] once\n"
        " *[other] { $times } times\n"
        "}.",
        "Breaths were skipped",
        figures=("times", "count"),
        verdict_of_one="the pause for breaths was skipped once, with {count}:2 set",
    ),
    "wrong_cycles": ReasonRow(
        "the pauses for breaths did not come every {count} compressions",
        "The pauses for breaths did not come every { $count } pushes.",
        "Wrong count to the breaths",
        figures=("count",),
    ),
    # The rest are doubts: why there is no verdict.
    "no_compressions": ReasonRow("no compressions were found", "No pushes were found.", "No compressions"),
    "walking": ReasonRow(
        "the motion looks like walking, not compressions",
        "The motion looks like walking, not chest compressions.",
        "The puck was carried",
        doubts_measures=True,
    ),
    "unsure": ReasonRow(
        "{unsure} of {count} compressions could not be measured surely",
        "{ $unsure } of { $count } pushes could not be measured surely.",
        "Depth was unsure",
        figures=("unsure", "count"),
        remedy=("Check the sensor", ""),
        doubts_measures=True,
    ),
    "too_few": ReasonRow(
        "only {count} compressions were found, which is too few to judge",
        "There were too few pushes to judge: only { $count }.",
        "Too few compressions",
        figures=("count",),
        verdict_of_one="only one compression was found, which is too few to judge",
        remedy=("Record a longer run", "Record two minutes."),
    ),
    "sensor_fault": ReasonRow(
        "the sensor gave nothing usable for {seconds} s",
        "The sensor gave nothing usable for { $seconds } s.",
        "Sensor fault",
        figures=("seconds",),
        remedy=("Check the sensor", "Compressions may have gone on unseen, so that is not held against you."),
    ),
    "no_force": ReasonRow(
        "the puck felt no force in {forceless} of {count} movements: nobody pressed, or that sensor is dead",
        spoken="It felt no force",
        figures=("forceless", "count"),
        remedy=("Check the force sensor", ""),
        doubts_measures=True,
    ),
    "cut_short": ReasonRow(
        "the recording ends {seconds} s into a test of {test_seconds} s",
        "The test was stopped after { $seconds } s of { $test_seconds }.",
        "Cut short",
        figures=("seconds", "test_seconds"),
        remedy=("Record the whole test", ""),
    ),
    "unfinished": ReasonRow(
        "the log lacks part of the test, and holds no result",
        "The test was not finished.",
        remedy=("Take the test again", ""),
    ),
    "aborted": ReasonRow(
        ABORTED_NOTE, remedy=("Take the test again", "It counts neither for nor against you.")
    ),
    "as_logged": ReasonRow(
        "that is the result which the puck logged; the log lacks the samples to say more",
        remedy=("No advice from this log", ""),
        doubts_measures=True,
    ),
    "practice": ReasonRow("this was a practice, not a test"),
}


def message_id(name: str) -> str:
    """In the phone's catalogues."""
    return REASONS[name].message_id or "reason-" + name
