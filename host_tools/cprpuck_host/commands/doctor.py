import argparse
from collections.abc import Iterator

from cprpuck.config import stored
from cprpuck.log.layout import SUFFIX
from cprpuck.log.store import FOLDER, PULLED
from cprpuck.sensing.analog import STEP_UV, ZERO_UV
from cprpuck_host.device.calibration.sampling import addresses
from cprpuck_host.device.connection.attach import Puck, attach
from cprpuck_host.device.connection.ports import add_port_argument
from cprpuck_host.device.connection.status import Status
from cprpuck_host.device.doctor.board_checks import check_flash, check_software
from cprpuck_host.device.doctor.findings import Finding, judged
from cprpuck_host.device.doctor.sensor_checks import PART_AT, check_analog, check_digital, check_force
from cprpuck_host.device.flashing.requirements import shortfall
from cprpuck_host.device.storing import calibrated_sensors
from cprpuck_host.errors import PuckError

_SUBJECT_WIDTH = 17


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_port_argument(parser)


def _sensors(puck: Puck, status: Status) -> Iterator[Finding]:
    board, calibration = status.board, calibrated_sensors(status, [])
    if "analog" in board:
        (reading,) = puck.ask("measure.analog", board["analog"], ZERO_UV, STEP_UV)
        yield from check_analog(reading, board, calibration.get("chest"))
    else:
        wanted = addresses(board)
        readings = puck.ask("measure.digital", list(wanted.values()), list(PART_AT))
        for sensor, reading in zip(wanted, readings, strict=True):
            yield from check_digital(sensor, reading, board, calibration.get(sensor))
    if "force" in board and stored.parse_settings(status.files.get(stored.SETTINGS_FILE), [])["force"]:
        yield check_force(puck.ask("measure.analog", [board["force"]], 0, 1000)[0], board["force"])
    else:
        yield Finding("-", "force", "no sensor is set, so recoil is not measured")


def _panel(puck: Puck, status: Status) -> Iterator[Finding]:
    board = status.board
    yield Finding(
        "you", "lights", f"watch: all eight go red, green, blue; if not, check DIN on pin {board['pixels']}"
    )
    if "i2s" in board:
        yield Finding("you", "speaker", "listen: three rising notes; if not, check its two terminals")
    else:
        advice = f"check pin {board['buzzer']}, and that it is passive"
        yield Finding("you", "buzzer", f"listen: three rising notes; if not, {advice}")
    (down,) = puck.ask("panel.exercise")
    cause = f"it is stuck, or pin {board['button']} is shorted to ground"
    yield judged("button", not down, "down throughout" if down else "not stuck", cause)


def _examine(puck: Puck, status: Status) -> Iterator[Finding]:
    yield from check_software(status)
    logs = puck.ask("files.listing", {FOLDER: None})
    pulled_bytes = sum(size for path, size, _ in logs if path.endswith(PULLED))
    yield check_flash(status, pulled_bytes, sum(path.endswith(SUFFIX) for path, *_ in logs))
    if shortfall(status):
        yield Finding("-", "sensors", "not tested, since the drivers need the right image")
    else:
        yield from _sensors(puck, status)
    yield from _panel(puck, status)


def run(args: argparse.Namespace) -> None:
    failed = []
    with attach(args.port) as puck:
        status = puck.working_status()
        print(f"Checking the puck on {puck.port}. Leave it lying still.")
        for verdict, subject, text in _examine(puck, status):
            margin = f"  {verdict:<6}{subject:<{_SUBJECT_WIDTH}}"
            print(margin + text.replace("\n", "\n" + " " * len(margin)), flush=True)
            failed += [subject] * (verdict == "FAIL")
    if failed:
        raise PuckError(
            f"the puck on {puck.port} failed: {', '.join(failed)}; each FAIL line gives the likely cause"
        )
    print("No check failed. The puck cannot sense its lights and sound: only you can tell that they worked.")
