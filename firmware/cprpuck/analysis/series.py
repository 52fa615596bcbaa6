"""Tells compressions from handling: a series is three strokes alike in size and timing, or five sure ones."""

from cprpuck import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.history import History
    from cprpuck.analysis.results import Compression
    from cprpuck.analysis.strokes import StrokePath

PAUSE_MS = 1500
MIN_STROKES = 3
_UNEVEN_STROKES = const(5)
_HELD = const(6)
_DOUBTS = const(4)
_LEAD_IN = const(300)  # samples
_SILENCE = const(250)
_FRAME_MS = const(160)
_LEAST_GENTLE_MM = const(13.0)
_FARTHEST_MM = const(130.0)
BRISK_MM_S = 220.0  # handling a patient seldom falls this fast, so such strokes may be less alike


def _spread(values: list[float]) -> float:
    return max(values) / max(min(values), 1e-3)


def _is_plain(stroke: "Compression") -> bool:
    return stroke.sure and stroke.depth_mm > _LEAST_GENTLE_MM


def _alike(strokes: "list[Compression]") -> bool:
    depth = _spread([stroke.depth_mm for stroke in strokes])
    timing = _spread([stroke.interval_ms for stroke in strokes[1:]])
    speeds = [stroke.speed_mm_s for stroke in strokes]
    if min(speeds) > BRISK_MM_S:  # a puck that is picked up and put down is brisk too, but goes much further
        near = max([stroke.depth_mm for stroke in strokes]) < _FARTHEST_MM
        return near and timing < 1.5 and _spread(speeds) < 1.8
    plain = all(_is_plain(stroke) for stroke in strokes)
    return plain and depth < 1.4 and timing < 1.2 and _spread(speeds) < 1.4


def _belongs(early: "Compression", after: "Compression", usual: "Compression") -> bool:
    return _spread([early.depth_mm, usual.depth_mm]) < 1.7 and after.interval_ms < 2 * usual.interval_ms


class SeriesGate:
    """Holds a chain's strokes back until it proves to be a series, then lets them all through."""

    def __init__(self) -> None:
        self.open = False
        self.doubts = 0  # marks since the strokes were last a steady series, or last ceased
        self.doubted_since = self._marked_at = 0
        self._held: list[Compression] = []

    def close(self) -> None:
        self.open = False
        self._held = []

    def is_in_doubt(self, strokes: "StrokePath", history: "History") -> bool:
        """True now and then while marks keep coming, and make either no series or a rough one."""
        if strokes.marked:
            if not self.doubts:
                self.doubted_since = history.end - _LEAD_IN
            self.doubts = 0 if self.open and strokes.is_steady else self.doubts + 1
            self._marked_at = history.end
        elif history.end - self._marked_at > _SILENCE:
            self.doubts = 0
        if self.doubts < _DOUBTS or (self.open and not strokes.is_rough):
            return False
        # By the clock, which a replay shares; and not while uneven strokes may yet make their five.
        return history.end_ms // _FRAME_MS % 5 == 0 and (
            self.doubts > _UNEVEN_STROKES or not strokes.is_steady
        )

    def admit(self, finals: "list[Compression]", glimpse: "Compression | None") -> "list[Compression]":
        """Return the final measures that may now go on record."""
        if self.open:
            return finals
        held = self._held = self._held[-_HELD:] + finals
        if glimpse is None:
            return []
        chain = held + [glimpse]
        if len(chain) >= _UNEVEN_STROKES and all(_is_plain(stroke) for stroke in chain[-_UNEVEN_STROKES:]):
            first = len(chain) - _UNEVEN_STROKES
        elif len(chain) >= MIN_STROKES and _alike(chain[-MIN_STROKES:]):
            first = len(chain) - MIN_STROKES
        else:
            return []
        self.open = True
        while first and _belongs(held[first - 1], held[first], held[-1]):
            first -= 1  # a ragged start still counts
        held[first].interval_ms = 0
        return held[first:]
