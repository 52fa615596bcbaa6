"""Time since power-on that does not wrap."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.board.port import Port


class Uptime:
    """Adds up `ticks_ms`, which wraps after 12.4 days, and gives this power-on a name."""

    def __init__(self, port: "Port") -> None:
        self._ticks_ms, self._ticks_diff = port.ticks_ms, port.ticks_diff
        self.began_ms = self._ms = self._then = port.ticks_ms()
        # Tells this power-on from any other, without a write to flash. `pull` dates logs by it.
        self.boot = "".join(f"{byte:02x}" for byte in port.os.urandom(4))

    def ms(self) -> int:
        now = self._ticks_ms()
        self._ms += self._ticks_diff(now, self._then)
        self._then = now
        return self._ms
