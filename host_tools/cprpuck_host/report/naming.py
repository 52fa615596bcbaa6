"""Whose attempt a file is, and when it was made, as far as its name says."""

import re
import unicodedata
from collections.abc import Sequence
from datetime import datetime
from pathlib import PurePath

from cprpuck_host.results.names import clean_name

TABLE_SUFFIXES = ("csv", "tsv", "txt", "dat", "lvm", "zip", "gz", "xls", "xlsx")
_SUFFIXES = re.compile(rf"(\.({'|'.join(TABLE_SUFFIXES)}|cpl|pulled))+$", re.IGNORECASE)
_SPELT_OUT = re.compile(r"(.+?)[ _.-]+(?:attempt|try|take|run|test)[ _.#-]*(\d+)", re.IGNORECASE)
# What a browser or a file manager adds when two files have one name. It says nothing of whose they are.
_CLASH = re.compile(r"( ?\(\d+\)|[ -]+copy( \d+)?)+$", re.IGNORECASE)
_STAMP = re.compile(r"(?<!\d)(\d{4})-?(\d\d)-?(\d\d)[ _T-](\d\d)[.-]?(\d\d)[.-]?(\d\d)(?!\d)")
_NUMBERED = re.compile(r"(.*[^\W\d_])[ _.-]*(\d+)")
# In names such as `learner-1` the number is the person, not the attempt.
_NOBODY = re.compile(
    r"(.*[ _.-])?(learner|student|pupil|trainee|candidate|participant|rescuer|subject|person|user|class|group"
    r"|attempt|try|take|run|test|rec|recording|log|puck|file|data|raw data|accelerometer|cpr"
    r"|phone|simulated|before|[^\W\d_])",
    re.IGNORECASE,
)
_MOST_ATTEMPTS = 9


def stem(name: str) -> str:
    return _SUFFIXES.sub("", name) or name


def naturally(name: str) -> str:
    """A key that sorts 9 before 10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), name)


def began(name: str) -> datetime | None:
    """The local time in the name of a saved or pulled file. `pull` writes "before" where it does not know."""
    found = None if name.startswith("before_") else _STAMP.search(name)
    try:
        return datetime.strptime("".join(found.groups()), "%Y%m%d%H%M%S") if found else None
    except ValueError:
        return None


def learners(paths: Sequence[PurePath]) -> list[tuple[str, int]]:
    """Each file's learner, and its attempt's number or 0. In doubt, files are kept apart, not merged."""
    # A Mac stores an accent apart from its letter, and an accent alone does not count as a letter.
    stems = [unicodedata.normalize("NFC", stem(path.name)) for path in paths]
    numbered = [_NUMBERED.fullmatch(text) for text in stems]
    counters = {
        found[1].casefold()
        for found in numbered
        if found and (int(found[2]) > _MOST_ATTEMPTS or found[2][0] == "0")
    }
    several_folders = len({path.parent for path in paths}) > 1
    named = []
    for path, text, found in zip(paths, stems, numbered, strict=True):
        words = re.sub(r"[\W\d_]+$", "", _CLASH.sub("", text))
        is_nobody = not words or _NOBODY.fullmatch(words)
        if spelt := _SPELT_OUT.fullmatch(text):
            name, number = spelt[1], int(spelt[2])
        elif is_nobody and several_folders and path.parent.name:  # folders may be people, pucks or days
            name, number = f"{path.parent.name}/{text}", 0
        elif found and not is_nobody and not _CLASH.search(text) and found[1].casefold() not in counters:
            name, number = found[1], int(found[2])
        else:
            name, number = text, 0
        named.append((clean_name(name.replace("_", " ")) or text, number))
    return named
