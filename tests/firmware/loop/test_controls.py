"""An instructor with only the button, and a learner whose hand finds it."""

import errno
import json

import numpy as np
import pytest

from cprpuck.config import stored
from cprpuck.loop import mode
from cprpuck_host import firmware
from cprpuck_host.emulator.littlefs_disk import LittleDisk
from cprpuck_host.results.assessing import assess
from cprpuck_host.simulation.motion import Pause
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.board import VirtualBoard
from cprpuck_host.virtual.disk import Disk
from cprpuck_host.virtual.wiring import wire
from tests.support.episodes import names, pressed, steady, virtual_puck
from tests.support.exams import logs_of, press_at, replayed, results_lit, states_lit, tunes_heard
from tests.support.flash import new_disk

TAP_S, HOLD_S, LONG_HOLD_S, LEANT_ON_S = 0.2, 1.5, 3.5, 8


def chosen(puck):
    return puck.services.settings["test"], puck.app.attempt.target.patient


def test_a_long_hold_switches_mode_for_good_and_keeps_the_tests_length_and_the_other_settings(said):
    puck = virtual_puck(pressed(), settings={"test": 45, "ratio": "15:2", "volume": 1})
    press_at(puck, 2, LONG_HOLD_S)
    puck.run_until(10)
    assert chosen(puck) == (0, "adult") and not observer.exam_lit(puck.rig.pixels[-1:])
    press_at(puck, 10, HOLD_S)
    press_at(puck, 13, LONG_HOLD_S)
    puck.run_until(22)
    assert said == ["test_mode adult", "practice_mode", "child", "test_mode child"]
    puck.restart()
    puck.run_until(24)
    assert chosen(puck) == (45, "child") and states_lit(puck)[-1] == "set"
    kept = {"version": 1, "test": 45, "ratio": "15:2", "volume": 1, "patient": "child"}
    assert json.loads(puck.disk.read("settings.json")) == kept


@pytest.mark.parametrize("last_test", [None, b"", b"\xff\xfe", b"7"])
def test_a_puck_that_was_never_set_tests_for_two_minutes_with_its_sound_on(last_test):
    puck = virtual_puck(pressed(steady(6)))
    if last_test is not None:
        puck.disk.files[mode.LAST_TEST_FILE[1:]] = bytearray(last_test)
    press_at(puck, 10, TAP_S)
    assert puck.services.panel.lights.muted
    press_at(puck, 19, LONG_HOLD_S)
    puck.run_until(27)
    assert chosen(puck) == (120, "adult") and not puck.services.panel.lights.muted
    assert [log.closed for log in logs_of(puck).values()] == [True]  # the practice's


def test_a_power_cut_during_the_switch_leaves_the_old_settings_or_the_new():
    disk, cuts = new_disk(64), []
    with disk.open(stored.SETTINGS_FILE, "wb") as file:
        file.write(b'{"test": 45, "ratio": "30:2"}')
    puck = VirtualBoard(wire(firmware.board("pico"), pressed().recording, 0.0), disk)
    puck.run_until(2)
    disk.flash.before = lambda cut: cuts.append(cut(np.random.default_rng(len(cuts))))
    press_at(puck, 2, LONG_HOLD_S)
    found, problems = set(), []
    for flash in [*cuts, disk.flash]:
        settings = stored.parse_settings(LittleDisk(flash).read(stored.SETTINGS_FILE), problems)
        found.add((settings["test"], settings["ratio"]))
    assert found == {(45, "30:2"), (0, "30:2")} and not problems


@pytest.mark.parametrize(("code", "why"), [(errno.ENOSPC, ["log_full"]), (errno.EIO, [])])
def test_a_mode_that_cannot_be_stored_is_refused_aloud(code, why, said, monkeypatch):
    def refuse(*_):
        raise OSError(code, "")

    puck = virtual_puck(pressed())
    monkeypatch.setattr(puck.disk, "append", refuse)
    press_at(puck, 2, LONG_HOLD_S)
    puck.run_until(10)
    assert chosen(puck) == (0, "adult") and said == ["unchanged", *why]
    assert b"could not be stored" in puck.serial


@pytest.mark.parametrize("text", [b'{"ratio": "30:2", "test": 60', b'{"volume": 9}', b""])
def test_damaged_settings_are_not_written_over(text, said):
    disk = Disk()
    disk.files["settings.json"] = bytearray(text)
    puck = VirtualBoard(wire(firmware.board("pico"), pressed().recording, 0.0), disk)
    press_at(puck, 2, LONG_HOLD_S)
    assert disk.read("settings.json") == text and said == ["unchanged", "settings_damaged"]


@pytest.mark.parametrize(
    ("count", "after_s", "seconds", "answer"),
    [
        (14, 0.1, LONG_HOLD_S, "test_number 1 aborted"),
        (14, -2, LONG_HOLD_S, "unchanged"),
        (14, 1, LEANT_ON_S, "unchanged"),
        (9, 1.5, LONG_HOLD_S, "unchanged"),
        (9, 15, LONG_HOLD_S, "unchanged"),
        (9, 22, LONG_HOLD_S, "practice_mode"),
    ],
)
def test_a_long_hold_is_always_answered_and_leaves_test_mode_only_at_rest(
    count, after_s, seconds, answer, said
):
    simulation = pressed(steady(99, count=count))
    puck = virtual_puck(simulation, settings={"test": 60})
    press_at(puck, simulation.truth[-1].t + after_s, seconds)
    puck.run_until(puck.clock.now_s + 1.5)
    assert said[-1] == answer and chosen(puck)[0] == (0 if answer == "practice_mode" else 60)


@pytest.mark.parametrize("seconds", [TAP_S, HOLD_S, LONG_HOLD_S, LEANT_ON_S])
def test_a_hand_on_the_button_during_a_test_changes_nothing(seconds):
    puck = virtual_puck(pressed(steady(20)), settings={"test": 18})
    for t_s in (3, 12):  # as it starts, and once it has begun
        press_at(puck, t_s, seconds)
    puck.run_until(26)
    assert chosen(puck) == (18, "adult") and tunes_heard(puck) == ["end", "pass"]


@pytest.mark.parametrize("seconds", [TAP_S, HOLD_S, LEANT_ON_S])
def test_between_tests_no_slip_changes_the_patient_or_silences_the_end(seconds):
    puck = virtual_puck(pressed(Pause(10), steady(11)), settings={"test": 10})
    press_at(puck, 2, seconds)
    puck.run_until(28)
    assert chosen(puck) == (10, "adult") and tunes_heard(puck) == ["end", "pass"]


@pytest.mark.parametrize("seconds", [HOLD_S, LONG_HOLD_S, LEANT_ON_S])
@pytest.mark.parametrize("t_s", [5, 11], ids=["pressing", "during breaths"])
def test_a_palm_on_the_button_changes_nothing_in_a_practice(t_s, seconds):
    puck = virtual_puck(pressed(steady(8, depth_mm=47), Pause(5), steady(8, depth_mm=47)))
    press_at(puck, t_s, seconds)
    puck.run_until(24)
    assert chosen(puck) == (0, "adult") and observer.beats(puck.rig.tones)[-1] > 23
    assert names(observer.cues_lit(puck.rig.pixels)) == ["harder"]


def test_a_tap_clears_the_result_and_says_it_again(said):
    puck = virtual_puck(pressed(steady(11)), settings={"test": 10})
    press_at(puck, 20, TAP_S)
    puck.run_until(24)
    assert states_lit(puck)[-2:] == ["pass", "set"] and said[-2:] == ["test_number 1 passed score 100"] * 2
    assert tunes_heard(puck) == ["end", "pass", "pass"] and observer.numbers_heard(puck.rig.tones) == [1, 1]


def test_an_aborted_test_keeps_its_number_and_is_no_failure_even_after_a_long_pause(said):
    puck = virtual_puck(pressed(steady(8), Pause(18), steady(31)), settings={"test": 30})
    press_at(puck, 21, LONG_HOLD_S)
    puck.run_until(66)
    aborted, passed = (assess(replayed(log)) for log in logs_of(puck).values())
    assert (aborted.score, aborted.passed, aborted.reasons) == (
        None,
        None,
        ["the instructor aborted the test"],
    )
    assert passed.passed and len(results_lit(puck)) == 1 and "test_number 1 aborted" in said
    assert tunes_heard(puck) == ["aborted", "end", "pass"] and observer.numbers_heard(puck.rig.tones) == [
        1,
        2,
    ]


def test_an_abort_that_comes_just_too_late_does_not_leave_test_mode():
    puck = virtual_puck(pressed(steady(8)), settings={"test": 12})
    press_at(puck, 13.5, 5)
    puck.run_until(24)
    assert chosen(puck) == (12, "adult") and len(results_lit(puck)) == 1
