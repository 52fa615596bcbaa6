import numpy as np
import pytest

from cprpuck.sensing.health import FROZEN, SensorFault
from cprpuck.sensing.noise_check import ROUND_MS, SHARED, NoiseCheck
from cprpuck_host.virtual.rig import Track
from cprpuck_host.virtual.sensors.noise import Noise
from tests.firmware.drivers.parts import connected, every_part
from tests.support.episodes import pressed, steady

STROKES = pressed(steady(3)).recording.chest_g.tolist()


class Quieter(Noise):
    def __init__(self, seed, share):
        super().__init__(seed)
        self._share = share

    def draw(self):
        return self._share * super().draw()


def verdict(part, seed, noise=1.0, fault=None):
    """Both sensors lie at random, or the chest's is pressed."""
    rng = np.random.default_rng(seed)
    chest, back = (Track([rng.normal((0, 0, 1), 0.05).tolist()] * 2) for _ in range(2))
    rig, bus, sensor = connected(part, Track(STROKES, -2) if seed % 2 else chest, back)
    for model in rig.sensors.values():
        model._noise, model.clock_error = Quieter(int(rng.integers(1, 1 << 30)), noise), rng.normal(0, 0.02)
    bus.now_s = rng.uniform(0, 2)
    sensor.start()
    if fault:
        (rig.chest_sensor if fault == "frozen" else rig.back_sensor).faults.append(
            (fault, bus.now_s + 0.1, 99)
        )
    bus.now_s += 0.1
    check = NoiseCheck(sensor)
    try:
        for _ in range(5):
            sensor.start(True)
            bus.now_s += ROUND_MS / 1000
            if check.run_round():
                return "one"
    except SensorFault as error:
        return str(error)


@every_part
@pytest.mark.parametrize("noise", [0.3, 1, 3])
def test_one_sensor_passes_however_noisy(part, noise):
    assert {verdict(part, seed, noise) for seed in range(20)} == {"one"}


@every_part
def test_two_at_one_address_and_a_frozen_one_do_not(part):
    assert {verdict(part, seed, fault="misaddressed") for seed in range(20)} == {SHARED}
    assert {verdict(part, seed, fault="frozen") for seed in range(2)} == {FROZEN}
