import argparse
from pathlib import Path

from cprpuck_host.api.loading import load_recording
from cprpuck_host.commands.analysis_options import add_analysis_arguments, load_episode
from cprpuck_host.commands.output import check_output, check_strokes_output
from cprpuck_host.commands.reading_options import reading_options
from cprpuck_host.commands.text import print_episode
from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.writer import write_csv
from cprpuck_host.report.strokes_csv import write_strokes_csv


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a recording, or a puck's log")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument(
        "--csv", type=Path, metavar="OUT", help="also write the samples, as a recording at 100 Hz"
    )
    parser.add_argument("--strokes-csv", type=Path, metavar="OUT", help="also write the compressions")
    add_analysis_arguments(parser)


def run(args: argparse.Namespace) -> None:
    if args.csv and args.strokes_csv and args.csv.resolve() == args.strokes_csv.resolve():
        raise PuckError(f"{args.csv} is named twice; give --csv and --strokes-csv a file each")
    if args.csv:
        check_output(args.csv, [args.file])
    if args.strokes_csv:
        check_strokes_output(args.strokes_csv, [args.file])
    episode = load_episode(args.file, args)
    if args.csv:
        write_csv(load_recording(args.file, **reading_options(args)), args.csv)
    if args.strokes_csv:
        write_strokes_csv([episode], args.strokes_csv)
    print_episode(episode, args.json)
