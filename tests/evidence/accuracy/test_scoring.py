import pytest

from cprpuck.coaching.targets import Target
from cprpuck_host.errors import PuckError
from cprpuck_host.results.episode import Cue, Episode, Span, Stroke, Window
from evidence.accuracy import stats
from evidence.accuracy.defibrillator import Reference, agreement, read_reference
from evidence.accuracy.rescuers import cue_seconds
from evidence.accuracy.scoring import score_strokes, score_windows


def strokes(*times_s, depth_mm=50):
    return [Stroke(t, depth_mm, None) for t in times_s]


def test_a_stroke_matches_once_and_the_nearest_wins():
    found = [Stroke(0.8, 40, None), Stroke(1.05, 52, None), Stroke(2.3, 50, None), Stroke(5, 50, None, False)]
    score = score_strokes(found, strokes(1, 2), strokes(1, 2, 5))
    assert (score.error_mm, score.strokes, score.missed, score.extra, score.unsure) == ([2], 2, 1, 2, 1)


def test_finding_nothing_misses_everything():
    assert score_strokes([], strokes(1, 2), strokes(1, 2)).missed == 2


def test_only_windows_inside_a_series_are_scored_but_any_can_be_off_the_rate():
    windows = [Window(0, 2, 30, 240), Window(2, 4, 51, 118), Window(6, 8, 50, 60)]
    series = [strokes(*(1.25 + 0.5 * i for i in range(15)))]
    score = score_windows(Episode("", 10, Target(), windows=windows), series, 2)
    assert (score.windows, score.reported, score.off_rate) == (3, 3, 2)
    assert (score.window_error_mm, score.window_error_cpm) == ([1, 0], [-2, -60])


def test_statistics():
    errors = [-3.0, 1.0, 5.0]
    assert (stats.unsigned(errors), stats.bias(errors)) == (3, 1)
    assert stats.rmse(errors) == pytest.approx((35 / 3) ** 0.5)
    assert stats.limits(errors) == pytest.approx((1 - 1.96 * 4, 1 + 1.96 * 4))


def test_a_reference_series_is_its_opening_event_and_two_or_more_fast_ones():
    events = [(1, 5), (2, 60), (2.5, 120), (3, 120), (8, 12), (8.5, 120)]
    reference = Reference([Stroke(t, 50, rate_cpm) for t, rate_cpm in events], lag_s=0.5)
    assert [stroke.t for stroke in reference.strokes] == [2, 2.5, 8]
    assert reference.spans == [Span(1.5, 2.5)]
    assert agreement([Span(1.5, 3.5)], reference.spans, 10) == pytest.approx(0.9)
    assert agreement([], reference.raw_spans, 10) == pytest.approx(0.75)


def test_a_file_that_is_no_reference_is_refused(tmp_path):
    (tmp_path / "list.csv").write_text("t_s,az_g\n0,1\n")
    with pytest.raises(PuckError, match="t_s, depth_mm and rate_cpm"):
        read_reference(tmp_path / "list.csv", 0)


def test_each_cue_is_timed_within_the_span():
    cues = [Cue(1, "good"), Cue(6, "harder"), Cue(7, "good"), Cue(12, "idle")]
    episode = Episode("", 15, Target(), cues=cues)
    assert cue_seconds(episode, 4, 10) == {"good": 5, "harder": 1}
    assert cue_seconds(episode, 0, 2) == {"idle": 1, "good": 1}
