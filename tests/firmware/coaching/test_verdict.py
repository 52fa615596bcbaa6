"""`good` must mean good, whoever presses. The seeds here were not used for tuning."""

import random
from itertools import islice, pairwise, permutations, product
from statistics import fmean

import pytest

from cprpuck.coaching.coach import Coach
from cprpuck.coaching.targets import Target
from tests.support.episodes import names
from tests.support.rescuers import any_rescuer, by_turns, cues_after, is_hit, rescuer, strokes_of

SEEDS = range(9000, 19_000)


def said(strokes, **options):
    return names([(0, cue) for cue in cues_after(strokes, **options)])


def two_minutes(seed):
    """Just under, so that the turn does not end."""
    return [stroke for stroke in strokes_of(any_rescuer(seed)) if stroke.t_ms < 121_000]


@pytest.fixture(scope="module")
def runs():
    return [(two_minutes(seed), cues_after(two_minutes(seed))) for seed in SEEDS[:150]]


def good_shares(least, most, count):
    """For the first `count` rescuers whose share of right compressions lies between `least` and `most`."""
    chosen = (run for run in map(two_minutes, SEEDS) if least <= fmean(map(is_hit, run)) <= most)
    return [fmean(cue == "good" for cue in cues_after(run)[2:]) for run in islice(chosen, count)]


def test_a_rescuer_who_mostly_misses_is_seldom_good():
    seldom = fmean(share <= 0.1 for share in good_shares(0, 0.35, 200))
    print("seldom good", seldom)
    assert seldom >= 0.98


def test_a_rescuer_who_mostly_hits_is_good_nearly_throughout():
    throughout = fmean(share >= 0.9 for share in good_shares(0.8, 1, 150))
    print("good throughout", throughout)
    assert throughout >= 0.98


def changes_ms(strokes, cues):
    """When the cue changed, to `idle` too, after it first appeared."""
    return [stroke.t_ms for stroke, (a, b) in zip(strokes[1:], pairwise(cues), strict=True) if a != b][1:]


def most_in_a_minute(times_ms):
    return max((sum(0 <= t - start < 60_000 for t in times_ms) for start in times_ms), default=0)


def test_the_cue_seldom_changes(runs):
    changes = [changes_ms(strokes, cues) for strokes, cues in runs]
    mean = fmean(
        len(times) * 60_000 / (s[-1].t_ms - s[0].t_ms) for times, (s, _) in zip(changes, runs, strict=True)
    )
    print("changes a minute: mean", mean, "most", max(map(most_in_a_minute, changes)))
    assert mean < 2 and max(map(most_in_a_minute, changes)) <= 10


MISSES = {
    "near shallow": [{"depth_mm": 48}],
    "far deep": [{"depth_mm": 72}],
    "near fast": [{"interval_ms": 485}],
    "far slow": [{"interval_ms": 750}],
    "leaning": [{"lean_n": 60}],
    "clipped": [{"unsure_reason": "clipped"}],
    "a new fault each time": [
        {"depth_mm": 38},
        {"interval_ms": 420},
        {"depth_mm": 70},
        {"unsure_reason": "gap"},
    ],
}


@pytest.mark.parametrize("misses", MISSES.values(), ids=MISSES)
def test_no_pattern_changes_the_cue_over_ten_times_in_any_minute(misses):
    for hits, missed in product((0, 2, 3, 5, 9), (1, 2, 4, 7)):
        strokes = by_turns(130, hits, missed, misses)
        assert most_in_a_minute(changes_ms(strokes, cues_after(strokes))) <= 10, (hits, missed)


def test_three_hits_and_four_misses_are_corrected():
    cues = cues_after(by_turns(200, 3, 4, [{"depth_mm": 42}]))
    assert set(cues[14:]) == {"harder"}


def test_a_rescuer_who_keeps_changing_is_never_left_with_a_wrong_cue():
    strokes = strokes_of(rescuer(200, [40] * 8 + [55] * 8 + [70] * 8))
    last_of_each = list(zip(strokes, cues_after(strokes), strict=True))[7::8]
    fitting = {40: "harder", 55: "good", 70: "softer"}
    assert all(cue in (fitting[stroke.depth_mm], "steady") for stroke, cue in last_of_each)


def test_good_never_begins_on_a_missed_stroke(runs):
    beginnings = [
        stroke
        for strokes, cues in runs
        for stroke, (before, cue) in zip(strokes[1:], pairwise(cues), strict=True)
        if cue == "good" != before
    ]
    assert len(beginnings) > 50 and all(map(is_hit, beginnings))


def test_nor_after_a_pause_or_another_cue():
    strokes = strokes_of(rescuer(30), rescuer(6, [48.5, 49, 55, 55, 55, 55]))
    assert cues_after(strokes)[29:33] == ["good", "idle", "idle", "good"]


FAULTS = {
    "shallow": ({"depth_mm": 42}, "harder"),
    "a little shallow": ({"depth_mm": 45}, "harder"),
    "deep": ({"depth_mm": 68}, "softer"),
    "slow": ({"rate_cpm": 88}, "faster"),
    "fast": ({"rate_cpm": 134}, "slower"),
    "shallow and deep by turns": ({"depth_mm": [40, 70]}, "steady"),
    "two in three shallow": ({"depth_mm": [38, 38, 55]}, "harder"),
    "limping": ({"rate_cpm": [80, 150, 80, 150, 111]}, "steady"),
}
KINDS = FAULTS | {"good": ({}, "good")}
CHANGES = [
    *((name, "good") for name in FAULTS),
    *(("good", name) for name in FAULTS),
    *permutations(("shallow", "deep", "slow", "fast"), 2),
]


def test_a_clear_change_is_answered_within_four_compressions():
    took = []
    for (before, after), seed in product(CHANGES, SEEDS[:24]):
        count = 4 + seed % 24 * 3
        first, second = (
            rescuer(strokes, depth_sd_mm=1.5, rate_sd=0.02, seed=seed + strokes + len(took), **KINDS[kind][0])
            for kind, strokes in ((before, count), (after, 12))
        )
        cues = cues_after(strokes_of(first + second))[count:]
        took.append(
            1
            + max((i + 1 for i, cue in enumerate(cues) if cue not in (KINDS[after][1], "switch")), default=0)
        )
    within_four, within_six = (fmean(n <= most for n in took) for most in (4, 6))
    print(len(took), "changes: within four", within_four, "within six", within_six, "worst", max(took))
    assert within_four >= 0.9 and within_six >= 0.99


@pytest.mark.parametrize(
    ("kind", "cue"),
    [*FAULTS.values(), ({"depth_mm": [46.5, 47, 48, 47, 46.5, 47.5, 48, 51, 51]}, "harder")],
)
def test_each_uneven_rescuer_gets_one_true_correction(kind, cue):
    assert said(strokes_of(rescuer(120, **kind))) == [cue]


@pytest.mark.parametrize("outside", [{"depth_mm": 49.5}, {"depth_mm": 60.5}, {"rate_cpm": 99}])
def test_near_misses_are_not_forgiven(outside):
    edge = {name: value + (1 if value in (49.5, 99) else -1) * 1.5 for name, value in outside.items()}
    cues = cues_after(strokes_of(rescuer(40, **edge) + rescuer(20, **outside)))
    assert cues[39] == "good" and "good" not in cues[50:]


def test_a_near_miss_on_the_other_side_does_not_blur_a_correction():
    assert said(strokes_of([*rescuer(20, 54), (60.8, 110), *rescuer(20, 38)])) == ["good", "harder"]


def test_one_stumble_changes_nothing():
    stumble = [(30, 70), (75, 170)]
    assert said(strokes_of(rescuer(20) + stumble + rescuer(20))) == ["good"]


def in_bursts(count, pushes, wait_s, seed=0):
    """Right but for a wait after each burst. A burst's length is any of `pushes`, and the waits vary."""
    rng, pairs, at = random.Random(seed), rescuer(count, depth_sd_mm=1, rate_sd=0.02, seed=seed), 0
    while (at := at + rng.choice(pushes)) < count:
        depth_mm, rate_cpm = pairs[at]
        pairs[at] = depth_mm, 60 / (60 / rate_cpm + wait_s * rng.uniform(0.95, 1.05))
    return pairs


@pytest.mark.parametrize("pushes", [[3], [4], [5], [6], [7], [8], [3, 4, 5, 6, 7, 8]], ids=str)
def test_a_rescuer_who_keeps_waiting_is_too_slow(pushes):
    """If the waits are long, or if the score would fail the rate: under 70% of the time is right."""
    shares = []
    for wait_s, seed in product((0.3, 0.5, 0.7, 0.95), SEEDS[:10]):
        strokes = strokes_of(in_bursts(150, pushes, wait_s, seed))
        right_ms = sum(stroke.interval_ms for stroke in strokes if 500 <= stroke.interval_ms <= 600)
        if right_ms < 0.7 * (strokes[-1].t_ms - strokes[0].t_ms) or wait_s >= 0.7:
            shares.append(fmean(cue == "faster" for cue in cues_after(strokes)[20:]))
    print(len(shares), "runs: least share of faster", min(shares))
    assert min(shares) >= 0.9


def test_waiting_is_corrected_at_the_second_wait_and_forgiven_once_it_ends():
    cues = cues_after(strokes_of(rescuer(20) + in_bursts(41, [5], 0.9) + rescuer(20)))
    assert set(cues[2:30]) == {"good"} and set(cues[30:61]) == {"faster"} and set(cues[70:]) == {"good"}


def test_waiting_does_not_hide_a_plain_fault_in_the_rate():
    cues = cues_after(strokes_of(in_bursts(41, [5], 0.9) + rescuer(10, rate_cpm=134)))
    assert cues[40] == "faster" and set(cues[44:]) == {"slower"}


def test_a_wait_now_and_then_changes_nothing():
    """Even if a near miss follows it."""
    once = [(55, 41), *rescuer(2), (55, 99), *rescuer(26)]
    assert said(strokes_of(rescuer(20) + once * 4)) == ["good"]


def test_an_interval_that_cannot_be_trusted_is_no_wait():
    """It may span a compression that was missed. Nor is the right interval after it a wait."""
    missed = {"unsure_reason": "gap", "timed": False, "interval_ms": 1090}
    assert said(by_turns(100, 4, 1, [missed])) == ["good"]


def test_a_rescuer_who_was_very_slow_owes_nothing_for_it():
    cues = cues_after(strokes_of(rescuer(20, rate_cpm=60) + rescuer(10)))
    assert cues[19] == "faster" and set(cues[23:]) == {"good"}


def test_a_pause_for_breaths_wipes_no_slate_but_a_long_one_does():
    poor, lucky = rescuer(30, [48, 51, 51, 48, 48, 48, 48, 48]), rescuer(3, 51)
    assert cues_after(strokes_of(poor, lucky))[-1] != "good"
    assert cues_after(strokes_of(poor, lucky, pause_ms=12_000))[-1] == "good"


def test_another_patient_is_judged_afresh():
    coach, strokes = Coach(Target()), strokes_of(rescuer(23, 41))
    for i, stroke in enumerate(strokes):
        coach.target = Target("infant") if i == 20 else coach.target
        coach.add(stroke)
        coach.update(stroke.t_ms)
    assert coach.cue == "good"


@pytest.mark.parametrize(
    ("kind", "known", "cue"),
    [
        ({}, {}, "unsure"),
        ({"rate_cpm": 70}, {}, "faster"),
        ({"rate_cpm": 70}, {"timed": False}, "unsure"),
        ({}, {"window_mm": 42}, "harder"),
        ({}, {"window_mm": 68}, "softer"),
        ({}, {"window_mm": 47}, "unsure"),
        ({}, {"window_mm": 55}, "unsure"),
        ({}, {"unsure_reason": None, "carried": True}, "unsure"),
        ({"depth_mm": 35}, {"unsure_reason": None, "carried": True}, "unsure"),
    ],
)
def test_unsure_strokes_are_coached_by_what_is_known_of_them(kind, known, cue):
    assert set(cues_after(strokes_of(rescuer(20, **kind), **{"unsure_reason": "noisy"} | known))[3:]) == {cue}


def test_good_ends_when_depth_is_lost():
    strokes = strokes_of(rescuer(30))
    for stroke in strokes[20:]:
        stroke.unsure_reason = "noisy"
    assert cues_after(strokes)[22:] == ["good"] + ["unsure"] * 7


@pytest.mark.parametrize(("sure", "clipped"), [(1, 1), (1, 2), (2, 2), (3, 2), (4, 5)])
def test_when_the_bad_compressions_clip_the_rest_earn_no_good(sure, clipped):
    cues = cues_after(by_turns(100, sure, clipped, [{"depth_mm": 75, "unsure_reason": "clipped"}]))
    assert set(cues[6:]) == {"unsure"}


def test_nor_does_a_lucky_run_of_sure_ones():
    strokes, rng = strokes_of(rescuer(200)), random.Random(SEEDS[0])
    for stroke in strokes:
        stroke.unsure_reason = rng.choice([None, "clipped"])
    assert cues_after(strokes).count("good") <= 0.05 * len(strokes)


def test_a_few_unsure_compressions_leave_good_alone():
    assert said(by_turns(100, 4, 1, [{"unsure_reason": "gap"}])) == ["good"]


def test_a_fault_in_a_measure_that_is_lost_gives_way_to_one_that_is_seen():
    strokes = strokes_of(rescuer(40, 40, 85))
    for stroke in strokes[20:]:
        stroke.unsure_reason = "noisy"
    assert cues_after(strokes)[19] == "harder" and set(cues_after(strokes)[24:]) == {"faster"}


@pytest.mark.parametrize(
    ("wrong", "just_right", "cue"),
    [
        ((55, 124), (59.8, 119.6), "slower"),
        ((48.5, 110), (50.1, 100.2), "harder"),
        ((61.5, 110), (59.9, 119.6), "softer"),
    ],
)
def test_a_correction_does_not_outlive_its_fault(wrong, just_right, cue):
    cues = cues_after(strokes_of([wrong] * 20 + [just_right] * 30))
    assert cues[19] == cue and set(cues[27:]) <= {"idle", "good"}


def test_a_correction_is_not_dropped_for_a_fault_that_is_as_likely():
    changes = [len(said(strokes_of(rescuer(200, 50, 120, 2, 0.03, seed=seed)))) for seed in SEEDS[:20]]
    assert fmean(changes) < 5


@pytest.mark.parametrize(
    ("target", "band_mm"),
    [
        (Target("child"), (45, 60)),
        (Target("infant"), (35, 50)),
        (Target("infant", 90), (30, 45)),
        (Target("child", 135), (45, 60)),
        (Target("child", 210), (50, 60)),
    ],
)
def test_a_childs_band_starts_at_a_third_and_never_passes_an_adults(target, band_mm):
    assert target.depth_mm == band_mm


@pytest.mark.parametrize("kind", [{"depth_mm": [20, 65]}, {"rate_cpm": [90, 230]}])
def test_wild_misses_on_one_side_do_not_hide_those_on_the_other(kind):
    assert said(strokes_of(rescuer(40, **kind)))[-1] == "steady"


def test_one_sure_depth_among_unsure_ones_brings_no_correction():
    strokes = strokes_of(rescuer(8, 70), unsure_reason="stray")
    strokes[2].unsure_reason = None
    assert set(cues_after(strokes)) <= {"idle", "unsure"}
