from math import pi, sin

import numpy as np
import pytest

from cprpuck_host.virtual.rig import Track
from tests.firmware.drivers.parts import connected, every_part

POSE = (-0.3, 3.5, 1)


def gathered(bus, sensor, batches):
    rows = []
    for _ in range(batches):
        while sensor.waiting() < 16:
            bus.now_s += 0.01
        sensor.read(0, 5)
        sensor.read(5, 16)
        rows.append(sensor.rows[:16].copy())
    return np.vstack(rows[1:])


@every_part
def test_it_gives_256_counts_a_g_at_100_hz_whatever_state_the_part_was_left_in(part):
    _, bus, sensor = connected(part, Track([POSE, POSE]))
    sensor.start(True)
    sensor.self_test(True)
    bus.now_s += 0.6
    sensor.start()
    assert sensor.waiting() == 0
    began_s = bus.now_s
    assert gathered(bus, sensor, 10).mean(axis=0) == pytest.approx(256 * np.array(POSE), abs=1)
    assert bus.now_s - began_s == pytest.approx(1.6, abs=0.02)


@every_part
@pytest.mark.parametrize(("hertz", "least"), [(2, 0.998), (8, 0.975)])
def test_its_low_pass_costs_a_stroke_next_to_nothing(part, hertz, least):
    rig, bus, sensor = connected(part, Track([POSE, POSE]))
    rig.chest_sensor.felt_g = lambda t_s: (0, 0, 3 * sin(2 * pi * hertz * t_s))
    sensor.start()
    assert least < gathered(bus, sensor, 26)[:, 2].std() * 2**0.5 / (3 * 256) < 1.001


@every_part
def test_an_overrun_is_seen_and_the_samples_after_it_are_whole(part):
    _, bus, sensor = connected(part, Track([POSE, POSE]))
    sensor.start()
    bus.now_s += 2.5
    assert sensor.waiting() >= sensor.FULL and sensor.overran()
    assert abs(gathered(bus, sensor, 3) - 256 * np.array(POSE)).max() < 8


@every_part
def test_another_part_is_refused_by_its_id(part):
    rig, _, sensor = connected(part, Track([POSE, POSE]))
    rig.chest_sensor._registers[rig.chest_sensor.ID_REGISTER] = 0x11
    with pytest.raises(OSError, match=f"ID is 0x11, expected 0x..: it is no {sensor.NAME}"):
        sensor.start()
