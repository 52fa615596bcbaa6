"""A row that is added to a table reaches the puck, the phone, the board and the debrief.

It is added to a copy of the source, as a maintainer would add it, and the copy runs in processes of its own.
"""

import json
import os
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from cprpuck_host.vocabulary.colours import Colour
from cprpuck_host.vocabulary.cues import CUES
from tests.host.classroom.people import Instructor, Phone, command, eventually
from tests.host.web.player import Player, pushes
from tests.host.web.visitor import UPRIGHT
from tests.support.browser import new_context
from tests.support.checkout import copy_checkout

TABLES = "host_tools/cprpuck_host/vocabulary"
ROWS = {
    f"{TABLES}/cues.py": f"""CUES = {{"deeper": CueRow({len(CUES)}, "Dig in", Colour.MAGENTA,
        ("###.....", "########"), "-5.5.5", "Dig in more", is_correction=True),""",
    f"{TABLES}/notices.py": 'NOTICES = {"no poses": NoticeRow(Colour.RED, "show it six poses", "No poses"),',
    f"{TABLES}/onboard/reasons.py": """REASONS = {"brief": ReasonRow("{count} is a mere handful",
        "You gave a handful: { $count }.", "A handful", ("count",), remedy=("Give more", "")),""",
}
# In place of new rules, these give the new name where they gave an old one.
RULES = {
    "firmware/cprpuck/coaching/verdict.py": ('"harder"', '"deeper"'),
    "firmware/cprpuck/scoring/assessment.py": ('"too_few"', '"brief"'),
}
SHALLOW_PRACTICE = """
import json, pathlib
from cprpuck_host import firmware
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.board import VirtualBoard
from cprpuck_host.virtual.wiring import wire
from tests.support.episodes import names, notices, pressed, steady

recording = pressed(steady(6, depth_mm=35)).recording
board = VirtualBoard(wire(firmware.board("pico"), recording))
board.run_until(1)
board.services.notices.on_notice("no poses", True)
board.run_until(recording.duration_s)
board.app.stop()
pathlib.Path("shallow.cpl").write_bytes(board.disk.read("logs/000001.cpl"))
rig = board.rig
lit, heard = names(observer.cues_lit(rig.pixels)), names(observer.cues_heard(rig.tones))
print(json.dumps({"lit": lit, "heard": heard, "notices": list(notices(rig))}))
"""
MAGENTA = "rgb({}, {}, {})".format(*bytes.fromhex(Colour.MAGENTA.on_dark[1:]))


class Copy:
    def __init__(self, folder):
        self.folder = folder
        self.where = {"cwd": folder, "env": os.environ | {"PYTHONPATH": copy_checkout(folder)}}

    def replace(self, name, old, new):
        source = (self.folder / name).read_text("utf-8")
        assert old in source
        (self.folder / name).write_text(source.replace(old, new), "utf-8")

    def python(self, *arguments, status=0):
        done = subprocess.run([sys.executable, *arguments], capture_output=True, text=True, **self.where)
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    copy = Copy(tmp_path_factory.mktemp("copy"))
    for name, row in ROWS.items():
        copy.replace(name, row[: row.index("{") + 1], row)
    for name, (old, new) in RULES.items():
        copy.replace(name, old, new)
    copy.python("-m", "cprpuck_host.vocabulary.puck")
    return copy


@pytest.fixture(scope="module")
def puck(copy):
    return json.loads(copy.python("-c", SHALLOW_PRACTICE))


@pytest.fixture
def context(browser):
    with new_context(browser, **UPRIGHT) as context:
        yield context


def test_the_puck_lights_and_plays_them(puck):
    assert "deeper" in puck["lit"] and "deeper" in puck["heard"] and puck["notices"] == ["no poses"]


@pytest.mark.browser
def test_the_debrief_of_its_log_shows_them(copy, puck, context):
    copy.python("-m", "cprpuck_host", "report", "shallow.cpl", "-o", "debrief.html")
    page = context.new_page()
    page.goto((copy.folder / "debrief.html").as_uri())
    assert "Dig in" in page.locator(".chart text").all_text_contents()
    assert page.get_attribute("[data-cue=deeper]", "fill") == Colour.MAGENTA.on_paper
    for words in ("show it six poses", "is a mere handful", "Give more"):
        assert words in page.text_content("main")


@pytest.mark.browser
def test_the_phone_shows_them(copy, context):
    copy.python("-m", "cprpuck_host", "web", "-o", "site")
    player = Player(context).open((copy.folder / "site" / "index.html").as_uri())
    player.begin()
    player.play(pushes(10, depth_mm=35))
    player.wait_for("#cue[data-cue=deeper]")
    assert player.text("#cue") == "Dig in"
    expect(player.page.locator("#cue")).to_have_css("background-color", MAGENTA)
    player.stop()
    assert "You gave a handful" in player.text("#reasons")


@pytest.mark.browser
def test_the_board_shows_the_cue_and_lists_its_learner_for_help(copy, context):
    with command(copy.folder / "class", **copy.where) as (_, join_link, board_link):
        phone, instructor = Phone(join_link), Instructor(board_link)
        phone.join("Ada")
        state = eventually(lambda: phone.report(cue="deeper") and (now := instructor.state)["help"] and now)
        page = context.new_page()
        page.route("**/state", lambda route: route.fulfill(json=state))  # held, or the phone would go quiet
        page.goto(board_link)
        assert page.text_content("#tiles .status") == "Dig in" and "Ada: dig in" in page.text_content("#help")
        expect(page.locator("#tiles div")).to_have_css("background-color", MAGENTA)


def test_the_tests_name_each_missing_translation_and_clip(copy):
    files = "tests/host/web/test_languages.py", "tests/host/voice/test_voices.py"
    said = copy.python("-m", "pytest", *files, "-k", "englishs_messages or phrase_and_a_clip", status=1)
    for tag in ("de", "es", "fr", "pt", "zh"):
        assert f"{tag}.ftl needs a translation of cue-deeper, cue-deeper.spoken, reason-brief" in said
    assert "the voice has no clip of deeper, no_poses, why_brief: run `make voice`" in said
