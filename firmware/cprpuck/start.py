"""Starts the puck, and stops it cleanly when a host sends Ctrl-C."""

import json

from cprpuck import const
from cprpuck.board.port import Port
from cprpuck.board.uptime import Uptime
from cprpuck.services import BoardServices

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from cprpuck import T
    from cprpuck.loop.app import App

_ULAB_NAMES = const(("ulab", "numpy", "scipy"))
_BOARD_FILE = const("/board.json")
_SPARE_FILE = const("/lib/cprpuck/board.json")
_ADVICE = const("run `cprpuck flash --board BOARD`")
_NO_ULAB = const("this MicroPython has no ulab with scipy: run `cprpuck image --board BOARD`")
_NO_MEMORY = "there is too little memory to measure: remove a sensor, or any code of your own"
_RESERVE_BYTES = const(
    4096
)  # held while the app loads, so that if that fills the heap there is room to say so

uptime: Uptime | None = None  # kept while a host has the puck stopped, so that `pull` can date logs


def _read(path: str) -> bytes | None:
    try:
        with open(path, "rb") as file:
            return file.read(2048)
    except OSError:
        return None


def _with_board_file(use: "Callable[[Port], T]", problems: list[str]) -> "T | None":
    """Call `use` with a Port from board.json, or else from its spare. None if neither will do."""
    own, spare = _read(_BOARD_FILE), _read(_SPARE_FILE)
    for path, text in ((_BOARD_FILE, own), (_SPARE_FILE, spare)):
        problem = ""
        if own != spare or not text:  # `flash` has checked a matching pair, so skip loading the check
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
    port = _with_board_file(lambda port: port, problems)
    if port is None:
        raise ValueError(problems[0])
    return port


def _services(port: Port, problems: list[str]) -> BoardServices:
    global uptime
    uptime = uptime or Uptime(port)
    return BoardServices(port, uptime, [f"{why}, so its spare is in use: {_ADVICE}" for why in problems])


def _start_app(services: BoardServices, live: bool) -> "tuple[App | None, str]":
    """The app, or else why there is none."""
    reserve = bytearray(_RESERVE_BYTES)
    try:
        from cprpuck.loop.app import App

        services.port.hold_ctrl_c()
        return App(services, live), ""
    except BaseException as error:
        del reserve
        services.port.stop_timer()
        if isinstance(error, MemoryError):
            return None, _NO_MEMORY
        if not isinstance(error, Exception):
            raise
        without_ulab = isinstance(error, ImportError) and any(name in str(error) for name in _ULAB_NAMES)
        return None, _NO_ULAB if without_ulab else f"cannot start ({error!r}): run `cprpuck flash` again"


def run(live: bool = False) -> None:
    problems: list[str] = []
    services = _with_board_file(lambda port: _services(port, problems), problems)
    if services is None:
        from cprpuck.board.no_board_file import blink_until_stopped

        blink_until_stopped(f"cannot start ({problems[0]}): {_ADVICE}")
        return
    port = services.port
    app, problem = _start_app(services, live)
    services.feed_watchdog = port.take_over()
    # An exception that gets past the app's own recovery leaves the watchdog running, to restart the board.
    # But a restart would find no more memory, so then the app goes and the metronome stays.
    while not services.console.interrupted:
        try:
            if app:
                app.step()
            else:
                services.step_without_app(problem)
        except MemoryError:
            app, problem = None, _NO_MEMORY
            port.stop_timer()
            services.feed_watchdog()
    figures = {}
    try:
        port.stretch_watchdog()
        services.panel.stop()
        figures = app.stop() if app else {}
    except MemoryError:
        app = None
    finally:
        port.let_go()
    services.console.say("stopped " + json.dumps(figures))
    services.console.drain()
