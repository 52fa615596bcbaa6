"""The last six seconds of every sensor, on one time line."""

from cprpuck import const
from cprpuck.analysis import unsure
from cprpuck.analysis.axis import Axis
from cprpuck.analysis.frame import FRAME_SAMPLES, G_MM_S2
from cprpuck.analysis.ring import RING_SAMPLES, Ring
from cprpuck.analysis.spikes import SpikeFilter
from cprpuck.compat import np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.backboard import Backboard
    from cprpuck.analysis.frame import Calibration, Frame
    from cprpuck.analysis.recoil import Force
    from cprpuck.compat import Array

_OPENING_SAMPLES = const(12)  # a top among the first samples may only be where the data begins
_FULL_SCALE_COUNTS = const(4090)


class History:
    """Stores frames as upward acceleration, and remembers which samples are flawed.

    Samples are numbered as they come. `first` is the first since the last break in the data, and `end` is
    the next to come.
    """

    def __init__(self, calibration: "Calibration") -> None:
        self._calibration = calibration
        self.axis = Axis(calibration.chest)
        self._spikes = SpikeFilter()
        self._chest = Ring()
        self._back: Backboard | None = None  # these two cost no memory until their sensor is seen
        self.force: Force | None = None
        self._flaws: list[tuple[int, int, str]] = []  # first sample, last sample, and the reason
        self._knocks: list[int] = []  # the spikes that were left in
        self.first = self.end = 0
        self.end_ms = 0  # the time of sample `end`
        self.period_us = 10_000
        self._note_flaw(0, _OPENING_SAMPLES, unsure.GAP)

    def restart(self) -> None:
        """Samples were lost, or the puck was turned: nothing before now joins on to what comes."""
        self.axis.restart()
        self.first = self.end = self.end + FRAME_SAMPLES
        self._note_flaw(self.first, self.first + _OPENING_SAMPLES, unsure.GAP)

    def add(self, frame: "Frame", speed_mm_s: float, usual_mm_s: float) -> "Array":
        """Store a frame, and return it summed in pairs for the detector. The speeds are for `SpikeFilter`."""
        index, compressing = self.end, usual_mm_s > 0
        # Three axes become one at once, since a board pays mostly for each call and not for each sample.
        upward_g = self.axis.feed(frame.chest, frame.t_ms, compressing)
        spikes = self._spikes.feed(upward_g, index == self.first, speed_mm_s, usual_mm_s)
        is_clipped = self._spikes.is_jolted and np.max(abs(frame.chest)) > _FULL_SCALE_COUNTS
        if frame.suspect or is_clipped:
            self._note_flaw(index, index + FRAME_SAMPLES, frame.suspect or unsure.CLIPPED)
        for i, is_stray in spikes:
            if is_stray:
                self._note_flaw(index + i, index + i, unsure.STRAY)
            else:
                self._knocks = [at for at in self._knocks if at > self.oldest] + [index + i]
        self._chest.put(index, self._spikes.upward_g)
        if frame.back is not None:
            if self._back is None:
                from cprpuck.analysis.backboard import Backboard

                self._back = Backboard(self._calibration.back)
            if self._back.add(index, frame, compressing):
                self._note_flaw(index, index + FRAME_SAMPLES, unsure.STRAY)
        if frame.force is not None:
            if self.force is None:
                from cprpuck.analysis.recoil import Force

                self.force = Force(self._calibration)
            self.force.add(index, frame)
        self.end, self.end_ms, self.period_us = index + FRAME_SAMPLES, frame.t_ms, frame.period_us
        return self._spikes.even_g + self._spikes.odd_g

    def _note_flaw(self, first: int, last: int, reason: str) -> None:
        self._flaws = [flaw for flaw in self._flaws if flaw[1] > self.oldest] + [(first, last, reason)]

    @property
    def period_s(self) -> float:
        return self.period_us * 1e-6

    @property
    def oldest(self) -> int:
        return max(self.first, self.end - RING_SAMPLES)

    @property
    def mm_per_g(self) -> float:
        """What one g adds to a double sum over samples."""
        return G_MM_S2 * 1e-12 * (self.period_us * self.period_us)

    def time_ms(self, index: int, fraction: float = 0.0) -> int:
        return self.end_ms + round((index - self.end + fraction) * self.period_us / 1000)

    def flaw(self, start: int, end: int) -> str | None:
        """Why those samples cannot be trusted, as a word from `unsure`; None if they can."""
        for first, last, reason in self._flaws:
            if first < end and last >= start:
                return reason
        return None

    def has_knock(self, start: int, end: int) -> bool:
        return any(start <= at < end for at in self._knocks)

    def upward_g(self, start: int, end: int) -> "Array":
        """The chest's acceleration, less the back's if that was measured."""
        chest_g, back_g = self._chest.get(start, end), self.back_g(start, end)
        return chest_g if back_g is None else chest_g - back_g

    def back_g(self, start: int, end: int) -> "Array | None":
        return self._back.ring.get(start, end) if self._back and self._back.ring.holds(start, end) else None

    def ahead_g(self, rows: "Array | None", interval: int) -> "Array":
        """`upward_g` from sample `end` on, given the chest's counts that are not yet a frame.

        The back has no samples this new, so it is taken to do as it did `interval` samples ago.
        """
        chest_g = self._spikes.held_g
        if rows is not None:
            chest_g = np.concatenate((chest_g, self.axis.project(rows)))
        back_g = self.back_g(self.end - interval, self.end - interval + len(chest_g))
        return chest_g if back_g is None else chest_g - back_g
