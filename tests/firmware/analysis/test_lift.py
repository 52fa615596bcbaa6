import pytest

from cprpuck.analysis.frame import Calibration
from cprpuck.attempt.events import Listener
from cprpuck.attempt.pipeline import Pipeline
from cprpuck.coaching.coach import Coach
from cprpuck.coaching.targets import Target
from cprpuck_host.playback.framing import frames
from cprpuck_host.playback.player import play
from cprpuck_host.simulation.motion import Move, Pause
from tests.support.episodes import names, pressed, steady


def lifted(height_mm, patient, *then, **move):
    return play(pressed(Move(height_mm, **move), *then, offset=0.05).recording, Target(patient))


@pytest.mark.parametrize("move", [{"arc_mm": 0, "wobble_deg": 0}, {"arc_mm": 120}, {"wobble_deg": 15}])
def test_a_lift_sets_the_target_to_a_third(move):
    episode = lifted(105, "child", Pause(1.5), steady(6, depth_mm=40), **move)
    assert episode.target.depth_mm == pytest.approx((35, 52.5), rel=0.075)
    assert names(episode.cues) == ["good"]


def test_a_large_chest_asks_for_50_mm_at_most():
    assert lifted(190, "child").target.depth_mm == (50, 60)


@pytest.mark.parametrize(("patient", "height_mm"), [("child", 500), ("child", -120), ("infant", 190)])
def test_an_implausible_lift_falls_back_and_says_so(patient, height_mm):
    episode = lifted(height_mm, patient)
    assert episode.target.depth_mm == Target(patient).depth_mm
    assert "not plausible" in episode.warnings[0]


def test_a_lift_never_changes_an_adults_target():
    assert lifted(105, "adult").target.depth_mm == Target("adult", 105).depth_mm == (50, 60)


def test_a_lift_never_delays_feedback():
    child, adult = (lifted(150, patient, steady(6)).cues[0] for patient in ("child", "adult"))
    assert child == adult and child.cue == "good"


def test_the_target_holds_while_an_episode_is_under_way():
    episode = lifted(105, "child", Pause(1.5), steady(5, depth_mm=40), Pause(3), Move(160), Pause(2))
    assert episode.target.chest_mm == pytest.approx(105, abs=8)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("settling_s", [1.5, 1.56, 1.62])
def test_a_measured_chest_outlasts_a_long_pause(seed, settling_s):
    steps = Move(180), Pause(settling_s), steady(8, depth_mm=55), Pause(40), steady(8, depth_mm=47)
    episode = play(pressed(*steps, seed=seed, offset=0.05).recording, Target("child"))
    assert episode.target.chest_mm == pytest.approx(180, abs=10) and not episode.warnings
    assert names(episode.cues) == ["good", "resume", "harder"]


def test_frames_from_before_another_patient_make_no_lift():
    recording = pressed(Move(150), Pause(4), offset=0.05).recording
    pipeline = Pipeline(Listener(), Calibration(), Coach(Target("child")), 2000)
    for frame in frames(recording):
        if 2150 < frame.t_ms < 5000:  # from just after the lift begins, until it is over
            pipeline.coach.target = Target("adult")
        elif pipeline.coach.target.patient == "adult":
            child = pipeline.coach.target = Target("child")
        pipeline.feed(frame)
    assert pipeline.coach.target is child
