"""From the end of one learner's test to the start of the next: whose compressions are these?

A puck cannot tell people apart, only pauses. A learner has a few seconds to heed the end. Any compression
after those, or after a pause, may be someone else's.
"""

from cprpuck import const
from cprpuck.analysis.series import PAUSE_MS

STILL_MS = 2000  # with no compression: a pause, and the time that it takes to notice one
_BREATHS_MS = const(7000)  # with a ratio set, a shorter pause may be the last learner's breaths
_MISSED_BEAT_MS = const(1000)
_OVERRUN_MS = const(5000)  # for a learner to heed the end


class Handover:
    """Made as a test's time runs out. `pressed_ms` is when the last compression was measured."""

    def __init__(self, now_ms: int, pressed_ms: int, has_breaths: bool) -> None:
        self.ended_ms = now_ms
        self.has_rested = False  # hands have been off for long enough for another test to start
        self.is_taken_over = False  # someone else may have pressed
        self._rest_ms = _BREATHS_MS if has_breaths else STILL_MS
        self._pressed_ms = pressed_ms
        self._own_until_ms = now_ms + _OVERRUN_MS
        self._is_pausing = now_ms - pressed_ms >= _MISSED_BEAT_MS  # so the learner may resume

    def update(self, now_ms: int) -> None:
        self.has_rested = self.has_rested or now_ms - self._pressed_ms >= self._rest_ms

    def pressed(self, now_ms: int) -> None:
        if self._is_pausing and not self.has_rested:
            self._own_until_ms = now_ms + _OVERRUN_MS
        elif now_ms - self._pressed_ms > PAUSE_MS or now_ms > self._own_until_ms:
            self.is_taken_over = True
        self._pressed_ms, self._is_pausing = now_ms, False
