"""The board, in a browser."""

import pytest
from playwright.sync_api import expect

from tests.host.classroom.people import eventually, phone_log
from tests.support.browser import new_context, violations

HOSTILE = "<img src=x onerror=document.title='broken'>"
_CUT_OFF = """() => [...document.querySelectorAll("#tiles li, #tiles p, footer")].filter((one) =>
    one.getBoundingClientRect().bottom > innerHeight || one.scrollWidth > one.clientWidth).length"""


@pytest.fixture
def board(browser, room):
    errors = []
    with new_context(browser, viewport={"width": 1280, "height": 720}) as context:
        context.on("weberror", lambda raised: errors.append(raised.error))
        page = context.new_page()
        page.goto(room.instructor.link)
        expect(page.locator("#totals")).to_contain_text("0 joined")
        yield page
    assert errors == []


def test_an_instructor_runs_a_class(board, room):
    assert "secret" not in board.url and board.evaluate("document.cookie") == ""
    board.reload()
    expect(board.locator("#link")).to_have_text(room.join_link)
    assert violations(board) == []

    phone, tile = room.joined(HOSTILE), board.locator("#tiles li")
    live = {"cue": "harder", "depth_mm": 41.3, "sure": True, "rate_cpm": 104.6}
    eventually(lambda: phone.report(**live) and "41 mm  105/min" in "".join(tile.all_text_contents()))
    live = {"cue": "faster", "depth_mm": 60.3, "sure": True, "rate_cpm": 99.6}
    eventually(lambda: phone.report(**live) and "61 mm  99/min" in "".join(tile.all_text_contents()))
    expect(tile.locator(".name")).to_have_text(HOSTILE)
    eventually(lambda: phone.report(cue="unsure", trouble="rocking") and "Hand rocks" in tile.inner_text())

    board.select_option("#length", "30")
    board.dblclick("#start-test")
    expect(board.locator("#round")).to_have_text("Test of 0:30, adult, no breaths")
    phone.hand_in(phone_log(seconds=34, test=30))
    expect(tile).to_contain_text("Passed")
    expect(board.locator("#uncovered")).to_have_text("Not covered: recoil, surface, breaths")

    board.click("#open-register")
    assert violations(board) == []
    board.click("#rows .rename")
    board.fill("#answer", "Ada")
    board.press("#answer", "Enter")
    expect(tile.locator(".name")).to_have_text("Ada")
    with board.expect_popup() as record:
        board.click("#rows .record")
    expect(record.value.locator("body")).to_contain_text("Ada")
    record.value.close()
    board.keyboard.press("Escape")

    board.click("#hide-names")
    expect(tile.locator(".name")).to_have_text(f"Learner {phone.number}")
    assert "Ada" not in board.locator("body").text_content()

    board.click("#open-register")
    board.click("#rows .remove")
    board.click("#agree")
    expect(tile).to_have_count(0)

    board.context.set_offline(True)
    expect(board.locator("#alert")).to_contain_text("No contact")
    board.context.set_offline(False)
    expect(board.locator("#alert")).to_be_hidden()


def test_sixty_learners_fit_a_small_projector(board, room):
    names = ["Ada", "W" * 80, "عبد الرحمن بن محمد", "שרה", HOSTILE, "Z" + "\u0301" * 70]
    cues = ["good", "harder", "softer", "release", "faster", "slower", "steady", "unsure", "fault", "breathe"]
    phones = [room.joined(names[at % len(names)]) for at in range(60)]
    for phone, cue in zip(phones, cues * 6, strict=True):
        phone.report(cue=cue, depth_mm=58, rate_cpm=128)
    state = room.instructor.state
    board.route("**/state", lambda route: route.fulfill(json=state))  # so that the test can change it
    expect(board.locator("#tiles .detail").last).to_contain_text("128/min")
    assert board.evaluate(_CUT_OFF) == 0 and violations(board) == []

    result = {"advice": "", "patient": "adult", "ratio": "continuous", "test_s": 60}
    longest = [("failed", 100, True), ("could not be judged", 100, False), ("simulated", 100, False)]
    for tile, (outcome, score, counts) in zip(state["tiles"], longest * 20, strict=True):
        tile.update(
            live=None, doing="waiting", result=result | {"outcome": outcome, "score": score, "counts": counts}
        )
    expect(board.locator("#tiles .status").first).to_have_text("Not passed 100")
    assert board.evaluate(_CUT_OFF) == 0
