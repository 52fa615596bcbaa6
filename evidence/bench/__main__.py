import argparse
import sys
from pathlib import Path

from rich.console import Console

from cprpuck_host.emulator.image import find_image
from cprpuck_host.errors import PuckError
from cprpuck_host.progress import progress_bar
from cprpuck_host.recordings.model import RATE_HZ, Recording
from cprpuck_host.recordings.reader import read_recording
from cprpuck_host.simulation.motion import Pause, Press
from cprpuck_host.simulation.scene import Scene, Simulation, simulate
from evidence.bench import chip, host
from evidence.bench.tables import describe_miss, figures_table, stages_table
from evidence.bench.targets import BUILDS, misses

_PATIENT = Path("../shared/recordings/patient_manual.csv")
_MINUTE_FROM_S = 192  # the patient's first unbroken run of compressions is 51 s from here, then a short pause
_RACERS = ("puck", "recipe")
_COLUMNS = 120


def _parse(argv: list[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m evidence.bench")
    parser.add_argument("--image", type=Path, help="MicroPython + ulab (default: the one in the cache)")
    parser.add_argument("--recording", type=Path, help=f"default: {_PATIENT}, or else a simulation")
    parser.add_argument("--seconds", type=int, default=60, help="how much of it to play (default: 60)")
    parser.add_argument(
        "--only",
        action="append",
        choices=BUILDS,
        help="this column alone, without stages or the host's speed",
    )
    args = parser.parse_args(argv)
    if args.seconds < 5:
        parser.error("--seconds is too short for a series; use 5 or more")
    return args


def _input(path: Path | None, seconds: int, simulation: Simulation) -> tuple[Recording, str]:
    if path is None and not _PATIENT.is_file():
        return simulation.recording, f"{seconds} simulated seconds"
    path = path or _PATIENT
    from_s = _MINUTE_FROM_S if path.name == _PATIENT.name else 0
    recording = Recording(read_recording(path).chest_g[from_s * RATE_HZ :][: seconds * RATE_HZ])
    return recording, f"{recording.duration_s:.0f} s of {path.name} from {from_s} s"


def _measure(image: Path, name: str, recording: Recording, simulation: Simulation) -> chip.Figures:
    figures = chip.figures(image, BUILDS[name], recording)
    if name in _RACERS:
        shown, true = (chip.shown_error_mm(image, BUILDS[name], source) for source in (recording, simulation))
        figures["shown_error_mm"], figures["shown_error_95_mm"] = shown or (None, None)
        figures["true_error_mm"] = true[0] if true else None
    return figures


def main(argv: list[str] | None = None) -> int:
    args = _parse(argv)
    image, console = find_image(args.image), Console(width=_COLUMNS, highlight=False)
    simulation = simulate([Pause(1), Press(args.seconds - 1)], Scene(offset=0.2))
    recording, source = _input(args.recording, args.seconds, simulation)
    names, results = args.only or list(BUILDS), {}
    with progress_bar("Emulating") as progress:
        for done, name in enumerate(names, 1):
            results[name] = _measure(image, name, recording, simulation)
            progress(done / len(names))
    console.print(figures_table(source, results))
    if not args.only:
        stages = (chip.stages_percent(image, BUILDS[name], recording) for name in _RACERS)
        console.print("", stages_table(*stages), "")
        speed = host.times_real_time()
        print(
            f"`cprpuck replay` of an hour at 250 Hz here: {speed:.0f} times real time (aim: 300)", flush=True
        )
    missed = misses(results)
    for miss in missed:
        print(f"missed: {describe_miss(results, *miss)}", file=sys.stderr)
    return 1 if missed else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except PuckError as error:
        sys.exit(f"cprpuck: {error}")
