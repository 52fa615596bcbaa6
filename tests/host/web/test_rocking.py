"""A hand that rocks is never flattered, and one that hardly does is never nagged."""

import json

import numpy as np
import pytest

from cprpuck_host import replay
from cprpuck_host.results.assessing import assess
from cprpuck_host.simulation.motion import Pause, Press
from tests.host.device.released.release import python_of_release
from tests.host.web.attempts import attempt
from tests.host.web.hands import Hand, rock
from tests.host.web.phones import Phone, deliver

IPHONE = Phone(sensor_hz=59.9, jitter_ms=1, gain=-1)
ANDROID = Phone(sensor_hz=100, timed=True)


def samples_of(hand, *steps, phone=None):
    fine_m_s2, fine_deg_s, _ = rock([Pause(1), *steps, Pause(1)], hand)
    return deliver(fine_m_s2, phone, fine_deg_s=fine_deg_s)


def examined(hand, depth_mm, phone=None):
    return attempt(samples_of(hand, Press(17, depth_mm=depth_mm), phone=phone), test=15)


@pytest.mark.parametrize(
    ("hand", "depth_mm", "phone"),
    [
        (Hand(3.6), 45, Phone()),
        (Hand(5, heading_deg=50), 45, IPHONE),
        (Hand(10, 50, heading_deg=90), 45, ANDROID),
        (Hand(20, 30), 45, Phone()),
        (Hand(20, lag=0.25), 45, Phone()),
        (Hand(8, -80, lag=0.5), 45, Phone()),
        (Hand(7, -80), 65, IPHONE),
    ],
)
def test_a_miss_that_rocking_brings_into_the_band_is_not_judged(hand, depth_mm, phone):
    made = examined(hand, depth_mm, phone)
    assert 50 <= np.median([mm for _, mm, _, _ in made.result["strokes"]]) <= 60
    assert made.result["passed"] is None and made.result["troubles"] == ["rocking"]
    assert made.cues == {"idle", "unsure"}
    assert [name for name, _ in made.result["reasons"]] == ["reason-unsure"]


def test_a_good_depth_that_rocking_shortens_is_not_told_to_press_harder():
    made = examined(Hand(20, -80), 52)
    assert "rocking" in {screen["trouble"] for screen in made.screens} and "harder" not in made.cues


@pytest.mark.parametrize(("depth_mm", "cue"), [(30, "harder"), (80, "softer")])
@pytest.mark.parametrize("lever_mm", [80, -80])
def test_a_plain_miss_is_still_corrected(depth_mm, cue, lever_mm):
    made = examined(Hand(5, lever_mm), depth_mm)
    assert made.screens[-1]["cue"] == cue and made.result["passed"] is False


def test_a_rocking_rescuer_who_heeds_harder_earns_no_good():
    steps = Press(8, depth_mm=30), Press(8, depth_mm=47), Press(1, depth_mm=30)
    cues = attempt(samples_of(Hand(4), *steps)).cues
    assert {"harder", "unsure"} <= cues and "good" not in cues


@pytest.mark.parametrize(
    ("hand", "phone"),
    [
        (Hand(3, 20), Phone(gyro_bias_deg_s=5, gyro_noise_deg_s=1)),
        (Hand(3, -20, heading_deg=120, lag=0.2), IPHONE),
        (Hand(3, 20, heading_deg=45), ANDROID),
        (Hand(lever_mm=30, twist_deg=20), Phone()),
    ],
)
def test_slight_rocking_a_twist_and_a_poor_gyroscope_bring_no_warning(hand, phone):
    result = examined(hand, 55, phone).result
    assert result["passed"] and result["troubles"] == [] and result["has_gyro"]


def test_a_phone_with_no_gyroscope_says_so():
    samples = [sample[:5] for sample in samples_of(Hand(), Press(5))]
    assert attempt(samples).result["has_gyro"] is False


def test_good_and_the_warning_follow_the_hand():
    steady, rocking = (samples_of(Hand(deg, 10), Press(36)) for deg in (0, 8))
    screens = attempt(steady[:500] + rocking[500:1100] + steady[1100:]).screens
    shown = [(screens[at // 4]["cue"], screens[at // 4]["trouble"]) for at in (500, 800, 1700)]
    assert shown == [("good", None), ("unsure", "rocking"), ("good", None)]


def test_a_rescuer_who_tires_and_starts_to_rock_gets_no_score_for_the_rest(tmp_path):
    steps = Press(11), Press(5, depth_mm=45)
    steady, rocking = (samples_of(Hand(deg), *steps) for deg in (0, 8))
    made = attempt(steady[:680] + rocking[680:], test=15)
    assert np.mean([sure for *_, sure in made.result["strokes"]]) > 0.7
    assert (made.result["score"], made.result["passed"], made.result["troubles"]) == (None, None, ["rocking"])
    (tmp_path / "saved.cpl").write_bytes(made.log)
    replayed = assess(replay(tmp_path / "saved.cpl"))
    assert (replayed.score, replayed.passed) == (None, None)


def test_rocking_before_a_test_is_not_held_against_it():
    steps = Press(count=8), Pause(3), Press(12)
    steady, rocking = (samples_of(Hand(deg, 10), *steps) for deg in (0, 8))
    made = attempt(rocking[:420] + steady[420:], test=10)
    assert "rocking" in {screen["trouble"] for screen in made.screens}
    assert made.result["passed"] and made.result["troubles"] == []


def test_a_gyroscope_that_falls_silent_does_not_clear_a_rocking_hand():
    samples = samples_of(Hand(6), Press(12, depth_mm=45))
    assert "good" not in attempt(samples[:200] + [sample[:5] for sample in samples[200:]]).cues


def test_turning_the_hand_during_breaths_costs_nothing():
    samples = samples_of(Hand(), Press(count=15), Pause(4), Press(count=15))
    for sample in samples:
        if 10_000 < sample[0] < 12_800:
            sample[5] = [40.0, 0.0, 0.0]
    result = attempt(samples, ratio="15:2").result
    assert result["troubles"] == [] and all(sure for *_, sure in result["strokes"])


def test_rocking_is_no_sensor_fault_and_excuses_no_pause():
    samples = samples_of(Hand(8), *(Press(count=15), Pause(5)) * 3)
    (reason,) = attempt(samples, ratio="15:2", test=30).result["reasons"]
    assert reason[0] == "reason-unsure"


def test_the_log_replays_alike_and_names_the_reason(tmp_path):
    made = attempt(samples_of(Hand(5), Press(8, depth_mm=28), Press(8, depth_mm=45)))
    (tmp_path / "saved.cpl").write_bytes(made.log)
    episode = replay(tmp_path / "saved.cpl")
    assert episode.differences == [] and assess(episode).score == made.result["score"]
    assert [stroke.sure for stroke in episode.strokes] == [sure for *_, sure in made.result["strokes"]]
    assert {stroke.unsure_reason for stroke in episode.strokes} == {None, "rocking"}
    assert "rocking" in {
        one.unsure_reason for one in replay(tmp_path / "saved.cpl", method="detrend").strokes
    }


def test_an_earlier_releases_tools_leave_those_compressions_unjudged(tmp_path):
    (tmp_path / "saved.cpl").write_bytes(attempt(samples_of(Hand(8), Press(5, depth_mm=45))).log)
    script = """
import json, sys
from cprpuck_host.logs.reader import read_log
log = read_log(sys.argv[1])
print(json.dumps([log.warnings, any(s.sure for s in log.strokes), any(f.suspect for f in log.frames)]))
"""
    assert json.loads(python_of_release("0.3.0", "-c", script, tmp_path / "saved.cpl")) == [[], False, True]


def test_rocking_so_wide_that_it_looks_like_walking_hides_no_tiring_either():
    steps = Press(22), Press(10, depth_mm=45)
    steady, rocking = (samples_of(hand, *steps) for hand in (Hand(0), Hand(20, lag=0.25)))
    result = attempt(steady[:1360] + rocking[1360:], test=30).result
    assert (result["score"], result["passed"], result["troubles"]) == (None, None, ["rocking"])


def test_a_pass_with_its_last_fifth_rocked_is_not_praised():
    steps = Press(23), Press(9, depth_mm=45)
    steady, rocking = (samples_of(Hand(deg), *steps) for deg in (0, 8))
    result = attempt(steady[:1400] + rocking[1400:], test=30).result
    assert result["troubles"] == ["rocking"] and not result["is_faultless"]


def test_a_fail_with_too_much_rocked_for_a_score_still_names_what_to_practise():
    steps = Press(11, depth_mm=45), Press(11, 130), Press(42)
    steady, rocking = (samples_of(Hand(deg, 10), *steps) for deg in (0, 8))
    result = attempt(steady[:2220] + rocking[2220:], test=60).result
    assert (result["score"], result["passed"]) == (None, False) and result["weakest"] in ("depth", "rate")
