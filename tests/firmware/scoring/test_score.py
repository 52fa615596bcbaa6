import random
import tracemalloc
from collections import Counter
from itertools import pairwise

import pytest

from cprpuck.analysis.frame import Calibration
from cprpuck.coaching.targets import Target
from cprpuck.scoring.review import is_faultless, marks, parts, to_practise
from cprpuck.scoring.run import Run
from cprpuck_host.logs.reader import Gap
from cprpuck_host.logs.regrading import drive
from cprpuck_host.playback.player import attempt_for, grade_however_timed
from cprpuck_host.results.episode import Episode
from cprpuck_host.results.onboard.reasons import worded
from tests.support.rescuers import any_rescuer, cues_after, rescuer, strokes_of


def assessed(strokes, ratio=0, test_s=120, until_s=200, faults_s=(), target=None):
    attempt = attempt_for(
        Episode("", until_s, target or Target(), ratio=ratio, test_s=test_s), [], Calibration()
    )
    events = [(stroke.t_ms + 900, stroke) for stroke in strokes] + [
        (1000 * t, Gap(round(1000 * t), "")) for t in faults_s
    ]
    for _, event in sorted(events, key=lambda event: event[0]):
        drive(attempt, event)
    attempt.advance(1000 * until_s)
    attempt.finish()
    return grade_however_timed(attempt)


def run(count=400, **kind):
    return strokes_of(rescuer(count, **{"depth_sd_mm": 2, "rate_sd": 0.03} | kind))


def cycles(length, count=12, pause_ms=4500):
    return strokes_of(*[rescuer(length)] * count, pause_ms=pause_ms)


@pytest.mark.parametrize(("strokes", "ratio"), [(run(), 0), (cycles(30), 30), (cycles(15, 20), 15)])
def test_a_good_two_minutes_passes(strokes, ratio):
    result = assessed(strokes, ratio)
    assert result.score >= 95 and result.passed and is_faultless(result) and all(marks(result).values())


@pytest.mark.parametrize(
    ("measure", "values"),
    [
        ("depth_mm", (55, 47, 41, 30)),
        ("depth_mm", (55, 63, 66, 75)),
        ("depth_mm", (66, 33)),
        ("rate_cpm", (110, 95, 80, 60, 45)),
        ("rate_cpm", (110, 125, 135, 150, 180)),
    ],
)
def test_the_score_falls_with_each_step_from_the_band(measure, values):
    scores = [assessed(run(**{measure: value}, rate_sd=0.01)).score for value in values]
    assert all(better > worse > 0 for better, worse in pairwise(scores)), scores


def test_the_score_is_the_table_in_the_docs():
    leaning = strokes_of(rescuer(400, 45, 127), lean_n=44.5)
    result = assessed(leaning)
    assert parts(result) == {"depth": 60, "rate": 67, "recoil": 60, "hands_on": 100}
    assert result.score == round(100 * 0.6 * 0.675 * 0.6)


FAILURES = {
    "shallow": (run(depth_mm=41), 0, "depth: 100% were too shallow", "depth"),
    "always a near miss": (run(depth_mm=49.4, depth_sd_mm=0), 0, "too shallow", "depth"),
    "by turns": (run(depth_mm=[40, 70]), 0, "too deep", "depth"),
    "fast": (run(rate_cpm=150), 0, "rate: 100% of the time was too fast", "rate"),
    "leaning": (strokes_of(rescuer(400), lean_n=60), 0, "recoil", "recoil"),
    "each a little": (
        run(depth_mm=[48, 55, 55, 55, 55], rate_cpm=[110, 110, 95, 110, 110]),
        0,
        "at once",
        None,
    ),
    "gives up": (run(28), 0, "compressions stopped after 15 s of 120", "hands_on"),
    "a long pause": (strokes_of(rescuer(99), rescuer(200), pause_ms=12_000), 0, "lasted 12.0 s", "hands_on"),
    "slow breaths": (cycles(15, 20, 8000), 15, "hands were on for", "hands_on"),
    "no breaths": (run(), 30, "skipped 7 times", "ratio"),
    "pauses too short for breaths": (cycles(30, pause_ms=2000), 30, "skipped", "ratio"),
    "15:2 for 30:2": (cycles(15, 20), 30, "did not come every 30", "ratio"),
}


@pytest.mark.parametrize(("strokes", "ratio", "reason", "weakest"), FAILURES.values(), ids=FAILURES)
def test_a_failure_gives_its_reason(strokes, ratio, reason, weakest):
    result = assessed(strokes, ratio)
    (given,) = map(worded, result.reasons)
    assert result.passed is False and reason in given and weakest in (None, to_practise(result)[0])


DOUBTS = {
    "nothing": ([], {}, "no compressions"),
    "a few strokes": (run(6), {}, "too few"),
    "unsure": (strokes_of(rescuer(400, 30), unsure_reason="noisy"), {}, "measured surely"),
    "windows alone": (strokes_of(rescuer(400), unsure_reason="noisy", window_mm=55), {}, "measured surely"),
    "a walk": (strokes_of(rescuer(400), carried=True), {}, "walking"),
    "a cut recording": (run(100), {"until_s": 58}, "ends 56 s into a test of 120 s"),
    "a dead sensor": (run(100), {"faults_s": range(57, 200, 2)}, "nothing usable"),
}


@pytest.mark.parametrize(("strokes", "options", "reason"), DOUBTS.values(), ids=DOUBTS)
def test_too_little_measured_is_neither_a_pass_nor_a_fail(strokes, options, reason):
    result = assessed(strokes, **options)
    assert (result.passed, result.score) == (None, None) and reason in worded(result.reasons[0])
    assert not marks(result) and not is_faultless(result)


def test_stopping_the_recording_helps_nobody():
    assert assessed(run(28), until_s=19).score is None
    gave_up = assessed(run(28), until_s=40)
    assert gave_up.passed is False and gave_up.score < 20


@pytest.mark.parametrize("ratio", [0, 30])
@pytest.mark.parametrize("rest_ms", [1600, 5000, 12_000, 150_000])
@pytest.mark.parametrize("pushes", [[3], [10], [4, 6, 3]])
def test_a_few_pushes_and_a_rest_are_a_warm_up(pushes, rest_ms, ratio):
    test = cycles(30) if ratio else run()
    warm_up = strokes_of(*[rescuer(count, 30) for count in pushes], pause_ms=rest_ms)
    alone, start_ms = assessed(test, ratio), warm_up[-1].t_ms + rest_ms
    result = assessed(warm_up + starting_at(start_ms, test), ratio, until_s=900)
    assert (result.started_ms, result.passed, result.score) == (start_ms, True, alone.score)


def starting_at(start_ms, strokes):
    late_ms = start_ms - strokes[0].t_ms
    for stroke in strokes:
        stroke.t_ms += late_ms
    return strokes


@pytest.mark.parametrize("first", [rescuer(11), rescuer(8, rate_cpm=60)], ids=["eleven", "seven seconds"])
def test_anything_longer_is_the_test_and_a_long_pause_after_it_fails(first):
    result = assessed(strokes_of(first, rescuer(400), pause_ms=12_000))
    assert (result.started_ms, result.passed, result.reasons[0][0]) == (2000, False, "long_pause")


def test_a_warm_up_does_not_excuse_giving_up_or_a_later_pause():
    for test, reason in (([rescuer(28)], "stopped"), ([rescuer(99), rescuer(5), rescuer(300)], "long_pause")):
        result = assessed(strokes_of(rescuer(3), *test, pause_ms=12_000))
        assert (result.passed, result.reasons[0][0]) == (False, reason)


def test_someone_who_never_gets_past_a_warm_up_is_judged_from_the_first_push():
    result = assessed(cycles(5, 30))
    assert (result.started_ms, result.passed, result.reasons[0][0]) == (2000, False, "hands_off")


def test_trial_pushes_that_never_become_a_test_fail_nobody():
    assert assessed(strokes_of(rescuer(5), rescuer(6), pause_ms=12_000), until_s=22).passed is None


def test_steps_that_pass_for_compressions_now_and_then_start_nothing():
    walk = run(80, depth_mm=35)
    for i, step in enumerate(walk):
        step.carried = i % 20 >= 8
    start_ms = walk[-1].t_ms + 600
    result = assessed(walk + starting_at(start_ms, run()))
    assert (result.started_ms, result.passed) == (start_ms, True)


def test_compressions_that_are_still_taken_for_the_walk_do_not_make_the_first_cycle_short():
    strokes = cycles(30)
    for stroke in strokes[:5]:
        stroke.carried = True
    assert parts(assessed(strokes, 30))["ratio"] == 100


@pytest.mark.parametrize(
    ("rest_ms", "depth_mm", "passed"),
    [(8000, 55, True), (8000, 41, False), (12_000, 41, False), (12_000, 55, None), (50_000, 55, None)],
)
def test_a_recording_timed_from_the_warm_up_keeps_its_result_unless_that_failed_it(rest_ms, depth_mm, passed):
    strokes = strokes_of(rescuer(3), rescuer(400, depth_mm), pause_ms=rest_ms)
    assert assessed([one for one in strokes if one.t_ms < 122_500], until_s=123).passed is passed


def test_a_fault_in_a_long_pause_neither_fails_the_learner_nor_passes_them():
    strokes = strokes_of(rescuer(100), rescuer(200), pause_ms=11_000)
    assert assessed(strokes).passed is False
    assert assessed(strokes, faults_s=range(57, 64, 2)).reasons == [("sensor_fault", (9,))]


def test_a_fault_that_hides_compressions_does_not_make_their_cycle_short():
    strokes = cycles(30)
    hidden = [stroke for i, stroke in enumerate(strokes) if not 10 <= i % 30 < 13]
    faults_s = [stroke.t_ms / 1000 for stroke in strokes[11::30]]
    result = assessed(hidden, 30, faults_s=faults_s)
    assert result.passed is None and result.failures == []


def test_the_windows_rough_depth_is_not_graded():
    result = assessed(strokes_of(rescuer(400), unsure_reason="noisy", window_mm=40))
    assert (result.passed, result.score) == (None, None)


def test_what_follows_the_tests_end_does_not_count():
    assert assessed(strokes_of(rescuer(222) + rescuer(200, 20))).score == 100


def test_a_practice_has_a_score_and_no_result_however_long_the_recording_runs_on():
    for count, until_s in ((200, 200), (30, 20), (30, 31), (30, 200)):
        result = assessed(strokes_of(rescuer(count)), test_s=0, until_s=until_s)
        assert (result.score, result.passed, result.reasons) == (100, None, [])


def test_a_practice_of_under_one_cycle_has_no_score():
    result = assessed(run(13), test_s=0)
    assert (result.score, result.reasons, marks(result)) == (None, [("too_few", (13,))], {})


@pytest.mark.parametrize("pushes", [3, 5, 6])
def test_rate_is_judged_by_time_so_waits_between_bursts_are_too_slow(pushes):
    result = assessed(run(rate_cpm=[110] * (pushes - 1) + [41.5], rate_sd=0))
    slow_percent = round(100 * 1446 / (1446 + 545 * (pushes - 1)))
    assert result.passed is False and to_practise(result)[0] == "rate"
    low_ms, _, whole_ms = result.reasons[0][1]
    assert 100 * low_ms / whole_ms == pytest.approx(slow_percent, abs=1)


def spoiled(strokes, places, **attributes):
    for i in places:
        vars(strokes[i]).update(attributes)
    return strokes


def test_slamming_turns_no_fail_into_a_pass():
    def sat(**last):
        return assessed(spoiled(run(depth_mm=[55, 55, 55, 55, 48], depth_sd_mm=0), range(160, 400), **last))

    assert sat(depth_mm=75).passed is False
    slammed = sat(depth_mm=75, unsure_reason="clipped")
    assert (slammed.passed, slammed.score, slammed.reasons[0][0]) == (None, None, "unsure")


@pytest.mark.parametrize(
    ("motion", "reason"), [({"carried": True}, "walking"), ({"unsure_reason": "no_force"}, "no_force")]
)
def test_motion_that_is_no_compression_hides_no_pause(motion, reason):
    result = assessed(spoiled(run(), range(100, 122), timed=False, **motion))
    assert (result.passed, result.reasons[0][0]) == (None, reason)
    assert assessed(spoiled(run(), range(100, 110), timed=False, **motion)).passed


def test_a_walk_is_blamed_before_a_moment_of_blindness():
    strokes = spoiled(strokes_of(rescuer(100), rescuer(300), pause_ms=2000), range(120, 142), carried=True)
    assert assessed(strokes, faults_s=[56]).reasons == [("walking", ())]


def test_a_fault_that_hides_one_compression_is_not_slow_pressing():
    strokes = run(rate_sd=0)
    faults_s = [stroke.t_ms / 1000 for stroke in strokes[14::5]]
    result = assessed([one for i, one in enumerate(strokes) if i < 14 or i % 5 != 4], faults_s=faults_s)
    assert (result.passed, result.failures) == (None, [])


def test_doubtful_motion_after_each_cycle_does_not_fail_the_count():
    strokes = cycles(33)
    spoiled(strokes, [i for i in range(len(strokes)) if i % 33 >= 30], unsure_reason="no_force", timed=False)
    assert assessed(strokes, 30).passed is None


def test_a_few_readings_of_recoil_fail_nobody():
    result = assessed(spoiled(run(), [20, 40], lean_n=60))
    assert result.passed is None and "recoil" in result.uncovered


def test_a_fail_that_no_reading_escapes_stands_though_depth_is_unsure():
    result = assessed(strokes_of(rescuer(400, rate_cpm=150), unsure_reason="noisy"))
    assert (result.passed, result.score) == (False, None)
    assert [name for name, _ in result.reasons] == ["rate", "unsure"] and to_practise(result) == ["rate"]


def test_what_is_hidden_never_changes_a_verdict_for_the_other():
    """Hide some of a rescuer's test, as unsure depths and as faults: the verdict stays, or is withheld."""
    verdicts = Counter()
    for seed in range(300):
        rng = random.Random(seed)
        ratio, pause_ms = rng.choice([(0, 4000), (0, 9000), (0, 12_000), (30, 4000), (30, 9000)])
        pairs = any_rescuer(seed, 300) if seed % 2 else rescuer(300, 55, 110, 2.5, 0.04, seed=seed)
        length = rng.choice([30, 30, 24]) if ratio else 100
        series = [pairs[at : at + length] for at in range(0, 300, length)]
        truth = assessed(strokes_of(*series, pause_ms=pause_ms), ratio).passed
        strokes = strokes_of(*series, pause_ms=pause_ms)
        unsure = rng.sample(range(300), rng.choice([0, 15, 60]))
        spoiled(strokes, unsure, unsure_reason="clipped", timed=rng.random() < 0.5)
        from_s = rng.randint(12, 100)
        faults_s = range(from_s, from_s + rng.choice([0, 1, 5, 15]))
        seen = [one for one in strokes if one.t_ms // 1000 not in faults_s]
        verdict = assessed(seen, ratio, faults_s=faults_s).passed
        assert verdict in (truth, None), seed
        verdicts[verdict] += 1
    assert min(verdicts[one] for one in (True, False, None)) > 20, verdicts


@pytest.mark.parametrize(
    ("sensors", "uncovered"),
    [({}, ["recoil", "surface", "breaths"]), ({"lean_n": 0, "mattress_mm": 0}, ["breaths"])],
)
def test_a_result_says_what_it_did_not_cover(sensors, uncovered):
    assert assessed(strokes_of(rescuer(400), **sensors)).uncovered == uncovered


def test_the_target_in_force_is_the_one_that_counts():
    assert assessed(run(depth_mm=42), target=Target("infant")).passed


def test_memory_does_not_grow_with_the_run():
    tally, target, strokes = Run(30, 0), Target(), cycles(30, 300)
    tracemalloc.start()
    for stroke in strokes:
        tally.blind(stroke.t_ms, stroke.t_ms + 160)
        tally.add(stroke, target)
    held_bytes = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert held_bytes < 3000


def patterned(seed):
    """Mostly right, with a few misses of any size in a fixed rhythm: the hardest case for agreement."""
    rng = random.Random(seed)
    depths_mm, rates_cpm = [55] * rng.randint(2, 10), [110] * rng.randint(2, 10)
    for values, low, high in ((depths_mm, 20, 85), (rates_cpm, 60, 170)):
        for _ in range(rng.choice([0, 0, 1, 2, 3])):
            values[rng.randrange(len(values))] = rng.uniform(low, high)
    return rescuer(300, depths_mm, rates_cpm, rng.choice([0, 2]), seed=seed)


def test_the_cue_and_the_score_agree():
    praised, never = [], []
    for seed in range(9000, 9300):
        strokes = strokes_of(patterned(seed) if seed % 2 else any_rescuer(seed, 300))
        cues, result = cues_after([s for s in strokes if s.t_ms < 121_000]), assessed(strokes)
        if cues.count("good") >= 0.9 * len(cues):
            praised.append(result)
        elif "good" not in cues:
            never.append(result)
    scores = sorted(result.score for result in praised)
    passes = sum(result.passed for result in praised)
    print(len(praised), "praised:", passes, "pass, scoring", scores[:9], scores[len(scores) // 2])
    print(len(never), "never good:", sum(bool(result.passed) for result in never), "pass")
    assert len(praised) > 50 and scores[0] >= 70 and scores[1] >= 75
    assert len(never) > 50 and sum(bool(result.passed) for result in never) <= 0.02 * len(never)
