"""The serial port. It never waits: a host that stops reading loses lines, and the rescuer loses nothing."""

from cprpuck import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.frame import Frame
    from cprpuck.analysis.results import Compression
    from cprpuck.board.port import Port
    from cprpuck.coaching.targets import Target

_QUEUE_BYTES = const(600)
_BYTES_A_TURN = const(64)
_CTRL_C = const(3)
_REPEAT_FAULT_MS = const(5000)


class Console:
    """Queues lines for the host, sends a few bytes a turn, and watches for Ctrl-C.

    It says when the puck is ready or at fault, and while `live`, each compression and cue. The host's
    `device/ticker.py` reads these lines.
    """

    target: "Target"  # the attempt's

    def __init__(self, port: "Port") -> None:
        self._port = port
        self._queue = b""
        self.interrupted = False  # by Ctrl-C
        self.had_input = False  # the power manager clears it
        self.live = False
        self.is_ready = False  # a frame has come, and no fault since
        self._fault = ""
        self._fault_said_ms = 0

    def on_frame(self, frame: "Frame") -> None:
        if not self.is_ready:
            self.is_ready, self._fault = True, ""
            self.say("ready")
            self.on_target(0, self.target, None)

    def on_fault(self, t_ms: int, why: str) -> None:
        """Repeated while it lasts, for a terminal that is opened late."""
        self.is_ready = False
        if why != self._fault or t_ms - self._fault_said_ms > _REPEAT_FAULT_MS:
            self._fault, self._fault_said_ms = why, t_ms
            self.say("fault: " + why)

    def on_measured(self, compression: "Compression") -> None:
        if self.live:
            sure = compression.unsure_reason or "1"  # released tools take anything but "1" as unsure
            self.say(f"stroke {compression.t_ms} {compression.depth_mm:.1f} {compression.interval_ms} {sure}")

    def on_cue(self, t_ms: int, cue: str) -> None:
        if self.live:
            self.say(f"cue {t_ms} {cue}")

    def on_target(self, t_ms: int, target: "Target", lift_mm: float | None) -> None:
        self.target = target
        if self.live:
            self.say(f"target {target.patient} {target.depth_mm[0]:.0f} {target.depth_mm[1]:.0f}")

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
