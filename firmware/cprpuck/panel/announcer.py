"""What the puck says of a test, and the tunes that stand in for that on a piezo."""

from cprpuck import const
from cprpuck.panel.exam_lights import VERDICTS, picture

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.frame import Frame
    from cprpuck.attempt.exam import Exam
    from cprpuck.panel.panel import Panel
    from cprpuck.scoring.assessment import Assessment

    Outcome = tuple[list[str], str]  # its phrases, and its tune

END_TONE = "=4"
TUNES = {"pass": ".1.2.3.4-5", "fail": "-3-2-1", "unjudged": "-3.3.3-3", "aborted": "-5-1"}
WARNING = "-1.1-1.1"
TEN, ONE = "-3", ".4"
_GROUP = const(3)  # notes that can be counted at a glance
_MISSED_KEPT = const(5)  # any more would take too long to hear
_WAIT_EVERY_MS = const(6000)
_PHRASES = {"pass": "passed", "fail": "not_passed", "unjudged": "unjudged"}

# Notices that bear on a result. They follow it, since a paper list may be the only record.
# Generated from the host's tables by `python -m cprpuck_host.vocabulary.puck`. Do not edit.
_WARNED_OF = ("not calibrated", "log full", "log nearly full", "log error", "memory low")
# End of the generated part.


def number_tune(number: int) -> str:
    """Its last two digits: a long note for each ten and a short one for each one, in threes."""
    tens, ones = divmod(number % 100 or 100, 10)
    counts = ((TEN, tens), (ONE, ones))
    return " ".join(
        [note * min(_GROUP, count - at) for note, count in counts for at in range(0, count, _GROUP)]
    )


def main_reason(result: "Assessment") -> str:
    """The phrase for why a test was not passed."""
    name, figures = result.reasons[0]
    if name in ("depth", "rate"):
        name += "_low" if figures[0] >= figures[1] else "_high"
    return "why_" + name


class Announcer:
    """Turns the panel over to tests. It gives each outcome, and keeps for a tap those not heard out."""

    def __init__(self, panel: "Panel", exam: "Exam") -> None:
        self._panel, self._exam = panel, exam
        panel.sounds.ticks = False
        panel.render = lambda now_ms, cue, target: picture(exam, panel.lights, now_ms, bool(self._due))
        self._last: Outcome = (["test_mode", exam.target.patient], "")  # until there is an outcome
        self._missed: list[Outcome] = []  # earlier ones, latest first
        self._due = [self._last]  # being given, or about to be
        self._is_last_heard = True
        self._is_sounding = False
        self._is_taken_over = False  # someone else has pressed since the last test ended
        self._wait_said_ms = 0  # 0 once the learner has been told to start
        self._update(0)

    def on_transition(self, t_ms: int, name: str) -> None:
        panel, state = self._panel, self._exam.state
        panel.lights.next_ms, panel.withholds_notices = 0, state != "set"
        if name in ("push", "too soon"):
            if self._due and self._is_sounding:
                panel.hush()
            self._due, self._is_taken_over = [], True
        if name == "begin":
            panel.say("begun")
        elif name == "end":
            panel.hush()
            panel.say("time_up", tune=END_TONE)
        elif name == "too soon" and t_ms >= self._wait_said_ms + _WAIT_EVERY_MS:
            self._wait_said_ms = t_ms
            panel.say("wait", tune=END_TONE)
        elif state == "set" and self._wait_said_ms:
            self._wait_said_ms = 0
            panel.say("start")

    def on_end(self, t_ms: int, result: "Assessment | None") -> None:
        self._is_taken_over = False

    def on_logged(self, number: int | None) -> None:
        """A test with no log has no number."""
        result = self._exam.result
        assert result
        phrases = ["test_number", str(number)] if number else ["not_logged"]
        verdict = "aborted" if result.is_aborted else VERDICTS[result.passed]
        phrases.append(_PHRASES.get(verdict, verdict))
        if not (result.passed or result.is_aborted):
            phrases.append(main_reason(result))
        if result.score is not None:
            phrases += ["score", str(result.score)]
        if not self._is_last_heard:
            self._missed = [self._last] + self._missed[: _MISSED_KEPT - 1]
        self._last = phrases, TUNES[verdict] + " " + (number_tune(number) if number else "")
        self._due = [] if self._is_taken_over else [self._last]
        self._is_last_heard = self._is_sounding = False
        self._update(self._exam.now_ms)
        self._panel.withholds_notices = self._exam.state not in ("set", "result")

    def on_press(self, meaning: str) -> None:
        if meaning == "repeat":  # the last outcome, and then those that were missed
            self._panel.hush()
            self._due, self._is_sounding = [self._last] + self._missed, False

    def on_frame(self, frame: "Frame") -> None:
        self._update(frame.t_ms)

    def on_fault(self, t_ms: int, why: str) -> None:
        self._update(t_ms)

    def _update(self, now_ms: int) -> None:
        """Start or finish what is due. It begins again after a press, whose beeps would cut it."""
        panel = self._panel
        if not self._due:
            return
        if self._is_sounding and not panel.is_saying(now_ms):
            self._missed = self._missed[len(self._due) - 1 :]  # it was the last alone, or it and all these
            self._due, self._is_last_heard = [], True
        elif panel.button.reached:
            if self._is_sounding:
                panel.hush()
            self._is_sounding = False
        elif not self._is_sounding:
            self._is_sounding = True
            for phrases, tune in self._due:
                panel.say(*phrases, tune=tune)
            for notice in _WARNED_OF:
                if notice in panel.lights.notices:
                    panel.say(notice.replace(" ", "_"), tune=WARNING)
