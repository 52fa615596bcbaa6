"""Each test's result, on the serial port. The host words the reasons."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.attempt.exam import Exam
    from cprpuck.serial import Console


class Results:
    """Waits for the log to close, since a test's number is that of its log."""

    def __init__(self, console: "Console", exam: "Exam", is_calibrated: bool | None) -> None:
        self._console, self._exam = console, exam
        self._uncovered = [] if is_calibrated else ["calibration"]

    def on_logged(self, number: int | None) -> None:
        result, logged = self._exam.result, f", number {number}" if number else ", not logged"
        assert result
        if result.is_aborted:
            self._console.say("test: aborted" + logged)
            return
        verdict = "passed" if result.passed else "could not be judged" if result.passed is None else "failed"
        score = "" if result.score is None else f", score {result.score}"
        reasons = [" ".join(map(str, (name,) + figures)) for name, figures in result.reasons]
        self._console.say("; ".join([f"test: {verdict}{score}{logged}"] + reasons))
        self._console.say("not covered: " + ", ".join(result.uncovered + self._uncovered))
