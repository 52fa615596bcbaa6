import argparse
import math
import re
from pathlib import Path
from typing import Any

from cprpuck.coaching.targets import Target
from cprpuck.config import settings
from cprpuck_host import firmware
from cprpuck_host.api.loading import load_recording
from cprpuck_host.commands.analysis_options import add_coaching_arguments
from cprpuck_host.commands.output import is_same_file
from cprpuck_host.commands.reading_options import add_reading_arguments, reading_options
from cprpuck_host.commands.text import print_episode
from cprpuck_host.device.calibration.modelled import as_bought
from cprpuck_host.emulator.chip import Chip
from cprpuck_host.emulator.earlier_logs import MOST_LOGS
from cprpuck_host.emulator.image import find_image
from cprpuck_host.emulator.server import serve
from cprpuck_host.emulator.session import Run, run_firmware
from cprpuck_host.emulator.sound import write_wav
from cprpuck_host.errors import PuckError
from cprpuck_host.progress import progress_bar
from cprpuck_host.results.episode import Episode
from cprpuck_host.simulation.scenarios import DEMO
from cprpuck_host.simulation.scene import Scene, simulate
from cprpuck_host.virtual.wiring import settings_for, wire
from cprpuck_host.voice.phrases import PHRASES

_GREATEST_CLOCK_ERROR = 10
_START_S = 2.0  # at full speed
_ERASES_AT_START = 3
_ERASE_MS = (0, 2000)
_SLOWDOWN = (1, 10)


def _emulated_boards() -> list[str]:
    return [name for name in firmware.board_names() if firmware.board(name)["chip"] == "rp2"]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, nargs="?", metavar="FILE", help="the recording that the sensors feel"
    )
    parser.add_argument(
        "--image", type=Path, metavar="UF2", help="MicroPython + ulab (default: from `cprpuck image`)"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument(
        "--board",
        default="pico",
        metavar="B",
        help=f"{', '.join(_emulated_boards())}, or a folder with a board.json (default: pico)",
    )
    parser.add_argument("--seconds", type=float, metavar="S", help="play only this much of FILE")
    for flag, sensor in (("--clock-error", "chest"), ("--back-clock-error", "backboard")):
        parser.add_argument(
            flag, type=float, default=0, metavar="PERCENT", help=f"how fast the {sensor} sensor runs"
        )
    parser.add_argument(
        "--erase-ms",
        type=float,
        metavar="N",
        help="how long a flash erase takes (default: 45)",
    )
    parser.add_argument(
        "--slowdown", type=float, default=1, metavar="X", help="how many times slower each instruction is"
    )
    parser.add_argument(
        "--logs", type=int, default=0, metavar="N", help="how many logs the puck has written before"
    )
    parser.add_argument("--test", type=int, metavar="SECONDS", help="set the puck to give a test this long")
    parser.add_argument("--speech", choices=("on", "off"), help="on a board with a speaker (default: on)")
    parser.add_argument("--wav", type=Path, metavar="FILE", help="write what the speaker or buzzer played")
    parser.add_argument(
        "--serve",
        type=int,
        nargs="?",
        const=0,
        metavar="PORT",
        help="offer it on a loopback port; FILE then loops",
    )
    parser.add_argument(
        "--bare", action="store_true", help="with --serve: MicroPython alone, for trying `flash`"
    )
    add_coaching_arguments(parser)
    add_reading_arguments(parser)


def _check(args: argparse.Namespace) -> dict[str, object]:
    chosen = {
        name: getattr(args, name)
        for name in ("patient", "window", "ratio", "test", "speech")
        if getattr(args, name) is not None
    }
    for name, value in chosen.items():
        if problem := settings.complaint(name, value):
            raise PuckError(problem)
    if not all(abs(error) <= _GREATEST_CLOCK_ERROR for error in (args.clock_error, args.back_clock_error)):
        raise PuckError(
            f"a clock error is out of range; use -{_GREATEST_CLOCK_ERROR} to {_GREATEST_CLOCK_ERROR} percent"
        )
    for flag, value, (low, high) in (
        ("--erase-ms", args.erase_ms, _ERASE_MS),
        ("--slowdown", args.slowdown, _SLOWDOWN),
        ("--logs", args.logs, (0, MOST_LOGS)),
    ):
        if value is not None and not low <= value <= high:
            raise PuckError(f"{flag} is out of range; use {low} to {high}")
    if args.seconds is not None and not args.seconds > 0:
        raise PuckError("--seconds is out of range; use more than 0")
    if args.serve is None and (args.file is None or args.bare):
        raise PuckError("name a recording to play, or use --serve (which --bare needs)")
    if args.wav:
        _check_wav(args)
    return chosen


def _check_wav(args: argparse.Namespace) -> None:
    """Before the run, which can take minutes."""
    if args.serve is not None:
        raise PuckError("--wav needs a run that ends; leave out --serve")
    if args.wav == args.file or is_same_file(args.wav, args.file):
        raise PuckError(f"--wav would write over the recording {args.file}; name another file")
    if args.wav.is_dir() or not args.wav.parent.is_dir():
        raise PuckError(f"--wav cannot write {args.wav}; name a file in a folder that exists")


def _not_ready(serial: str, image: Path) -> PuckError:
    fault = re.search(r"fault: ([^\r\n]*)", serial)
    cause = fault[1] if fault else "it needs MicroPython 1.24 or later with ulab: run `cprpuck image`"
    return PuckError(f"the firmware did not get ready on {image.name}: {cause}")


def _print_chip(run: Run) -> None:
    figures = {name: "not measured" if value is None else value for name, value in run.chip().items()}
    count = {name: len(events) for name, events in run.pins().items()}
    print(f"  At the pins   bars {count['bars']}, beats {count['beats']}, cues sounded {count['cues_heard']}")
    if run.phrases:
        print("Spoken")
        for t_s, name in run.phrases:
            print(f"  {t_s - run.start_s:6.1f} s  {PHRASES[name]}")
    print("Emulated chip")
    for name, value in figures.items():
        print(f"  {name:<16}{value}")


def run(args: argparse.Namespace) -> None:
    chosen = _check(args)
    image, board = find_image(args.image), firmware.board(args.board)
    if board["chip"] != "rp2":
        raise PuckError(f"only an RP2040 can be emulated, and {args.board} is not one; use --board pico")
    if args.file:
        recording = load_recording(args.file, **reading_options(args))
    else:
        recording = simulate(DEMO, Scene(offset=0.2)).recording
    # The recording starts once the puck is ready, on a window's edge, so that its windows are `replay`'s.
    errors = args.clock_error / 100, args.back_clock_error / 100
    window_s = args.window or 2.0
    booting_s = _START_S * args.slowdown + _ERASES_AT_START * (args.erase_ms or 0) / 1000
    start_s = window_s * math.ceil(booting_s / window_s)
    rig = wire(board, recording, start_s, *errors, loop=args.serve is not None)
    chosen |= settings_for(rig)
    speed: dict[str, Any] = {"slowdown": args.slowdown, "logs": args.logs}
    if args.erase_ms is not None:
        speed |= {"erase_ms": args.erase_ms, "used_flash": True}
    calibration, sensor = as_bought(rig, calibrated=args.serve is None)  # a served puck is a new one
    if args.serve is not None:
        print(f"Emulated sensor: {sensor}")
        serve(image, rig, {} if args.bare else firmware.image_files(board, chosen), args.serve, **speed)
        return

    duration_s = min(recording.duration_s, args.seconds or recording.duration_s)
    episode = Episode(args.file.name, duration_s, Target(args.patient or "adult"), assumed=recording.assumed)
    episode.warnings += recording.warnings
    episode.ratio, episode.test_s = settings.RATIOS[args.ratio or "continuous"], args.test or None
    with progress_bar("Emulating") as progress:

        def watch(chip: Chip) -> None:
            progress(chip.now_s / (duration_s + start_s))
            if chip.now_s >= 2 * booting_s and b"\nready" not in chip.serial:
                raise _not_ready(chip.serial.decode(errors="replace"), image)

        done = run_firmware(image, rig, episode, chosen, calibration, each_step=watch, **speed)
    if "\nready" not in done.serial:
        raise _not_ready(done.serial, image)
    if args.wav:
        with args.wav.open("wb") as file:
            write_wav(file, done.played, start_s + duration_s)
    print_episode(episode, args.json, chip=done.chip(), pins=done.pins(), power_on_t=-start_s)
    if not args.json:
        _print_chip(done)
        print(f"  {'sensor':<16}{sensor}")
        if args.wav:
            print(f"{args.wav} has the sound from power-on; the recording starts {start_s:g} s into it.")
