import argparse
import sys
from contextlib import suppress

from cprpuck import __version__
from cprpuck.coaching.targets import PATIENTS
from cprpuck.config import settings, stored
from cprpuck_host.device.connection.attach import attach
from cprpuck_host.device.connection.ports import add_port_argument
from cprpuck_host.device.connection.status import Status, release_of
from cprpuck_host.device.storing import store
from cprpuck_host.errors import PuckError

_MEANINGS = {
    "patient": ", ".join(PATIENTS),
    "ratio": ", ".join(settings.RATIOS),
    "volume": "0 to 3; 0 is silent",
    "speech": "on, or off for tones; with a speaker",
    "brightness": "1 to 4",
    "test": "seconds, 10 to 600; 0 is practice",
    "window": "seconds over which depth is averaged",
    "force": "newtons a volt; 0 is no force sensor",
}
_NEWER = ("brightness", "test", "speech")  # than the first release


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("pairs", nargs="*", metavar="NAME=VALUE", help="the same as --NAME VALUE")
    for name in settings.DEFAULTS:
        parser.add_argument(f"--{name}", help=_MEANINGS[name])
    add_port_argument(parser)


def _value(text: str) -> object:
    for number in (int, float):
        with suppress(ValueError):
            return number(text)
    return text


def _changes(args: argparse.Namespace) -> dict[str, object]:
    given = [f"{name}={getattr(args, name)}" for name in settings.DEFAULTS if getattr(args, name) is not None]
    changes: dict[str, object] = {}
    for pair in given + args.pairs:
        name, _, text = pair.partition("=")
        if name in settings.DEFAULTS and not text:
            raise PuckError(f"{name} has no value; write {name}={settings.DEFAULTS[name]}, for example")
        if problem := settings.complaint(name, _value(text)):
            raise PuckError(problem)
        if changes.setdefault(name, _value(text)) != _value(text):
            raise PuckError(f"{name} is given two values; choose one")
    return changes


def _known_to(status: Status) -> list[str]:
    """The settings that this puck's firmware has. It would call any other damage."""
    return [name for name in settings.DEFAULTS if name not in _NEWER or name in status.setting_names]


def _refuse_misfits(changes: dict[str, object], status: Status) -> None:
    if changes and status.release > release_of(__version__):
        raise PuckError(
            f"the puck runs {status.firmware}, whose settings this tool ({__version__}) could lose; "
            "update the tool"
        )
    for name, value in changes.items():
        if name not in _known_to(status) and value != settings.DEFAULTS[name]:
            raise PuckError(
                f"the puck runs {status.firmware}, which has no {name} setting, so nothing was changed; "
                f"upgrade it with `cprpuck flash --board {status.board['name']}`"
            )
    if changes.get("force") and "force" not in status.board:
        raise PuckError(f"force cannot be set: {status.board['name']} has no pin for a force sensor; use 0")


def run(args: argparse.Namespace) -> None:
    changes = _changes(args)
    problems: list[str] = []
    with attach(args.port) as puck:
        status = puck.working_status()
        _refuse_misfits(changes, status)
        text, known = status.files.get(stored.SETTINGS_FILE), _known_to(status)
        found = stored.parse_settings(text, problems)
        before = {name: found[name] for name in known}
        after = {name: changes.get(name, found[name]) for name in known}
        if strange := [name for name in found if name not in known and f'"{name}"'.encode() in (text or b"")]:
            problems.append(f"{status.firmware} takes {' and '.join(strange)} in its settings for damage")
        if after != before or (changes and problems):
            # A newer setting is left out while it is at its default, so that going back costs no notice.
            plain = [name for name in _NEWER if after.get(name) == settings.DEFAULTS[name]]
            store(puck, stored.SETTINGS_FILE, {name: after[name] for name in after if name not in plain})
    for problem in problems:
        mend = "it is now written afresh" if changes else "set any value to mend it"
        print(f"warning: {problem}; {mend}", file=sys.stderr)
    for name, value in after.items():
        print(
            f"{name:<11}{value!s:<12}({_MEANINGS[name] if value == before[name] else f'was {before[name]}'})"
        )
    if newer := [name for name in settings.DEFAULTS if name not in known]:
        print(f"The puck runs {status.firmware}; `cprpuck flash` adds {' and '.join(newer)}.")
