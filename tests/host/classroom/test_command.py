"""`cprpuck class` itself. Everything listens on loopback alone."""

import importlib
import signal
import socket
import ssl
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from ipaddress import IPv4Address

import psutil
import pytest

from cprpuck_host.classroom.rosters import offered_names
from cprpuck_host.cli import main
from cprpuck_host.errors import PuckError
from cprpuck_host.logs.reader import read_log
from cprpuck_host.web import lan
from cprpuck_host.web.server import SiteServer
from tests.host.classroom.conftest import serving
from tests.host.classroom.people import Instructor, Phone, command, eventually, fetch, phone_log


@pytest.fixture
def dry(tmp_path, monkeypatch):
    """The command does all but build the phone page and serve."""
    module = importlib.import_module("cprpuck_host.commands.class")
    monkeypatch.setattr(module, "build_site", lambda: {})
    monkeypatch.setattr(SiteServer, "serve_forever", lambda server: None)
    monkeypatch.setattr(lan, "cache_folder", lambda: tmp_path)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def own_certificate(tmp_path):
    """A file with both the certificate and its key, for localhost and 127.0.0.1."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(lan, "cache_folder", lambda: tmp_path)
        lan.tls_context([IPv4Address("127.0.0.1")])
    return (tmp_path / "web" / "certificate.pem").rename(tmp_path / "own.pem")


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_kill_in_mid_class_and_a_full_disk_lose_nothing_that_was_acknowledged(tmp_path, capsys):
    log, acknowledged = phone_log(), []

    def hand_in_until_the_end(phone):
        try:
            for attempt in range(4):
                assert phone.hand_in(log, attempt, round=2).status == 200
                acknowledged.append(phone.number)
        except (OSError, HTTPException):
            pass

    with command(tmp_path) as (process, *links), ThreadPoolExecutor(6) as pool:
        phones, instructor = [Phone(links[0]) for _ in range(6)], Instructor(links[1])
        for phone in phones:
            phone.join("Ada")
        instructor.start(patient="child")
        assert main(["class", str(tmp_path)]) == 1 and "another `cprpuck class`" in capsys.readouterr().err
        handing_in = pool.map(hand_in_until_the_end, phones)
        eventually(lambda: acknowledged)
        workers = psutil.Process(process.pid).children()
        process.kill()
        list(handing_in)
    for phone in phones:
        assert len(list(tmp_path.glob(f"phone-{phone.number:02d}-*"))) >= acknowledged.count(phone.number)
    assert workers and eventually(lambda: all(map(has_ended, workers)))

    with command(tmp_path) as (process, *links_again):
        assert links_again == links and b'id="start"' in fetch(links[0]).body
        assert phones[0].report().json["round"]["patient"] == "child"
        if hasattr(psutil, "RLIMIT_FSIZE"):  # the system then refuses a write part of the way through
            server = psutil.Process(process.pid)
            unlimited = server.rlimit(psutil.RLIMIT_FSIZE)
            server.rlimit(psutil.RLIMIT_FSIZE, (1000, unlimited[1]))
            assert phones[0].hand_in(log, "refused").refusal == ("not_stored", True)
            server.rlimit(psutil.RLIMIT_FSIZE, unlimited)
        for phone in phones:
            hand_in_until_the_end(phone)
        assert all(instructor.scored(phone, attempts=4) for phone in phones)
        process.send_signal(signal.SIGINT)
        assert (process.communicate()[1], process.returncode) == ("", 0)
    logs = [path for path in tmp_path.iterdir() if path.is_file()]
    assert len(logs) == 24 and all(read_log(path).warnings == [] for path in logs)


def test_it_serves_with_the_users_own_certificate(dry, own_certificate, monkeypatch, capsys):
    def visit(server):
        join, board = (line.split()[1] for line in capsys.readouterr().out.splitlines()[:2])
        with serving(server):
            reply = fetch(board, tls=ssl.create_default_context(cafile=own_certificate))
            assert "Secure" in reply.headers["Set-Cookie"] and b"Not Private" not in reply.body
            assert fetch(join).headers["Location"].startswith(join)  # typed without its https://
            assert fetch(join, headers={"Host": "no:port"}).status == 400
        print("visited")

    monkeypatch.setattr(SiteServer, "serve_forever", visit)
    assert main(["class", "a", "--port", "0", "--lan", "127.0.0.1", "--certificate", "own.pem"]) == 0
    assert capsys.readouterr().out == "visited\n"


def test_lan_makes_a_certificate_and_says_that_browsers_will_warn(dry, capsys):
    assert main(["class", "a", "--lan", "127.0.0.1", "--port", "0"]) == 0
    printed = capsys.readouterr().out
    assert printed.startswith("Join: https://127.0.0.1:") and "will warn" in printed


def test_a_folder_after_lan_is_told_where_it_goes(capsys):
    with pytest.raises(SystemExit):
        main(["class", "--lan", "monday"])
    assert "a folder goes before --lan" in capsys.readouterr().err


def test_a_class_does_not_quietly_move_to_another_port(dry, capsys):
    assert main(["class", "a", "--port", "0"]) == 0
    port = int(capsys.readouterr().out.split(":")[3].partition("/")[0])
    with socket.create_server(("127.0.0.1", port)):
        assert main(["class", "a"]) == 1
    assert f"port {port}, which is in use" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (["people.csv"], "is a file"),
        (["damaged"], "delete it"),
        (["a", "--port", "70000"], "0 to 65535"),
        (["a", "--key", "own.pem"], "go with --certificate"),
        (["a", "--certificate", "missing.pem"], "check the path"),
        (["a", "--certificate", "people.csv"], "PEM form"),
        (["a", "--certificate", "own.pem", "--key", "people.csv"], "certificate's key"),
        (["a", "--certificate", "own.pem", "--host", "https://x/"], "name alone"),
        (["a", "--roster", "people.csv"], "more than names"),
        (["a", "--roster", "born.csv"], "more than names"),
        (["listed", "--roster", "listed/roster.csv"], "rename it"),
    ],
)
def test_a_mistake_gets_one_line_and_makes_no_folder(
    arguments, advice, dry, own_certificate, tmp_path, capsys
):
    (tmp_path / "people.csv").write_text("Ada,ada@example.org\n")
    (tmp_path / "born.csv").write_text("Ada,1990-01-02\n")
    (tmp_path / "listed").mkdir()
    (tmp_path / "listed" / "roster.csv").write_text("name\nAda\n")
    (tmp_path / "damaged" / ".class").mkdir(parents=True)
    (tmp_path / "damaged" / ".class" / "register.json").write_text("{")
    assert main(["class", *arguments]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert advice in line and not (tmp_path / "a").exists()


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Zoë\n\nOkafor, Chi\nZoë\n", "utf-8"),
        ('Name\r\nZoë\r\n"Okafor, Chi"\r\n', "utf-8-sig"),
        ("Name\nZoë\nOkafor, Chi\n", "utf-8"),
        ("email;Name\nz@example.org;Zoë\n;Okafor, Chi\n", "cp1252"),
        ("file\tname\n\tZoë\n27\tOkafor, Chi\n", "utf-16"),
        ('First name,Last name,Born\nZoë,,1990\n"Okafor,",Chi,1991\n', "utf-8"),
    ],
)
def test_a_roster_offers_its_names_and_nothing_else(text, encoding, tmp_path):
    (tmp_path / "names").write_bytes(text.encode(encoding))
    assert offered_names(tmp_path / "names", []) == ["Zoë", "Okafor, Chi"]


def test_a_doubt_about_the_offered_names_is_told(dry, tmp_path, capsys):
    (tmp_path / "names").write_bytes("Ученик\n".encode("cp1251"))
    assert main(["class", "a", "--port", "0", "--roster", "names"]) == 0
    assert 'save it as "CSV UTF-8"' in capsys.readouterr().err


@pytest.mark.parametrize(
    "text",
    [
        "First name,Last name,Emergency contact first name\nAda,King,Tom",
        "Student,First name,Last name\n12345,Ada,King",
        "First name\nAda King",
        "First name(s),Surname\nAda,King",
        "Given names,Family name\nAda,King",
        "Student First Name,Student Last Name\nAda,King",
        "Student,Surname\nAda King,King",
    ],
)
def test_only_a_learners_own_name_is_offered(tmp_path, text):
    (tmp_path / "names").write_text(text)
    assert offered_names(tmp_path / "names", []) == ["Ada King"]


def test_a_roster_whose_headings_are_not_understood_is_refused(tmp_path):
    (tmp_path / "names").write_text("Usual first name,Surname\nAda,King\nBo,King")
    with pytest.raises(PuckError, match="a column `name`"):
        offered_names(tmp_path / "names", [])
