"""A log that carries its learner."""

from dataclasses import replace
from pathlib import Path

import pytest

from cprpuck.log import layout
from cprpuck_host.errors import PuckError
from cprpuck_host.logs.blocks import good_blocks
from cprpuck_host.logs.onboard.signing import LEARNER, signed
from cprpuck_host.logs.reader import Gap, parse_log
from cprpuck_host.results.names import LONGEST_NAME_CHARS, clean_name
from tests.support.runtimes import on_micropython

LOG = (Path(__file__).parents[2] / "firmware/log/released/format-1-test.cpl").read_bytes().rstrip(b"\xff")
NAME = 'Zoë "CPRL" 学员 🙂'


def with_record(body):
    sequence = list(good_blocks(LOG, "", []))[-1].sequence + 1
    return LOG + b"".join(layout.block_pieces(sequence, [layout.record(LEARNER, body)]))


@pytest.mark.parametrize("padding", [b"", b"\xff" * 900])
def test_the_last_name_holds_and_nothing_else_changes(padding):
    log = parse_log(signed(signed(LOG + padding, "First", "1"), NAME, "2"))
    assert (log.learner, log.learner_id, log.warnings) == (NAME, "2", [])
    plain = parse_log(LOG)
    assert len(log.inputs) == len(plain.inputs) and len(log.strokes) == len(plain.strokes) > 0
    assert replace(log, learner="", learner_id="", inputs=[], events=[], strokes=[], windows=[]) == replace(
        plain, inputs=[], events=[], strokes=[], windows=[]
    )
    assert LEARNER not in layout.FIELDS


def test_a_log_cut_anywhere_can_be_signed_and_gains_no_fault():
    start = LOG.rindex(layout.MAGIC)
    for end in (start, start + 2, start + 6, start + 20, len(LOG) - 1):
        data = signed(LOG[:end], "Ada")
        log = parse_log(data)
        assert data.startswith(LOG[:end].rstrip(b"\xff")) and log.learner == "Ada" and not log.closed
        assert not any(isinstance(item, Gap) for item in log.inputs)


def test_a_checksum_that_ends_like_padding_is_kept():
    blocks = (b"".join(layout.block_pieces(n, [layout.timed(layout.END, 5)])) for n in range(9999))
    log = parse_log(signed(next(block for block in blocks if block.endswith(b"\xff")), "Ada"))
    assert log.closed and log.learner == "Ada"


def test_a_signature_does_not_make_a_log_of_anything_else():
    with pytest.raises(PuckError, match="no whole block"):
        parse_log(signed(LOG[:40], "Ada"))


def test_the_phone_signs_as_the_host_does():
    logs = [LOG, LOG + b"\xff" * 9, LOG[:-30]]
    done = on_micropython(do="sign", logs=[log.hex() for log in logs], name=NAME.encode().hex(), id="7")
    for log, theirs in zip(logs, done["logs"], strict=True):
        phone, host = parse_log(bytes.fromhex(theirs)), parse_log(signed(log, NAME, "7"))
        assert (phone.learner, phone.learner_id, phone.warnings) == (NAME, "7", host.warnings)


@pytest.mark.parametrize("body", [b"", b"[]", b'{"name": 5}', b"\xff", b"[" * 60_000], ids=range(5))
def test_a_damaged_name_costs_only_a_warning(body):
    log = parse_log(with_record(body))
    assert log.learner == "" and log.closed and "does not follow the format" in log.warnings[0]


def test_any_text_can_be_signed_and_is_cleaned_on_reading():
    assert parse_log(signed(LOG, "\u202e\ud800" + "🙂" * 99_999)).learner == "🙂" * LONGEST_NAME_CHARS


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        (" Ada\u00a0\t L\r\n", "Ada L"),
        ("Zoe\u0308", "Zoë"),
        ("O\u2019Neil", "O'Neil"),
        ("Zoe\u200b\u0308", "Zoë"),
        ("\u202eA\x00d\u00ada\u2066\ufeff", "Ada"),
        ("می\u200cرود", "می\u200cرود"),
        ("\u200d \u3164\u200c", ""),
        ("a" * 79 + " b", "a" * 79),
    ],
)
def test_names_that_look_alike_are_alike(typed, name):
    assert clean_name(typed) == clean_name(name) == name
