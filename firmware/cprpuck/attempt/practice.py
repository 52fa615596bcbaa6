"""A practice: it begins with a series of compressions, and ends a minute after the last."""

from cprpuck import const
from cprpuck.analysis import unsure
from cprpuck.attempt.pipeline import Pipeline
from cprpuck.coaching.targets import PATIENTS, Target
from cprpuck.config.settings import RATIOS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from cprpuck.analysis.frame import Calibration, Frame
    from cprpuck.analysis.preview import Preview
    from cprpuck.analysis.results import Compression, Window
    from cprpuck.coaching.pace import Pace
    from cprpuck.compat import Array

_DESERTED_MS = const(60_000)  # after the last compression
_MAY_RESUME_MS = const(10_000)  # after it: the hands may be resting on the puck, during breaths
_FORCELESS_COMPRESSIONS = const(3)  # in a row, for the notice


class Practice:
    """Owns the pipeline, and tells the listeners what comes of each frame, fault and press.

    By itself it is a puck's practice, which is not graded, and is followed by the next.
    """

    TRANSITIONS = {"set": {"begin": "running"}, "running": {"end": "set"}}

    def __init__(
        self, listeners: "list[Any]", settings: "dict[str, Any]", calibration: "Calibration", target: Target
    ) -> None:
        self._listeners, self._calibration = listeners, calibration
        self._window_ms, self._ratio = round(1000 * settings["window"]), RATIOS[settings["ratio"]]
        self.state = "set"
        self.now_ms = 0  # of the last frame or fault
        self.pressed_ms = 0  # when a compression was last measured
        self.preview: Preview | None = None
        self._forceless = 0
        self._start(target)

    @property
    def target(self) -> Target:
        return self.coach.target

    @property
    def keeps_beat(self) -> bool:
        return self.coach.pacing

    @property
    def is_deserted(self) -> bool:
        coach = self.coach
        idle_ms = self.now_ms - (coach.last_compression_ms or self.now_ms)
        return idle_ms >= _DESERTED_MS and (coach.cue == "fault" or not coach.pacing)

    # What goes in.

    def feed(self, frame: "Frame") -> None:
        """Then call `pipeline.run_spectral` if `pipeline.spectral_due`, which a puck times apart."""
        self.now_ms = frame.t_ms
        self.tell("on_frame", frame)
        self.pipeline.feed(frame)
        if frame.suspect and frame.suspect != unsure.ROCKING:  # rocking hides no compression
            self.blind(frame.t_ms)
        if self.preview:
            self.preview.watch()
        self.advance(frame.t_ms)

    def fault(self, t_ms: int, why: str) -> None:
        """Samples were lost, or none are coming. Call at least every two seconds while that lasts."""
        self.now_ms = t_ms
        if self.preview:
            self.preview.due_ms = 0
        self.tell("on_fault", t_ms, why)
        try:
            self.pipeline.fault(t_ms)
        finally:  # a bug in the analysis must not stop a test's clock
            self.advance(t_ms)

    def blind(self, t_ms: int) -> None:
        """The frame that ends at this time may have hidden a compression."""
        self.tell("on_blind", t_ms)

    def advance(self, now_ms: int) -> None:
        """Take any transition that is due by now."""
        if self.state == "running" and self.is_deserted:
            self.finish()
            self.restart()

    def look(self, rows: "Array | None") -> None:
        """At `preview.due_ms`, with the samples that no frame holds yet."""
        compression = self.preview and self.preview.look(rows)
        if compression:
            self.tell("on_depth", compression, self.target)

    def heeds(self, press: str, down_ms: int) -> bool:
        """Whether a press that began then is deliberate. During compressions it may be a palm."""
        return down_ms > self.pressed_ms

    def press(self, press: str, down_ms: int) -> str:
        """What a "tap", "hold", "long hold" or "leant on" means, which may be nothing."""
        meaning = self._obey(press, down_ms)
        self.tell("on_press", meaning)
        return meaning

    def finish(self) -> None:
        """No more samples will come."""
        self.pipeline.finish()
        self.tell("on_end", self.now_ms, None)
        self._go("end")

    def restart(self) -> None:
        """Between attempts: a fresh pipeline, so that a replay of the next log starts where the puck did."""
        self._start(self.target)
        self.tell("on_restart")

    # What the pipeline gives back. A replay calls these too, with what a log holds.

    def on_measured(self, compression: "Compression") -> None:
        self.pressed_ms = self.now_ms
        if self.preview and not self.preview.has_shown(compression):
            compression.shown_mm = compression.depth_mm
            self.tell("on_depth", compression, self.target)
        self.tell("on_measured", compression)

    def on_compression(self, compression: "Compression") -> None:
        self.tell("on_compression", compression)
        is_forceless = compression.unsure_reason == unsure.NO_FORCE
        if is_forceless or self._forceless:
            self._forceless = self._forceless + 1 if is_forceless else 0
            self.tell("on_notice", "no force", self._forceless >= _FORCELESS_COMPRESSIONS)
        self._count(compression)

    def on_window(self, window: "Window") -> None:
        self.tell("on_window", window)

    def on_cue(self, t_ms: int, cue: str) -> None:
        self.tell("on_cue", t_ms, cue)

    def on_target(self, t_ms: int, target: Target, lift_mm: float | None = None) -> None:
        self.coach.target = target
        self.tell("on_target", t_ms, target, lift_mm)
        self.tell("on_notice", "chest not measured", lift_mm is not None and target.chest_mm is None)

    def tell(self, event: str, *values: object) -> None:
        """`event` is a method of `events.Listener`."""
        for listener in self._listeners:
            if method := getattr(listener, event, None):
                method(*values)

    def _start(self, target: Target) -> None:
        from cprpuck.analysis.preview import Preview  # late: a test has no bar

        self._analyse(target)
        self.preview = Preview(self.pipeline.history, self.pipeline.series.meter)

    def _analyse(self, target: Target) -> None:
        from cprpuck.coaching.coach import Coach  # late: a test on a puck has none

        self.coach: Pace = Coach(target, self._ratio)
        self.pipeline = Pipeline(self, self._calibration, self.coach, self._window_ms)

    def _count(self, compression: "Compression") -> None:
        self._go("begin")

    def _obey(self, press: str, down_ms: int) -> str:
        """A tap mutes. Between practices, a hold chooses the next patient, and a long one the other mode."""
        if press == "tap":
            return "mute"
        if press == "leant on" or not self.heeds(press, down_ms):
            return ""
        last_ms = self.coach.last_compression_ms
        if last_ms is not None and down_ms - last_ms < _MAY_RESUME_MS:
            return "refused"
        if press == "long hold":
            return "switch mode"
        following = (PATIENTS.index(self.target.patient) + 1) % len(PATIENTS)
        self.on_target(self.now_ms, Target(PATIENTS[following]))
        return "patient"

    def _go(self, name: str) -> None:
        """Take this transition, if the present state has it."""
        if state := self.TRANSITIONS[self.state].get(name):
            self.state = state
            self.tell("on_transition", self.now_ms, name)
