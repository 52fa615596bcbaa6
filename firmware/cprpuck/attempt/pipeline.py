"""Frames in; compressions, windows and cues out."""

from cprpuck.analysis import unsure
from cprpuck.analysis.frame import FRAME_SAMPLES
from cprpuck.analysis.history import History
from cprpuck.analysis.series import BRISK_MM_S, CANDIDATE, SeriesTracker
from cprpuck.coaching.targets import Target, is_plausible
from cprpuck.compat import np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from cprpuck.analysis.frame import Calibration, Frame
    from cprpuck.analysis.lift import LiftMeter
    from cprpuck.analysis.results import Compression
    from cprpuck.coaching.pace import Pace

NUDGE_MM = 30  # less than this is the puck being straightened, not lifted


class Pipeline:
    """Joins the analysis and the coach.

    After each `feed`, call `run_spectral` if `spectral_due`. It is apart, so that a board can time it.
    """

    def __init__(self, listener: "Any", calibration: "Calibration", coach: "Pace", window_ms: int) -> None:
        self._listener = listener
        self._offsets_known = calibration.offsets_known
        self.history = History(calibration)
        self.series = SeriesTracker(self.history)
        self._windows: Any = None
        if window_ms:  # 0 spares a puck the spectral method's memory
            from cprpuck.analysis.windows import Windows

            self._windows = Windows(self.history, window_ms)
        self._window_ended = False
        self._lift: LiftMeter | None = None
        self.coach = coach
        self.measures_lifts = True
        self.spectral_due = False

    def feed(self, frame: "Frame") -> None:
        measured, counted = self.series.feed(frame)
        if measured or counted:
            self._pass_on(measured, counted)
        if windows := self._windows:
            if windows.has_ended():  # it waits for a series, since one may be about to prove itself
                self._window_ended = True
            if self.series.counter is None:
                windows.forget()
        self.spectral_due = (
            self._window_ended and self.series.counter is not None
        ) or self.series.wants_rhythm
        if self.coach.target.patient != "adult" and self.measures_lifts and not self.coach.pacing:
            self._watch_for_lift(frame)
        else:  # a lift is measured over unbroken frames
            self._lift = None
        self._update(frame.t_ms)

    def run_spectral(self) -> None:
        """Measure the window that has ended, and look for a rhythm if one is wanted."""
        self.spectral_due = False
        counter, run = self.series.counter, self.series.meter.run
        if self._windows and self._window_ended and counter:
            self._window_ended = False
            window = self._windows.measure(counter, run.compression.lean_mm if run else 0.0)
            if window:
                self._listener.on_window(window)
        if self.series.wants_rhythm:
            self.series.seek_rhythm()

    def fault(self, t_ms: int) -> None:
        """Samples were lost, or none are coming. Call again for as long as that lasts."""
        try:
            self.finish()
        finally:  # a bug in there must not hide the fault
            self.coach.fault(t_ms)
            self._update(t_ms)

    def finish(self) -> None:
        """The samples have ended: measure the last compression with what there is."""
        self._lift, self.spectral_due = None, False
        self._pass_on(*self.series.finish())

    def _pass_on(self, measured: "list[Compression]", counted: "list[Compression]") -> None:
        for compression in counted:
            if compression.unsure_reason == unsure.NOISY and self._windows:
                compression.window_mm = self._windows.agreed_mm()
        for compression in measured:
            self._listener.on_measured(compression)
            if self.series.state == CANDIDATE and compression.speed_mm_s > BRISK_MM_S:
                self.coach.stirred(compression)
        for compression in counted:
            self._listener.on_compression(compression)
            self.coach.add(compression)

    def _watch_for_lift(self, frame: "Frame") -> None:
        if self._lift is None:
            from cprpuck.analysis.lift import LiftMeter  # late: an adult's puck never pays the memory

            self._lift = LiftMeter(self._offsets_known)
        mean_g = self.history.axis.in_g(np.mean(frame.chest, axis=0)).tolist()
        height_mm = self._lift.feed(mean_g, FRAME_SAMPLES * self.history.period_s)
        if height_mm is not None and abs(height_mm) > NUDGE_MM:
            patient = self.coach.target.patient
            self.coach.target = Target(
                patient, round(height_mm) if is_plausible(patient, height_mm) else None
            )
            self._listener.on_target(frame.t_ms, self.coach.target, height_mm)

    def _update(self, now_ms: int) -> None:
        if self.coach.update(now_ms):
            self._listener.on_cue(now_ms, self.coach.cue)
