"""The page's own reading of the sensors, in Chromium."""

import numpy as np

from cprpuck_host.simulation.motion import Pause, Press
from tests.host.web.hands import Hand, rock
from tests.host.web.phones import deliver

# The real one stamps its samples by the real clock, which a busy machine would blur.
_ACCELEROMETER = """() => {
  window.Accelerometer = class extends EventTarget {
    start() {
      addEventListener("devicemotion", ({ timeStamp, accelerationIncludingGravity: { x, y, z } }) => {
        Object.assign(this, { timestamp: timeStamp, x, y, z }).dispatchEvent(new Event("reading"));
      });
    }
    stop() {}
  };
}"""


def press(visitor, depth_mm, hand):
    fine_m_s2, fine_deg_s, _ = rock([Pause(0.5), Press(count=5, depth_mm=depth_mm), Pause(0.5)], hand)
    for _, *m_s2, _, deg_s in deliver(fine_m_s2, fine_deg_s=fine_deg_s):
        visitor._read("accelerometer", m_s2)
        visitor._read("gyroscope", np.radians(deg_s).tolist())
        visitor.wait(1 / 60)
    visitor.catch_up()


def test_rocking_reaches_the_cue_and_the_result(visit):
    visitor = visit()
    visitor.start()
    press(visitor, 45, Hand(6))
    result = visitor.stop()
    assert "unsure" in visitor.cues and "good" not in visitor.cues
    assert result["troubles"] == ["rocking"] and result["has_gyro"]


def test_a_twist_and_slight_rocking_bring_no_warning(visit):
    """So the browser's units and the order of its axes are as the page takes them."""
    visitor = visit()
    visitor.start()
    press(visitor, 55, Hand(2.5, lever_mm=10, twist_deg=15))
    result = visitor.stop()
    assert "good" in visitor.cues and result["troubles"] == [] and result["has_gyro"]


def test_samples_that_have_their_own_times_carry_the_rate_of_turn_too(visit):
    visitor = visit()
    visitor.page.evaluate(_ACCELEROMETER)
    visitor.start()
    press(visitor, 45, Hand(10, 50))
    result = visitor.stop()
    assert result["is_timed"] and result["has_gyro"] and result["troubles"] == ["rocking"]
    assert result["strokes"] and "good" not in visitor.cues


def test_a_phone_with_no_gyroscope_is_coached_and_its_result_says_so(visit):
    visitor = visit()
    for options in ({"enabled": False}, {"enabled": True, "metadata": {"available": False}}):
        visitor._cdp.send("Emulation.setSensorOverrideEnabled", {"type": "gyroscope", **options})
    visitor.start()
    visitor.press(rock([Pause(0.5), Press(count=5), Pause(0.5)], Hand())[0])
    assert visitor.stop()["has_gyro"] is False and "good" in visitor.cues


def test_a_refusal_is_told_from_a_missing_sensor_without_request_permission(visit):
    """As on Chromium 150, where a blocked `devicemotion` gives one empty event and no reason."""

    def block(context):
        context.add_init_script("delete window.DeviceMotionEvent?.requestPermission")
        context.grant_permissions([])

    visitor = visit(prepare=block)
    visitor.page.click("#start")
    assert "refused" in visitor.pass_time_until("#problem[data-problem=refused]").inner_text()
