"""A class: its learners, each with their attempts."""

import itertools
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import PurePosixPath
from statistics import median

from cprpuck_host.report import naming
from cprpuck_host.report.advice import NO_ADVICE, PRAISE, advise
from cprpuck_host.report.figures import Figures, measure
from cprpuck_host.report.wording import DepthUnit, count
from cprpuck_host.results.assessing import UNCOVERED, left_out, not_covered
from cprpuck_host.results.episode import Episode

_COMPARABLE_S = 55  # nearly a minute; a shorter run is too easy to rank


@dataclass(frozen=True)
class Unread:
    """A file that could not be read."""

    learner: str
    file: str
    cause: str

    @property
    def why(self) -> str:
        """The cause, with the file's name."""
        return self.cause if self.file in self.cause else f"{self.file}: {self.cause}"


@dataclass(frozen=True)
class Attempt:
    """One of a learner's recordings."""

    id: int  # its file's place among those that were read, from 1
    figures: Figures

    @property
    def number(self) -> int | None:
        """The test's, as the puck gave it."""
        return self.figures.episode.test_number

    @property
    def began(self) -> datetime | None:
        return naming.began(self.figures.episode.name)

    @property
    def score(self) -> int | None:
        return self.figures.assessment.score if self.figures.assessment else None

    @property
    def is_simulated(self) -> bool:
        return self.figures.episode.simulated

    @property
    def passed(self) -> bool | None:
        return self.figures.assessment.passed if self.figures.assessment else None

    @property
    def counts(self) -> bool:
        """True if enough was measured for its score to be compared with others."""
        f = self.figures
        if self.is_simulated:
            return False
        if f.episode.test_s:
            return self.passed is not None
        return self.score is not None and not f.doubt and f.pressed_s >= _COMPARABLE_S


@dataclass
class Learner:
    """One person, with their attempts in order."""

    name: str  # no two in a group have the same
    attempts: list[Attempt] = field(default_factory=list)
    id: str = ""  # from their logs
    shared_name: str = ""  # the name that they gave, if another gave it too; `name` then has a number

    @property
    def standing(self) -> Attempt:
        """The latest test with a result; or else the latest attempt that counts; or else the latest."""
        return max(
            reversed(self.attempts),
            key=lambda one: (not one.is_simulated, one.passed is not None, one.counts),
        )


@dataclass(frozen=True)
class Group:
    """Everyone on a class's page."""

    learners: list[Learner]
    unread: Sequence[Unread]

    @property
    def only(self) -> Figures | None:
        """With one recording and nothing else to tell, the page is its debrief."""
        alone = len(self.learners) == 1 and len(self.learners[0].attempts) == 1 and not self.unread
        return self.learners[0].attempts[0].figures if alone else None

    @property
    def standings(self) -> list[Attempt]:
        """Those that the class's totals count."""
        standings = (learner.standing for learner in self.learners if learner.attempts)
        return [attempt for attempt in standings if not attempt.is_simulated]

    def unread_of(self, learner: Learner) -> list[Unread]:
        return [file for file in self.unread if file.learner.casefold() == learner.name.casefold()]

    @property
    def short_tests(self) -> list[str]:
        """A line for each way in which attempts fell short of their test's length."""
        lines: Counter[str] = Counter()
        for f in (attempt.figures for learner in self.learners for attempt in learner.attempts):
            if f.episode.asked_test_s:
                lines[_shorter_test(f.episode)] += 1
            elif f.doubt == "cut_short":
                lines[f"too short to judge as a {f.episode.test_s:g} s test"] += 1
        return [f"{count(attempts, 'attempt')}: {line}" for line, attempts in lines.items()]

    @property
    def is_numbered(self) -> bool:
        return any(attempt.number for learner in self.learners for attempt in learner.attempts)

    @property
    def median_score(self) -> float | None:
        scores = [attempt.score for attempt in self.standings if attempt.counts and attempt.score is not None]
        return median(scores) if scores else None

    @property
    def not_covered(self) -> list[str]:
        """What the results say nothing of, with how many of them, unless that is all."""
        standings = self.standings
        gaps = Counter(name for attempt in standings for name in not_covered(attempt.figures.episode))
        return [
            words + (f" (for {gaps[name]} of {len(standings)})" if gaps[name] < len(standings) else "")
            for name, words in UNCOVERED.items()
            if gaps[name]
        ]

    @property
    def needs(self) -> list[tuple[str, int]]:
        """What most learners should practise."""
        titles = (advice.title for attempt in self.standings for advice in advise(attempt.figures))
        return Counter(title for title in titles if title not in (PRAISE, NO_ADVICE)).most_common(3)


def _shorter_test(episode: Episode) -> str:
    return f"taken and judged as a {episode.test_s:g} s test, not the {episode.asked_test_s:g} s asked for"


def caveats(episode: Episode) -> list[str]:
    """What must be said wherever its result is."""
    said = ["this is the simulated rescuer, not a person"] * episode.simulated + left_out(episode)
    return said + ([_shorter_test(episode)] if episode.asked_test_s else [])


def gather(
    episodes: Sequence[Episode],
    unit: DepthUnit,
    enrolled: Sequence[str] = (),
    unread: Sequence[Unread] = (),
    absent: Mapping[str, str] = {},
) -> Group:
    """`enrolled` are listed even with no attempt. So are `absent`: names by their ids, which no log has."""
    guessed = naming.learners(
        [PurePosixPath(episode.name.replace("/", "\N{DIVISION SLASH}")) for episode in episodes]
    )
    names = [
        episode.learner or guess.replace("\N{DIVISION SLASH}", "/")
        for episode, (guess, _) in zip(episodes, guessed, strict=True)
    ]
    order = _in_order(episodes, [number for _, number in guessed])
    # The latest name that was signed with an id holds.
    signed = {episodes[at].learner_id: names[at] for at in order if episodes[at].learner_id}
    by_id = _told_apart({**signed, **absent})
    learners = {learner.name.casefold(): learner for learner in by_id.values()}

    def called(name: str) -> Learner:
        return learners.setdefault(name.casefold(), Learner(name))

    for at in order:
        learner = by_id.get(episodes[at].learner_id) or called(names[at])
        learner.attempts.append(Attempt(at + 1, measure(episodes[at], unit)))
    shared = {learner.shared_name.casefold() for learner in by_id.values()}
    for name in (*(name for name in enrolled if name.casefold() not in shared), *(u.learner for u in unread)):
        called(name)
    return Group([learners[key] for key in sorted(learners, key=naming.naturally)], unread)


def _in_order(episodes: Sequence[Episode], numbers: Sequence[int]) -> list[int]:
    """By the attempts' numbers, then as given; but files with a time in their names go by that."""
    order = sorted(range(len(episodes)), key=numbers.__getitem__)
    times = {at: time for at in order if (time := naming.began(episodes[at].name))}
    by_time = iter(sorted(times, key=times.__getitem__))
    return [next(by_time) if at in times else at for at in order]


def _told_apart(names: dict[str, str]) -> dict[str, Learner]:
    """A learner for each id. Those with one name are numbered, in the order given."""
    uses = Counter(name.casefold() for name in names.values())
    taken = set(uses)
    learners = {}
    for learner_id, name in names.items():
        learner = learners[learner_id] = Learner(name, id=learner_id)
        if uses[name.casefold()] > 1:
            numbered = (f"{name} ({number})" for number in itertools.count(1))
            learner.name = next(free for free in numbered if free.casefold() not in taken)
            learner.shared_name = name
            taken.add(learner.name.casefold())
    return learners
