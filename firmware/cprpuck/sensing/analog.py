"""Frames from an ADXL335 or ADXL330 on three ADC pins."""

from cprpuck import const
from cprpuck.analysis import unsure
from cprpuck.analysis.frame import COUNTS_PER_G, FRAME_SAMPLES, Frame
from cprpuck.compat import np
from cprpuck.drivers.adc_sampler import PERIOD_US, SLOTS, AdcSampler
from cprpuck.sensing.health import Health, SensorFault

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.frame import Calibration
    from cprpuck.board.port import Port
    from cprpuck.compat import Array

# Both parts are ratiometric: at 3.3 V, zero is half the supply and one g is a tenth of it.
ZERO_UV = 1_650_000
STEP_UV = 330_000 // COUNTS_PER_G
_RANGE_COUNTS = 3 * COUNTS_PER_G
_LONGEST_BRIDGE = const(15)  # samples
_AFTER_RESTART_MS = const(25)


class AnalogSensor:
    """Cuts the timer's samples into frames, and marks those that are clipped or bridged."""

    def __init__(self, port: "Port", calibration: "Calibration") -> None:
        self._sampler = AdcSampler(port, port.board["analog"], ZERO_UV, STEP_UV)
        self._health = Health(calibration.chest)
        low, high = ((1000 * mv - ZERO_UV) // STEP_UV for mv in port.board["adc_range_mv"])
        self._low, self._high = max(low, -_RANGE_COUNTS), min(high, _RANGE_COUNTS)
        self._taken = 0
        self._restarted_at = -1  # the count, when the timer was last found stopped
        self.lost = 0
        self.due_ms = 0

    def prepare_for_stall(self) -> None:
        """With no FIFO to empty, the best moment for a stall is just after a sample."""
        self._sampler.wait_for_sample()

    def peek(self) -> "Array | None":
        """The rows since the last frame, which the next will begin with. None if in any doubt."""
        sampler = self._sampler
        samples = sampler.count - self._taken
        if not 0 < samples <= 2 * FRAME_SAMPLES:
            return None
        rows, _, suspect = self._take(self._taken, min(samples, FRAME_SAMPLES))
        return None if suspect else rows

    def restart(self) -> None:
        self._sampler.restart_if_stopped(self._sampler.newest()[1])

    def light_sleep(self, duration_ms: int) -> None:
        """Sleep, and lose no sample. Call `wake` after the last time."""
        self._sampler.light_sleep(duration_ms)

    def wake(self) -> None:
        self._sampler.light_sleep(0)
        self._sampler.start()

    def poll(self, now_ms: int) -> Frame | None:
        """Call at `due_ms`. Raises SensorFault when samples were lost beyond bridging."""
        count, age_us = self._sampler.newest()
        if self._sampler.restart_if_stopped(age_us):
            again = count == self._restarted_at
            self._restarted_at, self.due_ms = count, now_ms + _AFTER_RESTART_MS
            if again:
                raise SensorFault("the timer that samples it has stopped: switch the puck off and on")
            return None
        newly_lost, self.lost = self._sampler.lost - self.lost, self._sampler.lost
        if newly_lost > _LONGEST_BRIDGE or count - self._taken > SLOTS - FRAME_SAMPLES:
            self._taken = count
            raise SensorFault("its samples were lost while the board was busy")
        ready = count - self._taken >= FRAME_SAMPLES
        self._taken += FRAME_SAMPLES * ready
        age_us += (count - self._taken) * PERIOD_US
        self.due_ms = now_ms + (FRAME_SAMPLES * PERIOD_US - age_us) // 1000 + 2
        if not ready:
            return None
        rows, raw, suspect = self._take(self._taken - FRAME_SAMPLES, FRAME_SAMPLES)
        self._health.check(raw, FRAME_SAMPLES)
        return Frame(now_ms - age_us // 1000, PERIOD_US, rows, suspect)

    def _take(self, first: int, samples: int) -> "tuple[Array, bytes, str | None]":
        """(the rows, their bytes, why they are suspect or None)."""
        raw, bridged = self._sampler.take(first, samples)
        rows = np.frombuffer(raw, dtype=np.int16).reshape((samples, 3))
        if np.min(rows) <= self._low or np.max(rows) >= self._high:
            return rows, raw, unsure.CLIPPED
        return rows, raw, unsure.GAP if bridged else None
