"""One accelerometer with its clock and its health."""

from cprpuck import const
from cprpuck.compat import np
from cprpuck.sensing.clock import SampleClock
from cprpuck.sensing.health import Health, SensorFault
from cprpuck.sensing.noise_check import SILENT, NoiseCheck

TYPE_CHECKING = False
if TYPE_CHECKING:
    from machine import I2C

    from cprpuck.board.port import Port
    from cprpuck.drivers.accelerometer import Accelerometer

_SILENT_US = const(45_000)


class FifoChannel:
    """Reads one sensor's FIFO and times its samples. Its methods raise OSError or SensorFault."""

    def __init__(self, port: "Port", sensor: "Accelerometer", calibration: list[float]) -> None:
        self._port = port
        self.sensor = sensor
        self.health = Health(calibration, sensor.QUIET)
        self.noise_check = NoiseCheck(sensor)
        self.in_noise_check = False  # it gives no samples until the check has passed
        self._silent_us = 0
        self.ahead = 0  # samples already in the sensor's `rows`
        self.counted_us = 0
        self.clock = SampleClock()
        self.waiting = 0

    def start(self, i2c: "I2C") -> None:
        self.sensor.i2c = i2c
        self.sensor.start(self.in_noise_check)
        self.clock.restart()
        self.counted_us = self._port.ticks_us()
        self.waiting = self._silent_us = self.ahead = 0

    def continue_noise_check(self) -> None:
        self.in_noise_check = not self.noise_check.run_round()
        self.start(self.sensor.i2c)

    def count_waiting(self) -> bool:
        """Update `waiting` and the clock. False if the FIFO has overrun since the last count."""
        sensor, clock, port = self.sensor, self.clock, self._port
        in_fifo = sensor.waiting()
        overran = in_fifo >= sensor.FULL and sensor.overran()
        if overran:
            in_fifo = sensor.waiting()
        waiting = in_fifo + self.ahead
        now_us = port.ticks_us()
        elapsed_us, new = port.ticks_diff(now_us, self.counted_us), waiting - self.waiting
        self.counted_us, self.waiting = now_us, waiting
        if overran:
            clock.restart()
            self.waiting, self.ahead = in_fifo, 0
        else:
            self._silent_us = 0 if new > 0 else self._silent_us + elapsed_us
            clock_error_us = abs(elapsed_us - new * clock.period_us) - 2 * clock.period_us
            if new < 0 or self._silent_us > _SILENT_US or clock_error_us > elapsed_us // 6:
                raise SensorFault(SILENT)
        clock.observe(elapsed_us, new)
        return not overran

    def read_ahead(self, most: int) -> bool:
        """Fetch `most` samples at most, for the next `read` of that many or more. False if it is full."""
        in_fifo = self.sensor.waiting()
        if in_fifo >= self.sensor.FULL:  # reading would hide an overrun from `count_waiting`
            return False
        end = min(self.ahead + in_fifo, most)
        if end > self.ahead:
            self.sensor.read(self.ahead, end)
            self.ahead = end
        return True

    def read(self, samples: int) -> None:
        """Into the start of the sensor's `rows`."""
        ahead, self.ahead = self.ahead, 0
        if samples > ahead:
            self.sensor.read(ahead, samples)
        self.waiting -= max(samples, ahead)
        self.in_noise_check = self.health.check(self.sensor.buffer, samples)

    def is_clipped(self, samples: int) -> bool:
        limit = self.sensor.CLIPS_AT
        return limit > 0 and bool(np.max(abs(self.sensor.rows[:samples])) >= limit)

    def age_us(self) -> int:
        """How old the last sample read was, at the last count."""
        return self.clock.age_us + self.waiting * self.clock.period_us
