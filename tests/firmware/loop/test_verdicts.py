"""No pass that the evidence does not support, and a pass for those who earn it. All on the virtual board."""

import json

import pytest

from cprpuck.config import stored
from cprpuck.log import layout
from cprpuck_host import firmware
from cprpuck_host.api.loading import replay
from cprpuck_host.logs.episodes import recompute
from cprpuck_host.logs.reader import parse_log
from cprpuck_host.results.assessing import assess
from cprpuck_host.simulation.motion import Pause, Press, Walk
from cprpuck_host.simulation.scene import Scene, simulate
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.board import VirtualBoard
from cprpuck_host.virtual.wiring import wire
from tests.support.episodes import finish, names, notices, pressed, steady, virtual_puck
from tests.support.exams import logs_of, press_at
from tests.support.faults import inject
from tests.support.flash import new_disk, put

SLAM = {"depth_mm": 75, "floor_knock_g": 30}
# What is done in a test of 30 s; when the sensor is unplugged for 0.1 s; and the verdict, with its reason.
SITTINGS = {
    "good": ([steady(31)], None, True, None),
    "a walk, then good": ([Walk(6), Pause(2), steady(31)], None, True, None),
    "good, then a walk": ([steady(9), Walk(22)], None, None, "walking"),
    "near misses, then slams": (
        [steady(21, depths_mm=(55, 55, 55, 55, 47)), Press(10, **SLAM)],
        None,
        None,
        "unsure",
    ),
    "a glitch in a long pause": ([steady(12), Pause(12), steady(8)], 20, None, "sensor_fault"),
    "stop and start": ([steady(31, rates_cpm=(110,) * 4 + (60,) * 2)], None, False, "rate"),
}


@pytest.mark.parametrize("samples", ["all", "the first", "none"])
@pytest.mark.parametrize(("steps", "glitch_s", "passed", "reason"), SITTINGS.values(), ids=SITTINGS)
def test_the_verdict_and_its_reason_need_no_samples_in_the_log(steps, glitch_s, passed, reason, samples):
    simulation = pressed(*steps, offset=0.2)
    puck = virtual_puck(simulation, settings={"test": 30})
    if samples == "none":
        puck.free_heap_bytes = 15_000
    if glitch_s:
        inject(puck.rig, "unplugged", glitch_s, glitch_s + 0.1)
    puck.run_until(18)
    if samples == "the first":
        puck.free_heap_bytes = 15_000
    puck.run_until(simulation.recording.duration_s + 3)
    log, shown = logs_of(puck)[1], puck.app.attempt.result
    assert (shown.passed, [name for name, _ in shown.reasons][:1]) == (passed, [reason] if reason else [])
    assert bool(log.frames) == (samples != "none") and (shown.score is None) == (passed is None)
    log.result = None  # so that it is graded again, from what the log holds
    again = recompute(log).assessed
    assert (again.passed, again.score, again.reasons) == (shown.passed, shown.score, shown.reasons)


@pytest.mark.parametrize(
    ("logged", "standing"), [((98, None), (None, None)), ((81, True),) * 2, ((40, False),) * 2]
)
def test_where_an_older_log_lacks_samples_the_result_that_it_holds_stands(logged, standing):
    header = {"firmware": "0.5.0", "settings": {"test": 20}}
    depth = 5500 if logged[1] is not True else 4000  # by themselves, these would give another result
    records = [layout.record(layout.HEADER, json.dumps(header).encode())]
    records += [
        layout.timed(layout.STROKE, 2000 + 545 * i, (depth, depth, 1, -32768, -32768)) for i in range(40)
    ]
    stored_result = logged[0], layout.NOT_MEASURED if logged[1] is None else logged[1]
    records += [layout.timed(layout.RESULT, 25_000, stored_result), layout.timed(layout.END, 25_000)]
    found = assess(recompute(parse_log(b"".join(layout.block_pieces(0, records)))))
    assert (found.score, found.passed) == standing and bool(found.reasons) != bool(found.passed)


@pytest.mark.parametrize(
    ("name", "passed"),
    [
        ("no-samples-walk", None),
        ("no-samples-pass", True),
        ("samples-end-early", None),
        ("slams", None),
        ("glitch-in-pause", None),
        ("stop-start", False),
    ],
)
def test_the_shared_logs_that_release_0_5_misjudged(name, passed, shared):
    found = assess(replay(shared / "cases" / "verdicts" / f"{name}.cpl"))
    assert found.passed is passed and (found.score is None) == (passed is None)


def with_dead_force_sensor(*steps, **settings):
    simulation = pressed(*steps, force_sensor=True, offset=0.2)
    simulation.recording.force_n[:] = 0
    return virtual_puck(simulation, settings=settings)


def test_with_no_force_the_puck_says_so_keeps_the_beat_and_gives_no_praise():
    puck = with_dead_force_sensor(steady(12))
    shown = finish(puck, 14)
    assert names(shown.cues) == ["unsure"] and observer.beats(puck.rig.tones)[-1] > 13
    assert notices(puck.rig) and b"feels no force" in puck.serial
    assert any("feels no force" in warning for warning in shown.warnings)


def test_with_no_force_a_test_is_not_passed(said):
    puck = with_dead_force_sensor(steady(12), test=10)
    puck.run_until(18)
    assert said[-1] == "test_number 1 unjudged why_no_force" and logs_of(puck)[1].result == (None, None)


def test_with_a_force_sensor_a_bounce_does_not_make_up_for_shallow_pushes(said):
    simulation = pressed(steady(12, depth_mm=35, bounce_mm=20), force_sensor=True, offset=0.2)
    virtual_puck(simulation, settings={"test": 10}).run_until(18)
    assert "not_passed why_depth_low" in said[-1]


@pytest.mark.parametrize("tap_s", [None, 24])
def test_a_learner_whose_hands_are_on_early_does_not_set_the_force_sensors_zero(tap_s):
    simulation = pressed(steady(11), Pause(14), steady(11), force_sensor=True, offset=0.2)
    simulation.recording.force_n[2000:] += 47  # from 20 s, they lean
    puck = virtual_puck(simulation, settings={"test": 10})
    if tap_s:
        press_at(puck, tap_s, 0.2)
    puck.run_until(43)
    assert [log.result[1] for log in logs_of(puck).values()] == [True, False]


def failing_once(monkeypatch, owner, name, when):
    method, failed = getattr(owner, name), []

    def fail(*arguments):
        if not failed and when(*arguments):
            failed.append(True)
            raise MemoryError
        return method(*arguments)

    monkeypatch.setattr(owner, name, fail)
    return failed


@pytest.mark.parametrize(
    ("kind", "is_aborted"), [(layout.HEADER, False), (layout.END, False), (layout.END, True)]
)
def test_running_out_of_memory_as_a_log_opens_or_closes_loses_no_result(kind, is_aborted, monkeypatch, said):
    failed = failing_once(monkeypatch, layout, "record", lambda made, body: made == kind)
    puck = virtual_puck(pressed(steady(16 if is_aborted else 21)), settings={"test": 20})
    if is_aborted:
        press_at(puck, 18.2, 3.1)
    puck.run_until(30)
    assert failed and f"test_number 1 {'aborted' if is_aborted else 'passed score 100'}" in said
    assert assess(recompute(logs_of(puck)[1])).passed is (None if is_aborted else True)


def passes(board, seed):
    """A good rescuer, as rough as the real patient, on a used flash whose erases stop the chip."""
    ratio = "30:2" if seed % 2 else "continuous"
    steps = [Press(count=30), Pause(4 + seed % 3)] * 3 + [Press(6)] if seed % 2 else [Press(62)]
    scene = Scene(shape=("cosine", "beta", "warped")[seed % 3], roughness=380, tilt_deg=seed % 15)
    recording = simulate([Pause(2 + seed % 7), *steps, Pause(4)], scene, seed).recording
    disk = new_disk(100)
    put(disk, stored.SETTINGS_FILE, json.dumps({"test": 60, "ratio": ratio}).encode())
    puck = VirtualBoard(wire(firmware.board(board), recording, 0.0), disk)
    puck.run_until(recording.duration_s)
    return bool(logs_of(puck)[1].result[1])


@pytest.mark.parametrize("board", ["pico", "pico-analog", "esp32-analog"])
@pytest.mark.parametrize("count", [4, pytest.param(100, marks=pytest.mark.soak)])
def test_good_rescuers_pass(board, count):
    passed = sum(passes(board, seed) for seed in range(count))
    print(f"{board}: {passed} of {count} passed")
    assert passed >= 0.95 * count
