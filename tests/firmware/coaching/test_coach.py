"""Cycles, turns, pauses and faults: what the coach remembers, and for how long."""

import pytest

from cprpuck.coaching.coach import Coach
from cprpuck.coaching.targets import Target
from cprpuck.scoring.run import Run
from tests.support.rescuers import cues_after, rescuer, strokes_of


def follow(coach, strokes):
    cues = []
    for stroke in strokes:
        coach.add(stroke)
        cues.append(cue_at(coach, stroke.t_ms + 300))
    return cues


def cue_at(coach, t_ms):
    coach.update(t_ms)
    return coach.cue


@pytest.mark.parametrize("ratio", [15, 30])
def test_skipped_breaths_are_asked_for_until_they_come(ratio):
    cues = cues_after(strokes_of(rescuer(80), rescuer(5)), ratio)
    assert cues[ratio - 2 :] == ["good"] + ["breathe"] * (81 - ratio) + ["good"] * 5


def test_a_rescuer_who_skips_the_breaths_is_asked_and_then_still_corrected():
    assert cues_after(strokes_of(rescuer(40, 40)), 30)[28:] == ["harder"] + ["breathe"] * 3 + ["harder"] * 8


@pytest.mark.parametrize(("length", "pause_ms"), [(30, 2000), (30, 2499), (30, 2500), (15, 2000), (45, 4000)])
def test_the_coach_and_the_score_agree_on_whether_breaths_were_skipped(length, pause_ms):
    strokes, run = strokes_of(*[rescuer(length)] * 4, pause_ms=pause_ms), Run(30, 0)
    for stroke in strokes:
        run.add(stroke, Target())
    kept_asking = "breathe" * 4 in "".join(cues_after(strokes, 30))
    assert kept_asking == (run.grade().timing.skipped > 0) == ((length, pause_ms) != (30, 2500))


def test_breathe_does_not_come_back_after_a_long_fault():
    coach, strokes = Coach(Target(), 15), strokes_of(rescuer(15))
    assert follow(coach, strokes)[-1] == "breathe"
    for t_ms in range(strokes[-1].t_ms + 500, 20_000, 500):
        coach.fault(t_ms)
        coach.update(t_ms)
    assert cue_at(coach, 21_000) == "unsure"


def test_nothing_from_before_a_fault_is_trusted_after_it():
    coach, strokes = Coach(Target()), strokes_of(rescuer(30))
    follow(coach, strokes[:20])
    coach.fault(strokes[20].t_ms)
    assert cue_at(coach, strokes[20].t_ms) == "fault"
    assert follow(coach, strokes[22:26]) == ["unsure", "unsure", "good", "good"]


def test_the_unsure_compressions_that_follow_a_fault_do_not_hold_good_back():
    strokes = strokes_of(rescuer(4))
    strokes[0].unsure_reason = strokes[1].unsure_reason = "gap"
    assert cues_after(strokes) == ["idle", "idle", "idle", "good"]


def test_a_long_fault_is_no_pause():
    coach, strokes = Coach(Target()), strokes_of(rescuer(10))
    follow(coach, strokes)
    coach.fault(40_000)
    assert cue_at(coach, 41_000) != "resume" and coach.pacing


def test_the_metronome_stops_half_a_minute_after_the_last_compression():
    coach, strokes = Coach(Target()), strokes_of(rescuer(10))
    follow(coach, strokes)
    later = [(cue_at(coach, strokes[-1].t_ms + 1000 * s), coach.pacing) for s in (1, 3, 9, 31)]
    assert later == [("good", True), ("idle", True), ("resume", True), ("idle", False)]


def test_good_for_one_patient_is_not_shown_for_the_next():
    coach, strokes = Coach(Target()), strokes_of(rescuer(10))
    follow(coach, strokes)
    coach.target = Target("infant")
    assert cue_at(coach, strokes[-1].t_ms + 400) == "idle"


def test_a_smaller_patient_is_not_taken_for_fatigue():
    coach, strokes = Coach(Target()), strokes_of(rescuer(60) + rescuer(100, 33))
    follow(coach, strokes[:60])
    coach.target = Target("infant")
    assert "switch" not in follow(coach, strokes[60:])


@pytest.mark.parametrize(("pause_ms", "switches"), [(5000, True), (12_000, False)])
def test_a_turn_goes_on_through_breaths_and_ends_at_a_long_pause(pause_ms, switches):
    assert ("switch" in cues_after(strokes_of(rescuer(150), rescuer(150), pause_ms=pause_ms))) is switches


@pytest.mark.parametrize("miss_at", range(4))
def test_the_verdict_follows_switch_with_no_dark_moment(miss_at):
    depths_mm = [49 if i == miss_at else 54 for i in range(4)]
    assert set(follow(Coach(Target()), strokes_of(rescuer(235, depths_mm)))[210:]) == {"good", "switch"}
