"""What the puck plays: the metronome, and each cue's notes between its beats."""

from cprpuck import const

BEATS_A_MINUTE = 110
BEAT_HZ = 2000
BEAT_MS = 30
PITCHES_HZ = (800, 1000, 1333, 1600, 2667)
NOTE_MS = {".": 60, "-": 200, "=": 900}
REST_MS = 45
_FIRST_NOTE_MS = const(190)  # after the beat, and after the flash write that may follow it
_TOO_LATE_MS = const(40)  # any later, and its notes would run into the next beat
_REPEAT_BEATS = const(8)
_BETWEEN_TUNES_MS = const(500)
_AT_ONCE_MS = const(1)  # a time that has always passed

# A note is its length and its pitch, 1 to 5. A space is a beat. An urgent cue cuts another short.
# Generated from the host's tables by `python -m cprpuck_host.vocabulary.puck`. Do not edit.
MOTIFS = {
    "good": ".3-4",
    "harder": "-1 -1",
    "softer": ".5.5 .5.5",
    "steady": ".1-3 .5-3",
    "release": "-1.5 -1.5",
    "faster": "-1 .2.3.4",
    "slower": ".4.3.2 -1",
    "resume": ".5.4.5 .5.4.5",
    "switch": "-4 .1.1 -4",
    "breathe": "-2",
    "fault": ".1.1.1 -1 .1.1.1",
}
ONCE = ("good", "switch", "breathe")
URGENT = ("resume", "breathe", "fault")
# End of the generated part.


class Sounds:
    """Keeps the beat, and says which pitch should be sounding at each moment."""

    def __init__(self) -> None:
        self._start_ms: int | None = None
        self._beats = 0
        self._cue = "idle"
        self._beats_to_wait = 0
        self._phrases: list[str] = []  # of the motif that has begun
        self._edges: list[tuple[int, int]] = []  # (when, hertz), soonest first
        self._tunes: list[str] = []  # waiting their turn
        self._hertz = 0
        self._tune_until_ms = 0
        self.ticks = True  # or else the beats are silent
        self.plays_cues = True  # or else they are spoken
        self.beat_ms = 0  # the last one
        self.next_beat_ms: int | None = None
        self.next_ms: int | None = None  # when the sound next changes

    def update(self, now_ms: int, cue: str, pacing: bool) -> int:
        """The pitch to sound now; 0 for none."""
        if cue != self._cue:
            self._cue, self._beats_to_wait = cue, 0
            if cue in URGENT:
                self._phrases = []
        if not pacing:
            self._start_ms = self.next_beat_ms = None
            if self._tunes:
                self._play_tunes(max(now_ms, self._edges[-1][0] + _BETWEEN_TUNES_MS if self._edges else 0))
        elif self.next_beat_ms is None or now_ms >= self.next_beat_ms:
            self._beat(now_ms)
        while self._edges and self._edges[0][0] <= now_ms:
            self._hertz = self._edges.pop(0)[1]
        self.next_ms = self._edges[0][0] if self._edges else self.next_beat_ms
        return self._hertz

    def play(self, at_ms: int, phrase: str) -> None:
        """Add these notes to those that are waiting."""
        for i in range(0, len(phrase), 2):
            end_ms = at_ms + NOTE_MS[phrase[i]]
            self._edges += ((at_ms, PITCHES_HZ[int(phrase[i + 1]) - 1]), (end_ms, 0))
            at_ms = end_ms + REST_MS
        self.next_ms = self._edges[0][0]

    def queue(self, tune: str) -> None:
        """Play this after the notes that are waiting. While the beat runs, each part must fit in a beat."""
        if tune:
            self._tunes += tune.split()
            self.next_ms = _AT_ONCE_MS

    def is_playing_tune(self, now_ms: int) -> bool:
        return now_ms < self._tune_until_ms and self._hertz != BEAT_HZ

    def has_tune(self, now_ms: int) -> bool:
        """One is waiting, or is playing, if only a rest between its notes."""
        return bool(self._tunes) or now_ms < self._tune_until_ms

    def is_quiet_until(self, t_ms: int) -> bool:
        return not (self._edges or self._tunes) and (self.next_beat_ms or t_ms) >= t_ms

    def hush(self) -> None:
        self._edges, self._tunes, self._hertz = [], [], 0
        self.next_ms, self._tune_until_ms = _AT_ONCE_MS, 0

    def _play_tunes(self, at_ms: int) -> None:
        """All that are waiting; while the beat runs, only the next."""
        while self._tunes:
            self.play(at_ms, self._tunes.pop(0))
            self._tune_until_ms = self._edges[-1][0]
            at_ms = self._tune_until_ms + _BETWEEN_TUNES_MS
            if self.next_beat_ms:
                break

    def _beat(self, now_ms: int) -> None:
        if self._start_ms is None:
            self._start_ms, self._beats, self._phrases = now_ms, 0, []
        due_ms = now_ms
        while self.next_beat_ms is None or self.next_beat_ms <= now_ms:  # counted from the start: no drift
            due_ms = self.next_beat_ms or now_ms
            self._beats += 1
            self.next_beat_ms = self._start_ms + self._beats * 60_000 // BEATS_A_MINUTE
        if now_ms - due_ms > _TOO_LATE_MS:  # skip it: a late beat would mislead
            self._edges, self._hertz = [], 0
            return
        self.beat_ms, self._tune_until_ms = now_ms, 0
        self._edges = [(now_ms, BEAT_HZ if self.ticks else 0), (now_ms + BEAT_MS, 0)]
        if self._tunes and not self._phrases:
            self._play_tunes(now_ms + _FIRST_NOTE_MS)
            return
        if self._beats_to_wait == 0 and not self._phrases and self.plays_cues:
            self._beats_to_wait = -1 if self._cue in ONCE else _REPEAT_BEATS
            self._phrases = MOTIFS.get(self._cue, "").split()
        if self._phrases:
            self.play(now_ms + _FIRST_NOTE_MS, self._phrases.pop(0))
        if self._beats_to_wait > 0:
            self._beats_to_wait -= 1
