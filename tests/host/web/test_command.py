"""`cprpuck web`, and its server. Everything listens on loopback alone."""

import http.client
import socket
import ssl
import stat
import subprocess
import sys
from ipaddress import IPv4Address

import pytest

from cprpuck_host import firmware
from cprpuck_host.cli import main
from cprpuck_host.commands import web
from cprpuck_host.web import lan
from cprpuck_host.web.site import python_modules

LOOPBACK = IPv4Address("127.0.0.1")


@pytest.fixture(autouse=True)
def built_once(site, monkeypatch):
    monkeypatch.setattr(web, "build_site", lambda: site)


@pytest.fixture
def certificate(tmp_path, monkeypatch):
    monkeypatch.setattr(lan, "cache_folder", lambda: tmp_path)
    return tmp_path / "web" / "certificate.pem"


def get(port, path, trusting=None):
    if trusting:
        context = ssl.create_default_context(cafile=trusting)
        connection = http.client.HTTPSConnection("127.0.0.1", port, context=context)
    else:
        connection = http.client.HTTPConnection("127.0.0.1", port)
    connection.request("GET", path)
    return connection.getresponse()


def test_it_writes_a_small_site_and_may_write_it_again(tmp_path, site):
    folder = tmp_path / "new" / "site"
    assert main(["web", "-o", str(folder)]) == main(["web", "-o", str(folder)]) == 0
    assert {path.name: path.read_bytes() for path in folder.iterdir()} == site
    assert sum(map(len, site.values())) <= 1_000_000
    assert all(
        name in site["index.html"].decode() for name in ("Damien P. George", "Zoltán Vörös", "Emscripten")
    )


def test_the_page_carries_the_firmware_unmodified():
    modules = python_modules()
    assert all(modules[name] == path.read_text("utf-8") for name, path in firmware.sources().items())


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ([], "-o FOLDER"),
        (["-o", "index.html"], "is a file"),
        (["-o", "."], "would be overwritten"),
        (["--serve", "--port", "70000"], "0 to 65535"),
        (["-o", "site", "--port", "8000"], "goes with --serve"),
    ],
)
def test_a_mistake_gets_one_line_and_harms_nothing(arguments, advice, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "index.html").write_text("mine")
    assert main(["web", *arguments]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert advice in line and [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_a_port_in_use_is_named(serve, capsys):
    assert main(["web", "--serve", "--port", str(serve().server_port)]) == 1
    assert "another --port" in capsys.readouterr().err


def test_serve_gives_the_site_and_nothing_else(site):
    command = [sys.executable, "-m", "cprpuck_host", "web", "--serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            port = int(process.stdout.readline().partition("http://127.0.0.1:")[2].partition("/")[0])
            assert get(port, "/?from=home").read() == site["index.html"]
            assert "javascript" in get(port, "/offline.js").getheader("Content-Type")
            assert [get(port, path).status for path in ("/pyproject.toml", "/../index.html")] == [404, 404]
        finally:
            process.terminate()


def test_lan_prints_a_code_and_the_warning_to_expect(certificate, monkeypatch, capsys):
    monkeypatch.setattr(web.SiteServer, "serve_forever", lambda server: None)
    assert main(["web", "--serve", "--lan", "127.0.0.1", "--port", "0"]) == 0
    printed = capsys.readouterr().out
    assert printed.count("█") > 100 and "https://127.0.0.1:" in printed and "Not Private" in printed


def test_lan_serves_https_past_a_stalled_phone_and_mends_a_plain_address(certificate, serve, site):
    port = serve(lan.tls_context([LOOPBACK])).server_port
    with socket.create_connection(("127.0.0.1", port)):
        assert get(port, "/", trusting=certificate).read() == site["index.html"]
    assert get(port, "/").getheader("Location") == f"https://127.0.0.1:{port}/"


def test_the_certificate_is_private_and_is_kept_for_as_long_as_it_serves(certificate):
    def made(*addresses):
        lan.tls_context(list(addresses))
        return certificate.read_bytes()

    first = made(LOOPBACK)
    assert stat.S_IMODE(certificate.stat().st_mode) == 0o600
    assert made(LOOPBACK) == first != made(LOOPBACK, LOOPBACK + 1)
    certificate.write_text("damaged")
    assert b"CERTIFICATE" in made(LOOPBACK)
