"""Each way that a browser may sample: the depths are right, or the page says that they are rough."""

from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from cprpuck_host.simulation.motion import Pause, Press
from tests.host.web.attempts import ROUGH_TROUBLES, attempt, depth_errors_mm
from tests.host.web.iphones import FIRST_SEED, RATIOS, good_test
from tests.host.web.phones import ROUGH, TRUSTED, Phone, deliver, perform

SHAPES = ("cosine", "beta", "warped")


@cache
def rescuer(shape, depth_mm):
    return perform([Pause(2), Press(25, depth_mm=depth_mm), Pause(2)], shape, seed=len(shape))


def tried(phone, shape, depth_mm=55):
    fine_m_s2, truth = rescuer(shape, depth_mm)
    return attempt(deliver(fine_m_s2, phone)), truth


@pytest.mark.parametrize("name", TRUSTED)
def test_depths_are_right_and_good_strokes_are_called_good(name):
    errors_mm = []
    for shape in SHAPES:
        made, truth = tried(TRUSTED[name], shape)
        assert "good" in made.cues and not made.is_told_rough
        assert len(made.result["strokes"]) == len(truth)
        errors_mm += depth_errors_mm(made.result["strokes"], truth)
    assert np.median(errors_mm) <= 1.5


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("name", ROUGH)
def test_a_rough_sensor_is_named_and_gives_only_the_rate_and_the_count(name, shape):
    made, truth = tried(ROUGH[name], shape)
    assert made.is_told_rough
    last = [screen for screen in made.screens if screen["count"] < len(truth) - 2][-1]
    assert last["trouble"] in ROUGH_TROUBLES and not last["sure"] and last["cue"] != "good"
    assert last["rate_cpm"] == pytest.approx(110, abs=8)
    assert len(made.result["strokes"]) == len(truth)


@pytest.mark.parametrize("name", TRUSTED | ROUGH)
def test_no_sampling_gives_a_false_good(name):
    for shape, depth_mm in zip(SHAPES, (44, 45, 66), strict=True):
        made, _ = tried((TRUSTED | ROUGH)[name], shape, depth_mm)
        assert made.result["strokes"] and "good" not in made.cues


@pytest.mark.parametrize(
    ("sensor_hz", "jitter_ms"), [(59.8, 0.2), (59.8, 2), (59.95, 2), (60.05, 1), (60.2, 0.2), (60.2, 2)]
)
def test_a_sensor_polled_as_webkit_does_passes_a_good_test_and_no_shallow_one(sensor_hz, jitter_ms):
    phone = Phone(sensor_hz=sensor_hz, jitter_ms=jitter_ms)
    (right, truth), (shallow, _) = rescuer("beta", 55), rescuer("warped", 45)
    result = attempt(deliver(right, phone), test=23).result
    assert result["passed"] and result["troubles"] == []
    assert np.median(depth_errors_mm(result["strokes"], truth)) <= 1.5
    assert attempt(deliver(shallow, phone), test=23).result["passed"] is False


@pytest.mark.parametrize("ratio", RATIOS)
def test_good_rescuers_pass_on_the_modelled_iphone_though_the_signal_is_rough(ratio):
    """A sample of the benchmark's, where 95% must."""
    assert all(good_test(seed, ratio).result["passed"] for seed in range(FIRST_SEED, FIRST_SEED + 5))


def test_a_timer_that_stays_on_the_sensors_beat_still_gives_sure_depths():
    """The worst phase: a quarter of the samples are repeats, and as many are skipped."""
    fine_m_s2, truth = rescuer("beta", 55)
    runs = [deliver(fine_m_s2, Phone(sensor_hz=60, jitter_ms=2), seed) for seed in range(12)]
    worst = max(runs, key=lambda samples: sum(a[1:] == b[1:] for a, b in pairwise(samples)))
    result = attempt(worst, test=23).result
    assert result["passed"] and np.median(depth_errors_mm(result["strokes"], truth)) <= 1.5


def test_a_slow_sensor_still_shows_about_how_deep():
    made, _ = tried(Phone(events_hz=30), "cosine", 40)
    shown_mm = [screen["depth_mm"] for screen in made.screens if screen["depth_mm"]]
    assert np.median(shown_mm) == pytest.approx(40, abs=2) and made.result["score"] is None


def test_a_sensor_too_slow_to_count_by_does_not_promise_a_count():
    made, _ = tried(Phone(events_hz=5), "cosine")
    assert made.result["troubles"][-1] == "useless" and "good" not in made.cues


def test_frequent_gaps_are_spoken_of():
    made, _ = tried(Phone(gap_ms=50), "cosine")
    assert "gaps" in made.result["troubles"]


def test_clipped_strokes_are_not_judged():
    fine_m_s2, truth = rescuer("machine", 55)
    clipped = attempt(deliver(fine_m_s2, Phone(range_g=2)))
    assert clipped.result["troubles"][0] == "clipping"
    assert len(depth_errors_mm(clipped.result["strokes"], truth)) <= 2
    assert attempt(deliver(fine_m_s2)).result["troubles"] == []


def test_events_that_a_busy_page_holds_up_cost_nothing():
    fine_m_s2, truth = rescuer("beta", 55)
    samples = deliver(fine_m_s2)
    for at in range(100, len(samples) - 10, 47):
        for held in range(3):
            samples[at + held][0] = samples[at + 3][0] - 0.3 + 0.1 * held
    errors_mm = depth_errors_mm(attempt(samples).result["strokes"], truth)
    assert len(errors_mm) >= len(truth) - 1 and max(errors_mm) < 1.5


def test_turning_the_phone_over_to_strap_it_on_is_no_fault():
    fine_m_s2, _ = perform([Pause(8), Press(10)])
    turn_rad = np.interp(np.arange(len(fine_m_s2)), [3000, 3600], [np.pi, 0])
    made = attempt(deliver(Rotation.from_rotvec(np.outer(turn_rad, [1, 0, 0])).apply(fine_m_s2)))
    assert "good" in made.cues and {screen["trouble"] for screen in made.screens} == {None}


@pytest.mark.parametrize("shape", ["quintic", "machine"])
def test_a_rescuer_as_even_as_a_clock_is_not_taken_for_bad_polling(shape):
    fine_m_s2, _ = perform([Pause(1), Press(25, 100, depth_spread=0, interval_spread=0)], shape)
    assert attempt(deliver(fine_m_s2)).result["troubles"] == []
