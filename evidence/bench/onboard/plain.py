"""The published recipe, written plainly, as the puck's yardstick. It runs on the board in the puck's place.

It has the puck's driver, lights and beat, a plain log, per-sample float Butterworth filters
(0.1, 0.1 and 1 Hz) for the strokes, and a Hamming window with a 2048-point FFT every 2 s.
"""

import json
import struct
import time
from math import pi

from cprpuck.compat import np
from cprpuck.drivers.adxl345 import CHEST_ADDRESS, Adxl345
from cprpuck.drivers.strip import Strip
from cprpuck.panel import lights, sounds
from cprpuck.start import open_port
from cprpuck_host.toolchain.onboard.fft import power_spectrum

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.compat import Array

RATE_HZ = 100
WINDOW = 200
POINTS = 2048
POLL_MS = 40
FLUSH_SAMPLES = 436
READY = lights.BLUE + lights.OFF * 7
MM_S2_A_COUNT = 9806.65 / 256
HAMMING = 0.54 - 0.46 * np.cos(np.linspace(0, 2 * pi, WINDOW))
CYCLE = np.linspace(0, 2 * pi, 50)


class HighPass:
    """Second-order sections, as SciPy designs them."""

    def __init__(self, sections: list[list[float]]) -> None:
        self._sections = sections
        self._states = [[0.0, 0.0] for _ in sections]

    def step(self, x: float) -> float:
        for (b0, b1, b2, _, a1, a2), state in zip(self._sections, self._states):
            y = b0 * x + state[0]
            state[0] = b1 * x - a1 * y + state[1]
            state[1] = b2 * x - a2 * y
            x = y
        return x


class Strokes:
    def __init__(self, filters: list[list[list[float]]]) -> None:
        self._acceleration, self._velocity, self._position = (HighPass(sections) for sections in filters)
        self._speed = self._height = self._top = self._bottom = 0.0

    def step(self, mm_s2: float) -> float:
        """A compression's depth, once it is 5 mm up from its bottom; otherwise 0."""
        self._speed += self._acceleration.step(mm_s2) / RATE_HZ
        self._height += self._velocity.step(self._speed) / RATE_HZ
        mm = self._position.step(self._height)
        depth_mm = self._top - self._bottom
        if depth_mm > 15 and mm > self._bottom + 5:
            self._top = self._bottom = mm
            return depth_mm
        if mm > self._top:
            self._top = self._bottom = mm
        self._bottom = min(self._bottom, mm)
        return 0.0


def spectral(window: "Array") -> tuple[float, float]:
    padded = np.zeros(POINTS)
    padded[:WINDOW] = (window - np.mean(window)) * HAMMING
    power = power_spectrum(padded, 75)
    first = 14 + int(np.argmax(power[14:]))
    hertz = first * RATE_HZ / POINTS
    turn = np.linspace(0, 2 * pi * hertz * (WINDOW - 1) / RATE_HZ, WINDOW)
    cycle = np.zeros(len(CYCLE))
    for k in (1, 2, 3):
        gain = 2 / np.sum(HAMMING) / (2 * pi * k * hertz) ** 2
        for wave in (np.cos, np.sin):
            cycle += wave(k * CYCLE) * (np.dot(padded[:WINDOW], wave(k * turn)) * gain)
    return np.max(cycle) - np.min(cycle), 60 * hertz


class Plain:
    def __init__(self) -> None:
        port = open_port()
        self._sensor = Adxl345(port.i2c(), CHEST_ADDRESS)
        self._strip, self._buzzer = Strip(port.strip(lights.PIXELS)), port.buzzer()
        with open("filters.json") as file:
            self._strokes = Strokes(json.load(file))
        self._window = np.zeros(WINDOW)
        self._slots = [memoryview(bytearray(6)) for _ in range(33)]
        self._unwritten = bytearray(6 * FLUSH_SAMPLES)
        self._count = self._worst_us = self._lit_at = 0

    def sense(self) -> list[memoryview]:
        samples = self._slots[: self._sensor.waiting()]
        self._sensor.read_into(samples)
        return samples

    def run_window(self) -> None:
        since_us = time.ticks_us()
        spectral(self._window)
        self._worst_us = max(self._worst_us, time.ticks_diff(time.ticks_us(), since_us))

    def flush(self) -> None:
        with open("plain.log", "ab") as log:
            log.write(self._unwritten)

    def _take(self, sample: memoryview) -> None:
        mm_s2 = (struct.unpack("<3h", sample)[2] - 256) * MM_S2_A_COUNT
        depth_mm = self._strokes.step(mm_s2)
        if depth_mm:
            self._strip.show(lights.bar(lights.bar_level(depth_mm, 50, 60)) + lights.OFF)
            self._lit_at = self._count
        elif self._count == self._lit_at + 15:
            self._strip.show(READY)
        at = self._count % FLUSH_SAMPLES * 6
        self._window[self._count % WINDOW], self._unwritten[at : at + 6] = mm_s2, sample
        self._count += 1
        if self._count % WINDOW == 0:
            self.run_window()
        if self._count % FLUSH_SAMPLES == 0:
            self.flush()

    def run(self) -> None:
        self._sensor.start()
        self._strip.show(READY)
        beat_ms = time.ticks_ms()
        try:
            while True:
                if time.ticks_diff(time.ticks_ms(), beat_ms) >= 0:
                    beat_ms = time.ticks_add(beat_ms, 60_000 // sounds.BEATS_A_MINUTE)
                    self._buzzer.duty_u16(32768)
                    time.sleep_ms(sounds.BEAT_MS)
                    self._buzzer.duty_u16(0)
                for sample in self.sense():
                    self._take(sample)
                time.sleep_ms(max(0, min(POLL_MS, time.ticks_diff(beat_ms, time.ticks_ms()))))
        except KeyboardInterrupt:
            print("stopped", json.dumps({"spectral_ms": self._worst_us / 1000}))
