"""Real installs, into empty environments with no Node and no compiler. The git URL has the last commit."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from cprpuck_host.emulator.image import find_image
from cprpuck_host.errors import PuckError
from tests.host.classroom import people
from tests.host.device.bench import Bench

CHECKOUT = Path(__file__).resolve().parents[2]
SCRIPTS = "Scripts" if os.name == "nt" else "bin"


def run(*command, **where):
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8", **where)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def with_only_git(folder):
    """A PATH. Git for Windows has a folder to itself, and elsewhere it is given one."""
    if os.name == "nt":
        return str(Path(shutil.which("git")).parent)
    folder.mkdir()
    for name in ("git", "basename", "sed", "uname"):  # git's own scripts call the others
        (folder / name).symlink_to(shutil.which(name))
    return str(folder)


def source_of(kind, folder):
    if kind == "wheel":
        run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", folder, CHECKOUT)
        return next(folder.glob("*.whl"))
    return CHECKOUT if kind == "clone" else f"git+{CHECKOUT.as_uri()}"


def install(tool, source, home, environment):
    """Returns the folder of the environment that it makes."""
    python = sys.executable
    if tool == "pip":
        run(python, "-m", "venv", home)
        run(home / SCRIPTS / "python", "-m", "pip", "install", source, env=environment)
        return home
    if tool == "pipx":
        folders = {f"PIPX_{name}": str(home / name) for name in ("HOME", "BIN_DIR", "MAN_DIR")}
        run(python, "-m", "pipx", "install", source, env=environment | folders)
        return home / "HOME" / "venvs" / "cprpuck"
    folders = {"UV_TOOL_DIR": str(home), "UV_TOOL_BIN_DIR": str(home / "commands")}
    run(python, "-m", "uv", "tool", "install", "--python", python, source, env=environment | folders)
    return home / "cprpuck"


@pytest.mark.parametrize("how", ["pip-git", "pip-wheel", "pipx-clone", "uv-git"])
def test_the_main_jobs_work_after_an_install_and_download_nothing(how, tmp_path):
    tool, kind = how.split("-")
    bare = os.environ | {"PATH": with_only_git(tmp_path / "path"), "PYTHONPATH": ""}
    source = source_of(kind, tmp_path / "wheel")
    home = install(tool, source, tmp_path / "home", bare | {"CPRPUCK_CACHE": str(tmp_path / "for-the-build")})
    print(f"{sum(path.stat().st_size for path in home.rglob('*') if path.is_file()) / 1e6:.0f} MB installed")

    cache = tmp_path / "cache"
    outside = {"cwd": tmp_path, "env": bare | {"CPRPUCK_CACHE": str(cache)}}

    def cprpuck(*arguments):
        return run(home / SCRIPTS / "cprpuck", *arguments, **outside)

    (tmp_path / "class").mkdir()
    cprpuck("simulate", "--scenario", "demo", "-o", "class/ada.csv")
    assert json.loads(cprpuck("replay", "class/ada.csv", "--json"))["strokes"]
    cprpuck("report", "class", "-o", "class.html")
    cprpuck("web", "-o", "site")
    assert (tmp_path / "site" / "index.html").stat().st_size > 500_000  # it holds MicroPython

    command = [home / SCRIPTS / "cprpuck", "class", "class", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **outside) as server:
        try:
            join_link, board_link = (server.stdout.readline().split()[1] for _ in range(2))
            assert people.fetch(join_link).body == (tmp_path / "site" / "index.html").read_bytes()
            assert b'id="tiles"' in people.fetch(board_link).body
            assert b"ada" in people.Instructor(board_link).get("class.html").body.lower()
        finally:
            server.terminate()
    assert not (cache / "parts").exists()

    try:
        puck = Bench(find_image(), {})
    except PuckError as error:
        pytest.skip(f"all but `flash` worked, which needs the emulator: {error}")
    try:
        assert "It is ready." in cprpuck("flash", "--board", "pico", "--port", puck.url)
    finally:
        puck.close()
