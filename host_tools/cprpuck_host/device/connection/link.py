"""Runs the scripts in `onboard` on a board, and turns every failure into one line that names the port."""

import json
import re
import tempfile
import time
from collections import deque
from collections.abc import Generator, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from cprpuck_host.device.connection import mpremote, ports
from cprpuck_host.errors import PuckError

SILENCE_S = 30.0
_SCRIPTS = Path(__file__).parents[1] / "onboard"
_HELLO = "= hello"
_REPLY = "=> "
_RESTARTED = re.compile(r"MicroPython v\d|cprpuck \S+ on ")

# Closing the generator runs its `finally` even when a Ctrl-C lands between two replies.
_CALLER = """
import json
replies = {function}(*{arguments!r})
try:
    for reply in replies:
        print({marker!r} + json.dumps(reply))
finally:
    replies.close()
"""


def call(name: str, *arguments: object) -> str:
    """The code for `script.function`, a generator in `onboard`. It leaves no global on the board."""
    script, function = name.split(".")
    source = (_SCRIPTS / f"{script}.py").read_text(encoding="utf-8")
    source += _CALLER.format(function=function, arguments=arguments, marker=_REPLY)
    return f"exec({source!r}, {{'__name__': {script!r}}})"


class Link:
    def __init__(self, port: str) -> None:
        self.port = port
        self.interrupted = False  # whether the board's own program may have been stopped

    def lines(self, programs: Sequence[str], silence_s: float | None) -> Generator[str, None, None]:
        """What the programs print, run in turn over one connection."""
        deadline_s = time.monotonic() + ports.GRACE_S
        while True:
            try:
                yield from self._lines(programs, silence_s)
                return
            except ports.Absent:
                if time.monotonic() > deadline_s:
                    raise
                time.sleep(ports.POLL_S)

    def _lines(self, programs: Sequence[str], silence_s: float | None) -> Generator[str, None, None]:
        was_interrupted, self.interrupted = self.interrupted, True
        answered = False
        last: deque[str] = deque(maxlen=40)
        # On Windows, a virus scanner may still have a script open at the end.
        with tempfile.TemporaryDirectory(prefix="cprpuck-", ignore_cleanup_errors=True) as folder:
            commands = ["exec", f"print({_HELLO!r})"]
            for number, program in enumerate(programs):
                path = Path(folder, f"{number}.py")
                path.write_text(program, encoding="utf-8")
                commands += ["run", str(path)]
            try:
                with closing(mpremote.lines(self.port, commands, silence_s)) as printed:
                    for line in printed:
                        last.append(line)
                        if answered:
                            yield line
                        answered = answered or line == _HELLO
            except (mpremote.Failed, TimeoutError) as error:
                timed_out = isinstance(error, TimeoutError)
                if answered:
                    raise self._broken(list(last), timed_out) from error
                self.interrupted = was_interrupted
                raise self._unreachable("\n".join(last), timed_out) from error

    def replies(self, *programs: str) -> Generator[Any, None, None]:
        """What the calls yield, as it comes."""
        with closing(self.lines(programs, SILENCE_S)) as printed:
            for line in printed:
                if _RESTARTED.match(line):
                    raise self.restarted()
                if line.startswith(_REPLY):
                    try:
                        reply = json.loads(line.removeprefix(_REPLY))
                    except ValueError:  # cut short, or garbled
                        raise self._lost() from None
                    yield reply

    def ask(self, name: str, *arguments: object) -> list[Any]:
        return list(self.replies(call(name, *arguments)))

    def restarted(self) -> PuckError:
        return PuckError(f"the board on {self.port} restarted; check its supply, and run this again")

    def _lost(self) -> PuckError:
        return PuckError(
            f"the connection to {self.port} was lost; check the cable, switch the puck off and on, "
            "and run this again"
        )

    def _unreachable(self, said: str, timed_out: bool) -> PuckError:
        if timed_out or "could not enter raw repl" in said:
            return PuckError(
                f"MicroPython does not answer on {self.port}; switch the board off and on, "
                "or check that this is its port and that it has a MicroPython image"
            )
        if "failed to access" in said or "ValueError" in said:
            return ports.why_closed(self.port)
        # A served emulator that has a client hangs up on the next.
        return ports.busy(self.port) if "://" in self.port else self._lost()

    def _broken(self, said: list[str], timed_out: bool) -> PuckError:
        on_board = any(line.lstrip().startswith(('File "<stdin>"', 'File "<string>"')) for line in said)
        if timed_out or not on_board:
            return self._lost()
        if re.search(r"OSError: (28|\[Errno 28\])", said[-1]):
            return PuckError(f"the flash on {self.port} is full; run `cprpuck pull --remove`")
        return PuckError(
            f"the board on {self.port} raised {said[-1]}; switch it off and on, "
            "and if this recurs run `cprpuck flash`"
        )
