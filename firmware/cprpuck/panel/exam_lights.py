"""The lights during a test. They hide the coaching and give the result, but hide no fault or notice."""

from cprpuck import const
from cprpuck.panel.lights import BLUE, GREEN, GREY, OFF, PIXELS, RED, WHITE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.attempt.exam import Exam
    from cprpuck.panel.lights import Lights

SET_MARK = WHITE * 2  # pixels 4 and 5 of the resting lights
END = WHITE * PIXELS
VERDICTS = {True: "pass", False: "fail", None: "unjudged"}
_BLINK_MS = const(400)


def score_level(score: int | None) -> int:
    """Pixels lit, 1 to 5: one for each 20 points, to the nearest."""
    return max(1, ((score or 0) + 10) // 20)


def result_picture(verdict: str, level: int, mark: bytes, notice: bytes = OFF) -> bytes:
    """A pass has two marks, so that it is told from a failure without red and green. A notice parts them."""
    if verdict == "unjudged":
        return (BLUE + OFF) * 3 + notice + mark
    if verdict == "fail":
        return RED * level + OFF * (6 - level) + notice + mark
    return GREEN * level + OFF * (5 - level) + (OFF + mark if notice == OFF else mark + notice) + mark


def picture(exam: "Exam", lights: "Lights", now_ms: int, is_being_said: bool) -> bytes:
    """The verdict's marks blink until it has been said and the next learner may start."""
    resting, state = lights.render(now_ms, exam.coach.cue, exam.target), exam.state
    if exam.coach.cue == "fault":
        return resting
    notice = resting[18:21]
    if state == "set":
        return resting[:9] + SET_MARK + resting[15:]
    if state in ("warm-up", "running"):
        return OFF * 6 + notice + OFF
    if state != "result" or not exam.result:
        return END
    lights.next_ms = now_ms + _BLINK_MS - now_ms % _BLINK_MS
    is_dim = (is_being_said or not exam.may_start) and not now_ms // _BLINK_MS % 2
    verdict, level = VERDICTS[exam.result.passed], score_level(exam.result.score)
    return result_picture(verdict, level, GREY if is_dim else WHITE, notice)
