"""What the server refuses: wrong secrets, and input that is too large, damaged or hostile."""

import errno
import os
import random
import re
import socket
import stat
import struct
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest

from cprpuck.log import layout
from cprpuck_host.classroom import limits, store
from cprpuck_host.logs.blocks import good_blocks
from cprpuck_host.logs.onboard.signing import signed
from cprpuck_host.logs.reader import read_log
from cprpuck_host.web import server
from tests.host.classroom.people import Phone, eventually, fetch, phone_log

BOARD_READS = ("", "/state", "/class.html", "/class.csv", "/record/{id}")
BOARD_WRITES = ("/round", "/options", "/rename/{id}", "/remove/{id}")


def with_record(log, kind, *fields):
    """With one more record, in a sound block of its own."""
    sequence = len(list(good_blocks(log, "", [])))
    record = layout.record(kind, struct.pack(layout.FIELDS[kind], *fields))
    return log + b"".join(layout.block_pieces(sequence, [record]))


def connect(link):
    return socket.create_connection(("127.0.0.1", urlsplit(link).port))


def test_a_wrong_or_missing_secret_gets_nothing_and_changes_nothing(room):
    phone = room.joined("Private Person")
    phone.hand_in(phone_log())
    tile = room.instructor.scored(phone)
    origin, join_secret = room.join_link.split("?join=")
    board_secret = room.instructor.link.partition("=")[2]
    before = {path: path.read_bytes() for path in room.folder.rglob("*") if path.is_file()}
    for given in (None, "", "0" * 24, "é", board_secret[:-1], join_secret):
        query = {} if given is None else {"secret": given, "join": given}
        cookie = {"Cookie": f"cprpuck-board-{urlsplit(origin).port}={given}"}
        for path in (*BOARD_READS, *BOARD_WRITES):
            body = {"name": "Changed"} if path in BOARD_WRITES else None
            reply = fetch(origin, "/board" + path.format(id=tile["id"]), body, cookie, **query)
            assert reply.status == 403 and b"Private" not in reply.body and "Set-Cookie" not in reply.headers
    for query in ({}, {"join": ""}, {"join": "é"}, {"join": join_secret[:-1]}, {"join": board_secret}):
        bodies = {"roster": None, "join": {"name": "New"}, "live": {"doing": "test"}, "attempt": phone_log()}
        for path, body in bodies.items():
            reply = fetch(origin, f"/class/{path}", body, key=phone.key, attempt="new", round=1, **query)
            assert reply.refusal == ("wrong_link", True)
    assert {path: path.read_bytes() for path in room.folder.rglob("*") if path.is_file()} == before


def test_no_file_of_the_folder_is_served_and_the_register_is_private(room):
    for path in ("/.class/register.json", "/../.class/register.json", "/board/record/..%2F.class"):
        assert b"secret" not in fetch(room.instructor.link, path).body
    assert stat.S_IMODE((room.folder / ".class" / "register.json").stat().st_mode) == 0o600
    assert room.instructor.link.partition("=")[2].encode() not in fetch(room.instructor.link).body


def test_another_pages_form_cannot_work_the_board(room):
    form = {"Content-Type": "text/plain"}
    assert fetch(room.instructor.link, "/board/options", b'{"names_hidden": true}', form).status == 400
    for options in ({"join_secret": "mine"}, {"names_hidden": "yes"}, {}):
        assert room.instructor.do("options", **options).status == 400
    assert room.instructor.do("round", patient="dog", ratio="30:2", test=60).status == 400


@pytest.mark.parametrize(
    "name",
    ["../../../escaped", "<img src=x onerror=alert(1)>", "=cmd|' /C calc'!A0", "a\0b\u202e\ud800" * 40],
)
def test_a_name_stays_text(room, name):
    phone = room.joined(name)
    phone.hand_in(phone_log())
    tile, (path,) = room.instructor.scored(phone), room.logs_of(phone)
    assert re.fullmatch(r"[a-z0-9_-]+\.cpl", path.name) and read_log(path).learner == tile["name"]
    for page in ("class.html", f"record/{tile['id']}"):
        reply = room.instructor.get(page)
        assert reply.status == 200 and b"<img src=x" not in reply.body
    assert b"\n=" not in room.instructor.get("class.csv").body


def test_a_log_signed_as_someone_else_is_still_its_senders(room):
    ada, ben = room.joined("Ada"), room.joined("Ben")
    ben.hand_in(signed(phone_log(), "Ada", room.instructor.tile(ada)["id"]))
    assert room.instructor.scored(ben) and read_log(room.logs_of(ben)[0]).learner == "Ben"


def test_malformed_requests_are_refused_for_good(room):
    phone = room.joined("Ada")
    assert Phone(room.join_link).report().refusal == ("unknown_learner", False)
    assert Phone(room.join_link).join(" \u200b ").refusal == ("bad_name", False)
    replies = [
        *(
            fetch(phone.link, "/class/live", body, key=phone.key)
            for body in (b"", b"\xff", b"[" * 3000, b"7")
        ),
        *(phone.report(depth_mm=value) for value in ("<b>", float("nan"), 10**400, [])),
        phone.report(doing=["test"]),
        phone.join(7),
        fetch(phone.link, "/class/join", {"name": "Ada"}, key="short"),
        phone.hand_in(phone_log(), attempt="../x"),
        *(phone.hand_in(phone_log(), round=number) for number in (-1, "x", 99999)),
    ]
    assert {reply.refusal for reply in replies} == {("bad_request", False)}
    phone.report(cue="<b>", trouble={"rude": "word"})
    assert room.instructor.tile(phone)["live"]["cue"] == "idle"


def test_too_much_is_refused_before_it_has_arrived(room):
    phone = room.joined("Ada")
    assert phone.join("x" * limits.LARGEST_JSON_BYTES).refusal == ("too_large", False)
    announced = {"Content-Length": str(10**12)}
    reply = fetch(phone.link, "/class/attempt", b"", announced, key=phone.key, attempt="a", round=1)
    assert reply.refusal == ("too_large", False)
    in_chunks = iter([bytes(limits.LARGEST_LOG_BYTES), b"and more"])
    assert phone.hand_in(in_chunks).refusal == ("too_large", False)
    assert phone.hand_in(with_record(phone_log(), layout.END, 1 << 30)).refusal == ("too_large", False)


def test_only_a_learners_own_samples_are_taken(room):
    phone, header = room.joined("Ada"), layout.record(layout.HEADER, b'{"settings": {"test": 30}}')
    logs = [b"", random.Random(0).randbytes(5000), b"".join(layout.block_pieces(0, [header]))]
    logs.append(phone_log() + layout.MAGIC * 200_000)
    for header_json in (b"[1]", b'{"calibration": {"chest": "none"}}', b'{"settings": {"window": 1e9}}'):
        first = b"".join(layout.block_pieces(0xFFFF, [layout.record(layout.HEADER, header_json)]))
        logs.append(first + phone_log())
    assert {phone.hand_in(log).refusal for log in logs} == {("bad_log", False)}
    assert phone.hand_in(phone_log(board="a simulated phone")).refusal == ("simulated", False)
    assert room.logs_of(phone) == []


def test_a_log_that_was_cut_short_keeps_what_it_has(room):
    phone = room.joined("Ada")
    assert phone.hand_in(phone_log()[:-500]).status == 200
    assert room.instructor.scored(phone) and read_log(room.logs_of(phone)[0]).learner == "Ada"


def test_an_easier_test_than_was_set_does_not_count_and_is_shown(room):
    phone, set_for = room.joined("Ada"), {"test": 60, "patient": "child", "ratio": "30:2"}
    practice, test = room.instructor.state["round"]["number"], room.instructor.start(**set_for)
    easier = [phone_log(**set_for | one) for one in ({"test": 10}, {"patient": "infant"}, {"ratio": "15:2"})]
    easier.append(with_record(phone_log(**set_for), layout.TARGET, 2000, 1, 80))  # a small chest
    replies = [phone.hand_in(log, round=test) for log in easier]
    replies.append(phone.hand_in(phone_log(**set_for), round=practice))
    assert {reply.refusal for reply in replies} == {("not_as_set", False)} and room.logs_of(phone) == []
    assert room.instructor.tile(phone)["refused"] == "not_as_set"
    assert phone.hand_in(phone_log(**set_for)).status == 200 and not room.instructor.tile(phone)["refused"]


def test_the_class_and_each_learners_attempts_have_a_limit(room, monkeypatch):
    monkeypatch.setattr(store, "MOST_LEARNERS", 1)
    monkeypatch.setattr(store, "MOST_ATTEMPTS", 1)
    phone = room.joined("Ada")
    assert Phone(room.join_link).join("Ben").refusal == ("class_full", True)
    assert phone.hand_in(phone_log()).status == phone.hand_in(phone_log()).status == 200
    assert phone.hand_in(phone_log(), "second").refusal == ("too_many", False)


def test_a_flood_from_one_phone_is_refused_and_leaves_the_others_alone(room, monkeypatch):
    stopped = SimpleNamespace(monotonic=lambda: 0.0)  # so that a slow machine floods too
    monkeypatch.setattr(limits, "time", stopped)
    flooding, other = room.joined("Ada"), room.joined("Ben")
    refused = next(reply for reply in (flooding.report() for _ in range(1000)) if reply.status != 200)
    assert refused.refusal == ("busy", True) and other.report().status == 200


def test_one_address_cannot_take_every_connection(room, monkeypatch):
    monkeypatch.setattr(server, "MOST_FROM_ONE_ADDRESS", 3)
    connections = [connect(room.join_link) for _ in range(4)]
    assert connections[-1].recv(1) == b""
    for connection in connections:
        connection.close()


def test_a_dropped_connection_stores_nothing_and_repeats_store_one(room, caplog):
    phone, log = room.joined("Ada"), phone_log()
    target = f"/class/attempt?{urlsplit(phone.link).query}&key={phone.key}&attempt=first&round=1"
    request = f"POST {target} HTTP/1.1\r\nHost: x\r\nContent-Length: {len(log)}\r\n\r\n".encode() + log
    for sent in (request[:-500], b"\x16 not HTTP\r\n\r\n"):
        with connect(phone.link) as connection:
            connection.sendall(sent)
    assert room.instructor.tile(phone) and room.logs_of(phone) == []
    with connect(phone.link) as connection:  # this time the reply is what is lost
        connection.sendall(request)
    eventually(lambda: phone.hand_in(log, round=1).status == 200)
    assert phone.hand_in(log, round=1).status == 200
    (path,) = room.logs_of(phone)
    assert path.read_bytes().startswith(log) and caplog.records == []


def test_nothing_is_acknowledged_that_the_disk_did_not_take(room, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    phone = room.joined("Ada")
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        replies = Phone(room.join_link).join("Ben"), phone.join("Eve"), phone.hand_in(phone_log())
        assert {reply.refusal for reply in replies} == {("not_stored", True)}
        assert "space" in room.instructor.state["disk_trouble"] and phone.report().status == 200
    assert [tile["name"] for tile in room.instructor.state["tiles"]] == ["Ada"] and room.logs_of(phone) == []
    assert phone.hand_in(phone_log()).status == 200 and not room.instructor.state["disk_trouble"]


def test_the_protocols_page_lists_every_refusal():
    page = (Path(__file__).parents[3] / "docs" / "reference" / "class-protocol.md").read_text()
    listed = re.findall(r"^\| `(\w+)` \| (\d+) \| (yes|no) ", page, re.MULTILINE)
    assert {word: (int(status), retry == "yes") for word, status, retry in listed} == limits.REFUSALS
