"""A panel that speaks each cue and notice when it appears, and again only if it is not heeded."""

from cprpuck import const
from cprpuck.analysis.unsure import CLIPPED
from cprpuck.panel.panel import Panel
from cprpuck.panel.sounds import BEAT_MS, MOTIFS, ONCE, URGENT
from cprpuck.speech.talker import Talker

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from cprpuck.board.port import Port
    from cprpuck.coaching.targets import Target

_FIRST_REPEAT_MS = const(6000)  # each wait is then twice the last
_LONGEST_WAIT_MS = const(24_000)


class SpeakingPanel(Panel):
    """Chooses what to say only when the talker is free, so that nothing stale is said."""

    def __init__(
        self, port: "Port", ms: "Callable[[], int]", volume: int, brightness: int, voice_path: str
    ) -> None:
        super().__init__(port, ms, volume, brightness)
        self._voice = self._talker = Talker(port, voice_path, self._voice, self.sounds, volume)
        self.sounds.plays_cues = False
        self._beat_ms = 0  # the last that was followed; 0 while there is no beat
        self._prompt = ""  # the cue, as a phrase
        self._due_ms = 0  # when to say it; 0 for never
        self._wait_ms = 0
        self._praised = False  # and not corrected since
        self._lifted: Target | None = None
        self._said: set[str] = set()  # notices, since the last practice or test ended

    def say(self, *phrases: str, tune: str = "") -> None:
        if not phrases:
            self.sounds.queue(tune)
            return
        self._talker.say(phrases, tune)
        self._said.add(phrases[0].replace("_", " "))  # in case it is a notice

    def hush(self) -> None:
        self.sounds.hush()
        self._talker.hush()
        self._said.clear()

    def is_saying(self, now_ms: int) -> bool:
        return bool(self._talker.next_ms or self._talker.waiting) or self.sounds.has_tune(now_ms)

    def sound(self, now_ms: int, cue: str, pacing: bool) -> None:
        Panel.sound(self, now_ms, cue, pacing)
        sounds, lights, talker = self.sounds, self.lights, self._talker
        if sounds.next_beat_ms is None:
            if self._beat_ms:
                self._beat_ms, self._prompt, self._praised = 0, "", False
                self._said.clear()
        elif sounds.beat_ms != self._beat_ms and now_ms >= sounds.beat_ms + BEAT_MS:
            self._beat_ms = sounds.beat_ms  # after a tick, the first half second of a phrase is clear
            self._coach(now_ms, CLIPPED if cue == "unsure" and self.unsure_reason == CLIPPED else cue)
        target = self._target
        if target and target is not self._lifted:  # each lift gives a new one, even if it measured no chest
            self._lifted = target
            self._said.discard("chest not measured")
            if target.chest_mm:
                talker.say(("chest_measured",), "", gives_way=True)
        for name in () if self.withholds_notices else lights.notices:
            if name not in self._said and self._offer(name.replace(" ", "_")):
                self._said.add(name)
        if talker.next_ms or talker.waiting:
            if lights.muted:
                talker.give_way()
            talker.update(now_ms, sounds.ticks and not lights.muted)

    def sleep_ms(self, now_ms: int, until_ms: int) -> int:
        return Panel.sleep_ms(self, now_ms, min(until_ms, self._talker.next_ms or until_ms))

    def _coach(self, now_ms: int, cue: str) -> None:
        if cue != self._prompt:
            self._prompt, self._wait_ms = cue, _FIRST_REPEAT_MS
            has_words = (cue in MOTIFS or cue == CLIPPED) and not (cue == "good" and self._praised)
            self._due_ms = now_ms if has_words else 0
            if cue in URGENT:
                self._talker.give_way()
        if 0 < self._due_ms <= now_ms and self._offer(cue):
            self._due_ms = 0 if cue in ONCE else now_ms + self._wait_ms
            self._wait_ms = min(2 * self._wait_ms, _LONGEST_WAIT_MS)
            if cue != "breathe":
                self._praised = cue == "good"

    def _offer(self, phrase: str) -> bool:
        """Say it, unless the puck is muted or is speaking already."""
        talker = self._talker
        if self.lights.muted or talker.next_ms or talker.waiting:
            return False
        talker.say((phrase,), MOTIFS.get(phrase, ""), gives_way=True)
        return True
