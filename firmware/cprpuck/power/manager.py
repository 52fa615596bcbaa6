"""When an unused puck goes to sleep, and the low-battery warning. Figures: docs/evidence/hardware.md."""

from cprpuck import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.power.sleep import Sleep
    from cprpuck.sensing import analog, digital
    from cprpuck.services import BoardServices

STILL_MS = 300_000
_CHECK_MS = const(1000)
_RECOVERED_MV = const(150)  # a cell's voltage rises this much again when the load goes
_NO_DIVIDER_MV = const(1800)  # the chip could not run on so little
_LOW_CHECKS = const(5)


class PowerManager:
    """Checks once a second whether the puck is in use, and whether its battery is low."""

    def __init__(
        self, services: "BoardServices", sensors: "analog.AnalogSensor | digital.DigitalSensors", live: bool
    ) -> None:
        self._services = services
        self._sensors = sensors
        self._live = live
        self._battery_mv = services.port.battery_mv()
        self._low_checks = 0
        self._usb_frame = 0
        self._used_ms = self.due_ms = services.uptime.ms()
        self.sleep: Sleep | None = None  # None while it is awake

    def update(self, now_ms: int, busy: bool) -> None:
        """Call when `due_ms` has come. A `busy` puck stays awake."""
        self.due_ms = now_ms + _CHECK_MS
        if self._battery_mv:
            self._check_battery(self._battery_mv())
        if self._is_wanted():
            self._used_ms = now_ms
        elif busy:  # a practice stays open for a minute after its last compression, which counts too
            self._used_ms = max(self._used_ms, now_ms - STILL_MS // 5)
        elif now_ms - self._used_ms >= STILL_MS:
            from cprpuck.power.sleep import Sleep  # late: a puck in use does not need the code

            self.sleep = Sleep(self._services, self._sensors, self._is_wanted)

    def wake(self) -> None:
        self.sleep, self._used_ms = None, self._services.uptime.ms()
        self._services.panel.wake(self._used_ms)
        self._sensors.wake()

    def _is_wanted(self) -> bool:
        """Whether a USB host or the button has been active since the last call."""
        services = self._services
        console, button = services.console, services.panel.button
        before, self._usb_frame = self._usb_frame, services.port.usb_frame()
        wanted = self._live or console.had_input or button.touched or before != self._usb_frame
        console.had_input = button.touched = False
        return wanted

    def _check_battery(self, millivolts: int) -> None:
        services = self._services
        warned = self._low_checks == _LOW_CHECKS
        low_mv = services.port.board["battery"]["low_mv"] + _RECOVERED_MV * warned
        low = _NO_DIVIDER_MV < millivolts < low_mv
        self._low_checks = min(self._low_checks + 1, _LOW_CHECKS) if low else 0
        services.notices.on_notice("battery low", self._low_checks == _LOW_CHECKS)
