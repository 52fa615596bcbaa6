"""A class from end to end: the phone page and the board in Chromium, and the server between them."""

import csv

import pytest
from playwright.sync_api import expect

from cprpuck_host.classroom.limits import REFUSALS
from cprpuck_host.cli import main
from cprpuck_host.web.site import build_site
from tests.host.classroom.conftest import running
from tests.host.classroom.people import eventually
from tests.host.web.player import Player, pushes, rest
from tests.host.web.visitor import UPRIGHT
from tests.support.browser import new_context, violations

_PATIENT = "AbortSignal.timeout = () => new AbortController().signal;"  # a busy server is waited for
_ONLY_AT_A_TAP = """
window.locks = [];
window.contexts = 0;
window.AudioContext = class extends AudioContext { constructor() { super(); contexts++ } };
if (navigator.wakeLock) navigator.wakeLock.request = async () => {
  if (!locks.length && window.event?.type !== "click") throw new DOMException("", "NotAllowedError");
  locks.push({ released: false, release() { this.released = true } });
  return locks.at(-1);
};
"""


@pytest.fixture(scope="module")
def site():
    return build_site()


@pytest.fixture
def room(site, tmp_path):
    with running(tmp_path / "class", site) as started:
        yield started


@pytest.fixture
def arrive(browser, room):
    contexts, errors = [], []

    def at_the_link(name=None, script=""):
        contexts.append(new_context(browser, **UPRIGHT))
        contexts[-1].on("weberror", lambda raised: errors.append(raised.error))
        contexts[-1].add_init_script(_PATIENT + script)
        player = Player(contexts[-1]).open(room.join_link)
        if name:
            join(player, name)
        return player

    yield at_the_link
    for context in contexts:
        context.close()
    assert errors == []


def join(player, name=None):
    if name:
        player.page.fill("#name", name)
    with player.page.expect_event("load"):  # or an iPhone would offer "Undo Typing" at each compression
        player.click("#join")
    player.wait_for("html[data-ready] #seat")


def test_three_learners_practise_and_take_a_test_that_the_instructor_starts(browser, room, arrive, tmp_path):
    board = new_context(browser, viewport={"width": 1280, "height": 720}).new_page()
    board.add_init_script(_PATIENT)
    board.goto(room.instructor.link)
    ada = arrive()
    ada.page.select_option("#roster", "Ada")
    assert violations(ada.page) == []
    join(ada)
    assert violations(ada.page) == []
    learners = [(ada, 55), (arrive("Sam"), 40), (arrive("Sam"), 53)]
    tiles = board.locator("#tiles li")
    for at, (player, depth_mm) in enumerate(learners):
        player.begin()
        player.play(pushes(10, depth_mm))
        expect(tiles.nth(at)).to_contain_text(f"{depth_mm} mm")
    ada.stop()
    ada.wait_for("#handed-in[data-state=stored]")

    board.select_option("#length", "30")
    board.click("#start-test")  # two are still practising
    for player, depth_mm in learners:
        player.wait_for("#cue:text('Get ready')")
        player.play(rest(6) + pushes(62, depth_mm))
        player.wait_for("#handed-in[data-state=stored]")
    expect(tiles).to_contain_text(["Passed", "Not passed", "Passed"])
    on_phones = [player.text("#score") for player, _ in learners]
    expect(tiles).to_contain_text(on_phones)
    board.context.close()

    table = tmp_path / "attempts.csv"
    assert (
        main(["report", str(room.folder), "-o", str(tmp_path / "c.html"), "--attempts-csv", str(table)]) == 0
    )
    rows = list(csv.DictReader(table.read_text("utf-8-sig").splitlines()))
    assert [row["result"] for row in rows] == [
        "practice",
        "passed",
        "practice",
        "failed",
        "practice",
        "passed",
    ]
    assert [row["score"] for row in rows[1::2]] == on_phones and len({row["learner"] for row in rows}) == 3


def test_a_phone_that_loses_the_network_coaches_on_and_hands_in_later_once(room, arrive):
    player = arrive("Ada")
    context = player.page.context
    context.route("**/class/*", lambda route: route.abort())
    player.practise()
    assert "Not handed in yet" in player.text("#handed-in")
    player.click("#done")
    assert "cannot be reached" in player.text("#seat-trouble")

    def lose_the_reply(route):
        route.fetch()
        route.abort()

    context.unroute("**/class/*")
    another_class = {"status": 403, "json": {"refused": "wrong_link", "retry": REFUSALS["wrong_link"][1]}}
    context.route("**/class/*", lambda route: route.fulfill(**another_class))
    player.wait_for("#seat-trouble:text('not for this class')")
    context.unroute("**/class/*")
    context.route("**/class/attempt*", lose_the_reply)
    eventually(lambda: player.page.wait_for_timeout(1) or list(room.folder.glob("*.cpl")))
    player.page.close()
    context.unroute("**/class/attempt*")
    player = Player(context).open(room.join_link)
    player.wait_until(lambda: player.stored()[0]["hand_in"]["state"] == "stored")
    assert len(list(room.folder.glob("*.cpl"))) == 1


def test_a_phone_is_passed_on_a_tap_is_asked_for_and_a_removal_is_told(room, arrive):
    player = arrive()
    player.click("#join")
    assert player.text("#naming-trouble") == "Please give a name."
    join(player, "<b>Ada</b>")
    player.click("#hand-over")
    join(player, "Ben")
    assert [tile["name"] for tile in room.instructor.state["tiles"]] == ["<b>Ada</b>", "Ben"]
    for name in ("<b>Ada</b>", "Ben"):
        player.page.locator("#seat-others").get_by_text(f"Back to {name}").click()
        assert name in player.text("#seat-member")
    assert len(room.instructor.state["tiles"]) == 2

    player.page.evaluate("() => { DeviceMotionEvent.requestPermission = () => Promise.reject(new Error()) }")
    room.instructor.start(test=60, patient="infant")
    assert "Tap the green button" in player.text("#seat-call") and player.text("#start") == "Take a test"
    assert "Test of 1 min · Baby" in player.text("#seat-round")

    room.instructor.do(f"remove/{room.instructor.state['tiles'][1]['id']}")
    assert "removed you" in player.text("#naming-trouble")
    player.click("#naming-others button")
    player.page.wait_for_selector("#seat-member:has-text('Ada')", state="attached")


def test_a_second_scan_takes_over_from_the_first_tab(room, arrive):
    first = arrive("Ada")
    first.begin()
    first.play(pushes(12))
    second = first.page.context.new_page()
    second.goto(room.join_link)
    assert "another tab" in first.text("#problem")
    with first.page.expect_event("load"):
        first.click("#retry")
    second.wait_for_selector("#problem[data-problem=elsewhere]")
    assert "Ada" in first.text("#seat-member")
    assert room.instructor.state["tiles"][0]["name"] == "Ada"
    assert len(eventually(lambda: list(room.folder.glob("*.cpl")))) == 1


def test_one_tap_lets_an_iphone_sound_and_stay_awake_in_every_round(room, arrive):
    player = arrive("Ada", _ONLY_AT_A_TAP)
    assert player.page.evaluate("locks.length") == 0 and "screen" in player.text("#seat-awake")
    player.practise(4)
    assert player.page.evaluate("locks.filter((lock) => !lock.released).length") == 1
    room.instructor.start()
    player.wait_for("#live")
    assert player.page.evaluate("contexts") == 1
