"""The serial port. It never waits: a host that stops reading loses lines, and the rescuer loses nothing."""

from cprpuck import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.board.port import Port

_QUEUE_BYTES = const(600)
_BYTES_A_TURN = const(64)
_CTRL_C = const(3)


class Console:
    """Queues lines for the host, sends a few bytes a turn, and watches for Ctrl-C."""

    def __init__(self, port: "Port") -> None:
        self._port = port
        self._queue = b""
        self.interrupted = False  # by Ctrl-C
        self.had_input = False  # the power manager clears it

    def say(self, line: str) -> None:
        if len(self._queue) < _QUEUE_BYTES:
            self._queue += line.encode() + b"\r\n"

    def update(self) -> None:
        port = self._port
        for _ in range(_BYTES_A_TURN):
            byte = None if self.interrupted else port.read_byte()  # what follows a Ctrl-C is for the REPL
            if byte is None:
                break
            self.interrupted, self.had_input = byte == _CTRL_C, True
        if not self._queue:
            return
        sent = 0
        while sent < min(len(self._queue), _BYTES_A_TURN) and port.write_byte(self._queue[sent : sent + 1]):
            sent += 1
        self._queue = self._queue[sent:]

    def drain(self) -> None:
        for _ in range(2 * _QUEUE_BYTES // _BYTES_A_TURN):
            if self._queue:
                self.update()
                self._port.sleep_ms(2)
