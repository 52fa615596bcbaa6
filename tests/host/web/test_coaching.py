"""The page in Chromium, offline, with motion fed through the browser's own sensor."""

import json

import numpy as np
import pytest

from cprpuck_host.cli import main
from cprpuck_host.simulation.motion import Pause, Press
from tests.host.web.attempts import depth_errors_mm
from tests.host.web.phones import Phone, perform
from tests.host.web.player import pushes, rest
from tests.host.web.stubs import noting_sounds

PRACTICE = [Pause(1.5), Press(5, depth_mm=38), Press(9), Pause(9)]


def replayed(path, capsys):
    assert main(["replay", str(path), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def named(cues):
    return [cue for cue in cues if cue not in ("idle", "steady")]


def test_a_practice_is_coached_and_its_file_replays_alike(visit, tmp_path, capsys):
    fine_m_s2, truth = perform(PRACTICE, "warped")
    visitor = visit(prepare=noting_sounds)
    visitor.start()
    visitor.press(fine_m_s2)
    visitor.wait_for("#cue[data-cue=resume]")
    assert named(visitor.cues) == ["harder", "good", "resume"]
    assert visitor.page.inner_text("#count") == str(len(truth))
    assert {"Push harder", "Good compressions", "Resume compressions"} <= set(visitor.page.evaluate("words"))
    result = visitor.stop()
    assert "depth" in visitor.page.inner_text("#advice") and "shallow" in visitor.page.inner_text("#advice")
    assert visitor.page.locator("#plot path").count() == len(truth)

    errors_mm = depth_errors_mm(result["strokes"], truth)
    assert len(errors_mm) >= len(truth) - 2 and np.median(errors_mm) <= 1
    saved = visitor.save(tmp_path)
    again = replayed(saved, capsys)
    assert [s["depth_mm"] for s in again["strokes"]] == pytest.approx(
        [s[1] for s in result["strokes"]], abs=0.011
    )
    assert again["assessment"]["score"] == int(visitor.page.inner_text("#score"))
    assert again["differences"] == again["warnings"] == []
    assert main(["report", str(saved), "-o", str(tmp_path / "debrief.html")]) == 0


def test_a_test_gives_nothing_away_and_its_file_is_judged_alike(visit, tmp_path, capsys):
    visitor = visit(prepare=noting_sounds)
    visitor.page.select_option("#patient", "infant")
    visitor.page.select_option("#ratio", "15:2")
    visitor.page.eval_on_selector("#length", "(list) => list.add(new Option('10', '10', true, true))")
    visitor.start("#start-test", "Get ready")
    visitor.press(perform([Pause(1.5), Press(count=15, depth_mm=42), Pause(0.5)])[0])
    assert visitor.page.is_hidden("#gauge") and visitor.page.evaluate("ticks") == []
    visitor.wait(5)
    assert visitor.wait_for("#verdict").inner_text() == "Passed"
    assert set(visitor.cues) == {"idle"}
    again = replayed(visitor.save(tmp_path), capsys)
    assert again["target"]["patient"] == "infant"
    assert again["assessment"] == {
        "score": int(visitor.page.inner_text("#score")),
        "passed": True,
        "reasons": [],
        "not_covered": ["recoil", "surface", "breaths"],
        "compressions": int(visitor.page.inner_text("#result-count")),
    }


def test_skipped_breaths_are_counted_past_the_ratio_and_earn_no_good(visit):
    fine_m_s2, _ = perform([Pause(1.5), Press(count=21), Pause(1)])  # first: a wait after Start is a fault
    visitor = visit()
    visitor.page.select_option("#ratio", "15:2")
    visitor.start()
    visitor.press(fine_m_s2)
    visitor.wait_for("#count:text-is('+6')")
    assert visitor.page.inner_text("#count-goal") == "over 15" and named(visitor.cues) == ["good", "breathe"]


def test_an_inverted_sign_is_coached_alike(visit):
    fine_m_s2, truth = perform([Pause(2.5), Press(5), Pause(1)])
    visitor = visit()
    visitor.start()
    visitor.press(fine_m_s2, Phone(gain=-1))
    result = visitor.stop()
    assert named(visitor.cues) == ["good"] and result["troubles"] == []
    assert np.median(depth_errors_mm(result["strokes"], truth)) <= 1


def test_a_badly_polled_sensor_is_said_to_be_rough(visit):
    visitor = visit()
    visitor.start()
    visitor.press(perform([Pause(1), Press(14)], "warped")[0], Phone(sensor_hz=62.5))
    assert "rough" in visitor.wait_for("#notice").inner_text()
    visitor.wait_for("#depth:text('≈')")


def test_a_page_hidden_in_mid_run_says_so_and_carries_on(visit, tmp_path, capsys):
    fine_m_s2, truth = perform([Pause(1.5), Press(count=10), Pause(0.5)])
    visitor = visit()
    visitor.page.evaluate(
        "() => { window.locks = 0; navigator.wakeLock.request = async () => (locks++, null) }"
    )
    visitor.start()
    visitor.press(fine_m_s2)
    visitor.hide(True)
    visitor.wait(10)
    visitor.hide(False)
    assert visitor.page.evaluate("locks") == 2  # hiding drops the one that keeps the screen on
    assert "interrupted" in visitor.pass_time_until("#notice").inner_text()
    visitor.press(fine_m_s2)
    result = visitor.stop()
    assert "fault" in visitor.cues and "resume" not in visitor.cues[: visitor.cues.index("fault") + 1]
    assert len(result["strokes"]) == 2 * len(truth)
    again = replayed(visitor.save(tmp_path), capsys)
    assert (len(again["strokes"]), again["assessment"]["score"]) == (2 * len(truth), result["score"])


def test_a_page_closed_while_hidden_loses_nothing(visit, tmp_path, capsys):
    fine_m_s2, truth = perform([Pause(1.5), Press(count=9), Pause(0.5)])
    visitor = visit()
    visitor.start()
    visitor.press(fine_m_s2)
    visitor.hide(True)
    visitor.wait_until(
        lambda: any(len(kept["result"]["strokes"]) >= len(truth) - 1 for kept in visitor.stored())
    )
    later = visitor.come_back()
    later.click("#attempts button")
    assert "closed" in later.wait_for("#notices").inner_text()
    assert len(replayed(later.save(tmp_path), capsys)["strokes"]) == len(truth)

    later.page.on("dialog", lambda dialog: dialog.accept())
    later.click("#forget")
    later.wait_for("#home")
    assert later.stored() == []


def test_a_hand_on_the_screen_cannot_stop_the_run_and_a_tap_can(play):
    player = play()
    player.begin()
    player.hold_timers()
    box = player.page.locator("#stop").bounding_box()
    on_stop = {"x": box["x"] + 30, "y": box["y"] + 20}

    def runs_on():
        player.play(rest(2))
        return player.page.is_visible("#stop")

    readings = pushes(6)
    player.play(readings[:120])
    player.touch(readings[120:122], on_stop)  # a brush amid strokes
    player.play(readings[122:])
    assert runs_on()
    player.touch(rest(1.5), on_stop)  # a rest
    assert runs_on()
    player.touch(rest(0.1), on_stop | {"radiusX": 70, "radiusY": 70})  # the side of a hand
    assert runs_on()
    player.touch(rest(0.1), on_stop, {"x": 100, "y": 300})
    assert runs_on()
    player.page.evaluate("new Promise((resolve) => (onpopstate = () => resolve(), history.back()))")
    assert runs_on() and player.text("#clock") in ("0:14", "0:15")

    player.touch(rest(0.1), on_stop)
    player.play(rest(2))
    assert player.text("#result-count") == "6"


def test_sample_times_are_used_and_the_beat_is_booked_on_the_audio_clock(visit):
    """In real time, so it asks nothing that a busy machine could spoil."""
    visitor = visit(real_time=True, prepare=noting_sounds)
    visitor.page.evaluate("""() => {
      Worker.prototype.postMessage = new Proxy(Worker.prototype.postMessage, { apply(post, worker, [sent]) {
        window.timed ||= sent.samples?.some((sample) => sample[4]);
        post.call(worker, sent);
      }});
    }""")
    visitor.start_in_real_time()
    fine_m_s2, _ = perform([Press(count=1)])

    def has_a_sample_time():
        visitor.press_in_real_time(fine_m_s2)
        return visitor.page.evaluate("window.timed")

    def has_two_ticks_exactly_a_beat_apart():
        visitor.press_in_real_time(fine_m_s2)
        return any(abs(np.diff(visitor.page.evaluate("ticks")) - 60 / 110) < 1e-6)

    visitor.wait_until(has_a_sample_time)
    visitor.wait_until(has_two_ticks_exactly_a_beat_apart)


@pytest.mark.soak
def test_a_practice_in_real_time_with_sample_times(visit):
    fine_m_s2, truth = perform(PRACTICE, "warped")
    visitor = visit(real_time=True)
    visitor.start_in_real_time()
    visitor.press_in_real_time(fine_m_s2)
    visitor.wait_for("#cue[data-cue=resume]")
    result = visitor.stop()
    error_mm = np.median(depth_errors_mm(result["strokes"], truth))
    print(f"median depth error: {error_mm:.2f} mm")
    assert {"harder", "good"} <= set(visitor.cues) and result["is_timed"] and error_mm <= 1
