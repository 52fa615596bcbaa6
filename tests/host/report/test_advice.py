import pytest

from cprpuck.coaching.targets import Target
from cprpuck_host.report.advice import advise
from cprpuck_host.report.figures import measure
from cprpuck_host.results.episode import Cue, Window
from tests.host.report.episodes import episode, series

BREATHS = "Get back on the chest sooner after breaths"
TIRING = "Keep the depth as you tire"
CASES = {
    "no compressions": ([], []),
    "all good": ([series()], ["Keep it up"]),
    "a few misses": ([series(depth_mm=lambda k: 45 if k % 20 == 0 else 55)], ["Keep it up"]),
    "shallow": ([series(depth_mm=42)], ["Push deeper"]),
    "deep": ([series(depth_mm=66)], ["Push less deep, if the surface was firm"]),
    "deep on a backboard": ([series(depth_mm=66, mattress_mm=1)], ["Push less deep"]),
    "good but brief": ([series(28)], ["Go on for longer"]),
    "uneven, with a good mean": ([series(depth_mm=lambda k: (45, 65)[k % 2])], ["Keep the depth even"]),
    "slow": ([series(rate_cpm=85)], ["Push faster"]),
    "fast": ([series(rate_cpm=135)], ["Slow down"]),
    "unsteady": ([series(rate_cpm=lambda k: (90, 130)[k % 2])], ["Keep a steady beat"]),
    "leaning": ([series(lean_n=40)], ["Let the chest rise fully"]),
    "tiring": ([series(200, lambda k: 56 - k / 16)], [TIRING]),
    "each rescuer tiring": ([series(214, lambda k: 56 - k / 16, pause_s=4)] * 4, [TIRING]),
    "the first of two tiring": ([series(214, lambda k: 56 - k / 16), series(214)], [TIRING]),
    "one tiring, two shallow": ([series(428, 45), series(214, lambda k: 56 - k / 16)], ["Push deeper"]),
    "shallow from the start": ([series(200, lambda k: 46 - k / 16)], ["Push deeper"]),
    "brisk 30:2": ([series(30, pause_s=4)] * 5, ["Keep it up"]),
    "15:2 with no ratio set": ([series(15, pause_s=4)] * 8, [BREATHS]),
    "slow 30:2": ([series(30, pause_s=12)] * 5, [BREATHS]),
    "15:2 with too little on the chest": ([series(15, pause_s=8)] * 8, [BREATHS]),
    "30:2 with a break": ([series(30)] * 3 + [series(30, pause_s=60)], ["Shorten the pauses"]),
    "a pause at the limit": ([series(), series(pause_s=10.04)], ["Keep it up"]),
    "a long pause": ([series(), series(pause_s=14)], ["Shorten the pauses"]),
    "all unsure": ([series(depth_mm=20, sure=False)], ["Check the sensor"]),
    "too few": ([series(4, depth_mm=20)], ["Record a longer run"]),
    "the worst two of four": (
        [series(100, lambda k: 45 if k % 5 == 0 else 55, 140, lean_n=40), series(pause_s=11, rate_cpm=140)],
        ["Slow down", "Let the chest rise fully"],
    ),
}


@pytest.mark.parametrize(("parts", "titles"), CASES.values(), ids=CASES)
def test_advice_follows_from_the_figures(parts, titles):
    assert [advice.title for advice in advise(measure(episode(*parts)))] == titles


def test_advice_quotes_the_patients_own_target():
    (advice,) = advise(measure(episode(series(depth_mm=58), target=Target("infant", 110))))
    assert advice.why.startswith("100% of compressions were too deep. Aim for 36.7\N{EN DASH}55 mm.")


def test_a_soft_surface_is_named_as_a_cause_of_shallow_strokes():
    (advice,) = advise(measure(episode(series(depth_mm=40, mattress_mm=20))))
    assert "The surface took 33%" in advice.why


def test_praise_does_not_claim_recoil_that_was_not_measured():
    assert "not measured" in advise(measure(episode(series())))[0].why
    assert "not measured" not in advise(measure(episode(series(lean_n=2))))[0].why


def test_a_sensor_fault_is_not_blamed_on_the_rescuer():
    cues = [Cue(6, "good"), Cue(38, "fault"), Cue(90, "good")]
    (advice,) = advise(measure(episode(series(), series(pause_s=60), cues=cues)))
    assert advice.title == "Check the sensor"


def titles_for(run):
    return [advice.title for advice in advise(measure(run))]


def test_giving_up_is_not_praised():
    assert titles_for(episode(series(28), duration_s=120)) == ["Go on for longer"]
    assert titles_for(episode(series(150), test_s=120, duration_s=130)) == ["Keep going"]


@pytest.mark.parametrize(("count", "pause_s"), [(30, 6), (15, 4)])
def test_brisk_breaths_cost_nothing_once_their_ratio_is_set(count, pause_s):
    assert titles_for(episode(*[series(count, pause_s=pause_s)] * 8, ratio=count)) == ["Keep it up"]


def test_skipped_breaths_are_noticed_once_a_ratio_is_set():
    assert (
        titles_for(episode(series(220))) == titles_for(episode(*[series(30)] * 6, ratio=30)) == ["Keep it up"]
    )
    for parts in ([series(220)], [series(30)] * 6 + [series(60), series(30)]):
        (advice,) = advise(measure(episode(*parts, ratio=30)))
        assert advice.title == "Stop for breaths on the count" and "skipped" in advice.why


def test_shallow_strokes_may_be_leaning_unless_force_was_measured():
    assert "Leaning" in advise(measure(episode(series(depth_mm=44))))[0].why
    assert "Leaning" not in advise(measure(episode(series(depth_mm=44, lean_n=2))))[0].why


def test_unsure_strokes_still_give_the_windows_depth_and_rate():
    windows = [Window(t, t + 2, 43, 60) for t in range(0, 20, 2)]
    (advice,) = advise(measure(episode(series(20, rate_cpm=60, sure=False), windows=windows)))
    assert "about 43 mm at 60/min" in advice.why
