"""`cprpuck report`: the debrief of one recording, or the page of a class."""

import argparse
import glob
import sys
from functools import partial
from itertools import combinations
from pathlib import Path

from cprpuck_host.api.classes import find_files, read_class, replay_attempt
from cprpuck_host.commands.analysis_options import add_analysis_arguments, load_episode
from cprpuck_host.commands.output import check_attempts_output, check_output, check_strokes_output, holds_data
from cprpuck_host.commands.text import warn
from cprpuck_host.errors import PuckError
from cprpuck_host.report import wording
from cprpuck_host.report.attempts_csv import write_attempts_csv
from cprpuck_host.report.page import write_page
from cprpuck_host.report.printable import printable
from cprpuck_host.report.strokes_csv import check_has_strokes, write_strokes_csv


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", type=Path, metavar="FILE", help="recordings, logs, or a folder of them")
    add("-o", "--output", required=True, type=Path, metavar="OUT.html", help="the page to write")
    add(
        "--roster",
        type=Path,
        metavar="CSV",
        help="columns `file` (or `test`) and `name`: whose each file is (default: a folder's roster.csv)",
    )
    add("--attempts-csv", type=Path, metavar="OUT.csv", help="also write a row for each attempt")
    add("--strokes-csv", type=Path, metavar="OUT.csv", help="also write every compression as CSV")
    add("--inches", action="store_true", help="show depths in inches on the page")
    add_analysis_arguments(parser)


def run(args: argparse.Namespace) -> int:
    files = find_files([match for path in args.files for match in _matches(path)], args.roster)
    _check_outputs(args, [*files.listed, *files.rosters])
    if not args.roster:
        for roster in files.rosters:
            print(f"Using the roster {printable(str(roster))}")
    unit = wording.INCHES if args.inches else wording.MILLIMETRES
    results = read_class(files, partial(load_episode, args=args, analyse=replay_attempt), unit)
    group = results.group
    if not results.episodes and len({file.cause for file in group.unread}) == 1:  # one file, or a bad flag
        raise PuckError(group.unread[0].cause)
    warn(map(_one_line, results.warnings))
    for file in group.unread:
        print(f"cprpuck: {_one_line(file.why)}", file=sys.stderr)
    if not results.episodes:
        raise PuckError("there is nothing to report on; give recordings or logs, or a folder that holds some")
    write_page(group, args.output)
    if args.attempts_csv:
        write_attempts_csv(group, args.attempts_csv)
    if args.strokes_csv:
        write_strokes_csv(results.episodes, args.strokes_csv)
    for path in filter(None, (args.output, args.attempts_csv, args.strokes_csv)):
        print(f"Wrote {printable(str(path))}")
    return 1 if group.unread else 0


def _matches(path: Path) -> list[Path]:
    """cmd and PowerShell leave * and ? to the program. A bracket is only part of a name to them."""
    found = [] if path.exists() else glob.glob(str(path).replace("[", "[[]"))
    return sorted(map(Path, found)) or [path]


def _one_line(text: str) -> str:
    return printable(" ".join(text.splitlines()))


def _check_outputs(args: argparse.Namespace, inputs: list[Path]) -> None:
    """Refuse before the slow part. In `-o *.csv` the shell would make a recording the output."""
    page = args.output
    check_output(page, inputs)
    if holds_data(page) and page.suffix.lower() not in (".html", ".htm"):
        raise PuckError(f"{page} exists and is not a web page; give -o a name that ends in .html")
    outputs = {"-o": page, "--strokes-csv": args.strokes_csv, "--attempts-csv": args.attempts_csv}
    for one, other in combinations([flag for flag in outputs if outputs[flag]], 2):
        if outputs[one].resolve() == outputs[other].resolve():
            raise PuckError(f"{one} and {other} both name {outputs[one]}; give each its own file")
    if args.strokes_csv:
        check_strokes_output(args.strokes_csv, inputs)
        check_has_strokes(args.method)
    if args.attempts_csv:
        check_attempts_output(args.attempts_csv, inputs)
