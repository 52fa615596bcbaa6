"""A sensor's true sample rate, measured against the MCU's clock.

A sensor's oscillator may be 4 to 10% off, and depth then twice that. Each look at its FIFO says only that the
newest sample is between zero and one period old. The clock predicts that age, and moves the prediction no
further than it must to make it possible. The period is the time that the samples have taken over their
number, so its error shrinks as they mount up.
"""

from cprpuck import const

_NOMINAL_US = const(10_000)
_LEAST_SAMPLES = const(30)
_MEMORY_SAMPLES = const(6000)  # the oscillator drifts with temperature


class SampleClock:
    """Estimates one sensor's sample period, and the age of its newest sample."""

    def __init__(self) -> None:
        self.period_us = _NOMINAL_US
        self.age_us = 0
        self._span_us = 0
        self._samples = 0
        self._running = False

    def restart(self) -> None:
        """The count of samples was broken. The period still holds."""
        self._running = False

    def observe(self, elapsed_us: int, samples: int) -> None:
        """`samples` new ones came in the `elapsed_us` since the last look."""
        if not self._running:
            self._running = samples > 0
            self.age_us = self.period_us // 2
            return
        age_us = min(max(self.age_us + elapsed_us - samples * self.period_us, 0), self.period_us)
        self._span_us += elapsed_us + self.age_us - age_us
        self._samples += samples
        self.age_us = age_us
        if self._samples >= _LEAST_SAMPLES:
            period_us = (self._span_us + self._samples // 2) // self._samples
            self.period_us = min(max(period_us, _NOMINAL_US * 85 // 100), _NOMINAL_US * 115 // 100)
        if self._samples > _MEMORY_SAMPLES:
            self._samples //= 2
            self._span_us = self._samples * self.period_us
