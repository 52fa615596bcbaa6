"""A result reaches its own learner and the instructor, and nobody else."""

import errno

import pytest

from cprpuck.config import stored
from cprpuck.speech import PIECE_SAMPLES
from cprpuck_host import firmware
from cprpuck_host.simulation.motion import Pause
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.board import VirtualBoard
from cprpuck_host.virtual.disk import Disk
from cprpuck_host.virtual.wiring import wire
from cprpuck_host.voice.pack import pack
from tests.support.episodes import pressed, steady, virtual_puck
from tests.support.exams import logs_of, press_at, results_lit, tunes_heard
from tests.support.faults import inject
from tests.support.flash import new_disk, put
from tests.support.speech import give_voice

REPORTED_S = 1.2  # from the first compression until the puck knows of it


@pytest.fixture
def speaking(monkeypatch):
    def make(*steps, voice=None, **settings):
        disk, simulation = Disk(), pressed(*steps, offset=0)
        clock, spoken = give_voice(monkeypatch, disk, voice)
        puck = virtual_puck(simulation, "propmaker", disk, {"test": 10} | settings, clock=clock)
        puck.truth = simulation.truth
        return puck, spoken

    return make


def outcomes(spoken):
    return [one for one in spoken if one.words.startswith("test_number")]


def second_learner_s(truth):
    return next(stroke.t for stroke in truth if stroke.depth_mm < 45)


@pytest.mark.parametrize(("gap_s", "is_timed"), [(1.2, False), (2, True), (3, True)])
def test_an_early_starter_hears_no_result_and_a_tap_gives_the_one_that_was_missed(speaking, gap_s, is_timed):
    puck, spoken = speaking(steady(10.5), Pause(gap_s), steady(11, depth_mm=40))
    puck.run_until(34)
    second_s = second_learner_s(puck.truth)
    spans = [(one.from_s, one.until_s) for one in outcomes(spoken) if one.words.split()[1] == "1"]
    assert all(span[1] < second_s + REPORTED_S for span in spans + results_lit(puck) if span[0] < 22)
    assert len(logs_of(puck)) == 1 + is_timed and is_timed != ("wait" in [one.words for one in spoken])
    spoken.clear()
    for t_s in (34, 46):
        press_at(puck, t_s, 0.2)
    puck.run_until(52)
    numbers = [one.words.split()[1] for one in outcomes(spoken) if one.is_whole]
    assert numbers == (["2", "1", "2"] if is_timed else ["1", "1"])


def test_a_piezo_stops_counting_when_the_next_learner_starts():
    disk, simulation = Disk(), pressed(steady(10.5), Pause(4), steady(5, depth_mm=40), offset=0)
    disk.files["open/000089.next"] = bytearray()
    puck = virtual_puck(simulation, disk=disk, settings={"test": 10})
    puck.run_until(22)
    assert tunes_heard(puck) == ["end", "pass"]
    assert puck.rig.tones[-1][1] < second_learner_s(simulation.truth) + REPORTED_S


def test_a_learner_who_resumes_after_breaths_at_the_end_gets_their_result(speaking):
    puck, spoken = speaking(steady(99, count=15), Pause(5), steady(99, count=7), ratio="15:2")
    puck.run_until(26)
    assert results_lit(puck)[-1][1] >= 26 and [one.is_whole for one in outcomes(spoken)] == [True]
    assert "wait" not in [one.words for one in spoken]


def test_a_late_abort_is_refused_and_the_result_is_then_said_whole(speaking):
    puck, spoken = speaking(steady(8))
    press_at(puck, 13, 3.4)
    puck.run_until(24)
    assert puck.services.settings["test"] == 10 and spoken[-2].words == "unchanged"
    assert spoken[-1] in outcomes(spoken) and spoken[-1].is_whole


def test_a_change_of_mode_is_heard_out_however_long_and_begins_no_notice(speaking):
    clips = {"practice_mode": bytes(60 * PIECE_SAMPLES), "battery_low": bytes(9 * PIECE_SAMPLES)}
    puck, spoken = speaking(voice=pack(clips))
    puck.services.notices.on_notice("battery low", True)
    press_at(puck, 2, 3.4)
    puck.run_until(12)
    assert (spoken[-1].words, spoken[-1].is_whole) == ("practice_mode", True)
    assert puck.services.settings["test"] == 0


def test_no_erase_drops_a_note_of_the_number():
    disk = new_disk(200)
    put(disk, stored.SETTINGS_FILE, b'{"test": 10}')
    disk.mkdir("/open")
    put(disk, "/open/000038.next", b"")
    puck = VirtualBoard(wire(firmware.board("pico"), pressed(steady(10.5), Pause(14)).recording, 0.0), disk)
    puck.erase_ms = 200
    puck.run_until(24)
    assert tunes_heard(puck) == ["end", "pass"] and observer.numbers_heard(puck.rig.tones) == [38]


def test_a_lasting_fault_drops_no_note_of_the_number_and_sounds_after_it():
    disk = Disk()
    disk.files["open/000036.next"] = bytearray()
    puck = virtual_puck(pressed(steady(12)), disk=disk, settings={"test": 12})
    inject(puck.rig, "unplugged", 9, 99)
    puck.run_until(32)
    assert observer.numbers_heard(puck.rig.tones) == [36]
    assert [name for t, name in observer.cues_heard(puck.rig.tones) if t > 22][:1] == ["fault"]


@pytest.mark.parametrize("error", [OSError(errno.ENOSPC), OSError(errno.EIO), MemoryError()])
def test_a_log_that_lacks_its_result_gives_no_number(error, said, monkeypatch):
    def refuse(*_):
        raise error

    puck = virtual_puck(pressed(steady(11)), settings={"test": 10})
    puck.run_until(11)
    monkeypatch.setattr(puck.disk, "append", refuse)
    puck.run_until(18)
    assert logs_of(puck)[1].result is None and "not_logged passed score 100" in said
