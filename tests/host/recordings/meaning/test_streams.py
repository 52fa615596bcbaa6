"""Several sensors in one file are never blended."""

from types import SimpleNamespace

import numpy as np
import pytest

from cprpuck_host.recordings.meaning import overrides

G = 9.80665
WATCH = "time,seconds_elapsed,gravityX,gravityY,gravityZ,accelerationX,accelerationY,accelerationZ"


@pytest.fixture(scope="module")
def floor_g(chest_g):
    return np.random.default_rng(0).normal([0, 0, 1], 0.003, chest_g.shape).round(4)


@pytest.fixture(scope="module")
def mixed(t_s, chest_g, floor_g):
    def mixed(header, line, names, order="turns", other=floor_g):
        """The other sensor's row comes first."""
        rows = [
            (k, n, line.format(t=f"{t_s[k] + 0.004 * n:.3f}", id=names[1 - n], x=x, y=y, z=z))
            for n, values in enumerate((other, chest_g))
            for k, (x, y, z) in enumerate(values)
        ]
        rng = np.random.default_rng(1)
        keys = {
            "turns": lambda row: row[:2],
            "packets": lambda row: (row[0] // 20, row[1]),
            "blocks": lambda row: row[1],
            "by chance": lambda row: (row[0], rng.random()),
            "late": lambda row: row[:2],
        }
        rows = [row for row in rows if order != "late" or row[1] or row[0] > 400]
        return "\n".join([*filter(None, [header]), *(row[2] for row in sorted(rows, key=keys[order]))])

    return mixed


@pytest.mark.parametrize("order", ["turns", "packets", "blocks", "by chance", "late"])
@pytest.mark.parametrize(
    ("header", "line", "names"),
    [
        ("Time,Device name,X(g),Y(g),Z(g)", "{t},{id},{x},{y},{z}", ("WT901 (c3:1f)", "WT901 (e0:77)")),
        ("sensor_id;t;x;y;z", "{id};{t};{x};{y};{z}", ("1", "0")),
        ("t,x,y,z,mac", "{t},{x},{y},{z},{id}", ("02:1A:2B:3C:4D:5E", "02:1A:2B:3C:4D:5F")),
    ],
    ids=["name", "number", "address"],
)
def test_a_named_column(read, refusal, advised, check, mixed, header, line, names, order):
    text = mixed(header, line, names, order)
    message = refusal(text)
    assert all(name in message for name in names)
    check(read(text, sensor=advised(message, "--sensor")))
    assert read(text, sensor=names[1]).chest_g[:, 2].std() < 0.01
    assert "several sensors" in refusal(text, sensor="neither")


@pytest.mark.parametrize(
    ("header", "line", "names"),
    [
        ("t,ch,x,y,z", "{t},{id},{x},{y},{z}", ("104", "105")),
        ("t,wo,x,y,z", "{t},{id},{x},{y},{z}", ("Brust", "Boden")),
        ("", "{id},{t},{x},{y},{z}", ("A", "B")),
        ("", "id={id} t={t} x={x} y={y} z={z}", ("7", "3")),
        ("", "{id} t={t} x={x} y={y} z={z}", ("upper", "lower")),
        ("", "t={t} Sensor {id}: {x}, {y}, {z}", ("1", "2")),
    ],
)
def test_any_column_that_sorts_the_rows(read, refusal, advised, check, mixed, header, line, names):
    text = mixed(header, line, names)
    check(read(text, sensor=advised(refusal(text), "--sensor")))


def test_sensors_on_lines_of_their_own(read, refusal, check, mixed):
    text = mixed("", "{id}: {x}, {y}, {z}", ("S2", "S1"))
    assert "--sensor" in refusal(text, sample_rate_hz=100)
    check(read(text, sample_rate_hz=100, sensor="S2"))


@pytest.mark.parametrize(
    "names", [("ACC", "GYR"), ("accel_g", "gyro_dps"), ("Accelerometer", "Magnetic field")]
)
def test_the_accelerometer_is_picked_from_other_kinds(read, check, mixed, floor_g, names):
    check(read(mixed("t,sensor,x,y,z", "{t},{id},{x},{y},{z}", names, other=floor_g * 40)))


def test_with_no_column_to_tell_them_apart(read, refusal, mixed, chest_g):
    assert "several sensors in turn" in refusal(mixed("t,x,y,z", "{t},{x},{y},{z}", "ab"))
    text = mixed("t,x,y,z", "{t},{x},{y},{z}", "ab", other=chest_g[:, ::-1])
    assert "several sensors in turn" in refusal(text)
    text = mixed("x,y,z", "{x},{y},{z}", "ab", "by chance")
    assert "several sensors" in read(text, sample_rate_hz=200).warnings[0]


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        ("activity", lambda k: "cpr" if 200 < k < 700 else "rest"),
        ("id", lambda k: str(k % 16)),
        ("device", lambda k: "chest"),
        ("led", lambda k: str(k % 2)),
        ("DeviceOrientation", lambda k: "faceUp" if k % 55 < 40 else "unknown"),
    ],
)
def test_labels_and_counters_are_not_sensors(read, check, table, t_s, chest_g, name, cell):
    check(read(table(f"t,{name},x,y,z", t_s, [cell(k) for k in range(len(t_s))], chest_g)))


@pytest.mark.parametrize("share", [0.3, 0.7])
def test_a_chest_and_the_mattress_under_it(read, refusal, advised, check, mixed, chest_g, share):
    mattress_g = chest_g[0] + share * (chest_g - chest_g[0])
    text = mixed("t,k,x,y,z", "{t},{id},{x},{y},{z}", "10", other=mattress_g)
    check(read(text, sensor=advised(refusal(text), "--sensor")))
    assert "several sensors in turn" in refusal(mixed("t,x,y,z", "{t},{x},{y},{z}", "ab", other=mattress_g))


def test_sensors_side_by_side(read, refusal, check, table, t_s, chest_g, floor_g):
    text = table("t,imu1_ax,imu1_ay,imu1_az,imu2_ax,imu2_ay,imu2_az", t_s, floor_g, chest_g)
    assert "--sensor" in refusal(text)
    check(read(text, sensor="2"))
    check(read(text, sensor="imu2"))


@pytest.mark.parametrize(
    ("platform", "name", "typed"),
    [
        ("linux", "Raw Data", "'Raw Data'"),
        ("win32", "Raw Data", '"Raw Data"'),
        ("win32", "A&B", '"A&B"'),
        ("win32", "Ann's", '"Ann\'s"'),
        ("win32", "chest", "chest"),
    ],
)
def test_advice_is_quoted_for_the_systems_shell(monkeypatch, platform, name, typed):
    monkeypatch.setattr(overrides, "sys", SimpleNamespace(platform=platform))
    assert overrides.Choice(None).advice(name) == f"--sensor {typed}"


def test_a_choice_that_picks_nothing_is_reported(read, table, t_s, chest_g):
    assert "ignored" in read(table("t,x,y,z", t_s, chest_g), sensor="chest").warnings[0]


def test_a_phone_and_a_watch(read, advised, check, zipped, table, t_s, chest_g, floor_g):
    def export(phone_g, watch_g, step=1):
        rest_g = np.tile(watch_g[0], (len(t_s), 1))
        phone = table("time,seconds_elapsed,x,y,z", t_s[::step] * 1e9, t_s[::step], phone_g[::step] * G)
        watch = table(WATCH, t_s * 1e9, t_s, rest_g, watch_g - rest_g)
        return zipped({"TotalAcceleration.csv": phone, "WristMotion.csv": watch})

    check(read(export(floor_g, chest_g)))
    check(read(export(chest_g, floor_g)))
    [warning] = read(export(floor_g, chest_g, step=10)).warnings
    assert "TotalAcceleration" in warning and "10 Hz" in warning
    both = export(chest_g[::-1], chest_g)
    [warning] = read(both).warnings
    check(read(both, sensor=advised(warning, "--sensor")))
    check(read(both, sensor="watch"))
