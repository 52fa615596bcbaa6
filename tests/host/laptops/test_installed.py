"""Stand-ins for laptops that lack a package, print in cp1252, or run make on Windows."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from cprpuck_host import cli

ROOT = Path(__file__).resolve().parents[3]
WITHOUT = """
import sys
from cprpuck_host import cli

sys.modules.update(dict.fromkeys(sys.argv[1].split()))  # importing one now fails
for command in sys.argv[2:]:
    try:
        print("status", cli.main(command.split()))
    except SystemExit as stop:
        print("status", stop.code)
"""


def run_without(packages, commands, folder):
    """Each command's exit status, and the lines on standard error."""
    script = [sys.executable, "-c", WITHOUT, packages, *commands]
    done = subprocess.run(script, cwd=folder, capture_output=True, encoding="utf-8", check=True)
    statuses = [int(line.split()[1]) for line in done.stdout.splitlines() if line.startswith("status ")]
    return statuses, done.stderr.splitlines()


def test_a_package_with_no_wheel_costs_only_the_command_that_needs_it(tmp_path):
    loaded = [f"{name} --help" for name in cli._COMMANDS if name != "emulate"]
    jobs = ["simulate -o run.csv", "replay run.csv", "report run.csv -o run.html", "web -o site"]
    lost = ["flash --board pico --port none", "emulate run.csv"]
    statuses, errors = run_without("mpy_cross littlefs", loaded + jobs + lost, tmp_path)
    assert statuses == [0] * len(loaded + jobs) + [1, 1]
    flash, emulate = errors
    assert "mpy-cross, which has no wheel" in flash and "littlefs-python, which has no wheel" in emulate


def test_a_name_that_cp1252_lacks_is_printed_as_an_escape(tmp_path):
    assert cli.main(["simulate", "-o", str(tmp_path / "é.csv")]) == 0
    (tmp_path / "王").mkdir()
    command = [sys.executable, "-m", "cprpuck_host", "report", "é.csv", "-o", "王/é.html"]
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, encoding="cp1252")
    assert (done.returncode, done.stderr) == (0, "") and "\\u738b/é.html" in done.stdout
    assert (tmp_path / "王" / "é.html").is_file()


def test_a_tilde_that_the_shell_left_is_the_home_folder(tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    assert cli.main(["simulate", "-o", "~/run.csv"]) == 0 and (tmp_path / "run.csv").is_file()
    assert cli.parse(["web", "--output=~/site"]).output == tmp_path / "site"
    assert [cli.parse(["class", name]).folder for name in ("~", "~a", "a=~")] == [
        tmp_path,
        Path("~a"),
        Path("a=~"),
    ]


@pytest.mark.parametrize("target", ["demo", "quick", "voice"])
def test_the_makefile_uses_windows_names_there(target):
    command = ["make", "--dry-run", "--always-make", "OS=Windows_NT", target]
    alone = {"PATH": os.environ["PATH"]}  # without the settings of a make that runs this test
    planned = subprocess.run(command, cwd=ROOT, env=alone, capture_output=True, text=True, check=True).stdout
    assert "py -m venv" in planned and "/Scripts/" in planned
    assert not any(posix in planned for posix in ("python3", "/bin/", "firmware:host_tools"))
