"""Each cue is provoked on the whole firmware, and looked for on the lights and the buzzer."""

from itertools import pairwise

import pytest

from cprpuck.analysis.results import Compression
from cprpuck.coaching.coach import Coach
from cprpuck.coaching.targets import Target
from cprpuck.log.layout import CUES
from cprpuck.panel import lights, sounds
from cprpuck_host.logs.episodes import recompute
from cprpuck_host.logs.reader import read_log
from cprpuck_host.playback.player import play
from cprpuck_host.recordings.reader import read_recording
from cprpuck_host.simulation.motion import Move, Pause, Press
from cprpuck_host.virtual import observer
from tests.support.episodes import finish, names, pressed, steady, virtual_puck
from tests.support.rescuers import cues_after, rescuer, strokes_of

PROVOKED = {
    "good": ([steady(5)], {}),
    "harder": ([steady(5, depth_mm=42)], {}),
    "softer": ([steady(5, depth_mm=68)], {}),
    "release": ([steady(6, lean_mm=9)], {}),
    "faster": ([steady(6, rate_cpm=88)], {}),
    "slower": ([steady(5, rate_cpm=134)], {}),
    "steady": ([steady(5, depths_mm=(40, 70))], {}),
    "resume": ([steady(4), Pause(9)], {}),
    "breathe": ([steady(0, count=15), Pause(2)], {"ratio": "15:2"}),
    "switch": ([steady(122)], {}),
}


@pytest.mark.parametrize("cue", PROVOKED)
def test_each_cue_has_its_light_and_its_sound(cue):
    steps, settings = PROVOKED[cue]
    simulation = pressed(*steps, force_sensor=cue == "release")
    puck = virtual_puck(simulation, settings=settings)
    shown = finish(puck, simulation.recording.duration_s)
    for cues in (shown.cues, observer.cues_lit(puck.rig.pixels), observer.cues_heard(puck.rig.tones)):
        assert set(names(cues)) - {"good"} == {cue} - {"good"} and cue in names(cues)


def test_no_two_cues_look_or_sound_alike():
    assert set(lights.CUE_COLOURS) | set(lights.CUE_PATTERNS) == set(CUES)
    assert set(sounds.MOTIFS) == set(CUES) - {"idle", "unsure"}
    for table in (lights.CUE_COLOURS, lights.CUE_PATTERNS, sounds.MOTIFS):
        assert len(set(table.values())) == len(table)


EDGES = {
    "harder": {"depth_mm": 50},
    "softer": {"depth_mm": 60},
    "faster": {"rate_cpm": 100},
    "slower": {"rate_cpm": 120},
    "release": {"lean_mm": 3.9},
}


@pytest.mark.parametrize("cue", EDGES)
def test_a_rescuer_on_a_bands_edge_gets_no_flicker(cue):
    """A real rescuer's spread, centred on the edge."""
    changes = []
    for seed in range(6):
        recording = pressed(
            Press(60, **EDGES[cue]), seed=seed, force_sensor=cue == "release", offset=0.2
        ).recording
        changes.append(len(names(play(recording).cues)) - 1)
    assert max(changes) <= 6, changes


def coached(depths_mm=(), intervals_ms=(), leans_n=(), ratio=0):
    """The cue after each stroke."""
    coach, t_ms, cues = Coach(Target(), ratio), 0, []
    for i in range(max(map(len, (depths_mm, intervals_ms, leans_n)))):
        interval_ms = intervals_ms[i] if intervals_ms else 545
        t_ms += interval_ms
        stroke = Compression(t_ms, depths_mm[i] if depths_mm else 55, interval_ms)
        stroke.lean_n = leans_n[i] if leans_n else None
        coach.add(stroke)
        coach.update(t_ms + 300)
        cues.append(coach.cue)
    return cues


def test_drifting_just_out_of_the_band_is_corrected_in_the_end():
    assert coached([51, 49] * 5 + [49] * 14)[-1] == "harder"


def test_corrections_come_one_at_a_time_in_order():
    cues = coached([40] * 4 + [55] * 12, [700] * 12 + [545] * 4, [60] * 8 + [0] * 8)
    assert names([(0, cue) for cue in cues]) == ["harder", "release", "faster", "good"]


def test_resume_comes_before_ten_seconds_and_only_once_a_pause():
    episode = play(
        pressed(steady(5), Pause(7), steady(5), Pause(12), Move(60), Pause(3), steady(5)).recording
    )
    assert names(episode.cues) == ["good", "resume", "good"]
    resume = next(cue for cue in episode.cues if cue.cue == "resume")
    assert 7 < resume.t - episode.series[1].end < 10


@pytest.mark.parametrize(("ratio", "count"), [(30, 30), (15, 15)])
def test_breathe_marks_the_last_stroke_of_each_series(ratio, count):
    episode = play(pressed(*[steady(0, count=count), Pause(4)] * 3).recording, ratio=ratio)
    assert names(episode.cues) == ["good", "breathe"] * 3
    breaths_s = [cue.t for cue in episode.cues if cue.cue == "breathe"]
    assert all(0 < t - span.end < 0.5 for t, span in zip(breaths_s, episode.series, strict=True))


def test_switch_comes_sooner_when_depth_fades_and_only_once():
    episode = play(pressed(steady(85, fatigue_mm=16)).recording)
    (switch,) = [cue for cue in episode.cues if cue.cue == "switch"]
    assert 45 < switch.t < 90


def test_the_bar_shows_the_band_by_position():
    depths_mm = [15, 38, 49.9, 50, 60, 60.1, 75]
    assert [lights.bar_level(depth_mm, 50, 60) for depth_mm in depths_mm] == [1, 2, 3, 4, 5, 6, 7]


def test_resume_is_not_said_to_a_rescuer_who_has_just_started_again():
    assert names(play(pressed(steady(5), Pause(6.8), steady(5)).recording).cues) == ["good"]


def test_hovering_before_a_pause_does_not_excuse_misses_after_it():
    episode = play(
        pressed(
            *[steady(0, count=2, depth_mm=mm) for mm in (62, 58) * 3], Pause(4), steady(3, depth_mm=62.5)
        ).recording
    )
    assert next(cue.cue for cue in episode.cues if cue.t > episode.series[1].start) == "softer"


CASES = {
    "shallow_deep_by_turns": "steady",
    "two_in_three_shallow": "harder",
    "forgiven_misses": "harder",
    "limping_rate": "steady",
    "top_stop": "good",
    "bottoms_out": "good",
    "brisk_walk": "unsure",
}


@pytest.mark.parametrize("name", CASES)
def test_each_example_rescuer_settles_on_the_right_cue(shared, name):
    """Each begins with a few right compressions, or none."""
    episode = play(read_recording(shared / "cases" / "rescuers" / f"{name}.csv"))
    last = [cue for cue in episode.cues if cue.cue != "idle"][-1]
    assert last.cue == CASES[name] and last.t < episode.strokes[20].t


@pytest.mark.parametrize(("pushes", "wait_s"), [(3, 0.3), (3, 0.9), (5, 0.3), (5, 0.9), (8, 0.6), (8, 0.95)])
def test_pressing_in_bursts_is_too_slow(pushes, wait_s):
    episode = play(pressed(*[steady(0, count=pushes), Pause(wait_s)] * 8).recording)
    assert names(episode.cues) in (["faster"], ["good", "faster"])


def test_the_stop_start_example_is_too_slow(shared):
    episode = recompute(read_log(shared / "cases" / "verdicts" / "stop-start.cpl"))
    assert names(episode.cues) == ["good", "faster"] and episode.cues[1].t < 10


def test_the_slow_and_rattling_example_is_corrected(shared):
    cues = names(play(read_recording(shared / "cases" / "rescuers" / "slow_and_rattling.csv")).cues)
    assert "faster" in cues and set(cues) <= {"faster", "harder", "unsure"}


def test_slower_ends_once_a_real_rescuer_has_slowed(shared):
    episode = play(read_recording(shared / "recordings" / "manikin_long.csv"))
    (shown_s,) = [(cue.t, after.t) for cue, after in pairwise(episode.cues) if cue.cue == "slower"]
    too_fast_s = [s.t for s in episode.strokes if s.t < shown_s[1] and (s.rate_cpm or 0) > 120]
    assert shown_s[1] - shown_s[0] < 10 and shown_s[1] - too_fast_s[-1] < 6


def test_a_switch_that_falls_due_with_the_breaths_is_shown_after_them():
    for rate_cpm in range(100, 121):
        cycles = [rescuer(30, rate_cpm=rate_cpm)] * 8
        assert "switch" in cues_after(strokes_of(*cycles, pause_ms=4000), ratio=30), rate_cpm
