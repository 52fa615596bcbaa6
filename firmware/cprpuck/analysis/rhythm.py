"""Counts compressions by their rhythm alone, when single ones cannot be measured but the motion repeats.

Noise that ruins a double sum hardly touches the fundamental of the acceleration, which peaks at the bottom
of a compression. So each cycle is boiled down to one complex number: that wave's size, and how early it
came. Five cycles that agree give a lock, and a phase-locked loop then says where to expect each next bottom.
"""

from math import atan2, cos, pi, sin

from cprpuck import const
from cprpuck.analysis import spectral, unsure
from cprpuck.analysis.results import Compression
from cprpuck.analysis.trace import Cycle
from cprpuck.compat import np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.history import History

# In samples.
_LONGEST_PERIOD = const(145)
_SHORTEST_PERIOD = const(28)

_LOCK_CYCLES = const(5)
_LEAST_DEPTH_MM = const(20.0)
_LEAST_SIGNAL_TO_NOISE = const(60.0)  # over those cycles
_UNEVEN = const(0.25)  # of their size: how far a rescuer's cycles differ without noise
_NOISE_ALLOWANCE = const(12)  # on top of that: three times the scatter that white noise would cause
_PRESENT = const(0.3)  # of their size: a cycle with less is faint
_PHASE_GAIN = const(0.6)
_PERIOD_GAIN = const(0.15)


def _wave(history: "History", middle: int, period: float) -> tuple[complex, float]:
    """The fundamental of the cycle around that sample, real if it peaks there; and the cycle's power."""
    count = round(period)
    start = middle - count // 2
    if start < history.oldest:
        return 0j, 0.0
    cycle_g = history.upward_g(start, start + count)
    cycle_g = cycle_g - np.mean(cycle_g)
    turn = 2 * pi / count
    to_middle = turn * (middle - (start + count - 1))
    wave = complex(*spectral.harmonic(cycle_g, turn)) * complex(cos(to_middle), sin(to_middle))
    return wave * (2 / count), float(np.dot(cycle_g, cycle_g)) / count


def _samples_late(wave: complex, period: float) -> float:
    return -atan2(wave.imag, wave.real) / (2 * pi) * period


def _in_range(period: float) -> float:
    return min(max(period, _SHORTEST_PERIOD), _LONGEST_PERIOD)


def _depth_mm(history: "History", size_g: float, period: float) -> float:
    return 2 * size_g * history.mm_per_g * (period / (2 * pi)) ** 2


class Rhythm:
    """The phase-locked loop. Its compressions are never sure."""

    def __init__(self, history: "History", last_bottom: int, interval: float, size_g: float) -> None:
        self._history = history
        self.first_top = last_bottom + round(interval / 2)
        self.last_bottom = last_bottom
        self.interval = interval  # in samples
        self.is_lost = False
        self._size_g = size_g
        self._faint: list[Compression] = []  # one counts only if the next is plain

    def feed(self) -> list[Compression]:
        """The compressions whose cycles have ended."""
        found: list[Compression] = []
        while not self.is_lost and self.last_bottom + round(1.5 * self.interval) + 2 < self._history.end:
            found += self._follow()
        return found

    def _follow(self) -> list[Compression]:
        history = self._history
        self.last_bottom += round(self.interval)
        wave = _wave(history, self.last_bottom, self.interval)[0]
        is_plain = wave.real > 0 and abs(wave) > _PRESENT * self._size_g
        if is_plain:
            late = _samples_late(wave, self.interval)
            self.last_bottom += round(_PHASE_GAIN * late)
            self.interval = _in_range(self.interval + _PERIOD_GAIN * late)
        compression = Compression(
            history.time_ms(self.last_bottom),
            _depth_mm(history, abs(wave), self.interval),
            round(1000 * self.interval * history.period_s),
            unsure.NOISY,
        )
        compression.timed = True
        if history.force:
            reach = round(self.interval / 4)
            cycle = Cycle(self.last_bottom - reach, self.last_bottom + reach, 0.0)
            history.force.check(compression, cycle)
        found, self._faint = self._faint + [compression], [] if is_plain else [compression]
        if self.last_bottom - self.interval < self.first_top:  # a faint first one is the rest before them
            self._faint = []
        self.is_lost = len(found) > 1 and not is_plain
        return found if is_plain else []


def _last_cycles(history: "History", period: float) -> "list[tuple[complex, float]]":
    """Newest first."""
    return [_wave(history, history.end - round((k + 0.5) * period) - 1, period) for k in range(_LOCK_CYCLES)]


def lock_on(history: "History", period: float) -> Rhythm | None:
    """A rhythm near that period, if the last cycles agree as well as their noise lets them."""
    # With the period a little wrong, each cycle comes later than the one before, by that much.
    rough = [wave for wave, _ in _last_cycles(history, _in_range(period))]
    slip = sum([rough[k] * complex(older.real, -older.imag) for k, older in enumerate(rough[1:])], 0j)
    period = _in_range(period + _samples_late(slip, period))
    waves, powers_g2 = zip(*_last_cycles(history, period))
    mean = sum(waves) / _LOCK_CYCLES
    size_g = abs(mean)
    signal_g2 = size_g * size_g / 2
    noise_g2 = sum(powers_g2) / _LOCK_CYCLES - signal_g2
    scatter_g2 = sum([abs(wave - mean) ** 2 for wave in waves]) / (_LOCK_CYCLES - 1)
    if (
        _depth_mm(history, size_g, period) < _LEAST_DEPTH_MM
        or _LOCK_CYCLES * period * signal_g2 < _LEAST_SIGNAL_TO_NOISE * noise_g2
        or scatter_g2 > (_UNEVEN * size_g) ** 2 + _NOISE_ALLOWANCE * noise_g2 / period
    ):
        return None
    before_first = history.end - round((_LOCK_CYCLES + 0.5) * period - _samples_late(mean, period)) - 1
    return Rhythm(history, before_first, period, size_g)
