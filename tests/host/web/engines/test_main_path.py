"""The page's main path in WebKit and Firefox, for `make engines`."""

from pathlib import Path
from unittest.mock import ANY

import pytest

from tests.host.classroom.conftest import running
from tests.host.classroom.test_phones import join
from tests.host.web import test_lesson, test_phone_faults
from tests.host.web.player import pushes, rest
from tests.host.web.test_coaching import replayed
from tests.host.web.test_layout import _OVERFLOWING
from tests.host.web.tour import tour
from tests.host.web.visitor import SMALL

PASSED = {"passed": True, "reasons": [], "not_covered": ["recoil", "surface", "breaths"], "compressions": ANY}

PICTURES = Path(__file__).parents[4] / "build" / "engines"
_IS_SETTLED = "!document.getAnimations().some((one) => one instanceof CSSTransition)"

# Chromium's own tests, with this folder's `play`.
test_the_first_lesson = test_lesson.test_a_beginner_who_heeds_the_lesson_finishes_it
test_choices_outlast_a_reload = (
    test_phone_faults.test_choices_outlast_a_reload_and_inches_never_round_a_miss_into_the_band
)


def test_a_practice_is_coached_outlasts_a_reload_and_its_file_replays_alike(play, tmp_path, capsys):
    player = play()
    player.begin()
    for readings, cue in [
        (pushes(10, depth_mm=38), "Harder"),
        (pushes(12, rate_cpm=85), "Faster"),
        (pushes(16), "Good"),
        (rest(9), "Resume"),
    ]:
        player.play(readings)
        assert player.text("#cue") == cue
    result = player.stop()
    player = player.come_back()
    player.click("#attempts button")
    assert (player.text("#result-count"), player.text("#score")) == ("38", str(result["score"]))
    again = replayed(player.save(tmp_path), capsys)
    assert [stroke["depth_mm"] for stroke in again["strokes"]] == pytest.approx(
        [stroke[1] for stroke in result["strokes"]], abs=0.011
    )
    assert again["assessment"]["score"] == result["score"]
    assert again["differences"] == again["warnings"] == []


def test_a_test_gets_ready_and_is_passed(play, tmp_path, capsys):
    player = play()
    player.page.select_option("#length", "30")
    player.begin("#start-test")
    assert player.text("#cue") == "Get ready"
    player.play(rest(5.5))
    assert (player.text("#cue"), player.text("#clock")) == ("Start pressing", "0:30")
    player.play(pushes(62))
    assert player.text("#verdict") == "Passed"
    assessment = replayed(player.save(tmp_path), capsys)["assessment"]
    assert assessment == PASSED | {"score": int(player.text("#score"))}


def test_a_learner_joins_a_class_and_hands_in_the_instructors_test(play, site, tmp_path, capsys):
    with running(tmp_path / "class", site) as room:
        player = play(url=room.join_link)
        join(player, "Zoë")
        player.practise()
        player.wait_for("#handed-in[data-state=stored]")
        room.instructor.start(test=30)
        player.wait_for("#cue:text('Get ready')")
        player.play(rest(6) + pushes(62))
        player.wait_for("#handed-in[data-state=stored]")
        assert [tile["name"] for tile in room.instructor.state["tiles"] if tile["number"]] == ["Zoë"]
    _, test = sorted(room.folder.glob("*.cpl"))
    assessment = replayed(test, capsys)["assessment"]
    assert assessment == PASSED | {"score": int(player.text("#score"))}


def test_every_screen_fits_a_small_phone_in_german(play, engine):
    player = play(SMALL)
    page, faults = player.page, []
    page.select_option("#language", "de")
    assert player.text("#start") == "Übung starten"
    PICTURES.mkdir(parents=True, exist_ok=True)
    for at, (screen, in_view) in enumerate(tour(player)):
        page.wait_for_function(_IS_SETTLED)
        (PICTURES / f"{engine.__name__}-{at:02d}-{screen}.png").write_bytes(page.screenshot())
        faults += [f"{screen}: {one} overflows" for one in page.evaluate(_OVERFLOWING)]
        for selector in in_view:
            if page.locator(selector).bounding_box()["bottom"] > SMALL["viewport"]["height"] + 1:
                faults.append(f"{screen}: {selector} is out of view")
    assert faults == []
