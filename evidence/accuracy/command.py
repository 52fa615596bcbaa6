"""Measure the puck and the published methods, and rewrite the tables and plots of the accuracy pages."""

import argparse
import sys
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path

from cprpuck_host.errors import PuckError
from cprpuck_host.progress import progress_bar
from evidence.accuracy import document, figure_tables, headlines, limit_tables, paper_table, rough_tables
from evidence.accuracy.cells import Row
from evidence.accuracy.evidence import STROKE_METHODS, Evidence, gather
from evidence.accuracy.patients import Real, run_real

_PAGE = Path("docs/evidence/accuracy.md")
_RECORDINGS = Path("../shared/recordings")
# A table's header, and what gives its simulated rows and its real ones.
_Table = tuple[Row, Callable[[Evidence], list[Row]] | None, Callable[[Real], list[Row]] | None]
_TABLES: dict[str, _Table] = {
    "headlines": (headlines.HEADER, headlines.simulated_rows, headlines.real_rows),
    "bounce": (figure_tables.BOUNCE_HEADER, figure_tables.bounce_rows, None),
    "manikins": (figure_tables.HEADER, None, figure_tables.manikin_rows),
    "patients": (figure_tables.HEADER, None, figure_tables.patient_rows),
    "roughness": (rough_tables.POWER_HEADER, rough_tables.simulated_power_rows, rough_tables.real_power_rows),
    "rough": (rough_tables.METHOD_HEADER, rough_tables.method_rows, None),
    "rescuers": (figure_tables.RESCUER_HEADER, figure_tables.rescuer_rows, None),
}
_LONG_TABLES: dict[str, _Table] = {
    "papers": (paper_table.HEADER, paper_table.simulated_rows, paper_table.real_rows),
    "range": (figure_tables.HEADER, limit_tables.range_rows, None),
    "depth limits": (limit_tables.DEPTH_HEADER, limit_tables.depth_rows, None),
    "lift limits": (limit_tables.LIFT_HEADER, limit_tables.lift_rows, None),
}


def _parse(argv: list[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m evidence.accuracy", description=__doc__)
    parser.add_argument("--page", type=Path, default=_PAGE, help="default: %(default)s")
    parser.add_argument(
        "--recordings", type=Path, metavar="FOLDER", help=f"the real recordings (default: {_RECORDINGS})"
    )
    return parser.parse_args(argv)


def _read_pages(path: Path) -> dict[Path, str]:
    """The page, and the one beside it that has the long tables."""
    pages = {}
    for file, names in ((path, _TABLES), (path.with_stem(f"{path.stem}-tables"), _LONG_TABLES)):
        if not file.is_file():
            raise PuckError(f"there is no {file}; run this in the project's top folder, or give --page")
        pages[file] = file.read_text(encoding="utf-8")
        for name in names:
            document.split(pages[file], name)
    return pages


def _real(folder: Path | None) -> Real | None:
    if folder is None and not _RECORDINGS.is_dir():
        print(f"There is no {_RECORDINGS}, so the rows marked real stay as they are.", file=sys.stderr)
        return None
    return run_real(folder or _RECORDINGS, ("saa", *STROKE_METHODS))


def _filled(page: str, tables: dict[str, _Table], evidence: Evidence, real: Real | None) -> str:
    for name, (header, simulated, real_rows) in tables.items():
        rows = simulated(evidence) if simulated else []
        page = document.with_table(page, name, header, rows, real_rows(real) if real and real_rows else None)
    return page


def _run(path: Path, recordings: Path | None) -> None:
    if not find_spec("matplotlib"):
        raise PuckError("the plots need matplotlib; run `make accuracy`, or `pip install matplotlib`")
    from evidence.accuracy.plots import draw

    _read_pages(path)  # fail now rather than after the long part
    real = _real(recordings)
    with progress_bar("accuracy") as progress:
        evidence = gather(progress)
    pages = _read_pages(path)
    for file, tables in zip(pages, (_TABLES, _LONG_TABLES), strict=True):
        pages[file] = _filled(pages[file], tables, evidence, real)
        file.write_text(pages[file], encoding="utf-8")
    draw(evidence, path.resolve().parent.parent / "img")
    print(document.split(pages[path], "headlines")[1].strip(), end="\n\n")
    print(f"Wrote {' and '.join(map(str, pages))}, and their plots.")


def main(argv: list[str] | None = None) -> int:
    args = _parse(argv)
    try:
        _run(args.page, args.recordings)
    except PuckError as error:
        print(f"accuracy: {error}", file=sys.stderr)
        return 1
    except OSError as error:
        print(f"accuracy: {error.filename}: {error.strerror}; check the path", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
