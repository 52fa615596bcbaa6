"""Notices: things that are amiss, but do not stop the coaching.

The host's `vocabulary/notices.py` says how to add one.
"""

from cprpuck.panel.lights import AMBER, BLUE, CYAN, GREY, MAGENTA, RED, WHITE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from cprpuck.log.recorder import Recorder
    from cprpuck.panel.lights import Lights
    from cprpuck.serial import Console

# The colour of its pixel, and its words for the serial port and the log.
# Generated from the host's tables by `python -m cprpuck_host.vocabulary.puck`. Do not edit.
NOTICES = {
    "back lost": (CYAN, "the backboard sensor is lost: on a mattress, depth is unsure"),
    "no force": (CYAN, "the puck moves but feels no force: press on it, or check the force sensor"),
    "chest not measured": (AMBER, "that lift is not plausible as a chest, so the age's band is used"),
    "not calibrated": (AMBER, "the sensor is not calibrated: run `cprpuck calibrate`"),
    "log full": (MAGENTA, "the flash is full, so raw samples are not logged: run `cprpuck pull`"),
    "log nearly full": (MAGENTA, "the flash may lack room for the next test: run `cprpuck pull`"),
    "log error": (
        BLUE,
        "the flash refused a write, which is tried again: if this lasts, run `cprpuck doctor`",
    ),
    "memory low": (GREY, "memory is short, so the log has given way: switch off and on, or remove a sensor"),
    "settings damaged": (WHITE, ""),
    "battery low": (RED, "the battery is low: charge or change it"),
}
# End of the generated part.


class Notices:
    """Lights each notice while it holds, says it once on the serial port, and notes it in each log."""

    def __init__(self, lights: "Lights", console: "Console", ms: "Callable[[], int]") -> None:
        self._lights, self._console, self._ms = lights, console, ms
        self._words: dict[str, str] = {}  # of those that hold
        self.recorder: Recorder | None = None

    def on_notice(self, name: str, is_on: bool, words: str = "") -> None:
        """`words` take the place of the table's."""
        if is_on == (name in self._words):
            return
        self._lights.next_ms = 0
        if not is_on:
            del self._words[name], self._lights.notices[name]
            return
        self._lights.notices[name], usual = NOTICES[name]
        self._words[name] = words = words or usual
        self._console.say("notice: " + words)
        if self.recorder and self.recorder.is_open:
            self.recorder.note(self._ms(), words)

    def on_transition(self, t_ms: int, name: str) -> None:
        if name == "begin" and self.recorder:
            for words in self._words.values():
                self.recorder.note(t_ms, words)
