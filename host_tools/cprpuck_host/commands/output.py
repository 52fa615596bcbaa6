"""Guards for the files that commands write."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from cprpuck_host.errors import PuckError
from cprpuck_host.report.attempts_csv import is_attempts_csv
from cprpuck_host.report.strokes_csv import is_strokes_csv


def check_output(path: str | PathLike[str], inputs: Iterable[str | PathLike[str]] = ()) -> None:
    path = Path(path)
    if path.is_dir():
        raise PuckError(f"{path} is a folder; name a file to write")
    if not path.parent.is_dir():
        raise PuckError(f"there is no folder {path.parent}; make it, or choose another output")
    if any(is_same_file(path, Path(source)) for source in inputs):
        raise PuckError(f"{path} is an input and would be overwritten; choose another output")


def is_same_file(one: Path, other: Path) -> bool:
    """Their names cannot tell: on a Mac, A.csv is a.csv."""
    return one.exists() and other.exists() and one.samefile(other)


def holds_data(path: Path) -> bool:
    return path.is_file() and path.stat().st_size > 0


def check_strokes_output(path: Path, inputs: Iterable[str | PathLike[str]]) -> None:
    """Recordings are CSV too, so only an earlier export may be replaced."""
    check_output(path, inputs)
    if holds_data(path) and not is_strokes_csv(path):
        raise PuckError(
            f"{path} exists and is not an export of compressions; give --strokes-csv another name"
        )


def check_attempts_output(path: Path, inputs: Iterable[str | PathLike[str]]) -> None:
    check_output(path, inputs)
    if holds_data(path) and not is_attempts_csv(path):
        raise PuckError(f"{path} exists and is not an export of attempts; give --attempts-csv another name")
