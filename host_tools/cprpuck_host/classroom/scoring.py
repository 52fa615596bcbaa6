"""The scoreboard's jobs for the worker: `report`'s own reading of the folder, with each file scored once."""

import re
from dataclasses import replace
from pathlib import Path

from cprpuck_host.api.classes import ClassFiles, ClassResults, find_files, read_class
from cprpuck_host.api.loading import replay
from cprpuck_host.api.register import REGISTER
from cprpuck_host.classroom.standings import Result, Standing, Standings
from cprpuck_host.classroom.store import round_of
from cprpuck_host.errors import PuckError
from cprpuck_host.report import wording
from cprpuck_host.report.advice import advise
from cprpuck_host.report.attempts_csv import attempts_csv
from cprpuck_host.report.group import Attempt, Learner
from cprpuck_host.report.page import page_html, record_html
from cprpuck_host.results.assessing import RESULTS, not_covered, result_of
from cprpuck_host.results.episode import Episode

Version = tuple[Path, int, int]  # a file, with its size and when it was written
_PULLED_NUMBER = re.compile(r"\d{4}-\d\d-\d\d_\d{6}_(\d+)")

_scored: dict[Path, tuple[Version, Episode | str]] = {}  # an episode, or why there is none


def survey(folder: Path) -> tuple[set[Version], list[Version]]:
    """All that the results depend on, and the files that are still to be scored, smallest first."""
    if not folder.is_dir():
        raise PuckError("the class's folder has been moved or renamed; put it back")
    files = find_files([folder])
    versions = set(filter(None, map(_version, [*files.listed, *files.rosters, folder / REGISTER])))
    for path in _scored.keys() - files.listed.keys():
        del _scored[path]
    done = {version for version, _ in _scored.values()}
    return versions, sorted(
        (one for one in versions - done if one[0] in files.listed), key=lambda one: one[1]
    )


def score(version: Version) -> None:
    path = version[0]
    try:
        _scored[path] = version, replay(path)
    except PuckError as error:
        give_up(version, str(error))
    except Exception as error:  # whatever one file does, the others keep their results
        give_up(version, f"it cannot be analysed ({type(error).__name__}); move it out of the folder")


def give_up(version: Version, why: str) -> None:
    _scored[version[0]] = version, why


def standings(folder: Path) -> Standings:
    files = _scored_files(folder)
    results = read_class(files, _episode)
    learners = results.group.learners
    return Standings(
        learners=[_standing(one, results, folder) for one in learners if one.attempts],
        problems=[*(file.why for file in results.group.unread), *files.warnings],
        seen=set(files.listed),
        numbered={(one.id, one.shared_name): one.name for one in learners if one.shared_name},
    )


def class_page(folder: Path) -> bytes:
    return page_html(_results(folder).group).encode()


def class_csv(folder: Path) -> bytes:
    return attempts_csv(_results(folder).group)


def record(folder: Path, file: str) -> bytes:
    """Of the learner whose attempt this file is."""
    results = _results(folder)
    for learner in results.group.learners:
        if file in _files(learner, results, folder):
            return record_html(learner).encode()
    raise PuckError("that learner's attempts are no longer in the folder")


def _version(path: Path) -> Version | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return path, status.st_size, status.st_mtime_ns


def _scored_files(folder: Path) -> ClassFiles:
    files = find_files([folder])
    return replace(files, listed={path: name for path, name in files.listed.items() if path in _scored})


def _results(folder: Path) -> ClassResults:
    return read_class(_scored_files(folder), _episode)


def _episode(path: Path) -> Episode:
    _, episode = _scored[path]
    if isinstance(episode, str):
        raise PuckError(episode)
    return episode


def _files(learner: Learner, results: ClassResults, folder: Path) -> list[str]:
    return [results.paths[attempt.id - 1].relative_to(folder).as_posix() for attempt in learner.attempts]


def _standing(learner: Learner, results: ClassResults, folder: Path) -> Standing:
    files = _files(learner, results, folder)
    rounds: dict[int, list[Attempt]] = {}
    for file, attempt in zip(files, learner.attempts, strict=True):
        if number := round_of(file):
            rounds.setdefault(number, []).append(attempt)
    return Standing(
        name=learner.name,
        member_id=learner.id if rounds else "",
        unnamed=_unnamed(learner.standing),
        is_named=not _PULLED_NUMBER.search(learner.name.replace(" ", "_")),
        files=files,
        result=_result(learner.standing),
        by_round={number: _result_of_round(attempts) for number, attempts in rounds.items()},
    )


def _result_of_round(attempts: list[Attempt]) -> Result:
    tests = [attempt for attempt in attempts if attempt.figures.episode.test_s]
    return _result(Learner("", tests or attempts).standing)


def _unnamed(attempt: Attempt) -> str:
    if attempt.number:
        return f"Test {attempt.number}"
    pulled = _PULLED_NUMBER.search(attempt.figures.episode.name)
    return f"Log {int(pulled[1])}" if pulled else f"File {attempt.id}"


def _result(attempt: Attempt) -> Result:
    figures, episode = attempt.figures, attempt.figures.episode
    advice = advise(figures)
    outcome = (
        result_of(episode, attempt.passed)
        if episode.test_s
        else "practice"
        if figures.credits
        else RESULTS[None]
    )
    return Result(
        outcome="simulated" if attempt.is_simulated else outcome,
        score=attempt.score,
        counts=attempt.counts,
        advice=advice[0].title if advice else "No compressions",
        not_covered=not_covered(episode),
        patient=figures.target.patient,
        ratio=wording.ratio(episode.ratio),
        test_s=episode.test_s,
    )
