"""Every attempt as a row of CSV, for a register."""

import csv
import io
from dataclasses import asdict, fields
from pathlib import Path
from typing import Any

from cprpuck_host.files import replacing
from cprpuck_host.report.group import Attempt, Group, caveats
from cprpuck_host.report.spreadsheet import ENCODING, as_text, has_column
from cprpuck_host.report.wording import ratio
from cprpuck_host.results.assessing import not_covered, reasons, result_of
from cprpuck_host.results.summary import Summary

_COLUMNS = (
    *("learner", "attempt", "file", "result", "score", "reasons", "test_s", "pressed_s", "patient", "ratio"),
    *(field.name for field in fields(Summary)),
    *("test_number", "began", "learner_id", "note", "not_covered"),
)


def write_attempts_csv(group: Group, path: str | Path) -> None:
    with replacing(path, ENCODING) as file:
        file.write(_text(group))


def attempts_csv(group: Group) -> bytes:
    """The file's bytes."""
    return _text(group).encode(ENCODING)


def _text(group: Group) -> str:
    """Everyone has a row, even with no attempt or an unreadable one. What was not measured is left empty."""
    text = io.StringIO()
    writer = csv.DictWriter(text, _COLUMNS)
    writer.writeheader()
    for learner in group.learners:
        rows = [{"attempt": number} | _row(attempt) for number, attempt in enumerate(learner.attempts, 1)]
        rows += [
            {"file": as_text(unread.file), "result": "unreadable", "reasons": as_text(unread.why)}
            for unread in group.unread_of(learner)
        ]
        for row in rows or [{"result": "no attempt"}]:
            writer.writerow({"learner": as_text(learner.name), "learner_id": as_text(learner.id)} | row)
    return text.getvalue()


def is_attempts_csv(path: Path) -> bool:
    return has_column(path, "pressed_s")


def _row(attempt: Attempt) -> dict[str, Any]:
    f, episode = attempt.figures, attempt.figures.episode
    return {
        "file": as_text(episode.name),
        "result": result_of(episode, attempt.passed) if episode.test_s else "practice",
        "score": attempt.score,
        "test_number": attempt.number,
        "note": " | ".join(caveats(episode)),
        "began": attempt.began,
        "reasons": " | ".join(reasons(episode)),
        "not_covered": " | ".join(not_covered(episode)),
        "test_s": episode.test_s and f"{episode.test_s:g}",
        "pressed_s": round(f.pressed_s, 1),
        "patient": f.target.patient,
        "ratio": ratio(episode.ratio).replace(":", " to "),  # a spreadsheet would read 30:2 as a time
    } | asdict(f.summary)
