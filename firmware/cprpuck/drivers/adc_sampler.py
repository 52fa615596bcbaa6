"""ADC pins sampled at 100 Hz by a timer: the ADXL335 or ADXL330, or the force sensor.

There is no FIFO, and a flash erase stops the timer. So each sample goes to the slot for its time, and the
slots that were missed are bridged by a straight line and marked.
"""

from array import array

from cprpuck import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.board.port import Port

SLOTS = 80
PERIOD_US = 10_000
_READS = const(4)  # the RP2040's ADC has under nine good bits
_STOPPED_US = const(35_000)


class AdcSampler:
    """A ring of the newest samples, each as (microvolts - zero) / step. Only the timer writes `count`."""

    def __init__(self, port: "Port", pins: list[int], zero_uv: int, step_uv: int) -> None:
        self._port = port
        self._readers = [port.microvolts(pin) for pin in pins]
        self._zero, self._step = _READS * zero_uv, _READS * step_uv
        self._values = array("h", [0] * (SLOTS * len(pins)))
        self._bridged = bytearray(SLOTS)
        self.count = 0
        self.lost = 0
        self.start()

    def start(self, missed_us: int = 0) -> None:
        """Start the timer, or start it again."""
        port = self._port
        port.stop_timer()
        self._newest_us = port.ticks_add(port.ticks_us(), -missed_us)  # the time of slot `count - 1`
        port.every(PERIOD_US // 1000, self._tick)

    def restart_if_stopped(self, age_us: int) -> bool:
        """True if the newest sample's age shows that the timer had stopped, as an RP2040's can."""
        if -_STOPPED_US < age_us < _STOPPED_US:
            return False
        longest_us = SLOTS * PERIOD_US
        # Whole periods, or the new ticks could fall between two slots, and lose a sample at each small delay.
        missed_us = (age_us + PERIOD_US // 2) // PERIOD_US * PERIOD_US
        self.start(missed_us if 0 < age_us < longest_us else longest_us)  # after minutes, the age wraps
        return True

    def wait_for_sample(self) -> None:
        """Return just after one is taken: a stall of 24 ms then costs only a lone sample."""
        count = self.count
        for _ in range(PERIOD_US // 1000 + 1):
            if count == self.count:
                self._port.sleep_ms(1)

    def light_sleep(self, duration_ms: int) -> None:
        """Sleep for that long, to the next sample. No timer runs in light sleep, so wake for each."""
        self._port.stop_timer()
        for _ in range(max(1, 1000 * duration_ms // PERIOD_US + 1)):
            self._port.light_sleep(max(0, PERIOD_US - self.newest()[1]) // 1000)
            self._tick(None)

    def _tick(self, _: object) -> None:
        port = self._port
        slots = (port.ticks_diff(port.ticks_us(), self._newest_us) + PERIOD_US // 2) // PERIOD_US
        if slots < 1:  # a callback that was queued during a stall
            return
        values, at = self._values, (self.count + slots - 1) % SLOTS * len(self._readers)
        for read in self._readers:
            values[at] = (read() + read() + read() + read() - self._zero) // self._step
            at += 1
        self._bridged[(self.count + slots - 1) % SLOTS] = 0
        if slots > 1:
            self._bridge(min(slots, SLOTS - 1), self.count + slots - 1)
        self.lost += slots - 1
        self._newest_us = port.ticks_add(self._newest_us, slots * PERIOD_US)
        self.count += slots

    def _bridge(self, slots: int, newest: int) -> None:
        values, width = self._values, len(self._readers)
        for ago in range(1, slots):
            self._bridged[(newest - ago) % SLOTS] = slots > 2  # one lone sample bridges well
            for column in range(width):
                now = values[newest % SLOTS * width + column]
                then = values[(newest - slots) % SLOTS * width + column] if self.count else now
                values[(newest - ago) % SLOTS * width + column] = now + (then - now) * ago // slots

    def newest(self) -> tuple[int, int]:
        """(the count, the last sample's age in microseconds), as one reading."""
        while True:
            count, newest_us = self.count, self._newest_us
            if count == self.count:
                return count, self._port.ticks_diff(self._port.ticks_us(), newest_us)

    def take(self, first: int, samples: int) -> tuple[bytes, bool]:
        """(the samples as int16, whether any was bridged)."""
        width, start = len(self._readers), first % SLOTS
        end, beyond = min(SLOTS, start + samples), max(0, start + samples - SLOTS)
        values = bytes(self._values[start * width : end * width]) + bytes(self._values[: beyond * width])
        return values, any(self._bridged[start:end]) or any(self._bridged[:beyond])
