"""Every compression as a row of CSV, for a spreadsheet."""

import csv
from pathlib import Path

from cprpuck_host.errors import PuckError
from cprpuck_host.files import replacing
from cprpuck_host.report.spreadsheet import ENCODING, as_number, as_text, has_column
from cprpuck_host.results.episode import Episode
from cprpuck_host.results.summary import grade

_MEASURES = ("t_s", "depth_mm", "rate_cpm", "sure", "lean_n", "mattress_mm")
_COLUMNS = ("episode", "file", "series", *_MEASURES, "depth_grade", "rate_grade", "unsure_reason")
_GRADES = {-1: "low", 0: "ok", 1: "high", None: ""}


def write_strokes_csv(episodes: list[Episode], path: str | Path) -> None:
    """Write the compressions of all `episodes` to one file. What was not measured is left empty."""
    for episode in episodes:
        check_has_strokes(episode.method)
    with replacing(path, ENCODING) as file:
        writer = csv.writer(file)
        writer.writerow(_COLUMNS)
        for number, episode in enumerate(episodes, 1):
            name = as_text(episode.name)
            for graded in grade(episode):
                stroke = graded.stroke
                measures = (
                    as_number(stroke.t, 3),
                    as_number(stroke.depth_mm, 1),
                    as_number(stroke.rate_cpm, 1),
                    int(stroke.sure),
                    as_number(stroke.lean_n, 1),
                    as_number(stroke.mattress_mm, 1),
                )
                grades = _GRADES[graded.depth], _GRADES[graded.rate]
                writer.writerow((number, name, graded.series, *measures, *grades, stroke.unsure_reason))


def check_has_strokes(method: str) -> None:
    if method == "saa":
        raise PuckError("the saa method finds no single compressions to export; use another --method")


def is_strokes_csv(path: Path) -> bool:
    return has_column(path, "rate_grade")  # every release's export has this one
