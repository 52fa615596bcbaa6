"""Someone with the page open in Chromium, whose motion goes in through the browser's own sensor."""

import json
import time

from tests.host.web.phones import deliver
from tests.support.browser import PATIENCE_MS

UPRIGHT = {"viewport": {"width": 360, "height": 700}, "has_touch": True, "is_mobile": True}
SIDEWAYS = UPRIGHT | {"viewport": {"width": 740, "height": 340}}
SMALL = UPRIGHT | {"viewport": {"width": 320, "height": 520}}
DESKTOP = {"viewport": {"width": 1200, "height": 800}}
COUNT_MESSAGES = """
window.messages = { asked: 0, feeds: 0, answered: 0 };
Worker.prototype.postMessage = new Proxy(Worker.prototype.postMessage, {
  apply(post, worker, [message]) {
    if (!messages.asked++) worker.addEventListener("message", () => messages.answered++);
    if (message.do === "feed") messages.feeds++;
    post.call(worker, message);
  },
});
"""

_FEED_S = 0.05  # how often the page hands its samples to the worker
_SENSORS = ("accelerometer", "linear-acceleration", "gyroscope")
_NOTE_CUES = """
window.cues = [];
new MutationObserver(([{ target }]) => cues.at(-1) === target.dataset.cue || cues.push(target.dataset.cue))
  .observe(document, { subtree: true, attributeFilter: ["data-cue"] });
"""
_READ_STORED = """() => {
  const notes = document.documentElement.dataset;
  delete notes.stored;
  indexedDB.open("cprpuck").onsuccess = ({ target: { result: database } }) => {
    database.transaction("attempts").objectStore("attempts").getAll().onsuccess = ({ target }) => {
      notes.stored = JSON.stringify(target.result.map(({ log, ...rest }) => rest));
    };
  };
}"""


class Visitor:
    """From the start of a run, the page's clock moves only when told, so no load on the machine can blur it.

    `Accelerometer` stamps its samples by the real clock, so it is there only if `real_time` is set.
    Touches are for `Player`: Chromium holds one back until the next frame, which a held page may never draw.
    """

    def __init__(self, context, sensor=True, real_time=False):
        self.page = context.new_page()
        self.page.set_default_timeout(PATIENCE_MS)
        self.page.add_init_script(COUNT_MESSAGES + _NOTE_CUES)
        if not real_time:
            self.page.add_init_script("delete window.Accelerometer")
        self._cdp = context.new_cdp_session(self.page)
        self._cdp.on("Emulation.virtualTimeBudgetExpired", self._time_has_passed)
        self._is_waiting = self._is_held = False
        for name in _SENSORS:
            options = {"enabled": True, "type": name, "metadata": {"available": sensor}}
            self._cdp.send("Emulation.setSensorOverrideEnabled", options)
            if sensor:
                self._read(name, (0, 0, 9.8 * (name == "accelerometer")))

    def open(self, url):
        self.page.goto(url)
        self.page.wait_for_selector("html[data-ready]", state="attached")
        return self

    @property
    def cues(self):
        return self.page.evaluate("cues")

    def start(self, button="#start", cue="Start pressing"):
        self.wait(_FEED_S)  # which holds the clock
        self.click(button)
        self.pass_time_until(f"#cue:text('{cue}')")

    def start_in_real_time(self):
        self.click("#start")
        self.wait_for("#cue:text('Start pressing')")

    def press(self, fine_m_s2, phone=None):
        """A reading for each of the browser's sixty events a second."""
        for _, x, y, z, _ in deliver(fine_m_s2, phone):
            self._read("accelerometer", (x, y, z))
            self.wait(1 / 60)
        self.catch_up()

    def press_in_real_time(self, fine_m_s2):
        start_s = time.perf_counter()
        while (now_ms := round(1000 * (time.perf_counter() - start_s))) < len(fine_m_s2):
            self._read("accelerometer", fine_m_s2[now_ms].tolist())
            time.sleep(0.003)

    def wait(self, seconds):
        self._is_waiting = self._is_held = True
        self._cdp.send("Emulation.setVirtualTimePolicy", {"policy": "advance", "budget": 1000 * seconds})
        while self._is_waiting:
            self._cdp.send("Runtime.getIsolateId")  # any call lets the event in

    def catch_up(self):
        """Let the page show what it makes of the motion so far, however far behind its worker is."""
        self.wait(_FEED_S)
        asked = self.page.evaluate("messages.asked")
        self.wait_until(lambda: self.page.evaluate("messages.answered") >= asked)

    def pass_time_until(self, selector):
        self.wait_until(lambda: self.catch_up() or self.page.is_visible(selector))
        return self.page.locator(selector)

    def wait_until(self, is_so):
        """The worker keeps real time, and its answers reach the page only while the page's clock moves."""
        deadline_s = time.monotonic() + PATIENCE_MS / 1000
        while not is_so():
            assert time.monotonic() < deadline_s, self.page.inner_text("main")
            if self._is_held:
                self.wait(0.0001)
            time.sleep(0.02)

    def wait_for(self, selector):
        self.wait_until(lambda: self.page.is_visible(selector))
        return self.page.locator(selector)

    def come_back(self):
        """Close the page with no warning, and open it again."""
        context, url = self.page.context, self.page.url
        self.page.close()
        return type(self)(context).open(url)

    def click(self, selector):
        self.wait_for(selector).click(force=self._is_held)  # a held page draws no frames to be steady in

    def save(self, folder):
        with self.page.expect_download() as download:
            self.click("#save")
        path = folder / download.value.suggested_filename
        download.value.save_as(path)
        return path

    def stop(self):
        """With the mouse. Returns the attempt's result, as the page has stored it."""
        self.click("#stop")
        self.wait_for("#result")
        return self.stored()[-1]["result"]

    def stored(self):
        self.page.evaluate(_READ_STORED)
        self.wait_until(lambda: self.page.get_attribute("html", "data-stored"))
        return json.loads(self.page.get_attribute("html", "data-stored"))

    def hide(self, hidden):
        """Headless Chromium never hides a page."""
        self.page.evaluate(
            """(value) => {
              Object.defineProperty(document, "hidden", { value, configurable: true });
              document.dispatchEvent(new Event("visibilitychange"));
            }""",
            hidden,
        )

    def slow_down(self, times):
        self._cdp.send("Emulation.setCPUThrottlingRate", {"rate": times})

    def _read(self, name, xyz):
        reading = {"xyz": dict(zip("xyz", xyz, strict=True))}
        self._cdp.send("Emulation.setSensorOverrideReadings", {"type": name, "reading": reading})

    def _time_has_passed(self, _):
        self._is_waiting = False
