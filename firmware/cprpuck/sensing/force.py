"""A force sensor on an ADC pin, in millivolts."""

from cprpuck.analysis.frame import FRAME_SAMPLES
from cprpuck.compat import np
from cprpuck.drivers.adc_sampler import PERIOD_US, SLOTS, AdcSampler

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.frame import Calibration, Frame
    from cprpuck.board.port import Port

_HIGHEST_MV = 3300.0


class ForceSensor:
    """Adds force samples to each frame. Any load raises a reading, so the least one is the zero."""

    def __init__(self, port: "Port", calibration: "Calibration", newtons_a_volt: float) -> None:
        self._sampler = AdcSampler(port, [port.board["force"]], 0, 1000)
        self._calibration = calibration
        calibration.force[1] = newtons_a_volt / 1000
        calibration.force[0] = self._least_mv = _HIGHEST_MV

    def forget_zero(self) -> None:
        """As an attempt ends, in case the zero has drifted. Hands may be on now, so recent readings stay."""
        self._calibration.force[0], self._least_mv = self._least_mv, _HIGHEST_MV

    def add_to(self, frame: "Frame", now_ms: int, at_rest: bool) -> None:
        frame.force = None
        count, age_us = self._sampler.newest()
        if self._sampler.restart_if_stopped(age_us):
            return
        # The analysis runs one sample behind the frame.
        first = (
            count - ((now_ms - frame.t_ms) * 1000 - age_us + PERIOD_US // 2) // PERIOD_US - 1 - FRAME_SAMPLES
        )
        if first < max(0, count - SLOTS + 2):
            return
        raw, frame.force_bridged = self._sampler.take(min(first, count - FRAME_SAMPLES), FRAME_SAMPLES)
        frame.force = millivolts = np.frombuffer(raw, dtype=np.int16)
        self._least_mv = min(self._least_mv, float(np.sum(millivolts)) / FRAME_SAMPLES)
        if at_rest:
            force = self._calibration.force
            force[0] = min(force[0], self._least_mv)
