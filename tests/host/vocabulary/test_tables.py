"""The tables of cues, notices and reasons, as they stand."""

import re
from dataclasses import replace

import pytest

from cprpuck.scoring.review import GOALS
from cprpuck_host import firmware
from cprpuck_host.device.ticker import Ticker
from cprpuck_host.results.onboard.reasons import worded
from cprpuck_host.vocabulary.colours import Colour
from cprpuck_host.vocabulary.cues import CUES
from cprpuck_host.vocabulary.notices import NOTICES
from cprpuck_host.vocabulary.onboard.reasons import MEASURES, REASONS
from cprpuck_host.vocabulary.puck import written_sources

RELEASED_CODES = "idle good harder softer release faster slower resume switch breathe unsure fault steady"
GROUND, PAPER = "#0f1720", "#ffffff"


def test_the_firmware_has_been_written_from_the_tables():
    stale = [path.name for path, source in written_sources().items() if path.read_text("utf-8") != source]
    assert not stale, f"{', '.join(stale)} must be written again: python -m cprpuck_host.vocabulary.puck"


def test_released_cues_keep_their_codes():
    names = RELEASED_CODES.split()
    assert [CUES[name].code for name in names] == list(range(len(names)))


@pytest.mark.parametrize("code", [1, 99])
def test_a_code_that_is_taken_or_leaves_a_gap_is_refused(monkeypatch, code):
    monkeypatch.setitem(CUES, "new", replace(CUES["good"], code=code))
    with pytest.raises(SystemExit, match="give a new cue the next one"):
        written_sources()


def test_a_cue_has_both_a_tune_and_words_or_neither_and_blinks_all_eight_pixels():
    assert all(bool(cue.tune) == bool(cue.spoken) for cue in CUES.values())
    assert all(re.fullmatch("[#.]{8}", picture) for cue in CUES.values() for picture in cue.blinks or ())


def test_the_puck_is_flashed_with_none_of_the_words_that_it_does_not_print():
    files = firmware.image_files(firmware.board("propmaker"))
    code = b"".join(data for path, data in files.items() if path.endswith(".mpy"))
    rows = [*CUES.values(), *NOTICES.values(), *REASONS.values()]
    assert NOTICES["battery low"].line.encode() in code
    assert [row.spoken for row in rows if row.spoken and row.spoken.encode() in code] == []


def test_every_way_to_miss_a_goal_has_a_row_that_the_puck_can_speak():
    names = {name for missed in GOALS.values() for name in missed}
    sides = {f"{name}_{side}" for name in ("depth", "rate") for side in ("low", "high")}
    assert all(REASONS[name].spoken for name in names - {"depth", "rate"} | sides)
    unspoken = {name for name, reason in REASONS.items() if not reason.spoken}
    assert unspoken == {"practice", "aborted", "as_logged", "unfinished"}  # only a host gives the last two


@pytest.mark.parametrize("name", sorted(REASONS.keys() - set(MEASURES)))
def test_a_verdict_gives_each_of_its_figures(name):
    figures = (23, 47)[: len(REASONS[name].figures)]
    assert all(str(value) in worded((name, figures)) for value in REASONS[name].values(figures).values())


def contrast(one, other):
    """As WCAG 2 defines it."""

    def luminance(colour):
        parts = [part / 255 for part in bytes.fromhex(colour[1:])]
        linear = [part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in parts]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]

    darker, lighter = sorted(map(luminance, (one, other)))
    return (lighter + 0.05) / (darker + 0.05)


@pytest.mark.parametrize("colour", Colour)
def test_a_colour_can_bear_text_on_a_dark_page_and_be_seen_on_paper(colour):
    assert contrast(colour.on_dark, GROUND) >= 4.5 and contrast(colour.on_paper, PAPER) >= 3


def test_the_terminal_shows_a_cue_in_its_colour():
    assert [span.style for span in Ticker().show("cue 0 faster").spans] == ["bold blue"]
