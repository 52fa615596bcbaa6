"""Tells compressions from handling, and decides who counts them. docs/design/depth.md draws the states.

IDLE        nothing is moving
CANDIDATE   the meter has found something, which is held back until it proves to be a series
TRACKING    a series, measured by the meter
RATE_ONLY   a series too noisy to measure, counted by its rhythm
"""

from cprpuck import const
from cprpuck.analysis.frame import FRAME_MS
from cprpuck.analysis.meter import Meter

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.frame import Frame
    from cprpuck.analysis.history import History
    from cprpuck.analysis.meter import Run
    from cprpuck.analysis.results import Compression
    from cprpuck.analysis.rhythm import Rhythm

PAUSE_MS = 1500  # between two bottoms; the coach and the score go by this, and the meter a little past it
SERIES_COUNT = 3  # this many that are alike make a series
LONGEST_LAG_MS = 900  # from a bottom until it is reported, down to 45/min
IDLE, CANDIDATE, TRACKING, RATE_ONLY = range(4)

_UNEVEN_COUNT = const(5)  # this many sure ones are a series, however unlike
_SEEK_MS = const(640)  # how often a rhythm is looked for, while one is wanted
_SHORTEST_INTERVAL_MS = const(200)
BRISK_MM_S = 220.0  # handling a patient seldom moves the chest this fast
# How alike a series must be, as the greatest over the least. Handling can mimic gentle compressions.
_GENTLE_INTERVALS = const(1.2)
_GENTLE_SPEEDS = const(1.4)
_BRISK_INTERVALS = const(1.5)
_BRISK_SPEEDS = const(1.8)
_RAGGED = const(1.8)


def _ratio(values: list[float]) -> float:
    return max(values) / max(min(values), 1e-3)


def _are_sure(held: "list[Compression]") -> bool:
    return all(one.sure for one in held)


def _are_alike(held: "list[Compression]") -> bool:
    intervals = _ratio([one.interval_ms for one in held[1:]])
    speeds_mm_s = [one.speed_mm_s for one in held]
    if min(speeds_mm_s) > BRISK_MM_S:
        return intervals < _BRISK_INTERVALS and _ratio(speeds_mm_s) < _BRISK_SPEEDS
    return intervals < _GENTLE_INTERVALS and _ratio(speeds_mm_s) < _GENTLE_SPEEDS and _are_sure(held)


def _leads_into(early: "Compression", after: "Compression", usual: "Compression") -> bool:
    """A ragged start counts too."""
    return max(_ratio([early.depth_mm, usual.depth_mm]), after.interval_ms / usual.interval_ms) < _RAGGED


def _series_in(held: "list[Compression]") -> "list[Compression]":
    """Of the latest run: all five, if they are sure; or the last three, if they are alike."""
    held = held[max([0] + [i for i, one in enumerate(held) if not one.interval_ms]) :]
    first = len(held) - SERIES_COUNT
    if len(held) == _UNEVEN_COUNT and _are_sure(held):
        first = 0
    elif first < 0 or not _are_alike(held[first:]):
        return []
    while first and _leads_into(held[first - 1], held[first], held[-1]):
        first -= 1
    held[first].interval_ms = 0
    return held[first:]


class SeriesTracker:
    """The state machine. `feed` and `finish` give two lists: what was just measured, and what now counts."""

    def __init__(self, history: "History") -> None:
        self._history = history
        self.meter = Meter(history)
        self.state = IDLE
        self.rhythm: Rhythm | None = None  # in RATE_ONLY
        self.wants_rhythm = False  # call `seek_rhythm`
        self._held: list[Compression] = []  # in CANDIDATE; noise may have broken them into several runs
        self._counted_ms = -PAUSE_MS

    @property
    def counter(self) -> "Run | Rhythm | None":
        """Whichever is counting a series; None if there is none."""
        return self.meter.run if self.state == TRACKING else self.rhythm

    def feed(self, frame: "Frame") -> "tuple[list[Compression], list[Compression]]":
        return self._step(self.meter.feed(frame))

    def finish(self) -> "tuple[list[Compression], list[Compression]]":
        """The samples break off: measure the last compression with what there is, and start afresh."""
        try:
            return self._step(self.meter.measure_waiting(self._history.end))
        finally:  # this is also the way back from a bug, which may strike again in there
            self.meter.restart()
            self._enter(IDLE)

    def seek_rhythm(self) -> None:
        from cprpuck.analysis.rhythm import lock_on  # late: a clean signal never pays the memory

        self.wants_rhythm, run = False, self.meter.run
        rhythm = run and lock_on(self._history, run.interval)
        if rhythm:
            self._enter(RATE_ONLY, rhythm)

    def _enter(self, state: int, rhythm: "Rhythm | None" = None) -> None:
        self.state, self.rhythm, self._held, self.wants_rhythm = state, rhythm, [], False

    def _step(self, measured: "list[Compression]") -> "tuple[list[Compression], list[Compression]]":
        run, rhythm = self.meter.run, self.rhythm
        if rhythm:
            counted = self._count(rhythm.feed())
            if measured and run and run.drift.is_quiet:
                self._enter(TRACKING)
                counted += self._count(measured)
            elif rhythm.is_lost:
                self._enter(IDLE)
            return counted, counted
        counted = []
        for compression in measured:
            counted += self._count(self._admit(compression))
        if run is None:
            self._enter(IDLE)
        elif self._history.end_ms % _SEEK_MS < FRAME_MS:  # by the clock, which a replay shares
            is_stuck = len(self._held) > SERIES_COUNT and not _are_sure(self._held)
            self.wants_rhythm = is_stuck or run.drift.is_noisy
        return measured, counted

    def _admit(self, compression: "Compression") -> "list[Compression]":
        if self.state == TRACKING and compression.interval_ms:
            return [compression]
        self.state, self._held = CANDIDATE, self._held[1 - _UNEVEN_COUNT :] + [compression]
        series = _series_in(self._held)
        if series:
            self._enter(TRACKING)
        return series

    def _count(self, found: "list[Compression]") -> "list[Compression]":
        """Leave out any that were counted before the meter and the rhythm changed places."""
        found = [
            one
            for one in found
            if one.t_ms - self._counted_ms >= max(one.interval_ms // 2, _SHORTEST_INTERVAL_MS)
        ]
        for one in found:
            self._counted_ms = one.t_ms
            if self._history.axis.carried:
                one.carried = True
        return found
