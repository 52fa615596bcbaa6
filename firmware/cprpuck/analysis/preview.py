"""A stroke's depth for the bar alone, while the chest is still on its way up.

The glimpse waits for a frame to end near the next top, and by then the next push may have begun. This looks
once, at a fixed time after the bottom, with the samples that no frame holds yet. It changes nothing in the
pipeline, so frames, cues and replay do not depend on it.

A depth is measured from the tops on both sides, and the next is still to come. There are two guesses at it:
that it lies on the curve of the last three, and that the chest has as far to rise as it had at this point
of the last stroke. Where they differ much, the stroke is left to the glimpse; and so is a first stroke,
since hands that are being placed give no curve to go by.
"""

from cprpuck import const
from cprpuck.analysis.results import Compression
from cprpuck.analysis.series import BRISK_MM_S
from cprpuck.compat import biquad, np, scalars

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.history import History
    from cprpuck.analysis.strokes import StrokePath
    from cprpuck.compat import Array

_LOOK_MS = const(195)  # after the bottom: later is truer
_SAME_STROKE_MS = const(200)
# In samples.
_REST = const(35)  # a point this long before a first top stands in for the top that it lacks
_FALL_TO_BOTTOM = const(10)  # until a stroke has shown it
_LEAST_RISE = const(14)
_COASTS = const(4)  # any speed beyond the last stroke's is taken to last this long

_LEAST_MM = const(10.0)
_FEEBLE = const(0.45)  # of the last stroke's speed
_TRUST_IN_CURVE = const(0.25)
_ALIKE = const(0.17)  # of the depth and of the interval
# How far the two guesses may differ, of the depth: the second is poor unless the stroke is like the last.
_LEEWAY = const(0.17)
_LEEWAY_UNLIKE = const(0.05)


def _parabola(mm: "Array", a: int, b: int, c: int) -> tuple[float, float, float]:
    """Through three samples, highest power first."""
    slope = (mm[b] - mm[a]) / (b - a)
    curve = ((mm[c] - mm[b]) / (c - b) - slope) / (c - a)
    return curve, slope - curve * (a + b), mm[a] - a * (slope - curve * b)


def _below(mm: "Array", drift: tuple[float, float, float], at: int) -> float:
    return (drift[0] * at + drift[1]) * at + drift[2] - mm[at]


class Preview:
    def __init__(self, history: "History", strokes: "StrokePath") -> None:
        self._history, self._strokes = history, strokes
        self._last: Compression | None = None  # the last glimpse
        self._shown = Compression(-1000, 0.0)  # used again and again: a new one is slow to make
        self._fall = 0
        self._looked_again = False
        self._to_bottom = _FALL_TO_BOTTOM
        self.due_ms = 0  # for `look`; 0 if there is nothing to look at

    def watch(self) -> None:
        """Call after each frame."""
        strokes, last = self._strokes, self._last
        fall = strokes.fall
        if fall == self._fall:
            return
        if self._fall < strokes.last_bottom < self._fall + _REST:
            self._to_bottom = strokes.last_bottom - self._fall
        self._fall, self.due_ms, self._looked_again = fall, 0, False
        if fall and last and strokes.running and strokes.fall_mm_s > _FEEBLE * last.speed_mm_s:
            bottom = self._bottom()
            on_beat = abs(bottom - strokes.last_bottom - strokes.interval) < _ALIKE * strokes.interval
            if last.sure or (on_beat and strokes.fall_mm_s > BRISK_MM_S):
                self.due_ms = self._history.time_ms(bottom) + _LOOK_MS

    def look(self, rows: "Array | None") -> Compression | None:
        """`rows` are the chest's counts since the last frame. None leaves the stroke to its glimpse."""
        history, strokes, last = self._history, self._strokes, self._last
        self.due_ms = 0
        tops = strokes.tops
        if not tops or last is None:
            return None
        self._shown.unsure_reason = last.unsure_reason
        if not last.sure:  # nor is this one, most likely; if it is, its glimpse will add the depth
            self._shown.t_ms = history.time_ms(self._bottom())
            return self._shown
        start = tops[0] if len(tops) > 1 else tops[0] - _REST
        if start < history.oldest or not strokes.is_clean(start, history.end):
            return None
        heights_mm = self._heights_mm(start, rows)
        bottom, depth_mm = self._measure(heights_mm, start, tops[-1] - start, last.depth_mm - last.lean_mm)
        if depth_mm:
            self._shown.t_ms, self._shown.depth_mm = history.time_ms(start + bottom), depth_mm + last.lean_mm
            return self._shown
        if bottom and not self._looked_again:  # it came later than expected
            self.due_ms, self._looked_again = history.time_ms(start + bottom) + _LOOK_MS, True
        return None

    def has_shown(self, glimpse: Compression) -> bool:
        """Call with each glimpse. If its stroke has been shown, its `shown_mm` is made to say how deep."""
        shown, self._last = self._shown, glimpse
        if self.due_ms - _LOOK_MS - glimpse.t_ms < _SAME_STROKE_MS:
            self.due_ms = 0
        if abs(shown.t_ms - glimpse.t_ms) > _SAME_STROKE_MS or (glimpse.sure and not shown.sure):
            return False
        glimpse.shown_mm = shown.depth_mm if shown.sure else glimpse.depth_mm
        return True

    def _bottom(self) -> int:
        """Where it is expected: the fall and the rhythm each say, and half-way is better than either."""
        by_fall = self._fall + self._to_bottom
        early = round(self._strokes.last_bottom + self._strokes.interval) - by_fall
        return by_fall + (early // 2 if abs(early) < 7 else 0)

    def _heights_mm(self, start: int, rows: "Array | None") -> "Array":
        history = self._history
        net_g, back_g, bias_g = history.upward_g(start, history.end)
        if rows is not None:
            ahead_g = history.ahead_g(rows)
            if back_g is not None:  # the backboard is taken to do as it did a stroke ago
                at = history.end - start - max(len(ahead_g), self._bottom() - self._strokes.last_bottom)
                ahead_g = ahead_g - back_g[at : at + len(ahead_g)]
            net_g = np.concatenate((net_g, ahead_g))
        if abs(bias_g) > 0.03:
            net_g = net_g - bias_g
        twelfth = history.mm_per_g / 12
        return biquad((twelfth, 10 * twelfth, twelfth, 1.0, -2.0, 1.0), net_g)

    def _measure(self, heights_mm: "Array", start: int, before: int, last_mm: float) -> tuple[int, float]:
        """(the bottom, its depth); no depth if it is too soon, and neither if there is none to be had.

        Positions count from `start`, which is a top, as `before` is.
        """
        mm, now = scalars(heights_mm), len(heights_mm) - 1
        fall, last_bottom = self._fall - start, self._strokes.last_bottom - start
        first = max(fall - 2 * self._to_bottom - 4, (last_bottom + fall) // 2)
        if not before < last_bottom < first < fall < now:
            return 0, 0.0
        drift = _parabola(mm, 0, before, max(first, fall - self._to_bottom))
        level_mm = heights_mm[first:now] - np.polyval(drift, np.arange(float(first), now))
        top = first + int(np.argmax(level_mm[: fall - first]))
        bottom = fall + int(np.argmin(level_mm[fall - first :]))
        if now - bottom < _LEAST_RISE:
            return bottom, 0.0

        drift = _parabola(mm, 0, before, top)
        by_curve_mm = _below(mm, drift, bottom)
        then = min(last_bottom + now - bottom, top)
        short_mm, short_then_mm = _below(mm, drift, now), _below(mm, drift, then)
        faster_mm = (_below(mm, drift, now - 2) - short_mm - _below(mm, drift, then - 2) + short_then_mm) / 2
        to_come_mm = max(0.0, short_then_mm + _COASTS * faster_mm)
        pull = (bottom - before) * (bottom - top) / ((now - before) * (now - top))
        by_rise_mm = (to_come_mm - short_mm) * pull
        depth_mm = by_curve_mm + (1 - _TRUST_IN_CURVE) * by_rise_mm
        interval = self._strokes.interval
        alike = (
            abs(depth_mm - last_mm) < _ALIKE * depth_mm
            and abs(bottom - last_bottom - interval) < _ALIKE * interval
        )
        if depth_mm < _LEAST_MM or abs(by_rise_mm) > (_LEEWAY if alike else _LEEWAY_UNLIKE) * depth_mm:
            return 0, 0.0
        return bottom, depth_mm
