"""Frames from an I2C accelerometer on the chest, and a second under the back if there is one."""

from cprpuck import const
from cprpuck.analysis import unsure
from cprpuck.analysis.frame import FRAME_SAMPLES, Frame
from cprpuck.drivers.accelerometer import driver
from cprpuck.sensing.fifo_channel import FifoChannel
from cprpuck.sensing.health import SensorFault
from cprpuck.sensing.noise_check import ROUND_MS, SHARED

TYPE_CHECKING = False
if TYPE_CHECKING:
    from machine import I2C

    from cprpuck.analysis.frame import Calibration
    from cprpuck.board.port import Port
    from cprpuck.compat import Array

# The backboard's samples to a frame, with the two clocks 10% off in opposite ways.
_BACK_FEWEST = const(12)
_BACK_MOST = const(22)
_RETRY_MS = const(30)
_SEEK_BACK_FRAMES = const(6)


class DigitalSensors:
    """Starts both sensors, cuts their samples into frames, and starts them again after a fault."""

    def __init__(self, port: "Port", calibration: "Calibration") -> None:
        self._port = port
        part = driver(port.board)
        self._chest = FifoChannel(port, part(None, part.ADDRESSES[0], FRAME_SAMPLES), calibration.chest)
        self._back = FifoChannel(port, part(None, part.ADDRESSES[1], _BACK_MOST), calibration.back)
        self._reused = Frame(0, 0, self._chest.sensor.rows)
        self._i2c: I2C | None = None
        self._back_started = self._after_gap = False
        self._frames_to_seek = 0
        self.due_ms = 0

    def poll(self, now_ms: int) -> Frame | None:
        """Call at `due_ms`; the frame holds until the next call. A SensorFault means lost chest samples."""
        chest, frame, none_lost = self._chest, None, True
        try:
            if self._i2c is None:
                self._i2c = self._port.i2c()
                self._after_gap = False
                chest.in_noise_check, chest.noise_check.known_alone = True, False
                chest.start(self._i2c)
            elif chest.in_noise_check:
                self._seek_back(self._i2c)  # first: a depth without it would include the mattress
                chest.continue_noise_check()
            else:
                none_lost = chest.count_waiting()
                if chest.waiting >= FRAME_SAMPLES:
                    frame = self._frame(now_ms, self._i2c)
        except (OSError, SensorFault) as error:
            self._i2c, self.due_ms = None, now_ms + _RETRY_MS
            silent = isinstance(error, OSError) and isinstance(error.args[0], int)
            raise SensorFault(
                f"no answer at {chest.sensor.address:#04x}: check its wiring" if silent else str(error)
            )
        if chest.in_noise_check:
            self.due_ms = now_ms + ROUND_MS
        else:
            clock = chest.clock
            self.due_ms = (
                now_ms + ((FRAME_SAMPLES - chest.waiting) * clock.period_us - clock.age_us) // 1000 + 3
            )
        if not none_lost:
            raise SensorFault("its FIFO overran while the board was busy")
        return frame

    def peek(self) -> "Array | None":
        """The chest's rows since the last frame, which the next will begin with. None if in any doubt."""
        chest = self._chest
        try:
            if self._i2c and not chest.in_noise_check and chest.read_ahead(FRAME_SAMPLES) and chest.ahead:
                return None if chest.is_clipped(chest.ahead) else chest.sensor.rows[: chest.ahead]
        except OSError:
            pass
        return None

    def prepare_for_stall(self) -> None:
        """Empty the FIFOs, so that a stall of up to 290 ms loses nothing. The next `poll` meets any fault."""
        try:
            if self._i2c and not self._chest.in_noise_check:
                self._chest.read_ahead(FRAME_SAMPLES)
                if self._back_started and not self._back.in_noise_check:
                    self._back.read_ahead(_BACK_FEWEST)
        except OSError:
            pass

    def restart(self) -> None:
        """Set everything up again at the next `poll`."""
        self._i2c = None

    def light_sleep(self, duration_ms: int) -> None:
        """Sleep, while the FIFO fills. A force sensor's timer stops, until that is next read."""
        self._port.stop_timer()
        self._port.light_sleep(duration_ms)

    def wake(self) -> None:
        """Nothing to do: the sensor samples on while the chip sleeps."""

    def _frame(self, now_ms: int, i2c: "I2C") -> Frame:
        chest, back = self._chest, self._back
        chest.read(FRAME_SAMPLES)
        frame = self._reused
        frame.t_ms, frame.period_us, frame.back = now_ms - chest.age_us() // 1000, chest.clock.period_us, None
        if chest.is_clipped(FRAME_SAMPLES):
            frame.suspect = unsure.CLIPPED
        else:  # a noise check leaves a gap, which matters only if the puck moved in it
            frame.suspect = unsure.GAP if self._after_gap and chest.health.has_moved else None
        self._after_gap = chest.in_noise_check
        try:
            if not self._back_started:
                self._frames_to_seek -= 1
                if self._frames_to_seek < 0:
                    self._seek_back(i2c)
            elif back.in_noise_check:
                back.continue_noise_check()
            else:
                self._add_back(frame)
                if back.in_noise_check:
                    back.start(i2c)
        except (OSError, SensorFault):
            self._back_started, self._frames_to_seek = False, _SEEK_BACK_FRAMES
            if not chest.sensor.is_marked():  # the backboard has fallen to the chest's address
                raise SensorFault(SHARED)
        if chest.in_noise_check:
            chest.start(i2c)
        return frame

    def _seek_back(self, i2c: "I2C") -> None:
        try:
            self._back.start(i2c)
            self._back_started = True
        except OSError:
            self._back_started, self._frames_to_seek = False, _SEEK_BACK_FRAMES

    def _add_back(self, frame: Frame) -> None:
        """Read the backboard up to the frame's last sample, and leave the rest in its FIFO."""
        chest, back = self._chest, self._back
        none_lost = back.count_waiting()
        chest_age_us = chest.age_us() + self._port.ticks_diff(back.counted_us, chest.counted_us)
        samples = back.waiting - max(0, (chest_age_us - back.clock.age_us) // back.clock.period_us)
        if samples > 0:
            samples = min(samples, _BACK_MOST)
            back.read(samples)
            if none_lost:
                frame.back = back.sensor.rows[:samples]
                frame.back_period_us = back.clock.period_us
                frame.back_lead_us = (chest_age_us - back.age_us()) // 100 * 100  # as the log stores it
