"""A class's results, cut down to what the board shows."""

from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Result:
    """One attempt, as `report` judged it."""

    outcome: str  # passed, failed, could not be judged, aborted, practice or simulated
    score: int | None
    counts: bool  # if not, the score rests on too little
    advice: str
    not_covered: list[str]
    patient: str
    ratio: str
    test_s: float | None


@dataclass(frozen=True)
class Standing:
    """One learner who has an attempt."""

    name: str
    member_id: str  # empty for one whose logs were not handed in, such as a puck's
    unnamed: str  # what to call such a one without their name
    is_named: bool
    files: list[str]  # relative to the folder
    result: Result  # the one that stands
    by_round: dict[int, Result]  # of their tests in it, if they took any


@dataclass(frozen=True)
class Standings:
    """Everyone with an attempt, and whatever could not be read."""

    learners: list[Standing] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    seen: set[Path] = field(default_factory=set)  # every file that went into them, readable or not
    numbered: dict[tuple[str, str], str] = field(default_factory=dict)  # a namesake's id and name: "Sam (2)"
