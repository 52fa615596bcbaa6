"""Reads the manual's pages: their links, their anchors, and the commands and files in their code blocks.

A `console` block holds `$ command` lines, each followed by what it prints; `...` stands for any text.
An HTML comment on the line before a block may say one of these:

- `needs hardware` or `needs network`: its commands are not run, though their flags are checked.
- `file: NAME`: the block is written to that file.
- `edit: NAME`: in that file, each paragraph's `-` text is replaced by its `+` text.
"""

import re
import shlex
from dataclasses import dataclass

from markdown_it import MarkdownIt

from tests.support.checkout import ROOT

PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md"), *ROOT.glob("boards/*/*.md")])
_EXCUSES = ("needs hardware", "needs network")


@dataclass
class File:
    name: str
    text: str

    def apply(self, folder):
        (folder / self.name).parent.mkdir(parents=True, exist_ok=True)
        (folder / self.name).write_text(self.text, "utf-8")


@dataclass
class Edit:
    name: str
    diff: str

    def apply(self, folder):
        text = (folder / self.name).read_text("utf-8")
        for change in self.diff.split("\n\n"):
            old, new = ("\n".join(re.findall(f"^[{sign}](.*)", change, re.MULTILINE)) for sign in "-+")
            assert text.count(old) == 1, old
            text = text.replace(old, new)
        (folder / self.name).write_text(text, "utf-8")


@dataclass
class Command:
    words: list[str]
    shown: str
    runs: bool

    @property
    def serves(self):
        """It goes on until Ctrl-C."""
        return self.words[1] in ("class", "live") or "--serve" in self.words

    @property
    def emulates(self):
        return self.words[1] == "emulate"

    def is_shown_in(self, output):
        """Each line that the page shows is a later line of the output, however it is spaced."""
        lines = iter(" ".join(line.split()) for line in output.splitlines())
        shown = [" ".join(line.split()) for line in self.shown.splitlines() if line.strip(". ")]
        patterns = [".*".join(re.escape(part.strip()) for part in line.split("...")) for line in shown]
        return all(any(re.fullmatch(pattern, line) for line in lines) for pattern in patterns)


def _tokens(page):
    return MarkdownIt().enable("table").parse(page.read_text("utf-8"))


def steps(page):
    found, comment = [], ""
    for token in _tokens(page):
        if token.type == "fence" and comment.startswith("file: "):
            found.append(File(comment.removeprefix("file: "), token.content))
        elif token.type == "fence" and comment.startswith("edit: "):
            found.append(Edit(comment.removeprefix("edit: "), token.content))
        elif token.type == "fence" and token.info == "console":
            for entry in re.split(r"^\$ ", token.content, flags=re.MULTILINE)[1:]:
                line, _, shown = entry.partition("\n")
                found.append(Command(shlex.split(line, comments=True), shown, comment not in _EXCUSES))
        elif token.type == "fence":
            assert not re.search(r"^(\$ )?cprpuck [a-z]+ ", token.content, re.MULTILINE), "not `console`"
        comment = token.content.strip("<!-> \n") if token.type == "html_block" else ""
    return found


def links(page):
    html = MarkdownIt().enable("table").render(page.read_text("utf-8"))
    return re.findall(r'<(?:a|img) [^>]*?(?:href|src)="([^"]*)"', html)


def anchors(page):
    """As GitHub names them."""
    tokens = _tokens(page)
    headings = [tokens[at + 1].content for at, token in enumerate(tokens) if token.type == "heading_open"]
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}
