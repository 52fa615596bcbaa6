"""Starts the puck, and stops it cleanly when a host sends Ctrl-C."""

import json

from cprpuck.board.port import Port
from cprpuck.board.services import BoardServices
from cprpuck.board.uptime import Uptime

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from cprpuck import T

_ULAB_NAMES = ("ulab", "numpy", "scipy")
_BOARD_FILE = "/board.json"
_SPARE_FILE = "/lib/cprpuck/board.json"
_MEND = "run `cprpuck flash --board BOARD`"
_NO_ULAB = (
    "this MicroPython has no ulab with scipy: install an image from github.com/v923z/micropython-builder"
)

uptime: Uptime | None = None  # outlives a stop, so that logs from before a host's visit can still be dated


def _read(path: str) -> bytes | None:
    try:
        with open(path, "rb") as file:
            return file.read(2048)
    except OSError:
        return None


def _on_board(use: "Callable[[Port], T]", problems: list[str]) -> "T | None":
    """Try board.json, and then its spare. None if neither will do."""
    own, spare = _read(_BOARD_FILE), _read(_SPARE_FILE)
    for path, text in ((_BOARD_FILE, own), (_SPARE_FILE, spare)):
        problem = ""
        if own != spare or not text:  # `flash` has checked the pair, so a sound puck saves the memory
            from cprpuck.config.description import complaint

            problem = complaint(text)
        if text and not problem:
            try:
                return use(Port(json.loads(text.decode())))
            except (ValueError, TypeError, KeyError, OSError) as error:
                problem = f"does not suit this board ({error!r})"
        problems.append(f"{path} {problem}")
    return None


def open_port() -> Port:
    problems: list[str] = []
    port = _on_board(lambda port: port, problems)
    if port is None:
        raise ValueError(problems[0])
    return port


def _services(port: Port) -> BoardServices:
    global uptime
    uptime = uptime or Uptime(port)
    return BoardServices(port, uptime)


def _call_for_help(message: str) -> None:
    """No pin is known, and a guess could short one. So blink the board's own LED, until a host comes."""
    import time

    import machine

    try:
        led = machine.Pin("LED", machine.Pin.OUT)
    except (ValueError, TypeError):  # an ESP32 has none by that name
        led = None
    try:
        while True:
            print("fault: " + message)
            for turn in range(20):
                if led:
                    led.value(not turn % 2)
                time.sleep_ms(250)
    except KeyboardInterrupt:
        pass


def run(live: bool = False) -> None:
    problems: list[str] = []
    services = _on_board(_services, problems)
    if services is None:
        _call_for_help(f"cannot start ({problems[0]}): {_MEND}")
        return
    if problems:
        services.panel.lights.notice("settings damaged", True)
        services.console.say(f"notice: {problems[0]}, so its spare is in use: {_MEND}")
    port = services.port
    app = None
    try:
        from cprpuck.loop.app import App

        app = App(services, live)
    except KeyboardInterrupt:
        port.stop_timer()
        raise
    except Exception as error:
        port.stop_timer()
        without_ulab = isinstance(error, ImportError) and any(name in str(error) for name in _ULAB_NAMES)
        problem = _NO_ULAB if without_ulab else f"cannot start ({error!r}): run `cprpuck flash` again"
    services.feed_watchdog = port.take_over()
    # An exception that gets past the app's own recovery leaves the watchdog running, to restart the board.
    while not services.console.interrupted:
        if app:
            app.step()
        else:
            services.limp(problem)
    port.let_go()
    services.panel.stop()
    services.console.say("stopped " + json.dumps(app.stop() if app else {}))
    services.console.drain()
