"""A visitor whose motion is played by a script: quick, and for what does not rest on the browser's sensor."""

from pathlib import Path

import numpy as np

from tests.host.web.phones import G_M_S2
from tests.host.web.visitor import COUNT_MESSAGES, Visitor
from tests.support.browser import PATIENCE_MS

SCRIPT = COUNT_MESSAGES + Path(__file__).with_name("player.js").read_text()
EVENTS_HZ = 60
_MOST_AT_ONCE = 600  # the worker collects its garbage only between calls
# The real audio clock stands still on a busy machine, and the page would then replace it.
_AUDIO_CLOCK = """
Object.defineProperty(BaseAudioContext.prototype, "currentTime", { get: () => performance.now() / 1000 });
"""


def rest(seconds):
    return [[0, 0, round(G_M_S2, 1)]] * round(seconds * EVENTS_HZ)


def pushes(count, depth_mm=55, rate_cpm=110):
    """Readings that start and end at rest, so that any may follow any."""
    steps = round(60 * EVENTS_HZ / rate_cpm)
    peak_m_s2 = depth_mm / 2000 * (2 * np.pi * EVENTS_HZ / steps) ** 2
    upward_m_s2 = G_M_S2 - peak_m_s2 * np.cos(2 * np.pi * (np.arange(steps) + 0.5) / steps)
    return [[0, 0, z] for z in np.round(upward_m_s2, 1).tolist()] * count


class Player(Visitor):
    def __init__(self, context):
        self.page = context.new_page()
        self.page.set_default_timeout(PATIENCE_MS)
        self.page.add_init_script(SCRIPT + _AUDIO_CLOCK)
        self._is_held = False

    def play(self, *readings):
        for some in readings:
            for at in range(0, len(some), _MOST_AT_ONCE):
                self.page.evaluate("play", some[at : at + _MOST_AT_ONCE])

    def begin(self, button="#start"):
        """In any language."""
        self.page.click(button)
        self.listens()

    def listens(self):
        self.page.wait_for_function("""() => !live.hidden && cue.dataset.shown !== "waiting" """)
        self.play(rest(1))

    def practise(self, count=12, button="#start", **how):
        self.begin(button)
        self.play(pushes(count, **how) + rest(1))
        return self.stop()

    def hold_timers(self):
        """From now on, the page's timeouts too run only with the motion."""
        self.page.evaluate("holdTimers()")

    def touch(self, readings, *points):
        """The points stay on the screen while the readings play."""
        screen = self.page.context.new_cdp_session(self.page)
        screen.send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": list(points)})
        self.play(readings)
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def text(self, selector):
        return self.wait_for(selector).inner_text()
