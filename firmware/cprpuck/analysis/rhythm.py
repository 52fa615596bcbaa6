"""Counts strokes by their rhythm alone, when single ones cannot be measured but the motion plainly repeats.

Noise that ruins a double sum hardly touches the fundamental of the acceleration, which peaks at the bottom
of a stroke. So each cycle is boiled down to one complex number: that wave's size, and how late it came. A
run of cycles that agree opens a series. From then on each says where to expect the next, until they stop or
the stroke path is steady again. Such strokes are timed, but never sure.
"""

from math import atan2, cos, pi, sin

from cprpuck import const
from cprpuck.analysis import spectral, unsure
from cprpuck.analysis.results import Compression
from cprpuck.compat import np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.history import History

# In samples.
_STEP = const(8)
_LONGEST_SPAN = const(512)
_LONGEST_PERIOD = const(145)
_SHORTEST_PERIOD = const(28)

_LEAST_CYCLES = const(4)
_MOST_CYCLES = const(7)
_LEAST_DEPTH_MM = const(20.0)
_PRESENT = const(0.3)  # of the usual size
_UNEVEN = const(0.25)  # of the size: how far a rescuer's cycles differ without noise
_SIGNIFICANT = const(15.0)  # times the power that noise alone would give
_PHASE_GAIN = const(0.6)
_PERIOD_GAIN = const(0.15)
_SIZE_GAIN = const(0.2)


def _angle(z: complex) -> float:
    return atan2(z.imag, z.real)


def _turned(z: complex, angle: float) -> complex:
    return z * complex(cos(angle), sin(angle))


class Rhythm:
    """While it is `running`, it stands in for the stroke path, and answers what the windows ask of that."""

    def __init__(self, history: "History") -> None:
        self._history = history
        self.is_clean = history.is_clean
        self.running = self.has_stopped = False
        self.first_top = self.last_bottom = 0
        self.interval = 0.0
        self.counted_ms = -1  # any stroke up to this time is one that has been counted here
        self._next = 0.0  # the bottom that is expected
        self._size_g = self._power_g2 = 0.0
        self.faint: Compression | None = None  # it counts only if the next is plain
        self._held: list[Compression] = []

    def listen(self, since: int, counted_ms: int) -> list[Compression]:
        """Start if the samples from `since` on repeat. Returns the strokes found after `counted_ms`."""
        history = self._history
        start = max(since, history.oldest, history.end - _LONGEST_SPAN)
        start += (history.end - start) % _STEP
        if history.end - start < _LEAST_CYCLES * _SHORTEST_PERIOD:
            return []
        x, edge = spectral.decimated(history.upward_g(start, history.end)[0], _STEP)
        period = _STEP * spectral.fundamental(x, edge, _STEP, min(_LONGEST_PERIOD / _STEP, len(x) / 3))
        if not _SHORTEST_PERIOD <= period <= _LONGEST_PERIOD or not self._repeats(round(period)):
            return []
        self._go_back(counted_ms)
        self.running, self.has_stopped, self.faint, self._held = True, False, None, []
        self.last_bottom = round(self._next - self.interval / 2)
        return self.feed()

    def feed(self) -> list[Compression]:
        """The strokes whose cycles have ended."""
        found: list[Compression] = []
        while self.running and self._next + self.interval / 2 + 1 < self._history.end:
            found += self._follow()
        if found:
            self.counted_ms = found[-1].t_ms + found[-1].interval_ms // 2
        return found

    def screen(self, finals: list[Compression]) -> list[Compression]:
        """Those of the stroke path's that were not counted here. They wait for as long as they may yet be."""
        held = [stroke for stroke in self._held + finals if stroke.t_ms > self.counted_ms]
        self._held = held if self.running else []
        return [] if self.running else held

    def _cycle(self, middle: float, period: float) -> "tuple[complex, float] | None":
        """The fundamental of the cycle there, real if it peaks at `middle`; and the cycle's whole power."""
        count = round(period)
        start = round(middle - count / 2)
        if start < self._history.oldest:
            return None
        cycle_g = self._history.upward_g(start, start + count)[0]
        cycle_g = cycle_g - np.mean(cycle_g)
        turn = 2 * pi / count
        wave = _turned(complex(*spectral.harmonic(cycle_g, turn)), turn * (middle - (start + count - 1)))
        return wave * (2 / count), float(np.dot(cycle_g, cycle_g)) / count

    def _depth_mm(self, size_g: float, period: float) -> float:
        return 2 * size_g * self._history.mm_per_g * (period / (2 * pi)) ** 2

    def _repeats(self, period: int) -> bool:
        """Whether the last cycles agree, as well as their noise lets them. If so, take up their beat."""
        middle = self._history.end - period / 2
        cycles = [self._cycle(middle - k * period, period) for k in range(_MOST_CYCLES)]
        waves = [cycle[0] for cycle in cycles if cycle]
        slip = _angle(sum([waves[k] * complex(w.real, -w.imag) for k, w in enumerate(waves[1:])], 0j))
        waves = [_turned(wave, k * slip) for k, wave in enumerate(waves)]
        for count in range(len(waves), _LEAST_CYCLES - 1, -1):
            mean = sum(waves[:count]) / count
            size_g, angle = abs(mean), _angle(mean)
            power_g2 = sum([cycle[1] for cycle in cycles[:count] if cycle]) / count
            noise_g2 = 8 * max(0.0, power_g2 - size_g * size_g / 2) / period  # in one cycle's wave
            scatter_g2 = sum([abs(wave - mean) ** 2 for wave in waves[:count]]) / (count - 1)
            if (
                self._depth_mm(size_g, period) > _LEAST_DEPTH_MM
                and min([_turned(wave, -angle).real for wave in waves[:count]]) > _PRESENT * size_g
                and scatter_g2 < (_UNEVEN * size_g) ** 2 + 2 * noise_g2
                and count * size_g * size_g > _SIGNIFICANT * min(noise_g2, 8 * scatter_g2)
            ):
                self.interval = period / (1 + slip / (2 * pi))
                self._next = middle - angle / (2 * pi) * period
                self.first_top = self._history.end - count * period
                self._size_g, self._power_g2 = size_g, power_g2
                return _SHORTEST_PERIOD <= self.interval <= _LONGEST_PERIOD
        return False

    def _go_back(self, counted_ms: int) -> None:
        """To the first cycle of the run that is still in the history, and not yet on record."""
        period, time_ms = self.interval, self._history.time_ms
        while time_ms(round(self._next - 1.5 * period)) > counted_ms:
            cycle = self._cycle(self._next - period, period)
            if not cycle or cycle[0].real < _PRESENT * self._size_g:
                break
            self._next -= period * (1 + _PHASE_GAIN * _angle(cycle[0]) / (2 * pi))
        while time_ms(round(self._next - period / 2)) <= counted_ms:
            self._next += period

    def _follow(self) -> list[Compression]:
        wave, power_g2 = self._cycle(self._next, self.interval) or (0j, 0.0)
        plain = wave.real > _PRESENT * self._size_g or (wave.real > 0 and abs(wave) > 0.7 * self._size_g)
        if not plain and (self.faint or 4 * power_g2 < self._power_g2):
            self.running = False
            return []
        if plain:
            late = -_angle(wave) / (2 * pi) * self.interval * min(1.0, abs(wave) / self._size_g)
            self._next += _PHASE_GAIN * late
            self.interval = min(max(self.interval + _PERIOD_GAIN * late, _SHORTEST_PERIOD), _LONGEST_PERIOD)
            self._size_g += _SIZE_GAIN * (abs(wave) - self._size_g)
            self._power_g2 += _SIZE_GAIN * (power_g2 - self._power_g2)
        bottom, history = round(self._next), self._history
        self._next += self.interval
        depth_mm = self._depth_mm(abs(wave), self.interval)
        stroke = Compression(
            history.time_ms(bottom), depth_mm, round(1000 * self.interval * history.period_s), unsure.NOISY
        )
        stroke.timed = True
        faint, self.faint, self.has_stopped = self.faint, None if plain else stroke, not plain
        if not plain:
            return []
        self.last_bottom = bottom
        self.running = self._depth_mm(self._size_g, self.interval) > _LEAST_DEPTH_MM / 1.5
        return [faint, stroke] if faint else [stroke]
