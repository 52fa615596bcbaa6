"""A sleeping puck: dark, and in light sleep between frames, until it is moved or wanted.

It still reads every frame, and keeps the last few for the analysis. An analysis that started in
mid-compression would take seconds to settle; given those frames, it has missed nothing. A sensor's own
wake-up interrupt would save about 1 mA, but make the first cue up to seven compressions late.
"""

from cprpuck import const
from cprpuck.analysis.frame import FRAME_SAMPLES, Frame
from cprpuck.compat import np
from cprpuck.sensing.health import SensorFault

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from cprpuck.compat import Array
    from cprpuck.sensing import analog, digital
    from cprpuck.services import BoardServices

_KEPT_FRAMES = const(10)  # measuring a lift needs a second of rest before it
_MOVED_COUNTS = const(8)  # 30 mg in a frame's mean: a third of a compression of 25 mm at 80/min
_OVERDUE_MS = const(1000)
_SHARES = np.ones(FRAME_SAMPLES) / FRAME_SAMPLES


def _copy(frame: Frame) -> Frame:
    """The sensors reuse one frame and its arrays."""
    copy = Frame(frame.t_ms, frame.period_us, frame.chest.copy(), frame.suspect)
    if frame.back is not None:
        copy.back, copy.back_lead_us = frame.back.copy(), frame.back_lead_us
        copy.back_period_us = frame.back_period_us
    return copy


class Sleep:
    """One spell of sleep. The frames that it keeps go with it."""

    def __init__(
        self,
        services: "BoardServices",
        sensors: "analog.AnalogSensor | digital.DigitalSensors",
        is_wanted: "Callable[[], bool]",
    ) -> None:
        self._services = services
        self._sensors = sensors
        self._is_wanted = is_wanted
        self._rest: Array | None = None  # the first frame's mean
        self._overdue_ms = services.uptime.ms() + _OVERDUE_MS
        self.frames: list[Frame] = []  # the newest, up to the moment of waking
        self.has_gap = False  # they do not join on to the last frame before the sleep

    def step(self) -> bool:
        """Sleep until the next frame, and read it. True if the puck should now wake."""
        services, sensors = self._services, self._sensors
        services.feed_watchdog()
        sensors.light_sleep(max(0, sensors.due_ms - services.uptime.ms()))
        now_ms = services.uptime.ms()
        services.console.update()
        services.panel.button.poll(now_ms)
        try:
            wakes = self._has_moved(now_ms) or self._is_wanted()
        except SensorFault:  # wake, so that the loop meets the fault and shows it
            self.frames, self.has_gap, wakes = [], True, True
        if not wakes and len(self.frames) == _KEPT_FRAMES:
            if not self.has_gap:  # only now is it known to lie still
                services.panel.sleep()
            self.has_gap = True
            self.frames.pop(0)
        return wakes

    def _has_moved(self, now_ms: int) -> bool:
        frame = self._sensors.poll(now_ms) if now_ms >= self._sensors.due_ms else None
        if frame is None:
            if now_ms > self._overdue_ms:
                raise SensorFault
            return False
        self._overdue_ms = now_ms + _OVERDUE_MS
        self.frames.append(_copy(frame))
        mean = np.dot(_SHARES, frame.chest)  # on a board, far quicker than `mean`
        if self._rest is None:
            self._rest = mean
        return bool(np.max(abs(mean - self._rest)) > _MOVED_COUNTS)
