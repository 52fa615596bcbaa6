"""The debrief in a real browser, against what `cprpuck replay --json` says of the same file."""

import contextlib
import io
import json
import re

import numpy as np
import pytest
from playwright.sync_api import expect

from cprpuck.coaching.targets import Target
from cprpuck_host.cli import main
from cprpuck_host.report.page import write_report
from cprpuck_host.results.episode import Cue, Window
from cprpuck_host.results.unsure import explain
from cprpuck_host.simulation.motion import Pause, Press
from cprpuck_host.simulation.scene import Scene
from cprpuck_host.vocabulary.cues import CUES
from tests.host.report.episodes import HOSTILE, episode, save_simulated, series


@pytest.fixture(scope="module")
def debrief(tmp_path_factory):
    folder = tmp_path_factory.mktemp("debrief")
    steps = [Pause(3), Press(25, fatigue_mm=12), Pause(12), Press(15, 130, 60, lean_mm=7), Pause(3)]
    scene = Scene(mattress=0.25, back_sensor=True, force_sensor=True)
    recording = save_simulated(folder / "bed.csv", steps, scene)
    assert main(["report", recording, "-o", str(folder / "out.html")]) == 0
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        assert main(["replay", recording, "--json"]) == 0
    return folder / "out.html", json.loads(printed.getvalue())


def numbers(text):
    return [float(found) for found in re.findall(r"\d+(?:\.\d+)?", text.replace(",", ""))]


def spot(page, share):
    """The point in the chart `share` of the way along its time axis."""
    page.locator(".chart").scroll_into_view_if_needed()
    band = page.locator(".chart .band").first.bounding_box()
    return band["x"] + share * band["width"], band["y"]


def shown_s(page):
    found = numbers(page.inner_text(".showing"))
    return [60 * found[0] + found[1], 60 * found[2] + found[3]]


def duration_s(page):
    return json.loads(page.text_content(".timeline script"))["duration"]


def marks(page):
    """How many marks the depth panel holds."""
    paths = page.locator(".chart > path:is(.ok, .low, .high, .unsure)").all()[:4]
    return sum(path.get_attribute("d").count("M") for path in paths)


def assert_tip_tells_of(page, stroke):
    minutes, seconds, depth_mm, rate_cpm, *_ = numbers(page.inner_text(".tip"))
    assert 60 * minutes + seconds == pytest.approx(stroke["t"], abs=0.11)
    assert (depth_mm, rate_cpm) == pytest.approx((stroke["depth_mm"], stroke["rate_cpm"]), abs=0.051)


def test_the_figures_are_those_of_replay(visit, debrief):
    path, result = debrief
    page = visit(path)
    shown = {f.get_attribute("data-figure"): f.inner_text() for f in page.locator("[data-figure]").all()}
    shown.setdefault("unsure_compressions", "0")
    # The grader weighs a rate by its time, and counts recoil among the targets to be met at once.
    assert numbers(shown.pop("time_in_rate")) == pytest.approx([64], abs=2)
    assert numbers(shown.pop("at_once"))[0] <= 100 * result["summary"]["both_in_target"] + 1
    assert shown.keys() | {"rate_in_target", "both_in_target"} == result["summary"].keys()
    for key, text in shown.items():
        scale, slack = (100, 1) if text.endswith("%") else (1, 0.051)
        assert numbers(text) == pytest.approx([scale * result["summary"][key]], abs=slack), key
    assert marks(page) == len(result["strokes"]) > 70
    assert page.locator(".pause-list li").count() == len(result["series"]) - 1 == 1
    labels = page.locator(".chart text").all_text_contents()
    assert {CUES[cue["cue"]].label for cue in result["cues"] if cue["cue"] != "idle"} <= set(labels)


@pytest.mark.parametrize("phone", [False, True])
def test_unsure_compressions_are_counted_by_reason_with_their_cures(visit, tmp_path, phone):
    gap, clipped = (series(n, sure=False, unsure_reason=why) for n, why in ((4, "gap"), (9, "clipped")))
    write_report([episode(gap, series(), clipped)], tmp_path / "out.html")
    page = visit(tmp_path / "out.html", phone)
    assert page.locator(".reasons dt").all_inner_texts() == ["9 clipped", "4 gap"]
    assert explain("clipped").cure in page.inner_text(".reasons dd")
    page.locator(".chart").press("ArrowRight")
    assert f"why unsure: gap\n{explain('gap').cure}" in page.inner_text(".tip").lower()
    tip = page.locator(".tip").bounding_box()
    assert tip["x"] + tip["width"] <= page.viewport_size["width"]


def test_hover_zoom_and_pan_with_a_mouse(visit, debrief):
    path, result = debrief
    page, strokes = visit(path), result["strokes"]
    whole_s = duration_s(page)
    page.mouse.move(*spot(page, strokes[20]["t"] / whole_s))
    assert_tip_tells_of(page, strokes[20])
    page.mouse.move(*spot(page, 34 / whole_s))
    expect(page.locator(".tip")).to_contain_text("Pause of 12.")

    page.mouse.move(*spot(page, 10.5 / whole_s))
    page.mouse.down()
    page.mouse.move(*spot(page, 16.5 / whole_s))
    page.mouse.up()
    assert shown_s(page) == [10, 16]
    assert marks(page) == pytest.approx(11, abs=1)
    expect(page.locator(".wave-note")).to_contain_text("for drawing only")
    wave, band = page.locator(".wave").bounding_box(), page.locator(".chart .band").first.bounding_box()
    assert 10 * wave["height"] / band["height"] == pytest.approx(53, abs=8)  # the band is 10 mm tall

    page.locator(".pan").press("End")
    assert shown_s(page)[1] == pytest.approx(whole_s, abs=1)
    page.click(".pause-list .jump")
    assert shown_s(page) == pytest.approx([23.5, 44], abs=1)
    page.click("text=Show all")
    assert marks(page) == len(strokes)
    page.locator(".chart").focus()
    for _ in range(2):
        page.keyboard.press("ArrowRight")
    assert "Depth" in page.inner_text(".tip")


def test_tap_and_drag_on_a_phone(visit, debrief):
    path, result = debrief
    page, stroke = visit(path, phone=True), result["strokes"][20]
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.touchscreen.tap(*spot(page, stroke["t"] / duration_s(page)))
    assert_tip_tells_of(page, stroke)
    expect(page.locator(".wave")).to_have_count(0)
    page.tap("[data-do=wave]")
    assert sum(shown_s(page)) / 2 == pytest.approx(stroke["t"], abs=1)
    expect(page.locator(".wave")).to_be_visible()

    page.tap("text=Show all")
    finger = page.context.new_cdp_session(page)
    for kind, share in (("touchStart", 0.1), ("touchMove", 0.2), ("touchMove", 0.4)):
        x, y = spot(page, share)
        finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    expect(page.locator(".showing")).to_contain_text("Showing")
    assert shown_s(page) == pytest.approx([0.1 * duration_s(page), 0.4 * duration_s(page)], abs=1)


def test_print_redraws_the_chart_for_the_paper(visit, debrief):
    page = visit(debrief[0], phone=True)
    on_screen = page.get_attribute(".chart", "viewBox")
    watch = "chart => addEventListener('beforeprint', () => self.onPaper = chart.viewBox.baseVal.width)"
    page.locator(".chart").evaluate(watch)
    assert page.pdf().count(b"/Type /Page\n") <= 2
    assert page.evaluate("self.onPaper") > 700
    assert page.get_attribute(".chart", "viewBox") == on_screen


def test_the_verdict_needs_no_script(visit, debrief):
    page = visit(debrief[0], java_script_enabled=False)
    expect(page.locator(".advice li")).to_have_count(2)
    expect(page.locator(".spread .bar").first).to_be_visible()


def test_a_comparison_of_odd_episodes_keeps_text_as_text(visit, tmp_path):
    notes = {"assumed": HOSTILE, "warnings": [HOSTILE], "differences": [HOSTILE], "cues": [Cue(6, HOSTILE)]}
    windows = [Window(t, t + 2, 55, 110) for t in (*range(0, 24, 2), 40)]
    episodes = [
        episode(series(depth_mm=40), name=HOSTILE, **notes),
        episode(series(depth_mm=40), name=HOSTILE, target=Target("infant")),
        episode(name="x" * 200),
        episode(series(sure=False), vertical_g=np.ones(10), name="unsure"),
        episode(method="saa", windows=windows, duration_s=50),
    ]
    write_report(episodes, tmp_path / "out.html")
    page = visit(tmp_path / "out.html", phone=True)
    assert page.locator("img").count() == 0
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    assert "<img src=x onerror=alert(1)>" in page.inner_text("#episode-1 h1")
    assert page.inner_text("#notes-1").count(HOSTILE) >= 3
    assert HOSTILE in page.locator("#episode-1 .chart text").all_text_contents()
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    for number, expected in ((2, "40.0 mm, in target"), (4, "55.0 mm, unsure"), (5, "55.0 mm, in target")):
        page.tap(f"#episode-{number} .chart")
        expect(page.locator(f"#episode-{number} .tip")).to_contain_text(expected)
