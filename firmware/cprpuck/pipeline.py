"""Frames in; strokes, windows and cues out. The puck and `cprpuck replay` both run exactly this."""

from cprpuck.analysis import unsure
from cprpuck.analysis.frame import FRAME_SAMPLES
from cprpuck.analysis.history import History
from cprpuck.analysis.series import SeriesGate
from cprpuck.analysis.strokes import StrokePath
from cprpuck.analysis.windows import WindowPath
from cprpuck.coaching.coach import Coach
from cprpuck.coaching.targets import Target, is_plausible
from cprpuck.compat import np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.frame import Calibration, Frame
    from cprpuck.analysis.lift import LiftMeter
    from cprpuck.analysis.results import Compression, Window
    from cprpuck.analysis.rhythm import Rhythm
    from cprpuck.scoring.assessor import Assessor

NUDGE_MM = 30  # less than this is the puck being straightened, not lifted


class Listener:
    """Hears the results. It needs only the methods that it cares about."""

    def on_measured(self, stroke: "Compression") -> None:
        """A stroke's first measure, for the lights. It may yet prove not to be part of a series."""

    def on_compression(self, stroke: "Compression") -> None:
        """A stroke of a series, finally measured."""

    def on_window(self, window: "Window") -> None:
        """The spectral path's rate and depth."""

    def on_cue(self, t_ms: int, cue: str) -> None:
        """The cue has changed."""

    def on_lift(self, t_ms: int, height_mm: float, target: Target) -> None:
        """A lift was measured. `target.chest_mm` is None if it was implausible."""


class Pipeline:
    """After each `feed`, call `run_window` if `window_due`. It is apart, so that a board can time it."""

    def __init__(
        self, listener: Listener, calibration: "Calibration", target: Target, window_ms: int, ratio: int
    ) -> None:
        self._listener = listener
        self._offsets_known = calibration.offsets_known
        self.history = History(calibration)
        self.strokes = StrokePath(self.history)
        self._windows = WindowPath(self.history, self.strokes, window_ms)
        self._gate = SeriesGate()
        self._rhythm: Rhythm | None = None
        self._recorded_ms = -1000
        self._window_ended = False
        self._lift: LiftMeter | None = None
        self.coach = Coach(target, ratio)
        self.assessor: Assessor | None = None  # set by whoever wants a score
        self.measures_lifts = True
        self.window_due = False

    def feed(self, frame: "Frame") -> None:
        strokes, gate, rhythm = self.strokes, self._gate, self._rhythm
        by_rhythm = rhythm is not None and rhythm.running
        self.history.add(frame, by_rhythm or strokes.running)
        glimpse = strokes.feed()
        if rhythm and by_rhythm:
            self._take_beats(rhythm.feed())
            if rhythm.faint:  # not yet for the record, but this is no pause
                self._coach_beat(rhythm.faint)
            if glimpse and glimpse.sure and gate.open and strokes.is_steady:
                rhythm.running = False
        if glimpse or strokes.finals or by_rhythm:
            self._take(glimpse)
        self._window_ended = self._windows.is_due() and (by_rhythm or (gate.open and strokes.running))
        in_doubt = (strokes.marked or gate.doubts > 0) and gate.is_in_doubt(strokes, self.history)
        self.window_due = self._window_ended or (in_doubt and not by_rhythm)
        if self.coach.target.patient != "adult" and self.measures_lifts and not self.coach.pacing:
            self._watch_for_lift(frame)
        if frame.suspect and self.assessor:  # a bridged gap is not the learner's pause
            self.assessor.fault(frame.t_ms)
        self._update(frame.t_ms)

    def run_window(self) -> None:
        """The spectral path's turn: a window to measure, or else a rhythm to listen for."""
        self.window_due = False
        rhythm = self._rhythm
        if self._window_ended:
            window = self._windows.measure(rhythm if rhythm and rhythm.running else self.strokes)
            if window:
                self._listener.on_window(window)
        else:
            if rhythm is None:  # clean strokes never pay the memory
                from cprpuck.analysis.rhythm import Rhythm

                rhythm = self._rhythm = Rhythm(self.history)
            self._take_beats(rhythm.listen(self._gate.doubted_since, self._recorded_ms))

    def fault(self, t_ms: int) -> None:
        """Samples were lost, or none are coming. Call again for as long as that lasts."""
        self.coach.fault(t_ms)
        if self.assessor:
            self.assessor.fault(t_ms)
        self._update(t_ms)
        self._lift = None
        self.window_due = False
        if self._rhythm:
            self._rhythm.running = False
        self.strokes.restart()
        self._take(None)

    def finish(self) -> None:
        """The data has ended: measure the last stroke with what there is."""
        if self._rhythm:
            self._rhythm.running = False
        self.strokes.finish()
        self._take(None)

    def _take(self, glimpse: "Compression | None") -> None:
        """What the stroke path has found."""
        gate, rhythm, windows = self._gate, self._rhythm, self._windows
        finals, self.strokes.finals = self.strokes.finals, []
        was_open = gate.open
        finals = gate.admit(finals, glimpse if glimpse and glimpse.interval_ms else None)
        for stroke in rhythm.screen(finals) if rhythm else finals:
            self._record(stroke)
            if not was_open:
                self.coach.stroke(stroke)
        if glimpse is None:
            return
        if not glimpse.interval_ms:
            gate.close()
        windows.note(glimpse)
        if rhythm and (rhythm.running or glimpse.t_ms <= rhythm.counted_ms):
            return
        self._qualify(glimpse)
        self._listener.on_measured(glimpse)
        if gate.open:
            self.coach.stroke(glimpse)
        else:
            self.coach.stirred(glimpse)

    def _take_beats(self, strokes: "list[Compression]") -> None:
        """What the rhythm has found. The lights and the coach may have had a glimpse of some already."""
        for stroke in strokes:
            self._record(stroke)
            if self._coach_beat(stroke) and stroke is strokes[-1]:
                self._listener.on_measured(stroke)

    def _coach_beat(self, stroke: "Compression") -> bool:
        is_new = stroke.t_ms - (self.coach.last_stroke_ms or 0) > stroke.interval_ms // 2
        if is_new:
            self._qualify(stroke)
            self.coach.stroke(stroke)
        return is_new

    def _qualify(self, stroke: "Compression") -> None:
        """Add what the windows and the axis know."""
        if self._windows.disagrees:
            stroke.unsure_reason, stroke.timed = unsure.NOISY, False
        if not stroke.sure:
            stroke.window_mm = self._windows.agreed_mm(stroke.t_ms, self.coach.target.depth_mm)
        if self.history.axis.carried:
            stroke.carried = True

    def _record(self, stroke: "Compression") -> None:
        self._qualify(stroke)
        self._recorded_ms = stroke.t_ms
        self._listener.on_compression(stroke)
        if self.assessor:
            self.assessor.stroke(stroke, self.coach.target)

    def _watch_for_lift(self, frame: "Frame") -> None:
        if self._lift is None:  # an adult's puck never pays the memory
            from cprpuck.analysis.lift import LiftMeter

            self._lift = LiftMeter(self._offsets_known)
        mean_g = self.history.axis.in_g(np.mean(frame.chest, axis=0)).tolist()
        height_mm = self._lift.feed(mean_g, FRAME_SAMPLES * self.history.period_s)
        if height_mm is not None and abs(height_mm) > NUDGE_MM:
            patient = self.coach.target.patient
            self.coach.target = Target(
                patient, round(height_mm) if is_plausible(patient, height_mm) else None
            )
            self._listener.on_lift(frame.t_ms, height_mm, self.coach.target)

    def _update(self, now_ms: int) -> None:
        if self.assessor:
            self.assessor.update(now_ms)
        if self.coach.update(now_ms):
            self._listener.on_cue(now_ms, self.coach.cue)
