"""The manual is true: its commands print what it shows, and its links lead somewhere."""

import os
import re
import socket
import subprocess
import sys
from contextlib import ExitStack, closing
from urllib.parse import unquote

import pytest

from cprpuck_host import cli
from tests.support.manual import PAGES, ROOT, Command, File, anchors, links, steps


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def commands(page):
    return [step for step in steps(page) if isinstance(step, Command)]


def with_commands_to_run():
    for page in PAGES:
        if run := [command for command in commands(page) if command.runs]:
            marks = [pytest.mark.emulator] * any(command.emulates for command in run)
            yield pytest.param(page, id=name_of(page), marks=marks)


class Terminal:
    """Runs a page's commands in one folder. Ports that the page names are swapped for free ones."""

    def __init__(self, folder, servers):
        self._folder, self._servers, self._ports = folder, servers, {}

    def run(self, command):
        program, *words = (self._with_free_ports(word) for word in command.words)
        start = {"cprpuck": [sys.executable, "-m", "cprpuck_host"], "python": [sys.executable]}[program]
        if command.serves and not command.emulates and "--port" not in words:
            words += ["--port", "0"]
        if words[-1] == "--lan" or any(word.startswith("--") for word in _after("--lan", words)):
            words.insert(words.index("--lan") + 1, "127.0.0.1")  # tests stay off the network
        process = subprocess.Popen(
            start + words,
            cwd=self._folder,
            env=os.environ | {"PYTHONUTF8": "1", "PYTHONUNBUFFERED": "1"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        self._servers.enter_context(process)
        self._servers.callback(process.terminate)
        output = ""
        for line in process.stdout:
            output += re.sub(r"\d{4,5}", lambda port: self._named.get(port[0], port[0]), line)
            if command.serves and command.is_shown_in(output):
                if words[0] == "live":  # it would keep the puck's port from the next command
                    process.terminate()
                    process.wait()
                return
        is_an_error_shown = re.search("^cprpuck[ a-z]*: ", command.shown, re.MULTILINE)
        assert command.is_shown_in(output), f"{' '.join(command.words)} printed:\n{output}"
        assert process.wait() == 0 or is_an_error_shown, output

    @property
    def _named(self):
        return {free: named for named, free in self._ports.items()}

    def _with_free_ports(self, word):
        def free(named):
            with closing(socket.create_server(("127.0.0.1", 0))) as listener:
                return self._ports.setdefault(named[0], str(listener.getsockname()[1]))

        return re.sub(r"(?:^|(?<=127\.0\.0\.1:))400\d$", free, word)


def _after(flag, words):
    return words[words.index(flag) + 1 :][:1] if flag in words else []


@pytest.mark.parametrize("page", with_commands_to_run())
def test_the_commands_of_a_page_print_what_it_shows(page, tmp_path, request):
    if request.node.get_closest_marker("emulator"):
        request.getfixturevalue("image")
    with ExitStack() as servers:
        terminal = Terminal(tmp_path, servers)
        for step in steps(page):
            if isinstance(step, File):
                (tmp_path / step.name).parent.mkdir(parents=True, exist_ok=True)
                (tmp_path / step.name).write_text(step.text, "utf-8")
            elif step.runs:
                terminal.run(step)


def test_the_commands_that_are_not_run_have_flags_that_exist():
    unrun = [one.words for page in PAGES for one in commands(page) if not one.runs]
    ours = [words[1:] for words in unrun if words[0] == "cprpuck"]
    assert ours and all(cli.parse(words).run for words in ours)


def test_output_that_differs_from_the_page_is_noticed():
    command = Command(["cprpuck", "replay"], "depth  55 mm\n...\nrate ... /min\n", runs=True)
    assert command.is_shown_in("file\ndepth 55 mm\nrate 110 /min\n")
    assert not command.is_shown_in("depth 56 mm\nrate 110 /min\n")
    assert not command.is_shown_in("rate 110 /min\ndepth 55 mm\n")


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_no_link_is_broken(page):
    for link in links(page):
        if not link.startswith("https://"):
            path, _, anchor = unquote(link).partition("#")
            target = page.parent / path if path else page
            assert target.exists() and (not anchor or anchor in anchors(target)), link


def test_every_page_and_picture_can_be_reached_from_the_readme():
    reached, waiting = set(), [ROOT / "README.md"]
    while waiting:
        reached.add(page := waiting.pop())
        if page.suffix == ".md":
            targets = {(page.parent / link.partition("#")[0]).resolve() for link in links(page)}
            waiting += [target for target in targets - reached if target.is_file()]
    assert {*PAGES, *ROOT.glob("docs/img/*")} - reached == set()


def test_the_pages_that_the_code_names_exist():
    folders = [ROOT / name for name in ("firmware", "host_tools", "evidence", "boards", "tests")]
    sources = [
        path for folder in folders for kind in ("py", "ts", "js") for path in folder.rglob(f"*.{kind}")
    ]
    named = {name for path in sources for name in re.findall(r"docs/[\w/-]+\.md", path.read_text("utf-8"))}
    assert named and [name for name in named if not (ROOT / name).is_file()] == []
