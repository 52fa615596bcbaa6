"""An attempt's course, and its log."""

import json
from itertools import groupby

import pytest

from cprpuck_host import replay
from cprpuck_host.results.assessing import assess
from cprpuck_host.simulation.motion import Pause, Press, Walk
from cprpuck_host.web.onboard.bridge import Bridge
from cprpuck_host.web.onboard.sample import Sample
from cprpuck_host.web.onboard.sensor import PhoneSensor
from cprpuck_host.web.onboard.session import Session
from tests.host.web.attempts import attempt, samples_of
from tests.host.web.phones import Phone, deliver, perform


def without(samples, from_s, to_s):
    return [sample for sample in samples if not from_s < sample[0] / 1000 < to_s]


def replayed(log, folder):
    (folder / "saved.cpl").write_bytes(log)
    return replay(folder / "saved.cpl")


def assert_agree(result, live, episode):
    again = assess(episode)
    assert (result["score"], result["passed"]) == (again.score, again.passed)
    assert len(result["strokes"]) == live["count"] == again.compressions


CYCLE = (Press(count=15, depth_mm=49), Pause(3))
CASES = {
    "a practice": (lambda: samples_of(Press(10, depth_mm=47), Press(10), Pause(1)), {}),
    "stopped in mid-stroke": (lambda: samples_of(Press(12))[:-50], {}),
    "a child's test": (lambda: samples_of(*CYCLE * 4), {"patient": "child", "ratio": "15:2", "test": 30}),
    "an interrupted test": (lambda: without(samples_of(Press(35)), 10, 17), {"test": 30}),
    "a test that ends unseen": (lambda: without(samples_of(Press(30)), 17, 29), {"test": 20}),
    "a warm-up": (lambda: samples_of(Press(count=4), Pause(3), Press(14)), {"test": 10}),
    "a rough sensor": (lambda: samples_of(Press(12), phone=Phone(sensor_hz=50)), {}),
}


@pytest.mark.parametrize("case", CASES)
def test_the_log_replays_to_the_same_strokes_and_result(case, tmp_path):
    make, choices = CASES[case]
    made = attempt(make(), **choices)
    episode, result = replayed(made.log, tmp_path), made.result
    assert episode.differences == [] and episode.target.patient == choices.get("patient", "adult")
    strokes = [(stroke.depth_mm, stroke.sure) for stroke in episode.strokes][4 * (case == "a warm-up") :]
    shown = [(depth_mm, sure) for _, depth_mm, _, sure in result["strokes"]]
    assert shown and shown == (strokes[: len(shown)] if choices else strokes)
    assert_agree(result, made.last_screen, episode)


@pytest.mark.parametrize("rate_cpm", range(104, 117, 2))
def test_a_test_that_ends_in_mid_press_has_one_count(rate_cpm, tmp_path):
    made = attempt(samples_of(Press(count=3), Pause(3), Press(14, rate_cpm)), test=10)
    over = next(screen for screen in made.screens if screen["is_over"])
    assert_agree(made.result, over, replayed(made.log, tmp_path))
    assert over["count"] == pytest.approx(rate_cpm / 6 + 0.5, abs=1)


def test_the_walk_to_the_manikin_is_not_counted(tmp_path):
    made = attempt(samples_of(Walk(8), Pause(3), Press(count=20), Pause(1)))
    assert_agree(made.result, made.last_screen, replayed(made.log, tmp_path))
    assert len(made.result["strokes"]) == 20


def test_the_result_does_not_depend_on_how_samples_are_batched():
    samples = without(samples_of(Press(14, depth_mm=50)), 6, 7)
    assert attempt(samples, batch=1).result == attempt(samples, batch=97).result


def test_a_test_ends_by_itself_and_leaves_out_what_follows():
    made = attempt(samples_of(Press(20)), test=10)
    over = next(screen for screen in made.screens if screen["is_over"])
    assert 10_000 <= over["elapsed_ms"] < 13_000
    assert made.result["passed"] and made.result["strokes"][-1][0] <= 10


def test_the_clock_starts_again_after_a_warm_up_however_long_the_wait():
    made = attempt(samples_of(Press(count=4), Pause(63), Press(14)), test=10)
    states = [(screen["elapsed_ms"] is not None, screen["is_over"]) for screen in made.screens]
    waiting, running, over = (False, False), (True, False), (True, True)
    assert [state for state, _ in groupby(states)] == [waiting, running, waiting, running, over]
    assert made.result["passed"] and made.result["strokes"][0][0] == 0


def test_the_clock_never_shows_an_earlier_warm_ups_time():
    made = attempt(samples_of(Press(count=4), Pause(20), Press(8)), test=30)
    assert max(screen["elapsed_ms"] or 0 for screen in made.screens) < 9000


@pytest.mark.parametrize("phone", [Phone(sensor_hz=59.9, jitter_ms=1), Phone(sensor_hz=100, timed=True)])
def test_time_is_up_at_once_and_before_the_result(phone):
    screens = attempt(samples_of(Press(14), phone=phone), test=10).screens
    told = next(screen for screen in screens if screen["state"] == "time up")
    assert 10_000 <= told["elapsed_ms"] < 10_250 and not told["is_over"]


def test_the_finish_is_answered_with_the_result_though_the_log_has_closed():
    bridge = Bridge()

    def ask(do, **request):
        return json.loads(bridge.call(json.dumps({"do": do, **request})))

    ask("begin", choices={"patient": "adult", "test": 10}, board="phone", drill=None)
    assert ask("feed", samples=samples_of(Press(14)), silent_ms=0)["live"]["is_over"]
    assert ask("finish")["kept"]["result"]["passed"]


def test_the_count_keeps_up_with_the_hands_and_starts_again_after_breaths():
    made = attempt(samples_of(*CYCLE * 2), ratio="15:2")
    breathing = {
        (screen["count"], screen["in_cycle"]) for screen in made.screens if screen["cue"] == "breathe"
    }
    assert {(15, 15), (30, 15)} <= breathing and max(breathing) == (30, 15)


def test_skipped_breaths_stay_due_and_a_short_pause_is_not_one():
    screens = attempt(samples_of(Press(count=15), Pause(1.3), Press(count=15)), ratio="15:2").screens
    assert {screen["cue"] for screen in screens if screen["in_cycle"] > 15} == {"breathe"}
    assert screens[-1]["in_cycle"] == screens[-1]["count"] >= 28


@pytest.mark.parametrize(
    ("phone", "shape", "reason"),
    [
        (Phone(range_g=2), "machine", "clipped"),
        (Phone(gap_ms=50), "cosine", "gap"),
        (Phone(events_hz=30), "cosine", "coarse"),
    ],
)
def test_a_suspect_frame_says_why(phone, shape, reason):
    sensor, samples = PhoneSensor(), deliver(perform([Pause(2), Press(12)], shape)[0], phone)
    frames = [frame for t_ms, *m_s2, timed in samples for frame in sensor.feed(Sample(t_ms, m_s2, timed))]
    assert {frame.suspect for frame in frames} - {None} == {reason}


def test_a_silent_sensor_is_a_fault_and_never_a_pause():
    session = Session({}, "phone")
    session.feed(samples_of(Press(8)))
    for silent_ms in range(0, 12_000, 250):
        session.feed([], silent_ms)
        assert silent_ms < 750 or session.live()["cue"] == "fault"
    assert session.live()["trouble"] == "interrupted" and not session.live()["is_over"]
    session.feed([], 3_600_000)
    assert session.live()["is_over"] and len(session.result()["strokes"]) >= 13


@pytest.mark.parametrize("choices", [{}, {"test": 20}], ids=["practice", "test"])
@pytest.mark.parametrize("ending", [Session.finish, Session.hide])
def test_wherever_it_is_stopped_or_hidden_the_result_is_that_of_the_log(ending, choices, tmp_path):
    samples = samples_of(Press(count=4), Pause(3), Press(24))
    for cut in (0, 200, 500, 873, 1300, 1530, 1600, 1640, len(samples)):
        session = Session(choices, "phone")
        session.feed(samples[:cut])
        ending(session)
        assert_agree(session.result(), session.live(), replayed(session.take_log(), tmp_path))


@pytest.mark.parametrize("steps", [[Press(29)], [Press(29, depth_mm=40)], [Press(8), Pause(12)]])
def test_a_test_whose_page_died_neither_passes_nor_fails(steps, tmp_path):
    session = Session({"test": 30}, "phone")
    session.feed(samples_of(*steps))
    session.flush()
    result, again = session.result(), assess(replayed(session.take_log(), tmp_path))
    assert (result["score"], result["passed"]) == (again.score, again.passed) == (None, None)
    assert result["reasons"] == [("reason-unfinished", {})] and not result["is_faultless"]


def test_what_was_flushed_before_the_page_died_replays(tmp_path):
    session = Session({}, "phone")
    session.feed(samples_of(Press(10)))
    session.flush()
    assert len(replayed(session.take_log(), tmp_path).strokes) >= len(session.result()["strokes"]) >= 16


@pytest.mark.parametrize("seconds", [0, 3])
def test_an_attempt_with_no_strokes_has_no_score_and_a_readable_log(seconds, tmp_path):
    made = attempt(samples_of(Pause(3))[: 60 * seconds])
    assert (made.result["score"], made.result["reasons"]) == (None, [("reason-no_compressions", {})])
    assert replayed(made.log, tmp_path).strokes == []
