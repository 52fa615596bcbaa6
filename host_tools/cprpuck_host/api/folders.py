"""Which of a folder's files are recordings."""

import os
from pathlib import Path

from cprpuck_host.errors import PuckError
from cprpuck_host.logs.reader import is_log
from cprpuck_host.report.attempts_csv import is_attempts_csv
from cprpuck_host.report.naming import TABLE_SUFFIXES, naturally
from cprpuck_host.report.strokes_csv import is_strokes_csv

ROSTER = "roster.csv"
# The second is a spreadsheet's lock. Windows puts the last two at the top of a drive.
_HIDDEN = (".", "~$", "__MACOSX", "$RECYCLE.BIN", "System Volume Information")
_FEWEST_ROWS = 100  # a second of samples


def roster_in(folder: Path) -> Path | None:
    return next((path for path in sorted(folder.iterdir()) if _is_roster(path) and path.is_file()), None)


def recordings_in(folder: Path) -> list[Path]:
    """Logs and tables, in sub-folders too, in the order of their names."""
    found: list[Path] = []
    for parent, folders, files in os.walk(folder, onerror=_refuse):
        folders[:] = [name for name in folders if not name.startswith(_HIDDEN)]
        found += (Path(parent, name) for name in files if not name.startswith(_HIDDEN))
    return sorted(filter(_may_be_recording, found), key=lambda path: naturally(path.as_posix().casefold()))


def holds_samples(path: Path) -> bool:
    """Of a file that could not be read: is it an attempt, or a note or a list that lies beside them?"""
    from cprpuck_host.recordings.parsing.containers import open_tables  # late: a log needs no table reader

    try:
        if is_log(path):
            return True
        with open_tables(path) as sources:
            return any(source.lines >= _FEWEST_ROWS and source.layout for source in sources)
    except PuckError:
        return False
    except OSError:
        return True  # it may be, so it is not passed over


def _refuse(error: OSError) -> None:
    raise PuckError(f"cannot look in {error.filename}: {error.strerror}; allow it, or move that folder away")


def _is_roster(path: Path) -> bool:
    return path.name.casefold() == ROSTER


def _may_be_recording(path: Path) -> bool:
    try:
        if path.suffix[1:].lower() not in TABLE_SUFFIXES:
            return is_log(path)
        if _is_roster(path) or path.name.endswith(".truth.csv") or not path.is_file():
            return False
        return not is_attempts_csv(path) and not is_strokes_csv(path)
    except OSError:
        return True  # reading it will say what is wrong
