"""Whose attempt a file is, as far as its name says."""

import re
from collections.abc import Sequence
from pathlib import PurePath

_SUFFIXES = re.compile(r"(\.(csv|tsv|txt|zip|gz|xlsx?|cpl|pulled))+$", re.IGNORECASE)
_SPELT_OUT = re.compile(
    r"(.+?)(?:[ _.-]+(?:attempt|try|take|run|test)[ _.#-]*(\d+)| ?\((\d+)\))", re.IGNORECASE
)
_NUMBERED = re.compile(r"(.*[^\W\d_])[ _.-]*(\d+)")
# In names such as `learner-1` the number is the person, not the attempt.
_NOBODY = re.compile(
    r"(.*[ _.-])?(learner|student|pupil|trainee|candidate|participant|rescuer|subject|person|user|class|group"
    r"|attempt|try|take|run|test|rec|recording|log|puck|file|data|raw data|accelerometer|cpr|[^\W\d_])",
    re.IGNORECASE,
)
_MOST_ATTEMPTS = 9


def stem(name: str) -> str:
    return _SUFFIXES.sub("", name) or name


def learners(paths: Sequence[PurePath]) -> list[tuple[str, int]]:
    """Each file's learner, and its attempt's number or 0. In doubt, files are kept apart, not merged."""
    stems = [stem(path.name) for path in paths]
    numbered = [_NUMBERED.fullmatch(text) for text in stems]
    counters = {
        found[1].casefold()
        for found in numbered
        if found and (int(found[2]) > _MOST_ATTEMPTS or found[2][0] == "0")
    }
    several_folders = len({path.parent for path in paths}) > 1
    named = []
    for path, text, found in zip(paths, stems, numbered, strict=True):
        is_nobody = not re.search(r"[^\W\d_]", text) or _NOBODY.fullmatch(found[1] if found else text)
        if spelt := _SPELT_OUT.fullmatch(text):
            name, number = spelt[1], int(spelt[2] or spelt[3])
        elif is_nobody and several_folders and path.parent.name:  # folders may be people, pucks or days
            name, number = f"{path.parent.name}/{text}", 0
        elif found and not is_nobody and found[1].casefold() not in counters:
            name, number = found[1], int(found[2])
        else:
            name, number = text, 0
        named.append((name.replace("_", " ").strip() or text, number))
    return named
