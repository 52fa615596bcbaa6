"""Downloads and the cache, against a server on loopback."""

import hashlib
import io
import os
import ssl
import tarfile
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from ipaddress import IPv4Address
from pathlib import Path

import pytest

from cprpuck_host.errors import PuckError
from cprpuck_host.toolchain import parts
from cprpuck_host.toolchain.cache import cache_folder
from cprpuck_host.toolchain.download import download
from cprpuck_host.web import lan


@pytest.fixture
def registry(tmp_path, monkeypatch):
    """Serves `registry.folder`, in the place of npm's registry."""
    folder = tmp_path / "registry"
    folder.mkdir()
    with HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=folder)) as server:
        server.folder = folder
        monkeypatch.setenv("CPRPUCK_CACHE", str(tmp_path / "cache"))
        monkeypatch.setenv("NPM_CONFIG_REGISTRY", f"http://127.0.0.1:{server.server_port}/")
        monkeypatch.setenv("no_proxy", "*")
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


def publish(registry, path, name="index.js"):
    """Returns the archive's checksum."""
    archive = registry.folder / path
    archive.parent.mkdir(parents=True)
    with tarfile.open(archive, "w:gz") as tar:
        member = tarfile.TarInfo(f"package/{name}")
        member.size, member.mode = 4, 0o755
        tar.addfile(member, io.BytesIO(b"text"))
    return hashlib.sha256(archive.read_bytes()).hexdigest()


def test_a_part_is_downloaded_once(registry):
    part = parts.npm("@maker/tool", "1.2.3", publish(registry, "@maker/tool/-/tool-1.2.3.tgz"))
    assert (part.folder() / "index.js").read_text() == "text"
    (registry.folder / "@maker/tool/-/tool-1.2.3.tgz").unlink()
    assert (part.folder() / "index.js").read_text() == "text"


@pytest.mark.parametrize(("version", "cause"), [("1.2.3", "wrong checksum"), ("9.9.9", "answered 404")])
def test_a_changed_or_missing_part_is_refused_and_nothing_is_kept(registry, version, cause):
    publish(registry, "tool/-/tool-1.2.3.tgz")
    with pytest.raises(PuckError, match=cause):
        parts.npm("tool", version, "0" * 64).folder()
    assert list(cache_folder().iterdir()) == []


@pytest.mark.parametrize(
    ("system", "machine", "kind", "program"),
    [
        ("Windows", "AMD64", "win32-x64", "esbuild.exe"),
        ("Windows", "ARM64", "win32-arm64", "esbuild.exe"),
        ("Darwin", "x86_64", "darwin-x64", "bin/esbuild"),
        ("Darwin", "arm64", "darwin-arm64", "bin/esbuild"),
        ("Linux", "aarch64", "linux-arm64", "bin/esbuild"),
        ("Linux", "armv7l", "linux-arm", "bin/esbuild"),
    ],
)
def test_each_laptop_gets_its_own_bundler(registry, monkeypatch, system, machine, kind, program):
    assert kind in parts._ESBUILD_SHA256
    checksum = publish(registry, f"@esbuild/{kind}/-/{kind}-{parts._ESBUILD_VERSION}.tgz", program)
    monkeypatch.setitem(parts._ESBUILD_SHA256, kind, checksum)
    monkeypatch.setattr(parts.platform, "system", lambda: system)
    monkeypatch.setattr(parts.platform, "machine", lambda: machine)
    assert os.access(parts.esbuild(), os.X_OK)


def test_a_computer_with_no_bundler_is_told_to_install_a_wheel(monkeypatch):
    monkeypatch.setattr(parts.platform, "machine", lambda: "riscv64")
    with pytest.raises(PuckError, match=r"riscv64.*pip wheel"):
        parts.esbuild()


def test_the_cache_is_named_by_where_it_really_is(tmp_path, monkeypatch):
    """The Microsoft Store's Python makes a new folder somewhere else. A link stands in for that."""
    asked, real = tmp_path / "Local", tmp_path / "Packages"

    def redirected(folder, **_):
        os.mkdir(real)
        folder.symlink_to(real)

    monkeypatch.setenv("CPRPUCK_CACHE", str(asked))
    monkeypatch.setattr(Path, "mkdir", redirected)
    assert cache_folder() == real


def test_https_trusts_the_systems_certificates_where_python_has_none(registry, monkeypatch):
    """As python.org's build for macOS."""
    (registry.folder / "file").write_text("text")
    registry.socket = lan.tls_context([IPv4Address("127.0.0.1")]).wrap_socket(
        registry.socket, server_side=True
    )
    url = f"https://127.0.0.1:{registry.server_port}/file"
    monkeypatch.setattr(ssl, "_create_default_https_context", lambda: ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT))
    with pytest.raises(PuckError, match="certificate verify failed"):
        download(url, "")
    monkeypatch.setenv("SSL_CERT_FILE", str(cache_folder() / "web" / "certificate.pem"))
    assert download(url, "") == b"text"


def test_a_part_that_a_virus_scanner_holds_for_a_moment_is_still_kept(registry, monkeypatch):
    refusals, replace = [PermissionError(13, "Access is denied")], os.replace

    def refusing(source, target):
        if refusals:
            raise refusals.pop()
        replace(source, target)

    monkeypatch.setattr(os, "replace", refusing)
    part = parts.npm("tool", "1.2.3", publish(registry, "tool/-/tool-1.2.3.tgz"))
    assert (part.folder() / "index.js").is_file() and not refusals
