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
from tests.support.checkout import ROOT, copy_checkout
from tests.support.manual import PAGES, Command, Edit, anchors, links, steps

PROGRAMS = {"cprpuck": ["-m", "cprpuck_host"], "pytest": ["-m", "pytest"], "python": []}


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
    """Runs a page's commands in one folder. Its ports 4000 to 4009 are swapped for free ones."""

    def __init__(self, folder, servers):
        self._folder, self._servers, self._ports = folder, servers, {}
        self._environment = os.environ | {"PYTHONUTF8": "1", "PYTHONUNBUFFERED": "1"}

    def work_in_a_checkout(self):
        """A copy, for a page that has its reader change the source."""
        self._environment["PYTHONPATH"] = copy_checkout(self._folder)

    def run(self, command):
        program, *words = (self._with_free_ports(word) for word in command.words)
        if command.serves and not command.emulates and "--port" not in words:
            words += ["--port", "0"]
        assert "--lan" not in words, "mark this block `needs network`"
        process = subprocess.Popen(
            [sys.executable, *PROGRAMS[program], *words],
            cwd=self._folder,
            env=self._environment,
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
        assert command.is_shown_in(output), f"{' '.join(command.words)} printed:\n{output}"
        assert process.wait() == 0, output

    @property
    def _named(self):
        return {free: named for named, free in self._ports.items()}

    def _with_free_ports(self, word):
        def free(named):
            with closing(socket.create_server(("127.0.0.1", 0))) as listener:
                return self._ports.setdefault(named[0], str(listener.getsockname()[1]))

        return re.sub(r"(?:^|(?<=127\.0\.0\.1:))400\d$", free, word)


@pytest.mark.parametrize("page", list(with_commands_to_run()))
def test_the_commands_of_a_page_print_what_it_shows(page, tmp_path, request):
    if request.node.get_closest_marker("emulator"):
        request.getfixturevalue("image")
    with ExitStack() as servers:
        terminal = Terminal(tmp_path, servers)
        if any(isinstance(step, Edit) for step in steps(page)):
            terminal.work_in_a_checkout()
        for step in steps(page):
            if not isinstance(step, Command):
                step.apply(tmp_path)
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
