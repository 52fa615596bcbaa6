"""What cmd and PowerShell pass to a command, and text in a code page that is not UTF-8."""

import csv
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from cprpuck_host.cli import main

LOG = Path(__file__).parents[2] / "firmware" / "log" / "released" / "format-1.cpl"


@pytest.fixture
def reported(tmp_path, monkeypatch):
    """The exit status of `report`, and the learners in it."""
    monkeypatch.chdir(tmp_path)
    Path("class [a]").mkdir()
    for name in ("ada.cpl", "ben.cpl", "._ada.cpl", "chi.pulled"):
        shutil.copy(LOG, Path("class [a]", name))

    def report(*files):
        status = main(["report", *files, "-o", "out.html", "--attempts-csv", "out.csv"])
        with open("out.csv", encoding="utf-8-sig", newline="") as file:
            return status, [row["learner"] for row in csv.DictReader(file)]

    return report


@pytest.mark.parametrize("pattern", ["class [a]/*.cpl", "class*/???.cpl"])
def test_report_expands_a_wildcard_that_the_shell_left(reported, pattern):
    assert reported(pattern) == (0, ["ada", "ben"])


def test_a_wildcard_that_matches_nothing_is_named(reported, capsys):
    assert reported("class [a]/*.cpl", "*.xlsx")[0] == 1
    assert "*.xlsx" in capsys.readouterr().err


def test_no_text_is_read_or_written_in_the_systems_own_code_page(tmp_path):
    strict = [sys.executable, "-X", "warn_default_encoding", "-m", "cprpuck_host"]
    for command in (
        "simulate -o a.csv --seconds 10",
        "replay a.csv --csv b.csv --strokes-csv strokes.csv",
        "report a.csv b.csv -o out.html --attempts-csv attempts.csv",
    ):
        done = subprocess.run([*strict, *command.split()], cwd=tmp_path, capture_output=True, check=True)
        warned = [line for line in done.stderr.splitlines() if b"EncodingWarning" in line]
        assert [line for line in warned if b"cprpuck" in line.split(b"site-packages")[-1]] == []
