"""The panel during a test: it hides the coaching, but never a fault, and then gives the result."""

from cprpuck import const
from cprpuck.coaching.lights import BLUE, GREEN, GREY, OFF, PIXELS, RED, WHITE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.coaching.lights import Lights
    from cprpuck.coaching.sounds import Sounds
    from cprpuck.coaching.targets import Target

SET_MARK = WHITE * 2  # pixels 4 and 5 of the resting lights
END = WHITE * PIXELS
END_TONE = "=4"
TUNES = {"pass": ".1.2.3.4-5", "fail": "-3-2-1", "unjudged": "-3.3.3-3"}
_END_MS = const(1400)
_BLINK_MS = const(400)


def score_level(score: int) -> int:
    """Pixels lit, 1 to 5: one for each 20 points, to the nearest."""
    return max(1, (score + 10) // 20)


def result_picture(verdict: str, level: int, mark: bytes) -> bytes:
    """A pass has two marks, so that it is told from a failure without red and green."""
    if verdict == "unjudged":
        return (BLUE + OFF) * 3 + OFF + mark
    if verdict == "pass":
        return GREEN * level + OFF * (6 - level) + mark * 2
    return RED * level + OFF * (7 - level) + mark


class Exam:
    """Draws the lights and plays the tunes of a test: set, running, and then its verdict."""

    def __init__(self, lights: "Lights", sounds: "Sounds") -> None:
        self._lights, self._sounds = lights, sounds
        self._state = "set"  # then "running", then a verdict
        self._level = 0
        self._result_ms = 0
        self._settled = False

    def ready(self) -> None:
        self._become("set")

    def begin(self) -> None:
        self._become("running")

    def end(self, now_ms: int, score: int | None, passed: bool | None) -> None:
        """Signal the end. The result follows, and stays until `ready` or `begin`."""
        self._become("unjudged" if passed is None else "pass" if passed else "fail")
        self._level, self._result_ms, self._settled = score_level(score or 0), now_ms + _END_MS, False
        self._sounds.hush()
        self._sounds.play(now_ms, END_TONE)
        self._sounds.play(self._result_ms, TUNES[self._state])

    def settle(self) -> None:
        """The result's marks stop blinking: the next learner may start."""
        self._settled = True

    def takes_tap(self) -> bool:
        """A tap clears a settled result. It mutes only while the lights can show that it has."""
        taken = self._state != "set"
        if self._settled and self._state in TUNES:
            self.ready()
        return taken

    def render(self, now_ms: int, cue: str, target: "Target | None") -> bytes:
        lights = self._lights
        lights.forget_depth()
        picture = lights.render(now_ms, cue if cue == "fault" else "idle", target)
        if cue == "fault":
            return picture
        if self._state in TUNES:
            lights.next_ms = now_ms + _BLINK_MS - now_ms % _BLINK_MS
            if now_ms < self._result_ms:
                lights.next_ms = self._result_ms
                return END
            mark = WHITE if self._settled or now_ms // _BLINK_MS % 2 else GREY
            return result_picture(self._state, self._level, mark)
        if self._state == "running" or target is None:
            return OFF * PIXELS
        return picture[:9] + SET_MARK + picture[15:]

    def _become(self, state: str) -> None:
        if state != self._state:
            self._state, self._lights.next_ms = state, 0
