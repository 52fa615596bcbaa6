"""Frames from whichever sensors the board has, under one rule: a frame that is overdue is a fault."""

from cprpuck import const
from cprpuck.sensing import accelerometers
from cprpuck.sensing.health import SensorFault

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.frame import Frame
    from cprpuck.services import BoardServices

_OVERDUE_MS = const(500)  # frames come every 160, and the first takes up to 400
_STARTING_MS = const(1000)
_SLOW_MS = const(100)
_BACK_LOST_FRAMES = const(3)  # fewer can be a sensor starting up
_STOPPED = "its samples have stopped; if this lasts, switch the puck off and on"


class FrameSource:
    """Polls the sensors, and notices when frames stop, or the backboard does."""

    def __init__(self, services: "BoardServices") -> None:
        port, newtons_a_volt = services.port, services.settings["force"]
        self._ms, self._notices = services.uptime.ms, services.notices
        self.has_back = False
        self._frames_without_back = 0
        self.sensors = accelerometers(port, services.calibration)
        self.force = None
        if newtons_a_volt and "force" in port.board:
            from cprpuck.sensing.force import ForceSensor

            self.force = ForceSensor(port, services.calibration, newtons_a_volt)
        self.is_slow = False  # the last read failed slowly, so the next must wait for a moment that may stall
        self.allow_start_up()

    def allow_start_up(self) -> None:
        """The sensors have just been started or woken, so their first frame may take longer."""
        self.due_ms = 0
        self._overdue_ms = self._ms() + _STARTING_MS
        self._fault = ""

    def on_frame(self, frame: "Frame") -> None:
        with_back = frame.back is not None
        self._frames_without_back = 0 if with_back else min(self._frames_without_back + 1, _BACK_LOST_FRAMES)
        if self.has_back != with_back and (with_back or self._frames_without_back == _BACK_LOST_FRAMES):
            self.has_back = with_back
            self._notices.on_notice("back lost", not with_back)

    def on_end(self, t_ms: int, result: object) -> None:
        if self.force:
            self.force.forget_zero()

    def prepare_for_stall(self) -> None:
        """Call before anything that stops the chip, so that it loses as few samples as can be."""
        if not self._fault:
            self.sensors.prepare_for_stall()

    def poll(self, now_ms: int, at_rest: bool, may_stall: bool) -> "Frame | None":
        """Call at `due_ms`. While no frames come, it raises SensorFault at least every 0.5 s."""
        sensors, frame, fault = self.sensors, None, ""
        if now_ms >= sensors.due_ms and (may_stall or not self.is_slow):
            try:
                frame = sensors.poll(now_ms)
            except SensorFault as error:
                fault = str(error)
            self.is_slow = not frame and self._ms() - now_ms > _SLOW_MS
        if frame:
            self._fault, self._overdue_ms = "", now_ms + _OVERDUE_MS
            if self.force:
                self.force.add_to(frame, self._ms(), at_rest)
        elif fault or now_ms >= self._overdue_ms:
            fault = self._fault = fault or self._fault or _STOPPED
            self._overdue_ms = self._ms() + _OVERDUE_MS
            if fault == _STOPPED:
                sensors.restart()
        self.due_ms = self._overdue_ms if self.is_slow else min(sensors.due_ms, self._overdue_ms)
        if fault:
            raise SensorFault(fault)
        return frame
