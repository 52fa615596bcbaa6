"""What every accelerometer does: its own clock, its low-pass, its errors and its field faults."""

from math import pi, sqrt

from cprpuck_host.virtual.sensors.noise import Noise

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

_STRAY_G = 1300 / 256
_DEEPEST_FIFO = 172


def low_pass(hertz: float, poles: int) -> tuple[float, float, float]:
    """Equal poles that are 3 dB down at `hertz`, as two delays in seconds and the longer one's weight.

    They share the first four moments of the filter's impulse response, so its gain and delay up to `hertz`.
    """
    pole_s = sqrt(2 ** (1 / poles) - 1) / (2 * pi * hertz)
    root = sqrt(poles + 1)
    return (poles + 1 - root) * pole_s, (poles + 1 + root) * pole_s, (1 - 1 / root) / 2


def clamp(value: float, bits: int) -> int:
    """Round to a signed integer of so many bits."""
    return max(-1 << bits - 1, min((1 << bits - 1) - 1, round(value)))


class Part:
    """A subclass keeps the registers and the FIFO, and says from them how the part samples."""

    ADDRESSES: tuple[int, int]  # with its address pin low, and high
    ID_REGISTER: int  # the one that says which part it is
    _registers: bytearray
    # A part's as it might come from a shop, if they are modelled. A new model has neither.
    SCALE_ERRORS: tuple[float, ...] = ()
    OFFSETS_G: tuple[float, ...] = ()

    def __init__(
        self, felt_g: "Callable[[float], Sequence[float]]", clock_error: float = 0.0, seed: int = 1
    ) -> None:
        self.felt_g = felt_g
        self.clock_error = clock_error  # +0.04 runs 4% fast
        self.counts_per_g = [256.0, 256.0, 256.0]  # 256 is the data sheet's typical sensitivity
        self.offset_g = [0.0, 0.0, 0.0]
        # Each fault is (kind, start_s, end_s): "unplugged", "brownout", "frozen", "stray" (one sample), or
        # "misaddressed" (its address pin has fallen low).
        self.faults: list[tuple[str, float, float]] = []
        self.lost_at_s: list[float] = []  # samples at 100 Hz that were pushed out of a full FIFO
        self._taken_s: list[float | None] = []  # of the newest samples; None if not fresh, or not at 100 Hz
        self._runs: list[tuple[float, float, int]] = []  # of samples read out: first, last, and how many
        self._noise = Noise(seed * 7919)
        self._now_s = self._next_s = 0.0
        self._latest = bytes(6)
        self._power_on()

    def _power_on(self) -> None:
        """Set `_registers` to their reset values, and empty the FIFO."""
        raise NotImplementedError

    def _rate_hz(self) -> float:
        """As set, before the clock's error; 0 while it is not sampling."""
        raise NotImplementedError

    def _filter(self) -> tuple[float, int]:
        """The low-pass's corner in hertz, and how many poles it has."""
        raise NotImplementedError

    def _encode(self, sensed_g: list[float], bandwidth_hz: float) -> bytes:
        """Add noise and the self-test's force, and give the six bytes of the data registers.

        `self._noise.draw()` has a standard deviation of 1.
        """
        raise NotImplementedError

    def _store(self, sample: bytes) -> bool:
        """Put a sample into the FIFO. Return True if that cost an unread one."""
        raise NotImplementedError

    def _read(self, register: int, index: int, most: int) -> bytes:
        """Give 1 to `most` more bytes of a burst, which began at `register` and has had `index` bytes.

        The model steps the address itself. It calls `_delivered` whenever a sample leaves the FIFO.
        """
        raise NotImplementedError

    def _write(self, register: int, value: int) -> None:
        """Store a register's value, and do whatever else writing it does."""
        raise NotImplementedError

    def during(self, kind: str, from_s: float, to_s: float) -> bool:
        return any(k == kind and start_s <= to_s and from_s < end_s for k, start_s, end_s in self.faults)

    def _period_s(self) -> float:
        return 1 / (self._rate_hz() * (1 + self.clock_error))

    def _sample(self, t_s: float) -> bytes:
        if self.faults and self.during("frozen", t_s, t_s):
            return self._latest
        hertz, poles = self._filter()
        short_s, long_s, weight = low_pass(hertz, poles)
        late_g, early_g = self.felt_g(t_s - short_s), self.felt_g(t_s - long_s)
        sensed_g = [
            (late_g[i] + weight * (early_g[i] - late_g[i]) + self.offset_g[i]) * self.counts_per_g[i] / 256
            for i in range(3)
        ]
        for kind, start_s, _ in self.faults:
            if kind == "stray" and t_s - self._period_s() < start_s <= t_s:
                sensed_g[2] = _STRAY_G * self._noise.draw()
        return self._encode(sensed_g, hertz)

    def _advance(self, t_s: float) -> None:
        if self.faults and (
            self.during("unplugged", self._now_s, t_s) or self.during("brownout", self._now_s, t_s)
        ):
            self._power_on()
        self._now_s = t_s
        while self._next_s <= t_s and self._rate_hz():
            self._latest = self._sample(self._next_s)
            measuring = self._rate_hz() == 100
            if self._store(self._latest) and measuring:
                self.lost_at_s.append(self._next_s)
            fresh = measuring and not (self.faults and self.during("frozen", self._next_s, self._next_s))
            self._taken_s.append(self._next_s if fresh else None)
            del self._taken_s[:-_DEEPEST_FIFO]
            self._next_s += self._period_s()

    def _delivered(self, left: int) -> None:
        """A sample was read out of the FIFO, and `left` newer ones remain."""
        t_s = self._taken_s[-left - 1]
        if t_s is None:
            return
        if self._runs and t_s - self._runs[-1][1] < 1.01 * self._period_s():
            self._runs[-1] = self._runs[-1][0], t_s, self._runs[-1][2] + 1
        else:
            self._runs.append((t_s, t_s, 1))

    @property
    def delivered_at_s(self) -> list[float]:
        """When each fresh sample that the firmware has read was taken."""
        return [a + (b - a) * i / max(1, count - 1) for a, b, count in self._runs for i in range(count)]

    def answers(self, t_s: float) -> bool:
        self._advance(t_s)
        return not (self.faults and self.during("unplugged", t_s, t_s))

    def read(self, t_s: float, register: int, index: int = 0, most: int = 6) -> bytes:
        """The next bytes of a burst that began at `register` and has given `index` of them so far."""
        self._advance(t_s)
        return self._read(register, index, most)[:most]

    def write(self, t_s: float, register: int, value: int) -> None:
        self._advance(t_s)
        rate_hz = self._rate_hz()
        self._write(register, value)
        if self._rate_hz() not in (0, rate_hz):
            self._next_s = t_s + 0.0011 + self._period_s()
