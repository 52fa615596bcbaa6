"""The lights, the sound and the button, wired to what they show. It works without ulab."""

from cprpuck import const
from cprpuck.drivers.strip import Strip
from cprpuck.panel.button import Button
from cprpuck.panel.lights import OFF, PATIENT_PIXELS, PIXELS, STOPPED, Lights
from cprpuck.panel.sounds import Sounds

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from cprpuck.analysis.results import Compression
    from cprpuck.attempt.practice import Practice
    from cprpuck.board.port import Port
    from cprpuck.coaching.targets import Target
    from cprpuck.drivers import buzzer, speaker

# After this long in a fault the metronome plays, since the puck cannot tell whether anyone is pressing.
_LASTING_FAULT_MS = const(2000)
_SHOW_PATIENT_MS = const(1500)
_BEEPS = {"hold": ".2", "long hold": ".5"}  # when to let go
_WAKING_MS = const(1200)  # a tap that wakes the puck must not mute it too


def voice_of(port: "Port") -> "buzzer.Buzzer | speaker.Speaker":
    if "i2s" in port.board:
        from cprpuck.drivers.speaker import Speaker

        return Speaker(port)
    from cprpuck.drivers.buzzer import Buzzer

    return Buzzer(port.buzzer())


class Panel:
    """Sends the current picture and sound to the pins, and the button's presses to the attempt."""

    attempt: "Practice"  # whose status it draws; a puck that cannot measure has none

    def __init__(self, port: "Port", ms: "Callable[[], int]", volume: int, brightness: int = 2) -> None:
        self.lights = Lights()
        self.render = self.lights.render  # a test has its own
        self.sounds = Sounds()
        self.button = Button(port)
        self.withholds_notices = False  # from speech, while a test is under way
        self.sounding = False
        self.unsure_reason: str | None = None  # of the last compression that was unsure
        self._port, self._ms = port, ms
        self._patient_until_ms = 0
        self._strip = Strip(port.strip(PIXELS), brightness)
        self._strip.show(STOPPED)
        self._voice: Any = voice_of(port)
        self._volume = volume
        self._cue = ""
        self._target: Target | None = None
        self._faultless_ms: int | None = None  # when the cue was last not `fault`
        self._asleep = False

    def on_depth(self, compression: "Compression", target: "Target") -> None:
        self.lights.show_depth(self._ms(), compression, target)

    def on_measured(self, compression: "Compression") -> None:
        self.unsure_reason = compression.unsure_reason or self.unsure_reason

    def on_press(self, meaning: str) -> None:
        if meaning == "mute":
            muted = self.lights.muted = not self.lights.muted
            self.lights.next_ms = 0
            self.say("sound_off" if muted else "sound_on", tune=".3.1" if muted else ".1.3")
        elif meaning == "patient":
            patient = self.attempt.target.patient
            self.say(patient, tune=".2" * PATIENT_PIXELS[patient])
            self._patient_until_ms = self._ms() + _SHOW_PATIENT_MS
        elif meaning == "refused":
            self.say("unchanged", tune="-1-1-1")

    def read_button(self, now_ms: int) -> str:
        """Gives the attempt any press, and returns what that means."""
        button = self.button
        before, press = button.reached, button.poll(now_ms)
        reached = button.reached
        if reached != before and reached in _BEEPS and self.attempt.heeds(reached, now_ms - button.held_ms):
            self.say(tune=_BEEPS[reached])
        return self.attempt.press(press, now_ms - button.held_ms) if press else ""

    def draw(self, now_ms: int) -> None:
        """The attempt's status."""
        coach = self.attempt.coach
        is_resting = not coach.pacing or now_ms < self._patient_until_ms
        self.show(now_ms, coach.cue, coach.target if is_resting else None)

    def say(self, *phrases: str, tune: str = "") -> None:
        """Speak these phrases in order, after whatever is already sounding or waiting.

        A phrase is a name from the host's `voice/phrases.py`, or a number such as "12". `tune`, in the notes
        of `sounds.py`, stands in for them all on a piezo, with speech off or with a clip missing.
        Muting silences the coaching and not this, so that a puck can say that it is muted.
        """
        self.sounds.queue(tune)

    def hush(self) -> None:
        """Drop all that is waiting to be said or played."""
        self.sounds.hush()

    def is_saying(self, now_ms: int) -> bool:
        """Something that was given to `say` has yet to end."""
        return self.sounds.has_tune(now_ms)

    def sound(self, now_ms: int, cue: str, pacing: bool) -> None:
        sounds = self.sounds
        # A test has no ticks, and its tunes do not fit between beats, so a fault's beat waits for them.
        if cue != "fault" or self._faultless_ms is None or (not sounds.ticks and sounds.has_tune(now_ms)):
            self._faultless_ms = now_ms
        pacing = pacing or now_ms - self._faultless_ms > _LASTING_FAULT_MS
        if now_ms >= (sounds.next_ms or now_ms + 1) or pacing != (sounds.next_beat_ms is not None):
            hertz = sounds.update(now_ms, cue, pacing)
            volume = 0 if self.lights.muted and not sounds.is_playing_tune(now_ms) else self._volume
            self._voice.play(hertz, volume)
            self.sounding = hertz * volume > 0

    def show(self, now_ms: int, cue: str, target: "Target | None") -> None:
        if (
            now_ms >= self.lights.next_ms or cue != self._cue or target is not self._target
        ) and not self._asleep:
            self._cue, self._target = cue, target
            self._strip.show(self.render(now_ms, cue, target))

    def sleep_ms(self, now_ms: int, until_ms: int) -> int:
        """How long the loop may sleep, if it has nothing else to do before `until_ms`."""
        return max(0, min(until_ms, self.sounds.next_ms or until_ms) - now_ms)

    def sleep(self) -> None:
        self._asleep = True
        self._voice.rest()
        self._strip.show(OFF * PIXELS)
        self._port.supply(False)

    def wake(self, now_ms: int) -> None:
        self._port.supply(True)
        self._asleep, self.lights.next_ms, self.button.ignored_until_ms = False, 0, now_ms + _WAKING_MS

    def stop(self) -> None:
        self._port.supply(True)
        self._voice.rest()
        self._strip.show(STOPPED)
