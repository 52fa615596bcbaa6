import re
from dataclasses import replace

import numpy as np
import pytest

from cprpuck.coaching.targets import Target
from cprpuck_host.errors import PuckError
from cprpuck_host.report import page
from cprpuck_host.report.page import write_report
from tests.host.report.episodes import episode, graded, page_words, series


def words(tmp_path, *episodes, **options):
    write_report(list(episodes), tmp_path / "out.html", **options)
    return page_words(tmp_path / "out.html")


def test_one_sensor_says_what_it_cannot_see(tmp_path):
    text = words(tmp_path, episode(series()))
    assert "Full recoil not measured" in text
    assert "depth includes the surface" in text
    assert "Chest and mattress" not in text


def test_a_force_and_a_backboard_sensor_add_their_figures(tmp_path):
    both = episode(series(30, 45, lean_n=1, mattress_mm=15), series(10, 45, lean_n=50, mattress_mm=15))
    text = words(tmp_path, both)
    assert "Full recoil 75%" in text
    assert "The surface took 25% of the hands" in text
    assert "includes the surface" not in text


def test_a_backboard_sensor_that_dropped_out_is_reported(tmp_path):
    assert "missed 20 compressions" in words(tmp_path, episode(series(mattress_mm=15), series(20)))


def test_notes_are_shown_even_with_no_compressions(tmp_path):
    text = words(tmp_path, episode(assumed="unit g", warnings=["a gap at 3 s"], differences=["another cue"]))
    for expected in ("No compressions found", "unit g", "a gap at 3 s", "another cue"):
        assert expected in text
    assert "%" not in text


def test_every_pause_is_listed(tmp_path):
    text = words(tmp_path, episode(*[series(30, pause_s=2 + k / 10) for k in range(5, 46)]))
    assert all(f"{2 + k / 10:.1f} s after 30, likely breaths" in text for k in range(6, 46))


def test_an_hour_is_small_and_size_grows_in_step(tmp_path):
    sizes = []
    for cycles in (29, 174):  # 10 and 60 minutes of 30:2
        long = episode(*[series(30, lambda k: 50 + k / 7, lean_n=1.5, mattress_mm=10.5)] * cycles)
        noise_g = np.random.default_rng(0).normal(1, 0.3, round(100 * long.duration_s))
        write_report([replace(long, vertical_g=noise_g)], tmp_path / "out.html")
        sizes.append((tmp_path / "out.html").stat().st_size)
    assert long.duration_s > 3600
    assert sizes[1] < min(6 * sizes[0], 1_000_000)


def test_a_name_with_undecodable_bytes_is_written(tmp_path):
    assert "caf\N{REPLACEMENT CHARACTER}.csv" in words(tmp_path, episode(name="caf\udce9.csv"))


def test_an_interrupted_write_keeps_the_old_page(tmp_path, monkeypatch):
    def interrupt(figures):
        raise KeyboardInterrupt

    (tmp_path / "out.html").write_text("old")
    monkeypatch.setattr(page, "timeline_data", interrupt)
    with pytest.raises(KeyboardInterrupt):
        write_report([episode(series())], tmp_path / "out.html")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_refusals(tmp_path):
    with pytest.raises(PuckError, match="at least one"):
        write_report([], tmp_path / "out.html")
    for path in (tmp_path, tmp_path / "missing" / "out.html"):
        with pytest.raises(PuckError, match="cannot write"):
            write_report([episode()], path)


@pytest.mark.parametrize(
    "parts",
    [
        [series(6, 30)],
        [series(60, lambda k: 58 - k / 6), series(60, sure=False, pause_s=5)],
    ],
)
def test_no_tick_cross_or_fatigue_rests_on_too_little(tmp_path, parts):
    text = words(tmp_path, episode(*parts))
    assert (
        not set("✓✗▼") & set(text) and "tire" not in text and ("too few" in text or "measured surely" in text)
    )


def test_with_no_score_there_are_only_the_crosses_that_are_certain(tmp_path):
    text = words(tmp_path, episode(series(), series(sure=False, pause_s=12)))
    assert "No score" in text and "Longest pause 12.0 s 1 pause ✗" in text and "✓" not in text


def test_a_test_gives_its_result_and_counts_the_time_given_up(tmp_path):
    text = words(tmp_path, episode(series(28), test_s=120, ratio=30, duration_s=130))
    for expected in ("Not passed 2:00 test", "stopped after 15 s of 120", "30:2", "Compression fraction 12%"):
        assert expected in text


def test_an_early_end_and_an_uncalibrated_sensor_are_said(tmp_path):
    text = words(tmp_path, episode(series(140), calibrated=False, duration_s=140))
    assert "This run lasted 1:15" in text and "was not calibrated" in text
    text = words(tmp_path, episode(series(220), calibrated=True, duration_s=190))
    assert "This run lasted" not in text and "not calibrated" not in text


def test_each_stroke_meets_the_target_then_in_force(tmp_path):
    both = episode(series(60, 55), series(30, 40))
    both.retarget(40, Target("infant"))
    text = words(tmp_path, graded(both))
    assert "Depth in target 100%" in text and "100 of 100" in text and "Infant: 35" in text


def test_inches_leave_no_millimetre_on_the_page(tmp_path):
    text = words(tmp_path, episode(series(200, lambda k: 56 - k / 16, mattress_mm=9)), inches=True)
    assert "1.97\N{EN DASH}2.36 in" in text and not re.search(r"\bmm\b", text)
