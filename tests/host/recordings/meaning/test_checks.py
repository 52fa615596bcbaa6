"""A guess at a unit is held against gravity and against the strokes."""

import numpy as np
import pytest

import cprpuck_host as puck

G = 9.80665
GRAVITY = "gravityX,gravityY,gravityZ,accelerationX,accelerationY,accelerationZ"


@pytest.fixture(scope="module")
def parts_g(chest_g):
    rest_g = np.tile(chest_g[:150].mean(axis=0), (len(chest_g), 1))
    return rest_g, chest_g - rest_g


@pytest.mark.parametrize("clock", ["seconds_elapsed", "time"])
@pytest.mark.parametrize("gravity_per_g", [1, G])
@pytest.mark.parametrize("motion_per_g", [1, G])
def test_motion_and_gravity_each_in_its_own_unit(
    read, table, t_s, chest_g, parts_g, clock, gravity_per_g, motion_per_g
):
    recording = read(table(f"{clock},{GRAVITY}", t_s, parts_g[0] * gravity_per_g, parts_g[1] * motion_per_g))
    np.testing.assert_allclose(recording.chest_g, chest_g, atol=1e-9)
    expected_per_g = 1 if clock == "seconds_elapsed" else gravity_per_g
    assert bool(recording.warnings) == (motion_per_g != expected_per_g)


@pytest.mark.parametrize("per_g", [1, G])
def test_gravity_is_not_added_twice(read, check, table, t_s, chest_g, parts_g, per_g):
    check(read(table(f"time,{GRAVITY}", t_s, parts_g[0] * G, chest_g * per_g)))


@pytest.mark.parametrize("pull", [[-0.8, 0, 0], [0, 0, 0.8]])
def test_a_swinging_arm_is_not_taken_for_gravity(read, table, chest_g, parts_g, pull):
    swing_s = np.arange(2000) / 100
    motion_g = np.vstack([parts_g[1], np.outer(1 + 0.4 * np.sin(6 * swing_s), pull)])
    rest_g = np.tile(parts_g[0][0], (len(motion_g), 1))
    recording = read(table(f"seconds_elapsed,{GRAVITY}", np.arange(len(rest_g)) / 100, rest_g, motion_g))
    np.testing.assert_allclose(recording.chest_g[: len(chest_g)], chest_g, atol=1e-9)


@pytest.mark.parametrize(("header", "per_g"), [("seconds_elapsed,x,y,z", 1), ("t_s,ax_g,ay_g,az_g", G)])
def test_without_gravity_the_strokes_test_the_unit(read, advised, check, table, t_s, parts_g, header, per_g):
    text = table(header, t_s, parts_g[1] * per_g)
    unit = advised(next(w for w in read(text).warnings if "mm a compression" in w), "--unit")
    check(read(text, unit=unit), within_g=0.15)


@pytest.mark.parametrize(("zero", "per_g"), [(512, 100), (338, 67), (2048, 410), (1.65, 0.33), (32768, 6554)])
def test_an_analog_sensors_zero(read, refusal, check, table, t_s, chest_g, zero, per_g):
    text = table("t,x,y,z", t_s, zero + chest_g * per_g)
    for options in ({}, {"unit": str(per_g)}, {"unit": "1024"}):
        assert "counts with an offset" in refusal(text, **options)
    check(read(text, offset=zero, unit=str(per_g)))
    check(read(text, offset=f"{zero},{zero},{zero}", unit=str(per_g)))
    recording = read(text, offset=zero)
    np.testing.assert_allclose(recording.chest_g, chest_g, rtol=0.1)
    assert "--unit" in recording.warnings[0]


@pytest.mark.parametrize("zero", [512, 410, 900])
def test_one_analog_axis(read, refusal, table, t_s, chest_g, zero):
    text = table("t,z", t_s, np.rint(zero + chest_g[:, 2] * 100))
    assert "--offset" in refusal(text, unit="100")
    np.testing.assert_allclose(read(text, offset=zero, unit="100").chest_g[:, 2], chest_g[:, 2], atol=0.006)


def test_one_analog_axis_that_rests_at_a_power_of_two(read, table, t_s, chest_g):
    assert "--offset" in read(table("t,z", t_s, np.rint(410 + chest_g[:, 2] * 102))).warnings[0]


def test_a_sensor_on_its_corner_has_no_offset(read, table, t_s, chest_g):
    corner_g = np.outer(chest_g[:, 2], np.ones(3) / 3**0.5)
    np.testing.assert_allclose(read(table("t,x,y,z", t_s, corner_g * 1000)).chest_g, corner_g)


@pytest.mark.parametrize("offset", ["mid", "1,2", "nan", "1,2,3,4"])
def test_an_offset_that_cannot_be_used(refusal, table, t_s, chest_g, offset):
    assert "--offset" in refusal(table("t,x,y,z", t_s, chest_g), offset=offset)


def test_signed_counts_printed_as_unsigned(read, check, table, t_s, chest_g):
    check(read(table("t,x,y,z", t_s, np.rint(chest_g * 8192) % 65536)), within_g=1e-4)


@pytest.mark.parametrize(("clock_hz", "rate_hz"), [(10_000, 100), (10_000, 400), (32_768, 100), (1e6, 1600)])
def test_ticks_that_nothing_states(read, table, t_s, chest_g, clock_hz, rate_hz):
    own_s = np.arange(0, t_s[-1], 1 / rate_hz)
    z_g = 1 + 0.4 * np.sin(11.5 * own_s)
    recording = read(table("timestamp,z", np.rint(own_s * clock_hz) + 5000, z_g))
    assert recording.duration_s == pytest.approx(t_s[-1], abs=0.03)
    assert bool(recording.warnings) == (clock_hz != 1e6)


def test_slow_milliseconds_are_not_taken_for_fast_ticks(refusal, table, t_s, chest_g):
    assert "is 10 Hz" in refusal(table("timestamp,x,y,z", np.rint(t_s[::10] * 1000), chest_g[::10]))


def test_a_slow_file_is_refused_for_its_rate_before_its_unit(refusal, table):
    t_s = np.arange(300) / 17
    text = table("", t_s, 0.98 + 5 * np.sin(11.5 * t_s))
    assert "17 Hz, too slow" in refusal(text)
    assert "too slow" in refusal(text, sample_rate_hz=17)


def test_the_new_flags_reach_the_api(tmp_path, table, t_s, chest_g):
    rows = np.repeat(512 + 100 * chest_g, 2, axis=0)
    rows[1::2] = [512, 512, 612]
    (path := tmp_path / "two.csv").write_text(
        table("t,id,x,y,z", np.repeat(t_s, 2), ["a", "b"] * len(t_s), rows)
    )
    reading = {"sensor": "a", "offset": [512, 512, 512], "unit": "100"}
    assert len(puck.replay(path, **reading).strokes) == 9
    assert puck.measure_chest(path, **reading).diameter_mm is None
