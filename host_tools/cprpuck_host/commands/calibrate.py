import argparse

from cprpuck.config.stored import CALIBRATION_FILE
from cprpuck_host.device.calibration.ellipsoid import fit
from cprpuck_host.device.calibration.turnover import turn_over
from cprpuck_host.device.connection.attach import attach
from cprpuck_host.device.connection.ports import add_port_argument
from cprpuck_host.device.storing import calibrated_sensors, store
from cprpuck_host.errors import PuckError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--back", action="store_true", help="the backboard sensor, in place of the chest's")
    add_port_argument(parser)


def run(args: argparse.Namespace) -> None:
    sensor = "back" if args.back else "chest"
    with attach(args.port) as puck:
        status = puck.working_status()
        if args.back and "analog" in status.board:
            raise PuckError(
                f"{status.board['name']} on {puck.port} has no backboard sensor; leave --back out"
            )
        six = fit(turn_over(puck, status.board, sensor))
        store(puck, CALIBRATION_FILE, calibrated_sensors(status, []) | {sensor: six})
    for axis, offset, scale in zip("XYZ", six[:3], six[3:], strict=True):
        print(f"  {axis}  offset {offset / scale:+.3f} g, scale {scale:.1f} counts a g")
    print(f"Stored on the puck at {puck.port}, and in use.")
