"""A button to ground. Each edge is timed, since a tap can be shorter than the loop's sleep."""

from cprpuck import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.board.port import Port

_HOLD_MS = const(1000)
_LONG_HOLD_MS = const(3000)
_LEANT_ON_MS = const(6000)  # any longer is a palm or a bag, and no press at all
_STEADY_MS = const(20)  # a finger is slower than this; a spark, a knock or a contact's bounce is quicker


class Button:
    """Debounces the pin, and tells a tap from a hold and a long hold."""

    def __init__(self, port: "Port") -> None:
        self._ticks_ms, self._ticks_diff = port.ticks_ms, port.ticks_diff
        self._pin = pin = port.button()
        self._down = False
        self._since = self._ticks_ms()
        self._earlier_ms = 0  # of this press, before the last edge
        self.held_ms = 0  # the length of this press so far, or of the last
        self.reached = ""  # what letting go now would give
        self.ignored_until_ms = 0
        self.touched = False  # the power manager clears it
        pin.irq(self._read_pin, pin.IRQ_FALLING | pin.IRQ_RISING)

    def _read_pin(self, _: object) -> None:
        down = not self._pin.value()
        if down != self._down:
            now = self._ticks_ms()
            if not down and self._ticks_diff(now, self._since) >= _STEADY_MS:
                self._earlier_ms += self._ticks_diff(now, self._since)
            self._down, self._since = down, now

    def poll(self, now_ms: int) -> str:
        """Gives "tap", "hold" or "long hold" as it is let go, and "leant on" once it is down too long."""
        self._read_pin(None)
        if not (self._down or self._earlier_ms):
            return ""
        lasted_ms = self._ticks_diff(self._ticks_ms(), self._since)
        if lasted_ms < _STEADY_MS:
            return ""
        self.touched = True
        held_ms = self.held_ms = self._earlier_ms + lasted_ms * self._down
        press = "tap" if held_ms < _HOLD_MS else "hold" if held_ms < _LONG_HOLD_MS else "long hold"
        if held_ms >= _LEANT_ON_MS or now_ms < self.ignored_until_ms:
            press = ""
        if self._down:
            before, self.reached = self.reached, press
            return "leant on" if before and not press else ""
        self.reached, self._earlier_ms = "", 0
        return press
