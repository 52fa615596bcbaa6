"""`good` must mean good, whoever presses. The seeds here were not used for tuning."""

from itertools import pairwise, permutations
from statistics import fmean

import pytest

from cprpuck.coaching.coach import Coach
from cprpuck.coaching.targets import Target
from tests.support.episodes import names
from tests.support.rescuers import any_rescuer, cues_after, is_hit, rescuer, strokes_of

SEEDS = range(9000, 9800)


def said(strokes, **options):
    return names([(0, cue) for cue in cues_after(strokes, **options)])


@pytest.fixture(scope="module")
def runs():
    """Just under two minutes each, so that `switch` stays out of it."""
    made = (strokes_of(any_rescuer(seed)) for seed in SEEDS)
    made = [[stroke for stroke in strokes if stroke.t_ms < 121_000] for strokes in made]
    return [(strokes, cues_after(strokes)) for strokes in made]


def good_shares(runs, least, most):
    return [
        cues[2:].count("good") / len(cues[2:])
        for strokes, cues in runs
        if least <= fmean(map(is_hit, strokes)) <= most
    ]


def test_a_rescuer_who_mostly_misses_is_seldom_good(runs):
    shares = good_shares(runs, 0, 0.35)
    print(len(shares), "runs: mean", fmean(shares), "worst", sorted(shares)[-4:])
    # In two minutes, chance alone can give such a rescuer twenty good strokes together.
    assert len(shares) > 200 and fmean(share <= 0.1 for share in shares) > 0.98 and max(shares) < 0.2


def test_a_rescuer_who_mostly_hits_is_good_nearly_throughout(runs):
    shares = good_shares(runs, 0.8, 1)
    print(len(shares), "runs: mean", fmean(shares), "worst", sorted(shares)[:4])
    # Or a bad spell, which is rightly corrected.
    assert len(shares) > 40 and fmean(share >= 0.9 for share in shares) > 0.98 and min(shares) > 0.8


def test_over_ten_minutes_no_rescuer_is_an_exception():
    made = [strokes_of(any_rescuer(seed, 1100)) for seed in SEEDS[:250]]
    runs = [(strokes, [cue for cue in cues_after(strokes) if cue != "switch"]) for strokes in made]
    poor, skilled = good_shares(runs, 0, 0.35), good_shares(runs, 0.8, 1)
    print(len(poor), "poor: worst", max(poor), ";", len(skilled), "skilled: worst", min(skilled))
    assert max(poor) <= 0.1 and min(skilled) >= 0.9


def test_no_rescuer_makes_the_cue_flicker(runs):
    a_minute = [
        (len(names([(0, cue) for cue in cues])) - 1) * 60_000 / (strokes[-1].t_ms - strokes[0].t_ms)
        for strokes, cues in runs
    ]
    print("changes a minute: mean", fmean(a_minute), "worst", sorted(a_minute)[-4:])
    assert max(a_minute) <= 6


def test_good_never_begins_on_a_missed_stroke(runs):
    beginnings = [
        stroke
        for strokes, cues in runs
        for stroke, (before, cue) in zip(strokes[1:], pairwise(cues), strict=True)
        if cue == "good" != before
    ]
    assert len(beginnings) > 200 and all(map(is_hit, beginnings))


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


@pytest.mark.parametrize(("before", "after"), CHANGES)
def test_a_clear_change_is_answered_within_four_strokes(before, after):
    for seed in SEEDS[:24]:
        count = 4 + seed % 24 * 3
        first, second = (
            rescuer(strokes, depth_sd_mm=1.5, rate_sd=0.02, seed=seed + strokes, **KINDS[kind][0])
            for kind, strokes in ((before, count), (after, 12))
        )
        cues = cues_after(strokes_of(first + second))[count:]
        assert set(cues[3:]) - {"switch"} == {KINDS[after][1]}, (count, cues)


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
    assert cues[39] == "good" and "good" not in cues[47:]


def test_a_near_miss_on_the_other_side_does_not_blur_a_correction():
    assert said(strokes_of([*rescuer(20, 54), (60.8, 110), *rescuer(20, 38)])) == ["good", "harder"]


def test_one_stumble_changes_nothing():
    stumble = [(30, 70), (75, 170)]
    assert said(strokes_of(rescuer(20) + stumble + rescuer(20))) == ["good"]


def test_a_pause_for_breaths_wipes_no_slate_but_a_long_one_does():
    poor, lucky = rescuer(30, [48, 51, 51, 48, 48, 48, 48, 48]), rescuer(3, 51)
    assert cues_after(strokes_of(poor, lucky))[-1] != "good"
    assert cues_after(strokes_of(poor, lucky, pause_ms=12_000))[-1] == "good"


def test_another_patient_is_judged_afresh():
    coach, strokes = Coach(Target()), strokes_of(rescuer(23, 41))
    for i, stroke in enumerate(strokes):
        coach.target = Target("infant") if i == 20 else coach.target
        coach.stroke(stroke)
        coach.update(stroke.t_ms)
    assert coach.cue == "good"


@pytest.mark.parametrize(
    ("kind", "known", "cue"),
    [
        ({}, {}, "unsure"),
        ({"rate_cpm": 70}, {}, "faster"),
        ({"rate_cpm": 70}, {"timed": False}, "unsure"),
        ({}, {"window_mm": 42}, "harder"),
        ({}, {"window_mm": 55}, "good"),
        ({"depth_mm": [40, 70]}, {"window_mm": 55}, "unsure"),
        ({}, {"unsure_reason": None, "carried": True}, "unsure"),
    ],
)
def test_unsure_strokes_are_coached_by_what_is_known_of_them(kind, known, cue):
    assert set(cues_after(strokes_of(rescuer(20, **kind), **{"unsure_reason": "noisy"} | known))[3:]) == {cue}


def test_good_ends_when_depth_is_lost():
    strokes = strokes_of(rescuer(30))
    for stroke in strokes[20:]:
        stroke.unsure_reason = "noisy"
    assert cues_after(strokes)[21:] == ["good"] + ["unsure"] * 8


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
