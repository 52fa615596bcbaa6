"""Files and their names on Windows and macOS."""

import errno
import os
import shutil
import stat
import subprocess
import sys
import unicodedata
from pathlib import Path, PurePath
from types import SimpleNamespace

import pytest

from cprpuck_host import files
from cprpuck_host.api.folders import recordings_in
from cprpuck_host.classroom import durable, rosters
from cprpuck_host.cli import main
from cprpuck_host.device.pulling.copies import save_copy
from cprpuck_host.errors import PuckError
from cprpuck_host.report import naming
from cprpuck_host.web.server import MOST_CONNECTIONS, SiteServer

ROOT = Path(__file__).resolve().parents[3]


def held_open(monkeypatch, tries):
    """As on Windows, while another program has the file open."""
    refusals, replace = iter(range(tries)), os.replace

    def refusing(source, path):
        if next(refusals, None) is not None:
            raise PermissionError(errno.EACCES, "Access is denied", source, None, path)
        replace(source, path)

    monkeypatch.setattr(os, "replace", refusing)
    monkeypatch.setattr(os, "rename", refusing)
    monkeypatch.setattr(files, "_RETRIES_S", (0, 0))


def write_attempt(folder):
    durable.write(folder / "a", b"new")


def write_pulled_log(folder):
    save_copy(folder, "a", ".cpl", b"new")


def write_report(folder):
    with files.replacing(folder / "a") as file:
        file.write("new")


@pytest.mark.parametrize("write", [write_attempt, write_pulled_log, write_report])
def test_a_file_that_is_open_for_a_moment_is_still_written(tmp_path, monkeypatch, write):
    held_open(monkeypatch, tries=2)
    write(tmp_path)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"new"]


def test_an_export_that_is_open_in_a_spreadsheet_is_kept_and_the_cause_is_named(tmp_path, monkeypatch):
    (tmp_path / "a").write_bytes(b"old")
    held_open(monkeypatch, tries=99)
    with pytest.raises(PuckError, match="close it"):
        write_report(tmp_path)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


@pytest.mark.parametrize("write", [write_attempt, write_pulled_log])
@pytest.mark.parametrize(("drive_can", "way"), [(True, "F_FULLFSYNC"), (False, "fsync")])
def test_a_mac_empties_its_drives_cache_if_the_drive_can(tmp_path, monkeypatch, write, drive_can, way):
    ways = set()

    def fcntl(handle, request):
        if not drive_can:
            raise OSError(errno.ENOTSUP, "Operation not supported")
        ways.add(request)

    monkeypatch.setattr(files, "sys", SimpleNamespace(platform="darwin"))
    monkeypatch.setitem(sys.modules, "fcntl", SimpleNamespace(fcntl=fcntl, F_FULLFSYNC="F_FULLFSYNC"))
    monkeypatch.setattr(os, "fsync", lambda handle: ways.add("fsync"))
    write(tmp_path)
    assert ways == {way}


def test_a_roster_that_is_open_in_a_spreadsheet_is_not_taken_for_a_full_disk(tmp_path, monkeypatch):
    held_open(monkeypatch, tries=99)
    with pytest.raises(PuckError, match="close it"):
        rosters.name_files(tmp_path, ["a.cpl"], "Ada")


def test_a_drive_that_cannot_sync_a_folder_can_hold_a_class(tmp_path, monkeypatch):
    def files_alone(handle):
        if stat.S_ISDIR(os.fstat(handle).st_mode):
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(os, "fsync", files_alone)
    durable.write(tmp_path / "a", b"new")
    assert (tmp_path / "a").read_bytes() == b"new"


def test_a_macs_limit_on_open_files_is_raised_above_that_on_connections():
    resource = pytest.importorskip("resource")
    before = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (256, before[1]))
    try:
        with SiteServer({}, "127.0.0.1", 0, None):
            assert resource.getrlimit(resource.RLIMIT_NOFILE)[0] > MOST_CONNECTIONS
    finally:
        resource.setrlimit(resource.RLIMIT_NOFILE, before)


def test_a_memory_sticks_own_folders_hold_no_attempts(tmp_path):
    for name in ("a.cpl", "._a.cpl", "$RECYCLE.BIN/$R1.cpl", "System Volume Information/WPSettings.dat"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    assert recordings_in(tmp_path) == [tmp_path / "a.cpl"]


def test_a_name_that_ends_in_an_accent_is_one_learner_on_a_mac():
    paths = [PurePath(unicodedata.normalize("NFD", f"José-{number}.csv")) for number in (1, 2)]
    assert naming.learners(paths) == [("José", 1), ("José", 2)]


def test_another_spelling_of_a_recordings_name_does_not_write_over_it(tmp_path, capsys):
    recording, other = tmp_path / "a.csv", tmp_path / "A.CSV"
    recording.touch()
    if not other.exists():
        other.hardlink_to(recording)
    assert main(["emulate", str(recording), "--wav", str(other)]) == 1
    assert "would write over" in capsys.readouterr().err


@pytest.mark.skipif(not (shutil.which("git") and (ROOT / ".git").exists()), reason="needs a git checkout")
def test_git_for_windows_checks_out_the_same_bytes(tmp_path):
    def check_out(crlf):
        folder = tmp_path / crlf
        command = [
            "git",
            "-c",
            f"core.autocrlf={crlf}",
            "checkout-index",
            "-a",
            f"--prefix={folder.as_posix()}/",
        ]
        subprocess.run(command, cwd=ROOT, check=True)
        return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}

    windows, linux = check_out("true"), check_out("false")
    assert Path("firmware/main.py") in linux
    assert [path for path in linux if windows[path] != linux[path]] == []
