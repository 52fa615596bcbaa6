"""A class's folder: a log for each attempt, and the register in `.class/`.

Every method that changes anything returns only once the change is on the disk, and raises OSError if it is
not. A log's file name says whose it is and which attempt, so storing one is a single atomic step, and there
is no index to disagree with the files.
"""

import re
import threading
from dataclasses import replace
from datetime import datetime, timedelta
from hashlib import sha256
from pathlib import Path
from typing import Any, Self

import filelock

from cprpuck.log.layout import SUFFIX
from cprpuck_host.api.register import REGISTER, Member, Register, Round
from cprpuck_host.classroom import durable
from cprpuck_host.classroom.limits import MOST_ATTEMPTS, MOST_LEARNERS, Refusal
from cprpuck_host.errors import PuckError
from cprpuck_host.files import move
from cprpuck_host.logs.onboard.signing import signed
from cprpuck_host.report import naming

_OWNER_ONLY = 0o600
_LOG_NAME = re.compile(rf"phone-\d+-\w+-round(?P<round>\d+)-[\w-]+\{SUFFIX}")


def round_of(file_name: str) -> int | None:
    """The round's number, if this is the name of a log that was handed in."""
    found = _LOG_NAME.fullmatch(file_name)
    return int(found["round"]) if found else None


class Store:
    """Holds a class's folder against any other server. Its methods may be called from any thread."""

    def __init__(self, folder: Path) -> None:
        if folder.exists() and not folder.is_dir():
            raise PuckError(f"{folder} is a file; give a folder for the class")
        self.folder = folder
        self._own = folder / REGISTER.parent
        self._own.mkdir(parents=True, exist_ok=True)
        self.writing = threading.RLock()
        self._claim = filelock.FileLock(self._own / "lock", thread_local=False)
        try:
            self._claim.acquire(blocking=False)
        except filelock.Timeout:
            raise PuckError(
                f"another `cprpuck class` is running on {folder}; use its links, or stop it with Ctrl-C"
            ) from None
        try:
            self.register = Register.of_folder(folder)
        except BaseException:
            self._claim.release()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._claim.release()

    def change(self, **changes: Any) -> None:
        with self.writing:
            register = replace(self.register, **changes)
            durable.write(self.folder / REGISTER, register.to_json(), _OWNER_ONLY)
            self.register = register

    def start_round(self, patient: str, ratio: str, test: int) -> None:
        with self.writing:
            rounds = self.register.rounds
            self.change(rounds=(*rounds, Round(len(rounds) + 1, patient, ratio, test)))

    def join(self, key: str, name: str) -> Member:
        """Under a key that has joined, it changes the name."""
        with self.writing:
            register = self.register
            if member := register.member_with(key):
                if not member.named_by_instructor:
                    self.rename(member.number, name, by_instructor=False)
                return self._member(member.number)
            if register.joining_closed:
                raise Refusal("closed")
            if len(register.present) >= MOST_LEARNERS:
                raise Refusal("class_full")
            self.change(members=(*register.members, Member(len(register.members) + 1, key, name)))
            return self.register.members[-1]

    def rename(self, number: int, name: str, by_instructor: bool) -> None:
        """Their logs are signed again, since `report` goes by the logs alone."""
        with self.writing:
            member = self._member(number)
            if name == member.name and not by_instructor:
                return
            for path in self._logs_of(member):
                durable.write(path, signed(path.read_bytes(), name, member.id))
            self._replace(replace(member, name=name, named_by_instructor=by_instructor))

    def remove(self, number: int) -> None:
        """Their logs leave the class's results, but are kept: the wrong tile may have been picked."""
        with self.writing:
            member = self._member(number)
            self._replace(replace(member, removed=True))
            self._set_aside(member)

    def hand_in(self, number: int, attempt: str, round_number: int, log: bytes, length_s: float) -> str:
        """The name of its file. Of an attempt that comes twice, the first is kept."""
        with self.writing:
            member = self._member(number)
            earlier = self._logs_of(member)
            mark = sha256(attempt.encode()).hexdigest()[:10]
            if first := next((path.name for path in earlier if mark in path.name), None):
                durable.sync_folder(self.folder)  # the first may have got no further than its name
                return first
            if len(earlier) >= MOST_ATTEMPTS:
                raise Refusal("too_many")
            start = f"phone-{member.id}-round{round_number:03d}"
            began = self._date(round_number, length_s, [one for one in earlier if one.name.startswith(start)])
            name = f"{start}-{len(earlier) + 1:03d}-{mark}-at-{began:%Y-%m-%d_%H%M%S}{SUFFIX}"
            durable.write(self.folder / name, signed(log, member.name, member.id))
            return name

    def _date(self, round_number: int, length_s: float, earlier_in_round: list[Path]) -> datetime:
        """When an attempt that has just arrived began, by this computer's clock.

        `report` takes the latest test, so one that arrives late is dated within its own round.
        """
        starts = [datetime.fromtimestamp(one.began_s) for one in self.register.rounds[round_number - 1 :]]
        latest = min([datetime.now() - timedelta(seconds=length_s), *starts[1:]])
        return max([latest, starts[0], *filter(None, (naming.began(one.name) for one in earlier_in_round))])

    def _member(self, number: int) -> Member:
        member = self.register.members[number - 1]
        if member.removed:
            raise Refusal("removed")
        return member

    def _replace(self, member: Member) -> None:
        members = self.register.members
        self.change(members=tuple(member if one.number == member.number else one for one in members))

    def _logs_of(self, member: Member) -> list[Path]:
        return list(self.folder.glob(f"phone-{member.id}-round*{SUFFIX}"))

    def _set_aside(self, member: Member) -> None:
        for path in self._logs_of(member):
            (self._own / "removed").mkdir(exist_ok=True)
            move(path, self._own / "removed" / path.name)
        durable.sync_folder(self.folder)
