"""Puts an unused puck to sleep, wakes it, and warns of a low battery. docs/battery.md has the figures.

Asleep, it still reads every frame, and keeps the last few. An analysis that began in mid-push would take
seconds to find its feet; given those frames, it has missed nothing.
"""

from cprpuck import const
from cprpuck.analysis.frame import Frame
from cprpuck.compat import np
from cprpuck.sensing.health import SensorFault

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.board.services import BoardServices
    from cprpuck.compat import Array
    from cprpuck.sensing import analog, digital

STILL_MS = 300_000
_CHECK_MS = const(1000)
_KEPT_FRAMES = const(10)  # a lift needs a second's rest before it
_MOVED_COUNTS = const(8)  # 30 mg in a frame's mean: a third of a push of 25 mm at 80/min
_RECOVERED_MV = const(150)  # a cell's voltage rises this much again when the load goes
_NO_DIVIDER_MV = const(1800)  # the chip could not run on so little
_LOW_CHECKS = const(5)


class PowerManager:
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
        self._rest: Array | None = None
        self.frames: list[Frame] = []  # up to the waking, for the caller to take
        self.has_gap = False  # frames before those were dropped
        self.asleep = False

    def update(self, now_ms: int, busy: bool) -> None:
        """Call when `due_ms` has come. A `busy` puck stays awake."""
        self.due_ms = now_ms + _CHECK_MS
        if self._battery_mv:
            self._check_battery(self._battery_mv())
        if self._is_wanted():
            self._used_ms = now_ms
        elif busy:  # its log stays open for the first of the five minutes
            self._used_ms = max(self._used_ms, now_ms - STILL_MS // 5)
        elif now_ms - self._used_ms >= STILL_MS:
            self.asleep, self.has_gap, self._rest, self.frames = True, False, None, []

    def doze(self) -> bool:
        """One nap, until the next frame. True if the puck has now woken."""
        services, sensors = self._services, self._sensors
        services.feed_watchdog()
        sensors.nap(max(0, sensors.due_ms - services.uptime.ms()))
        now_ms = services.uptime.ms()
        services.console.update()
        services.panel.button.poll(now_ms)
        if not (self._is_stirred(now_ms) or self._is_wanted()):
            if len(self.frames) == _KEPT_FRAMES:  # only now is it known to lie still
                if not self.has_gap:
                    services.panel.sleep()
                self.has_gap = True
                self.frames.pop(0)
            return False
        self.asleep, self._used_ms = False, now_ms
        sensors.rouse()
        services.panel.wake(now_ms)
        return True

    def _is_stirred(self, now_ms: int) -> bool:
        """Or blind, which the loop will then show."""
        try:
            frame = self._sensors.poll(now_ms) if now_ms >= self._sensors.due_ms else None
        except SensorFault:
            self.frames, self.has_gap = [], True
            return True
        if frame is None:
            return now_ms > self.due_ms
        self.due_ms = now_ms + _CHECK_MS
        # A copy, since a sensor uses its frame again.
        kept = Frame(frame.t_ms, frame.period_us, frame.chest.copy(), frame.suspect)
        if frame.back is not None:
            kept.back, kept.back_lead_us = frame.back.copy(), frame.back_lead_us
            kept.back_period_us = frame.back_period_us
        self.frames.append(kept)
        mean = np.mean(kept.chest, axis=0)
        if self._rest is None:
            self._rest = mean
        return bool(np.max(abs(mean - self._rest)) > _MOVED_COUNTS)

    def _is_wanted(self) -> bool:
        """By a host or a finger, since the last time of asking."""
        services = self._services
        console, button = services.console, services.panel.button
        before, self._usb_frame = self._usb_frame, services.port.usb_frame()
        wanted = self._live or console.heard or button.touched or before != self._usb_frame
        console.heard = button.touched = False
        return wanted

    def _check_battery(self, millivolts: int) -> None:
        services = self._services
        warned = self._low_checks == _LOW_CHECKS
        low_mv = services.port.board["battery"]["low_mv"] + _RECOVERED_MV * warned
        low = _NO_DIVIDER_MV < millivolts < low_mv
        self._low_checks = min(self._low_checks + 1, _LOW_CHECKS) if low else 0
        if warned != (self._low_checks == _LOW_CHECKS):
            services.panel.lights.notice("battery low", low)
            if low:
                services.console.say(f"notice: the battery is low ({millivolts} mV): charge or change it")
