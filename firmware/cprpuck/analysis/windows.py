"""When the spectral path runs, on which samples, and whether it agrees with the stroke path."""

from cprpuck import const
from cprpuck.analysis import spectral
from cprpuck.analysis.results import Window

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.history import History
    from cprpuck.analysis.results import Compression
    from cprpuck.analysis.rhythm import Rhythm
    from cprpuck.analysis.strokes import StrokePath

_REMEMBERED = const(20)
_EARLY_MS = const(20)  # a window may close this much early rather than wait a whole frame
_LEAST_ACTIVE = const(0.6)
_CYCLES = const(2.6)  # a slow rescuer's window reaches back for this many
_NOISY_CYCLES = const(4.5)
_POINTS_A_CYCLE = const(12)
_RATE_TOLERANCE = const(0.15)
_DEPTH_TOLERANCE = const(0.45)
_EVEN = const(1.25)  # the longest interval over the shortest
_ALIKE = const(1.3)  # the deepest of windows that agree over the shallowest
_AGREEING = const(3)
_AVERAGED = const(5)
_DOUBT = const(2.0)


def _among(value: float, others: list[int], tolerance: float) -> bool:
    return min(others) * (1 - tolerance) < value < max(others) * (1 + tolerance)


class WindowPath:
    def __init__(self, history: "History", strokes: "StrokePath", window_ms: int) -> None:
        self._history = history
        self._strokes = strokes
        self._window_ms = window_ms
        self._end_ms = 0
        # The last glimpses, as integers in place: objects that outlive a collection break up a board's heap.
        self._t_ms, self._interval_ms, self._travel_um, self._lean_um = ([0] * _REMEMBERED for _ in range(4))
        self._slot = 0
        self._depths_mm: list[float] = []  # of the last windows, as far back as they agree
        self._last_ms = 0
        self._scale = 1.0  # steady strokes' depth over a window's: four harmonics overshoot a piston's stroke
        self.disagrees = False

    def note(self, glimpse: "Compression") -> None:
        self.disagrees = self.disagrees and glimpse.interval_ms > 0
        slot = self._slot = (self._slot + 1) % _REMEMBERED
        self._t_ms[slot], self._interval_ms[slot] = glimpse.t_ms, glimpse.interval_ms
        self._lean_um[slot] = int(1000 * glimpse.lean_mm)
        self._travel_um[slot] = int(1000 * glimpse.depth_mm) - self._lean_um[slot]

    def is_due(self) -> bool:
        """True once for each window that has just ended."""
        now_ms = self._history.end_ms + _EARLY_MS
        before_ms, self._end_ms = self._end_ms, now_ms - now_ms % self._window_ms
        return self._end_ms == before_ms + self._window_ms

    def measure(self, source: "StrokePath | Rhythm") -> Window | None:
        """`source` is whichever is counting the strokes. A rhythm has no strokes to check, but a period."""
        history, checked = self._history, source is self._strokes
        start, end = self._span(source, _CYCLES if checked else _NOISY_CYCLES)
        step = max(4, round(source.interval / _POINTS_A_CYCLE))
        start += (end - start) % step
        self.disagrees = False
        if end - start < 16 * step or not source.is_clean(start, end):
            self._depths_mm = []
            return None
        likely = source.interval if self._strokes.is_steady or not checked else 0.0
        found = spectral.analyse(history.upward_g(start, end)[0], step, likely, not checked)
        if not found:
            return None
        depth_mm, rate_cpm = found[0] * history.mm_per_g, 60 / (found[1] * history.period_s)
        window = Window(self._end_ms - self._window_ms, self._end_ms, depth_mm, rate_cpm)
        if checked and not self._check(window, history.time_ms(start)):
            return None
        self._remember(window)
        return window

    def agreed_mm(self, t_ms: int, band_mm: tuple[float, float]) -> float | None:
        """The mean depth of the last windows, if they agree well enough to say how it lies to the band."""
        depths_mm = self._depths_mm
        if len(depths_mm) < _AGREEING or t_ms - self._last_ms > 2 * self._window_ms:
            return None
        mean_mm = self._scale * sum(depths_mm) / len(depths_mm)
        doubt_mm = _DOUBT * (max(depths_mm) - min(depths_mm)) / len(depths_mm)
        return mean_mm if min(abs(mean_mm - band_mm[0]), abs(mean_mm - band_mm[1])) > doubt_mm else None

    def _check(self, window: Window, from_ms: int) -> bool:
        """Whether its rate is the strokes'. It gains their lean. Only even strokes can be overruled by it."""
        slots: list[int] = []
        slot = self._slot
        while self._t_ms[slot] >= from_ms and self._interval_ms[slot] and len(slots) < _REMEMBERED:
            slots.append(slot)
            slot = (slot - 1) % _REMEMBERED
        if not slots:
            return False
        intervals_ms = [self._interval_ms[i] for i in slots]
        on_rate = _among(60000 / window.rate_cpm, intervals_ms, _RATE_TOLERANCE)
        travels_um = [self._travel_um[i] for i in slots]
        on_depth = _among(1000 * window.depth_mm, travels_um, _DEPTH_TOLERANCE)
        if on_rate and on_depth and self._strokes.is_steady:
            self._scale += 0.3 * (sum(travels_um) / len(slots) / (1000 * window.depth_mm) - self._scale)
        self.disagrees = not (on_rate and on_depth) and max(intervals_ms) < _EVEN * min(intervals_ms)
        window.depth_mm += sum([self._lean_um[i] for i in slots]) / len(slots) / 1000
        return on_rate

    def _remember(self, window: Window) -> None:
        fresh = window.end_ms - self._last_ms <= 2 * self._window_ms
        depths_mm = (self._depths_mm[1 - _AVERAGED :] if fresh else []) + [window.depth_mm]
        while max(depths_mm) > _ALIKE * min(depths_mm):
            del depths_mm[0]
        self._depths_mm, self._last_ms = depths_mm, window.end_ms

    def _span(self, source: "StrokePath | Rhythm", cycles: float) -> tuple[int, int]:
        """The window's samples, less any pause at either end. Empty if it is mostly pause."""
        history = self._history
        period_ms = history.period_s * 1000
        length = round(self._window_ms / period_ms)
        end = history.end - max(0, round((history.end_ms - self._end_ms) / period_ms))
        first = max(source.first_top, history.oldest)
        start = max(end - length, first)
        if source.has_stopped:
            end = min(end, source.last_bottom + int(0.6 * source.interval))
        if end - start < _LEAST_ACTIVE * length:
            return end, end
        return max(first, min(start, end - int(cycles * source.interval))), end
