import argparse
import csv
from pathlib import Path
from statistics import harmonic_mean, mean

from cprpuck_host.commands.output import check_output
from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.writer import write_csv
from cprpuck_host.simulation.motion import Press
from cprpuck_host.simulation.poses import six_poses
from cprpuck_host.simulation.scenarios import SCENARIOS, scenario
from cprpuck_host.simulation.scene import Scene, simulate
from cprpuck_host.simulation.shapes import SHAPES

# flag: default, least, most, meaning
_NUMBERS = {
    "seconds": (60, 1, 7200, "length of the compressions"),
    "rate": (110, 30, 240, "compressions a minute; several make a pattern that repeats"),
    "depth": (55, 5, 100, "mm; several make a pattern that repeats"),
    "fatigue": (0, 0, 95, "mm of depth lost by the end"),
    "lean": (0, 0, 95, "mm that the chest stays down between compressions"),
    "bounce": (0, 0, 50, "mm that the hands lift the puck off the chest between compressions"),
    "top-knock": (0, 0, 12, "g with which the chest hits its top stop"),
    "floor-knock": (0, 0, 12, "g with which the chest bottoms out"),
    "tilt": (0, 0, 180, "degrees that the puck is tipped"),
    "mattress": (0, 0, 0.8, "the surface's share of the travel"),
    "noise": (3.5, 0, 100, "milli-g rms"),
    "roughness": (0, 0, 10000, "mm^2/s^3 of drift; real recordings have from tens to thousands"),
    "rattle": (0, 0, 500, "milli-g rms from a loose sensor, while the chest is pressed"),
    "strays": (0, 0, 15, "g that a sample is wrong by, at most, about every 3 s"),
    "offset": (0.2, 0, 1, "share of the data sheet's largest offset"),
    "chest-mm": (120, 0, 400, "height of the lift, in the lift scenario"),
}
_PATTERNS = ("rate", "depth")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="FILE", help="its truth goes beside it"
    )
    parser.add_argument("--scenario", choices=(*SCENARIOS, "poses"), default="steady")
    parser.add_argument("--shape", choices=SHAPES, default="cosine")
    for flag, (default, _, _, meaning) in _NUMBERS.items():
        parser.add_argument(
            f"--{flag}",
            type=float,
            nargs="+" if flag in _PATTERNS else None,
            default=[default] if flag in _PATTERNS else default,
            metavar="N",
            help=f"{meaning} (default: {default})",
        )
    parser.add_argument("--back", action="store_true", help="add a backboard sensor")
    parser.add_argument("--force", action="store_true", help="add a force sensor")
    parser.add_argument("--half-rate", action="store_true", help="a sensor that samples at only 50 Hz")
    parser.add_argument("--seed", type=int, default=0)


def run(args: argparse.Namespace) -> None:
    for flag, (_, least, most, _) in _NUMBERS.items():
        given = getattr(args, flag.replace("-", "_"))
        if not all(least <= value <= most for value in (given if flag in _PATTERNS else [given])):
            raise PuckError(f"--{flag} is out of range; use {least} to {most}")
    if args.lean + args.fatigue >= min(args.depth):
        raise PuckError("--lean and --fatigue leave no travel; together they must be less than --depth")
    if args.lean and args.bounce:
        raise PuckError("hands cannot both lean on the chest and leave it; give --lean or --bounce")
    if args.seed < 0:
        raise PuckError("--seed is out of range; use 0 or more")
    check_output(args.output)
    press = Press(
        args.seconds,
        harmonic_mean(args.rate),
        mean(args.depth),
        lean_mm=args.lean,
        fatigue_mm=args.fatigue,
        depths_mm=tuple(args.depth),
        rates_cpm=tuple(args.rate),
        top_knock_g=args.top_knock,
        floor_knock_g=args.floor_knock,
        bounce_mm=args.bounce,
    )
    scene = Scene(
        args.shape,
        args.tilt,
        mattress=args.mattress,
        back_sensor=args.back,
        force_sensor=args.force,
        noise_g=args.noise / 1000,
        offset=args.offset,
        rattle_g=args.rattle / 1000,
        half_rate=args.half_rate,
        stray_g=args.strays,
        roughness=args.roughness,
    )
    if args.scenario == "poses":
        simulation = six_poses(scene, args.seed)
    else:
        simulation = simulate(scenario(args.scenario, press, args.chest_mm), scene, args.seed)
    write_csv(simulation.recording, args.output)
    truth = args.output.with_suffix(".truth.csv")
    with truth.open("w", encoding="ascii", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(["t_s", "depth_mm", "rate_cpm", "lean_mm"])
        for stroke in simulation.truth:
            rate = "" if stroke.rate_cpm is None else f"{stroke.rate_cpm:.2f}"
            rows.writerow([f"{stroke.t:.3f}", f"{stroke.depth_mm:.3f}", rate, round(stroke.lean_mm, 3)])
    seconds, strokes = simulation.recording.duration_s, len(simulation.truth)
    print(f"Wrote {args.output} ({seconds:.0f} s) and {truth} ({strokes} compressions)")
