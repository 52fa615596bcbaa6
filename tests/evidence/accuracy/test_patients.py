"""The goals on the real recordings. The analysis was tuned on these, so they guard and do not prove."""

from statistics import mean, median, stdev

import pytest

from evidence.accuracy import figure_tables, headlines, paper_table, rough_tables, stats
from evidence.accuracy.evidence import STROKE_METHODS
from evidence.accuracy.manikins import DOUBTFUL
from evidence.accuracy.patients import run_real
from evidence.accuracy.protocols import ROUGHNESS_MM2_S3
from evidence.accuracy.rescuers import cue_seconds
from evidence.accuracy.trials import PUCK


@pytest.fixture(scope="module")
def real(shared):
    return run_real(shared / "recordings", ("saa", *STROKE_METHODS))


def test_manual_compressions(real):
    score = real.manual.score()
    assert score.strokes > 1000
    assert score.missed <= 0.01 * score.strokes
    assert score.extra <= 0.01 * len(real.manual.episodes[PUCK].strokes)
    assert stats.unsigned(score.error_mm) <= 2.0


def test_machine_strokes_are_found_once_each(real):
    score = real.machine.score_without_doubles()
    assert score.strokes > 250
    assert score.missed <= 0.01 * score.strokes
    assert real.machine.counted_twice() == 0


def test_machine_windows_read_its_rate(real):
    rates_cpm = [window.rate_cpm for window in real.machine.episodes[PUCK].windows]
    assert len(rates_cpm) > 90
    assert rates_cpm == pytest.approx([80] * len(rates_cpm), abs=2)


def test_series_agree_with_the_defibrillators(real):
    assert real.agreement() >= 0.99


def test_handling_is_not_compressions(real):
    assert len(real.handling.episodes[PUCK].strokes) <= 3


def test_a_machines_strokes_are_measured_alike(real):
    strokes = real.machine.episodes[PUCK].strokes
    assert median(real.machine_steps_mm(strokes)) <= 1.5
    assert mean(stroke.sure for run in real.machine_stretches(strokes) for stroke in run) >= 0.9


def test_walking_is_counted_but_never_good(real):
    assert real.walking.strokes and "good" not in {cue.cue for cue in real.walking.cues}


@pytest.mark.parametrize(
    ("name", "matched", "most_bias_mm", "most_sd_mm"),
    [("leaning", 15, 3, 2), ("shallow", 19, 3, 2.4), ("long", 57, 5, 2.2)],
)
def test_a_manikins_travel_is_followed(real, name, matched, most_bias_mm, most_sd_mm):
    score = real.manikins[name].score()
    assert len(score.error_mm) >= matched and score.extra == 0
    assert abs(mean(score.error_mm)) < most_bias_mm and stdev(score.error_mm) < most_sd_mm


@pytest.mark.parametrize("name", DOUBTFUL)
def test_the_published_methods_share_the_bias_on_a_manikin(real, name):
    """So the page is right not to blame the puck's method, and no tuning has hidden the bias."""
    run = real.manikins[name]
    published_mm = [mean(run.score("detrend").error_mm), mean(run.score("saa").window_error_mm)]
    assert published_mm == pytest.approx([mean(run.score().error_mm)] * 2, abs=1)


def test_a_leaning_rescuer_is_not_good(real):
    episode = real.manikins["leaning"].episodes[PUCK]
    assert "good" not in cue_seconds(episode, 8, episode.duration_s)


@pytest.mark.parametrize(
    ("level", "recording"),
    [
        ("as rough as the smoothest manikin run", "manikin, long run"),
        ("as rough as the other two", "manikin, leaning run"),
        ("as rough as the other two", "manikin, shallow run"),
        ("as rough as the patient", "patient, manual"),
        ("as rough as the Little Anne", "Little Anne"),
    ],
)
def test_the_rough_simulation_is_as_rough_as_it_says(real, level, recording):
    assert real.roughness[recording].power_mm2_s3 == pytest.approx(ROUGHNESS_MM2_S3[level], rel=0.3)


@pytest.mark.parametrize("method", STROKE_METHODS)
def test_the_baselines_are_no_straw_men(real, method):
    score = real.manual.score(method)
    assert score.missed <= 0.01 * score.strokes
    assert stats.unsigned(score.error_mm) <= 4


@pytest.mark.parametrize(
    ("header", "rows"),
    [
        (paper_table.HEADER, paper_table.real_rows),
        (headlines.HEADER, headlines.real_rows),
        (rough_tables.POWER_HEADER, rough_tables.real_power_rows),
        (figure_tables.HEADER, figure_tables.manikin_rows),
        (figure_tables.HEADER, figure_tables.patient_rows),
    ],
)
def test_real_rows_are_marked_and_fit_their_table(real, header, rows):
    assert {(row[0], len(row)) for row in rows(real)} == {("real", len(header))}
