"""What a result says: its score, what to practise and which way, and what it leaves out."""

import pytest

from cprpuck_host.simulation.motion import Pause, Press
from tests.host.web.attempts import attempt, samples_of
from tests.host.web.phones import Phone
from tests.host.web.player import pushes, rest

EVEN = {"depth_spread": 0, "interval_spread": 0}


@pytest.mark.parametrize("wait_s", [1, 12, 50])
def test_the_wait_before_stop_costs_a_practice_nothing(wait_s):
    result = attempt(samples_of(Press(count=30, **EVEN), Pause(wait_s))).result
    assert (result["score"], result["reasons"], result["is_faultless"]) == (100, [], True)


def test_a_shallow_practice_that_then_stops_is_told_of_its_depth():
    result = attempt(samples_of(Press(count=30, depth_mm=44), Pause(25))).result
    assert (result["weakest"], result["way"]) == ("depth", "low")


@pytest.mark.parametrize(
    ("press", "weakest", "way"),
    [
        (Press(22, depth_mm=42), "depth", "low"),
        (Press(22, depth_mm=68), "depth", "high"),
        (Press(22, depths_mm=(45, 65)), "depth", None),
        (Press(22, 90), "rate", "low"),
        (Press(22, 135), "rate", "high"),
    ],
)
def test_a_failed_test_says_which_way_to_correct(press, weakest, way):
    result = attempt(samples_of(press), test=20).result
    assert (result["passed"], result["weakest"], result["way"]) == (False, weakest, way)


def test_a_miss_of_the_rate_is_a_share_of_the_time():
    """As many at 80 as at 110 take 58% of it."""
    result = attempt(samples_of(Press(count=20, rate_cpm=80, **EVEN), Press(count=20, **EVEN))).result
    assert result["misses"] == [("miss-rate_by_time-low", {"percent": pytest.approx(58, abs=2)})]
    assert result["reasons"] == []


@pytest.mark.parametrize(
    ("steps", "reason"),
    [
        ([Press(8, depth_mm=45), Press(8, 130), Press(18)], "reason-not_all_at_once"),
        ([Press(count=16, depth_mm=22, **EVEN), Press(27, **EVEN)], "reason-low_score"),
    ],
)
def test_a_fail_that_no_one_measure_caused_still_names_one_to_practise(steps, reason):
    result = attempt(samples_of(*steps), test=30).result
    assert result["passed"] is False and [name for name, _ in result["reasons"]] == [reason]
    assert result["weakest"] in ("depth", "rate") and result["way"] and result["misses"]


@pytest.mark.parametrize(
    ("press", "phone", "reason"),
    [(Press(count=14), None, "reason-too_few"), (Press(20), Phone(events_hz=25), "reason-unsure")],
)
def test_a_practice_that_has_a_doubt_is_not_praised(press, phone, reason):
    result = attempt(samples_of(press, Pause(1), phone=phone)).result
    assert [name for name, _ in result["reasons"]] == [reason] and not result["is_faultless"]


def test_the_screen_says_which_way_and_what_was_not_measured(play):
    player = play()
    player.page.eval_on_selector("#length", "(list) => list.add(new Option('10', '10', true, true))")
    for how, advice in [
        ({"depth_mm": 42}, "100% of pushes were too shallow. Push deeper: aim for 50\N{EN DASH}60 mm."),
        ({"depth_mm": 68}, "100% of pushes were too deep. Push less deep: aim for 50\N{EN DASH}60 mm."),
        ({"rate_cpm": 90}, "You pushed too slowly for 100% of the time. Push faster:"),
        ({"rate_cpm": 135}, "You pushed too fast for 100% of the time. Push more slowly:"),
    ]:
        player.begin("#start-test")
        player.play(pushes(30, **how))
        assert player.text("#advice-text").startswith(advice)
        assert all(word in player.text("#uncovered") for word in ("recoil", "surface", "breaths"))
        player.click("#done")


def test_the_screen_says_that_time_is_up_before_the_result(play):
    player = play()
    player.page.eval_on_selector("#length", "(list) => list.add(new Option('10', '10', true, true))")
    player.begin("#start-test")
    player.play(pushes(18))
    assert player.text("#cue") == "Keep going"
    player.play(pushes(2))
    player.wait_for("#cue:text('Time is up')")


@pytest.mark.parametrize(("rate_cpm", "shown", "miss"), [(99.6, "99", "slowly"), (120.4, "121", "fast")])
def test_a_rate_that_misses_is_never_rounded_onto_the_band(play, rate_cpm, shown, miss):
    samples = samples_of(Press(14, rate_cpm, **EVEN), phone=Phone(jitter_ms=0))
    player = play()
    player.begin()
    player.play([sample[1:4] for sample in samples[:-60]])
    assert player.text("#rate") == shown
    player.play([sample[1:4] for sample in samples[-60:]], rest(1))
    player.stop()
    assert player.text("#result-rate") == shown and f"too {miss}" in player.text("#advice")
