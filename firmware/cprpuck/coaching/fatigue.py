"""When the rescuer should hand over."""

from cprpuck import const

_TURN_MS = const(120_000)
_SHORTEST_TURN_MS = const(45_000)
_AVERAGED_COMPRESSIONS = const(20)
_FADED_SHARE = const(0.9)  # of the depth at the turn's start


class Turn:
    """One rescuer's time on the chest: two minutes, or less if their depth fades below the band."""

    def __init__(self, start_ms: int) -> None:
        self._start_ms = start_ms
        self._count = 0
        self._fresh_mm = 0.0  # the mean of its first compressions
        self._lately_mm = 0.0

    def add(self, depth_mm: float) -> None:
        self._count += 1
        self._lately_mm += (depth_mm - self._lately_mm) / min(self._count, _AVERAGED_COMPRESSIONS)
        if self._count <= _AVERAGED_COMPRESSIONS:
            self._fresh_mm = self._lately_mm

    def is_over(self, t_ms: int, least_mm: float) -> bool:
        has_faded = self._lately_mm < min(least_mm, _FADED_SHARE * self._fresh_mm)
        return t_ms - self._start_ms >= (_SHORTEST_TURN_MS if has_faded else _TURN_MS)
