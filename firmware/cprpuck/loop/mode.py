"""Switches between practice and test, for an instructor with no computer.

The choice is stored and the puck restarts, so it outlasts a power-off, and the heap never holds both modes.
"""

import json

from cprpuck import const
from cprpuck.config import settings, stored

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.board.port import Port
    from cprpuck.services import BoardServices

LAST_TEST_FILE = "/last_test.txt"  # its length, which `test=0` in the settings would lose
TO_TEST, TO_PRACTICE = ".1.3.5", ".5.3.1"
_USUAL_TEST_S = const(120)
_LONGEST_SAYING_MS = const(10_000)
_ENOSPC = const(28)
_TURN_MS = const(20)


def _replace(port: "Port", path: str, text: str) -> None:
    """A power cut leaves the old file or the new one."""
    with port.open(path + ".new", "wb") as file:
        file.write(text.encode())
    port.os.rename(path + ".new", path)


def _last_test_s(port: "Port") -> int:
    text = stored.read(port, LAST_TEST_FILE) or b""
    seconds = int(text) if text.isdigit() else 0
    return seconds if seconds and not settings.complaint("test", seconds) else _USUAL_TEST_S


def _refuse(services: "BoardServices", why: str, phrase: str = "") -> None:
    services.panel.on_press("refused")
    if phrase:
        services.panel.say(phrase)
    services.console.say("notice: the mode could not be stored" + why)


def switch_mode(services: "BoardServices", patient: str) -> None:
    """Call at rest, with no log open. It returns only if the choice could not be stored."""
    port, panel, test_s = services.port, services.panel, services.settings["test"]
    panel.hush()
    problems: list[str] = []
    chosen = stored.parse_settings(stored.read(port, stored.SETTINGS_FILE), problems)
    if problems:  # to write defaults over them would hide the damage
        _refuse(services, ", since the settings are damaged: run `cprpuck config`", "settings_damaged")
        return
    chosen["patient"], chosen["test"] = patient, 0 if test_s else _last_test_s(port)
    # A default is left out, since an earlier release would take a newer setting for damage.
    kept = {name: value for name, value in chosen.items() if value != settings.DEFAULTS[name]}
    kept["version"] = stored.VERSION
    try:
        if test_s:
            _replace(port, LAST_TEST_FILE, str(test_s))
            services.feed_watchdog()
        _replace(port, stored.SETTINGS_FILE, json.dumps(kept))
    except OSError as error:
        if error.args[0] == _ENOSPC:
            _refuse(services, ", since the flash is full: run `cprpuck pull --remove`", "log_full")
        else:
            _refuse(services, f" ({error!r}): try again, or run `cprpuck doctor`")
        return
    if test_s:
        panel.say("practice_mode", tune=TO_PRACTICE)
    else:  # a puck says that it is in test mode as it starts
        panel.say(tune=TO_TEST)
    panel.lights.muted = True  # or a notice would begin, for the restart to cut it off
    until_ms = services.uptime.ms() + _LONGEST_SAYING_MS
    while (now_ms := services.uptime.ms()) < until_ms and panel.is_saying(now_ms):
        services.feed_watchdog()
        panel.sound(now_ms, "idle", False)
        port.sleep_ms(panel.sleep_ms(now_ms, now_ms + _TURN_MS))
    panel.stop()
    port.reset()
