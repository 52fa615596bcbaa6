"""A test taken on the virtual board."""

import errno

import pytest

from cprpuck.panel.announcer import number_tune
from cprpuck_host.device.ticker import Ticker
from cprpuck_host.results.assessing import assess
from cprpuck_host.simulation.motion import Pause, Press
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.disk import Disk
from tests.support.episodes import CALIBRATED, names, notices, pressed, steady, virtual_puck
from tests.support.exams import as_lit, logs_of, replayed, results_lit, states_lit, tunes_heard
from tests.support.faults import inject


def sit(*steps, test=20, ratio="continuous", disk=None):
    simulation = pressed(*steps, offset=0.2)
    puck = virtual_puck(simulation, disk=disk, settings={"test": test, "ratio": ratio})
    return puck, simulation


def results(puck, until_s):
    """Of each log, once it is known that the pins, the log and a replay all say the same."""
    puck.run_until(until_s)
    logs = logs_of(puck)
    found = [assess(replayed(log)) for log in logs.values()]
    assert all(log.closed and log.test_number == number for number, log in logs.items())
    assert [log.result for log in logs.values()] == [(one.score, one.passed) for one in found]
    lit = [as_lit(one.score, one.passed) for one in found]
    assert [shown for *_, shown in results_lit(puck)] == lit
    assert [name for name in tunes_heard(puck) if name != "end"] == [verdict for verdict, _ in lit]
    assert not observer.beats(puck.rig.tones) and not observer.bars_lit(puck.rig.pixels)
    return found


def shown_live(puck):
    lines = puck.serial.decode().splitlines()
    return [Ticker().show(line).plain for line in lines if line.startswith("test:")]


def end_s(puck):
    return next(t for t, name, _ in observer.exam_lit(puck.rig.pixels) if name == "end")


@pytest.mark.parametrize(("depth_mm", "words"), [(55, "passed"), (41, "not_passed why_depth_low")])
def test_nothing_is_shown_until_the_end_and_then_the_result(depth_mm, words, said):
    puck, simulation = sit(steady(22, depth_mm=depth_mm))
    (result,) = results(puck, 30)
    passed = depth_mm == 55
    assert result.passed is passed and 0 < end_s(puck) - simulation.truth[0].t - 20 < 0.4
    assert not [t for t, _ in puck.rig.pixels if simulation.truth[3].t < t < end_s(puck)]
    assert not observer.cues_lit(puck.rig.pixels) and puck.rig.tones[0][0] >= end_s(puck) - 0.2
    assert bool(result.reasons) is not passed and tunes_heard(puck)[0] == "end"
    verdict = f"test: {'passed' if passed else 'failed'}, score {result.score}, number 1"
    assert shown_live(puck) == ["; ".join([verdict, *result.reasons])]
    assert said == ["test_mode adult", "begun", "time_up", f"test_number 1 {words} score {result.score}"]


def test_live_words_a_figure_that_is_not_whole_as_replay_does():
    puck, _ = sit(steady(10), Pause(12), steady(12), test=30)
    (result,) = results(puck, 42)
    assert any(reason.startswith("a pause lasted") for reason in result.reasons)
    assert shown_live(puck) == ["; ".join([f"test: failed, score {result.score}, number 1", *result.reasons])]


@pytest.mark.parametrize("rate_cpm", [50, 110])
def test_a_warm_up_leaves_the_test_set_and_the_log_holds_the_tests_first_compression(rate_cpm):
    puck, simulation = sit(Press(count=4), Pause(12), steady(18, rate_cpm=rate_cpm), test=16)
    (result,) = results(puck, 40)
    assert result.passed is (rate_cpm == 110) and states_lit(puck)[:5] == [
        "set",
        "dark",
        "set",
        "dark",
        "end",
    ]
    assert logs_of(puck)[1].frames[0].t_ms / 1000 < simulation.truth[4].t - 1


@pytest.mark.parametrize(
    ("first_s", "gap_s", "ratio"),
    [(12.5, 2, "continuous"), (11, 8, "continuous"), (25, 8, "continuous"), (12.5, 7.5, "30:2")],
)
def test_the_next_learner_gets_a_test_of_their_own_and_never_the_last_ones_light(first_s, gap_s, ratio):
    puck, simulation = sit(steady(first_s), Pause(gap_s), steady(14, depth_mm=41), test=12, ratio=ratio)
    assert [one.passed for one in results(puck, simulation.recording.duration_s + 5)] == [True, False]
    second_s = next(stroke.t for stroke in simulation.truth if stroke.depth_mm < 45)
    assert results_lit(puck)[0][1] < second_s + 1.2


def test_someone_who_takes_over_with_no_pause_is_told_to_wait_and_sees_no_result(said):
    puck, _ = sit(steady(12.5), steady(20, depth_mm=41), test=12)
    results(puck, 45)
    assert states_lit(puck) == ["set", "dark", "end", "pass", "end", "set"]
    assert results_lit(puck)[0][1] < end_s(puck) + 6 and said[-4:] == ["wait", "wait", "wait", "start"]


def test_breaths_after_the_end_start_no_second_test():
    puck, simulation = sit(*[steady(99, count=30), Pause(6)] * 3, test=17, ratio="30:2")
    assert len(results(puck, simulation.recording.duration_s + 25)) == 1


def test_a_learner_who_gives_up_gets_a_result_at_the_end_even_after_a_minute(said):
    puck, simulation = sit(steady(12, depth_mm=41), test=90)
    (result,) = results(puck, 130)
    assert result.passed is False and 0 < end_s(puck) - simulation.truth[0].t - 90 < 0.4
    assert "not_passed why_stopped" in said[-1]
    assert states_lit(puck)[-2:] == ["fail", "set"]  # it does not wait for the next learner to find it


@pytest.mark.parametrize("mended_s", [16, 99])
def test_a_fault_shows_and_a_test_that_was_largely_unseen_is_not_judged(mended_s, said):
    puck, _ = sit(steady(22))
    inject(puck.rig, "unplugged", 9, mended_s)
    puck.run_until(32)
    assert names(observer.cues_lit(puck.rig.pixels)) == ["fault"] and not observer.beats(puck.rig.tones)
    log = logs_of(puck)[1]
    again = assess(replayed(log))
    assert log.result == (again.score, None) and again.passed is None
    assert tunes_heard(puck) == ["end", "unjudged"] and "test_number 1 unjudged why_sensor_fault" in said


def test_a_test_that_a_host_cuts_short_has_no_result():
    puck, _ = sit(steady(22))
    puck.run_until(12)
    puck.app.stop()
    log = logs_of(puck)[1]
    assert log.closed and log.result == (None, None) and assess(replayed(log)).passed is None


def test_a_flash_that_fills_warns_before_a_log_is_lost_and_numbers_no_test_without_one(said):
    puck, _ = sit(*[steady(11), Pause(6)] * 14, disk=Disk(80 * 1024), test=10)
    puck.run_until(14 * 17 + 5)
    logs, outcomes = logs_of(puck), [saying for saying in said if "passed" in saying]
    numbers = [int(saying.split()[1]) for saying in outcomes if saying.startswith("test_number")]
    assert len(outcomes) == 14 and numbers == list(logs) and outcomes[-1].startswith("not_logged passed")
    first_short = next(number for number, log in logs.items() if not log.frames or not log.closed)
    assert said.index("log_nearly_full") < said.index(outcomes[first_short - 1])
    assert [(log.result, assess(replayed(log)).passed) for log in logs.values()][first_short] == (
        (100, True),
        True,
    )
    from_s, to_s, _ = results_lit(puck)[-1]
    assert notices(puck.rig, from_s, to_s - 0.01) == {"log full"} and said[-1] == "log_full"


@pytest.mark.parametrize("depth_mm", [55, 41, 130])
def test_no_state_of_a_test_but_its_end_hides_a_notice(depth_mm):
    puck, _ = sit(steady(11, depth_mm=depth_mm), test=10)
    puck.services.notices.on_notice("back lost", True)
    puck.run_until(20)
    shown = [(t, name) for t, name, _ in observer.exam_lit(puck.rig.pixels) if name != "end"]
    assert [name for _, name in shown] == ["set", "dark", {55: "pass", 41: "fail", 130: "unjudged"}[depth_mm]]
    assert all(notices(puck.rig, t, t) == {"back lost"} for t, _ in shown)


@pytest.mark.parametrize(
    ("number", "tune"),
    [(1, ".4"), (27, "-3-3 .4.4.4 .4.4.4 .4"), (140, "-3-3-3 -3"), (200, "-3-3-3 " * 3 + "-3")],
)
def test_a_piezo_counts_the_number_out_in_threes(number, tune):
    assert number_tune(number) == tune


def test_a_flash_that_refuses_every_write_gives_a_result_with_its_notice_and_no_number(said, monkeypatch):
    def refuse(*_):
        raise OSError(errno.EIO)

    puck, _ = sit(steady(11), test=10)
    monkeypatch.setattr(puck.disk, "append", refuse)
    puck.run_until(20)
    ((from_s, to_s, _),) = results_lit(puck)
    assert said[-2:] == ["not_logged passed score 100", "log_error"]
    assert notices(puck.rig, from_s, to_s) == {"log error"}


@pytest.mark.parametrize("tap_s", [25.7, 26.0])
def test_a_tap_just_before_a_test_begins_does_not_bring_the_last_learners_result_into_it(tap_s):
    simulation = pressed(steady(10.5), Pause(8), steady(10, depth_mm=40), offset=0)
    puck = virtual_puck(simulation, settings={"test": 10})
    puck.run_until(tap_s)
    puck.press(0.15)
    puck.run_until(40)
    assert [name for t, name in observer.exam_heard(puck.rig.tones) if t > 27] == ["end", "fail"]


def test_a_palm_on_the_button_in_mid_test_makes_no_sound():
    for held_s in (0.3, 0.7, 1.15, 1.3):
        puck, _ = sit(steady(22))
        puck.run_until(10)
        puck.press(held_s)
        puck.run_until(15)
        assert not [tone for tone in puck.rig.tones if tone[0] > 10]


@pytest.mark.parametrize("rate_cpm", [85, 100])
@pytest.mark.parametrize("over_s", [2.0, 2.3, 2.6, 2.9])
def test_a_learner_who_presses_on_while_the_log_closes_keeps_their_result(rate_cpm, over_s):
    puck, _ = sit(steady(10 + over_s, rate_cpm=rate_cpm), Pause(4), test=10)
    puck.run_until(19)
    assert [name for _, name, _ in observer.exam_lit(puck.rig.pixels)][-1] in ("pass", "fail")


@pytest.mark.parametrize("is_calibrated", [False, True])
def test_an_uncalibrated_puck_says_so_as_it_enters_test_mode_and_in_the_result(is_calibrated, said):
    disk = Disk()
    disk.files["calibration.json"] = bytearray(CALIBRATED if is_calibrated else b"{}")
    puck, _ = sit(Pause(3), steady(11), test=10, disk=disk)
    puck.run_until(4)
    assert said == ["test_mode adult", *["not_calibrated"] * (not is_calibrated)]
    assert bool(puck.rig.tones) == bool(notices(puck.rig)) == (b"calibrate" in puck.serial) != is_calibrated
    (result,) = results(puck, 24)
    assert result.not_covered == ["recoil", "surface", "breaths", *["calibration"] * (not is_calibrated)]
    assert f"not covered: {', '.join(result.not_covered)}\r".encode() in puck.serial


def test_a_notice_that_holds_from_before_a_test_is_noted_in_its_log():
    disk = Disk(84 * 1024)
    disk.files["calibration.json"] = bytearray(b"{")
    puck, _ = sit(Pause(20), steady(11), test=10, disk=disk)
    puck.rig.battery_v = 3.0
    puck.run_until(40)
    notes = " ".join(text for _, text in logs_of(puck)[1].notes)
    assert all(words in notes for words in ("battery is low", "is damaged", "may lack room"))
