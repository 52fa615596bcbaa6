"""A button to ground. Each edge is timed, since a tap can be shorter than the loop's sleep."""

from cprpuck import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.board.port import Port

TAP = 1
HOLD = 2
_HOLD_MS = const(1000)
_STEADY_MS = const(20)  # a finger is slower than this; a spark, a knock or a bouncing contact is quicker


class Button:
    """Debounces the pin, and tells a tap from a hold."""

    def __init__(self, port: "Port") -> None:
        self._ticks_ms, self._ticks_diff = port.ticks_ms, port.ticks_diff
        self._pin = pin = port.button()
        self._down = False
        self._since = self._ticks_ms()
        self._pressed = False  # it has been steadily down, and not yet steadily up
        self._held = False
        self.ignored_until_ms = 0
        self.touched = False  # the power manager clears it
        pin.irq(self._read_pin, pin.IRQ_FALLING | pin.IRQ_RISING)

    def _read_pin(self, _: object) -> None:
        down = not self._pin.value()
        if down != self._down:
            now = self._ticks_ms()
            if not down and self._ticks_diff(now, self._since) >= _STEADY_MS:
                self._pressed = True
            self._down, self._since = down, now

    def poll(self, now_ms: int) -> int:
        """TAP on release, HOLD after each second held, otherwise 0."""
        self._read_pin(None)
        if not (self._down or self._pressed):
            return 0
        lasted_ms = self._ticks_diff(self._ticks_ms(), self._since)
        if lasted_ms < _STEADY_MS:
            return 0
        self.touched = True
        if not self._down:
            press = 0 if self._held else TAP
            self._pressed = self._held = False
        elif lasted_ms >= _HOLD_MS:
            press, self._since = HOLD, self._ticks_ms()
            self._pressed = self._held = True
        else:
            return 0
        return press if now_ms >= self.ignored_until_ms else 0
