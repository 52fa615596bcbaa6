"""What a result says, in each place that says it: all of them word the one grader's."""

import csv
from functools import cache
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from playwright.sync_api import expect

from cprpuck.coaching.targets import Target
from cprpuck.scoring import review
from cprpuck_host.api.loading import replay
from cprpuck_host.classroom.scoring import _result as board_result
from cprpuck_host.commands.text import describe
from cprpuck_host.logs.regrading import _let_stand
from cprpuck_host.playback.player import play
from cprpuck_host.recordings.writer import write_csv
from cprpuck_host.report.advice import advise
from cprpuck_host.report.attempts_csv import attempts_csv
from cprpuck_host.report.figures import measure
from cprpuck_host.report.group import gather
from cprpuck_host.report.page import record_html, write_report
from cprpuck_host.report.wording import INCHES, MILLIMETRES, beside
from cprpuck_host.results.contract import to_json
from cprpuck_host.results.episode import Window
from cprpuck_host.results.summary import side
from cprpuck_host.simulation.motion import Pause, Press, Walk
from cprpuck_host.simulation.scene import Scene, simulate
from tests.host.report.episodes import episode, page_words, series


@pytest.fixture
def said(tmp_path):
    def everywhere(run):
        write_report([run], tmp_path / "one.html")
        write_report([run, episode(name="zz.csv")], tmp_path / "class.html")
        group = gather([run], MILLIMETRES)
        (tmp_path / "record.html").write_text(record_html(group.learners[0]), "utf-8")
        overview = page_words(tmp_path / "class.html").split("Each row is")[0]
        return SimpleNamespace(
            page=page_words(tmp_path / "one.html").split("A pause is a gap")[0],
            record=page_words(tmp_path / "record.html"),
            table=overview.split("Practise next")[1],
            text=" ".join(describe(run).split()),
            json=to_json(run),
            csv=next(csv.DictReader(attempts_csv(group).decode("utf-8-sig").splitlines())),
            board=board_result(group.learners[0].standing),
            advice=advise(measure(run)),
        )

    return everywhere


@cache
def recorded(*steps):
    return simulate([Pause(3), *steps, Pause(3)], Scene(offset=0)).recording


def assert_unjudged(told):
    assert (told.board.outcome, told.board.score) == ("could not be judged", None)
    for words in (told.page, told.record, told.table, told.text):
        assert "could not be judged" in words.lower()
        assert not any(praise in words for praise in ("%", "✓", "Keep it up", "of 100"))


@pytest.mark.parametrize("test_s", [None, 120])
def test_an_end_that_clips_is_neither_scored_nor_described_by_the_start(said, tmp_path, test_s):
    recording = simulate(
        [Pause(3), Press(78), Press(47, depth_mm=68, floor_knock_g=3)], Scene(offset=0)
    ).recording
    recording.chest_g = np.minimum(recording.chest_g, 2)
    write_csv(recording, tmp_path / "clips.csv")
    told = said(replay(tmp_path / "clips.csv", test_s=test_s))
    assert_unjudged(told)
    assert "beyond the sensor's range" in told.advice[0].why
    assert "about" not in told.advice[0].why and "by the windows" not in told.text


def test_unsure_compressions_are_described_by_their_own_windows(said):
    windows = [Window(t, t + 2, 55 if t < 84 else 68, 110) for t in range(6, 130, 2)]
    told = said(episode(series(143), series(86, pause_s=0.55, sure=False), windows=windows))
    assert "about 68 mm" in told.advice[0].why and "about 68 mm" in told.text


@pytest.mark.parametrize(("step", "why"), [(Walk(35), "looks like walking"), (Press(7), "too few to judge")])
def test_a_walk_or_a_few_pushes_is_not_praised(said, step, why):
    told = said(play(recorded(step)))
    assert_unjudged(told)
    assert why in told.page and why in told.text and why in told.csv["reasons"]


def test_a_method_that_cannot_tell_a_walk_gives_no_verdict(said, tmp_path):
    write_csv(recorded(Walk(35)), tmp_path / "walk.csv")
    told = said(replay(tmp_path / "walk.csv", method="detrend", test_s=30))
    assert_unjudged(told)
    assert "gives no verdict" in told.page and told.json["assessment"]["passed"] is None


@pytest.mark.parametrize("test_s", [None, 120])
@pytest.mark.parametrize("missing_s", [11, 25])
def test_missing_rows_are_blamed_on_the_sensor(said, tmp_path, missing_s, test_s):
    path = tmp_path / "gap.csv"
    write_csv(recorded(Press(125)), path)
    lines = path.read_text().splitlines(keepends=True)
    path.write_text("".join(lines[:4000] + lines[4000 + 100 * missing_s :]))
    told = said(replay(path, test_s=test_s))
    assert [advice.title for advice in told.advice] == ["Check the sensor"]
    assert f"nothing usable for {missing_s} s" in told.text and "s sensor fault" in told.page
    assert "✗" not in told.page + told.table and "Longest pause not judged" in told.page


def test_breaths_with_no_ratio_set_get_the_cause_and_a_hint(said):
    cycles = [series(30, lambda k: 55 if k % 10 else 46, 119, pause_s=9.8)] * 6
    told = said(episode(*cycles, test_s=120))
    cause, hint = told.json["assessment"]["reasons"]
    assert cause == "the score is under 75: hands-on time earned 76% of its credit"
    assert hint.endswith("--ratio 30:2") and cause in told.text and told.text.count(hint) == 1
    assert "✗ goal 75 or more" in told.page and "✗ Not passed score" in told.table
    assert (
        told.board.advice == "Get back on the chest sooner after breaths" and hint[1:] in told.advice[0].why
    )
    with_ratio = said(episode(*cycles, test_s=120, ratio=30))
    assert with_ratio.board.outcome == "passed" and "--ratio" not in with_ratio.page + with_ratio.text


def test_a_fail_for_one_pause_is_crossed_and_advised_on_first(said):
    told = said(episode(series(100, lambda k: 55 if k % 4 else 44), series(120, pause_s=10.2), test_s=120))
    assert "✗ 10.2 s" in told.table and told.table.count("✗") == 2
    assert [advice.title for advice in told.advice] == ["Shorten the pauses", "Push deeper"]


def test_a_fail_for_both_in_target_is_crossed_and_advised_on_first(said):
    cycle = series(40, lambda k: 49 if k % 5 == 1 else 55, lambda k: 121 if k % 5 == 3 else 110, pause_s=9)
    told = said(episode(*[cycle] * 5, test_s=120))
    assert "80% 81% ✗ 59%" in told.table
    assert told.advice[0].title == "Push deeper" and "met every target at once" in told.advice[0].why


def test_the_rate_beside_a_cross_is_the_share_of_time(said):
    told = said(episode(series(101, rate_cpm=lambda k: 110 if k % 5 else 42), test_s=60))
    assert told.json["summary"]["rate_in_target"] == pytest.approx(0.8, abs=0.01)
    assert (
        "Rate in target 62%" in told.page and "✗ 62%" in told.table and "62% of the time within" in told.text
    )


def test_a_shallow_practice_that_stops_is_told_of_its_depth(said):
    run = episode(series(28, 42), duration_s=60)
    assert review.to_practise(run.assessed) == ["depth"]
    assert said(run).board.advice == "Push deeper"


def test_a_test_that_ends_in_mid_press_has_one_count_and_a_marked_end(said, visit, tmp_path):
    told = said(episode(series(5), series(80, rate_cpm=109), test_s=30))
    assert (told.json["assessment"]["compressions"], told.json["summary"]["compressions"]) == (55, 85)
    assert "55 compressions not counted: 5 before and 25 after the test" in told.page
    assert "Compressions 55 in 1 series Not counted 5 before and 25 after the test" in told.text
    page = visit(tmp_path / "one.html")
    assert "test ends" in page.locator(".chart text").all_text_contents()
    page.locator(".chart").scroll_into_view_if_needed()
    band = page.locator(".chart .band").first.bounding_box()
    for share, expected in ((0.8, "Depth 55.0 mm"), (0.99, "After the test")):
        page.mouse.move(band["x"] + share * band["width"], band["y"])
        expect(page.locator(".tip")).to_contain_text(expected)
        expect(page.locator(".tip")).to_contain_text("After the test: not counted")


def test_a_near_miss_is_never_printed_inside_its_band(said):
    told = said(episode(series(100, 49.7, 99.6)))
    for words in ("Median 49 mm", "Median 99/min", "0:05 100 49", "49 → 49 99"):
        assert words in told.page
    assert "99.6/min" in told.text and "99 delivered" in told.text


@given(st.floats(20, 80), st.sampled_from([MILLIMETRES, INCHES]), st.integers(90, 130))
def test_a_printed_depth_is_on_its_own_side_of_the_printed_band(depth_mm, unit, chest_mm):
    band_mm = Target("infant", chest_mm).depth_mm
    low, high = map(float, unit.band(band_mm).split()[0].split("\N{EN DASH}"))
    shown = float(unit.number(depth_mm, band_mm))
    assert (shown > high) - (shown < low) == side(depth_mm, band_mm)
    assert shown == pytest.approx(depth_mm / unit.mm, abs=1.1 / unit.mm)


def test_rates_round_as_usual_away_from_the_edges():
    assert [beside(cpm, (100, 120)) for cpm in (99.6, 99.97, 109.6, 120.04, 120.4)] == [
        99,
        100,
        110,
        120,
        121,
    ]


@pytest.mark.parametrize(
    ("sensors", "calibrated", "names", "words"),
    [
        ({}, False, "recoil surface breaths calibration", "recoil, the surface, breaths and calibration"),
        ({"lean_n": 1, "mattress_mm": 2}, True, "breaths", "breaths"),
    ],
)
def test_every_result_says_what_it_did_not_cover(said, sensors, calibrated, names, words):
    told = said(episode(series(**sensors), calibrated=calibrated))
    assert told.json["assessment"]["not_covered"] == told.board.not_covered == names.split()
    assert list(told.csv.items())[-1] == ("not_covered", " | ".join(names.split()))
    assert f"Not covered: {words}." in told.page and f"Not covered: {words}." in told.record
    assert f"Not covered {words}" in told.text and "Not covered: " in told.table


def test_recoil_that_is_not_covered_gets_no_tick():
    found = episode(series(15, lean_n=1), series(60, pause_s=2)).assessed
    assert "recoil" in found.uncovered and "recoil" not in review.marks(found)


@pytest.mark.parametrize(("depth_mm", "logged"), [(40, (100, True)), (55, (60, False)), (55, (None, None))])
def test_the_page_never_contradicts_a_result_that_stands_as_logged(said, depth_mm, logged):
    run = episode(series(70, depth_mm), test_s=30)
    _let_stand(run.assessed, *logged)
    told = said(run)
    assert (told.board.score, told.json["assessment"]["passed"]) == logged
    assert "which the puck logged" in told.page and "Depth in target not logged" in told.page
    assert not any(words in told.page + told.text + told.table for words in ("%", "goal", "Keep it up"))


def clipped(tmp_path, *steps, test_s=60):
    recording = simulate([Pause(3), *steps, Pause(3)], Scene(offset=0)).recording
    recording.chest_g = np.minimum(recording.chest_g, 2)
    write_csv(recording, tmp_path / "clips.csv")
    return replay(tmp_path / "clips.csv", test_s=test_s)


SLAM = {"depth_mm": 68, "floor_knock_g": 3}


def test_a_pass_with_much_unknown_says_so_and_gains_no_full_marks_by_it(said, tmp_path):
    told = said(clipped(tmp_path, Press(50), Press(12, **SLAM)))
    assert told.board.outcome == "passed" and 85 <= told.board.score <= 93
    assert told.board.advice == "Check the sensor"
    assert all("limits the score" in words for words in (told.page, told.text, told.csv["note"]))


def test_a_fail_with_no_score_is_advised_on_its_reason_and_blames_the_clipping(said, tmp_path):
    shallow, slams = Press(count=30, depth_mm=40), Press(count=30, **SLAM)
    steps = [step for cycle in (shallow, slams, shallow, slams, shallow) for step in (cycle, Pause(7))]
    told = said(clipped(tmp_path, *steps, test_s=110))
    assert (told.board.outcome, told.board.score, told.board.advice) == ("failed", None, "Push deeper")
    assert "could not be measured surely" in " ".join(told.json["assessment"]["reasons"])
