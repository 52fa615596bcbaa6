"""The `cprpuck` command."""

import argparse
import importlib
import io
import os
import re
import sys
from typing import NoReturn

from cprpuck import __version__
from cprpuck_host.errors import PuckError

_COMMANDS = {
    "replay": "analyse a recording or a puck's log",
    "report": "write a debrief as one HTML page",
    "web": "write or serve the page that coaches from a phone",
    "class": "run a class: phones join by a code, and a board shows everyone",
    "chest": "measure a chest's diameter from a floor-to-chest lift",
    "simulate": "make a recording with its exact truth",
    "emulate": "run the firmware on an emulated Pico",
    "image": "download MicroPython with ulab, for a board or the emulator",
    "flash": "install the firmware on a board, and the image on a new one",
    "pull": "copy the logs from a puck",
    "live": "show depth, rate and cue as they happen",
    "calibrate": "measure the sensor's scale and offset",
    "config": "show or change a puck's settings",
    "doctor": "check a puck's parts",
}
# pyproject.toml leaves these out where they have no wheel, so that all the other commands still install.
_LEFT_OUT = {
    "mpy_cross": "mpy-cross, which has no wheel for Windows on ARM; "
    "use an x64 Python and `pip install mpy-cross`, or another computer",
    "littlefs": "littlefs-python, which has no wheel for Python 3.15 or later; "
    "install cprpuck with Python 3.14, or `pip install littlefs-python` with a C compiler",
}
# The home folder, which Windows's shells leave as it is.
_TILDE = re.compile(r"^((?:--[\w-]+=)?)~(?=$|[/\\])")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}; see `{self.prog} --help`\n")


def parse(argv: list[str]) -> argparse.Namespace:
    argv = [_TILDE.sub(lambda found: found[1] + os.path.expanduser("~"), word) for word in argv]
    parser = _Parser(prog="cprpuck", description="CPR feedback puck tools, for training and research.")
    parser.add_argument("--version", action="version", version=f"cprpuck {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, summary in _COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if argv[:1] == [name]:  # importing every command would load SciPy just to print help
            module = importlib.import_module(f"cprpuck_host.commands.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser.parse_args(argv)


def _escape_unprintable() -> None:
    """Redirected output on Windows is cp1252, which lacks most alphabets. Print those as escapes."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.encoding.lower().startswith("utf"):
        sys.stdout.reconfigure(errors="backslashreplace")


def main(argv: list[str] | None = None) -> int:
    _escape_unprintable()
    try:
        args = parse(sys.argv[1:] if argv is None else argv)
        status = args.run(args) or 0
        sys.stdout.flush()
        return status
    except PuckError as error:
        message = str(error)
    except ModuleNotFoundError as error:
        if error.name not in _LEFT_OUT:
            raise
        message = f"this command needs the package {_LEFT_OUT[error.name]}"
    except BrokenPipeError:  # piped into `head`: keep the interpreter's last flush quiet too
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except OSError as error:
        message = f"{error.filename}: {error.strerror}; check the path" if error.filename else str(error)
    except KeyboardInterrupt:
        return 130
    print("cprpuck: " + " ".join(message.splitlines()), file=sys.stderr)
    return 1
