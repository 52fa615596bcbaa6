import json
from contextlib import closing
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

from cprpuck_host import firmware
from cprpuck_host.device.calibration import turnover
from cprpuck_host.device.calibration.ellipsoid import fit
from cprpuck_host.device.calibration.modelled import as_bought
from cprpuck_host.device.calibration.poses import FACES, Poses
from cprpuck_host.device.connection.link import Link, call
from cprpuck_host.errors import PuckError
from cprpuck_host.logs.reader import parse_log
from cprpuck_host.simulation.poses import six_poses
from cprpuck_host.simulation.scene import Scene
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.rig import BACK, CHEST, Rig
from cprpuck_host.virtual.wiring import wire
from tests.host.device.bench import compressions, installed, lying

OFFSET_G = [0.1, -0.12, 6.0]
SCALES = [265.0, 270.0, 240.0]


def askew(face, degrees, rng):
    axis = np.cross(FACES[face], rng.standard_normal(3))
    return Rotation.from_rotvec(np.radians(degrees) * axis / np.linalg.norm(axis)).apply(FACES[face])


def obey(monkeypatch, track):
    """A hand that turns the sensor as it is asked, 8 degrees off."""
    prompt, rng = turnover._prompt, np.random.default_rng(0)

    def turn(poses):
        prompt(poses)
        track.rows = [askew(poses.wanted, 8, rng).tolist()] * 2

    monkeypatch.setattr(turnover, "_prompt", turn)


def flawed(sensor):
    sensor.offset_g, sensor.counts_per_g = OFFSET_G, SCALES
    return pytest.approx([*np.multiply(OFFSET_G, SCALES), *SCALES], abs=1)


def test_a_module_with_a_6_g_offset_works_after_calibrate(bench, monkeypatch):
    rig = Rig(firmware.board("pico"), lying())
    truth, back = flawed(rig.sensors[CHEST]), [1.0, 2.0, 3.0, 250.0, 251.0, 252.0]
    puck = bench(installed() | {"calibration.json": json.dumps({"back": back}).encode()}, rig)
    assert puck.until(lambda: puck.showing() == "fault")
    obey(monkeypatch, rig.chest)
    puck.server.speed = 4
    assert puck.cprpuck("calibrate") == 0
    assert json.loads(puck.files()["calibration.json"]) == {"version": 1, "chest": truth, "back": back}

    rig.chest.rows = lying().rows
    puck.wait(2)
    start_s = puck.press(compressions(55))
    assert [cue for t, cue in observer.cues_lit(rig.pixels) if t > start_s] == ["good"]
    puck.wait(4)
    strokes = parse_log(puck.files()["open/000001.cpl"]).strokes
    assert np.median([stroke.depth_mm for stroke in strokes]) == pytest.approx(55, abs=1)


@pytest.mark.parametrize("board", ["propmaker", pytest.param("pico-mpu6050", marks=pytest.mark.soak)])
def test_the_simulated_poses_calibrate_a_part_from_the_shop(bench, board):
    rig = wire(firmware.board(board), six_poses(Scene(offset=0)).recording, clock_error=0.04, loop=True)
    as_bought(rig, calibrated=False)
    puck, part = bench(installed(board), rig), rig.chest_sensor
    puck.server.speed = 4
    assert puck.cprpuck("calibrate") == 0
    truth = [*np.multiply(part.offset_g, part.counts_per_g), *part.counts_per_g]
    assert json.loads(puck.files()["calibration.json"])["chest"] == pytest.approx(truth, abs=1)


@pytest.mark.parametrize(
    ("release", "board"),
    [
        ("0.1.0", "pico"),
        pytest.param("0.1.0", "pico-analog", marks=pytest.mark.soak),
        pytest.param("0.2.0", "pico", marks=pytest.mark.soak),
        pytest.param("0.2.0", "pico-analog", marks=pytest.mark.soak),
    ],
)
def test_an_earlier_release_is_calibrated_and_passes_doctor(bench, released, monkeypatch, release, board):
    rig = Rig(firmware.board(board), lying())
    truth = flawed(rig.chest_sensor) if rig.sensors else pytest.approx([0] * 3 + [256] * 3, abs=1.5)
    puck = bench(released(board, release=release), rig)
    obey(monkeypatch, rig.chest)
    puck.server.speed = 4
    assert puck.cprpuck("calibrate") == 0
    assert json.loads(puck.files()["calibration.json"])["chest"] == truth
    assert puck.cprpuck("doctor") == 0 and puck.running()


@pytest.mark.soak
def test_the_backboard_is_calibrated_and_the_chest_kept(bench, monkeypatch):
    rig = Rig(firmware.board("pico"), lying(), lying())
    truth, chest = flawed(rig.sensors[BACK]), [1.0, 2.0, 3.0, 250.0, 251.0, 252.0]
    puck = bench(installed() | {"calibration.json": json.dumps({"chest": chest}).encode()}, rig)
    obey(monkeypatch, rig.back)
    assert puck.cprpuck("calibrate", "--back") == 0
    assert json.loads(puck.files()["calibration.json"]) == {"version": 1, "chest": chest, "back": truth}


@pytest.mark.soak
def test_an_analog_board_is_calibrated(bench, monkeypatch, capsys):
    rig = Rig(firmware.board("pico-analog"), lying())
    puck = bench(installed("pico-analog"), rig)
    assert puck.cprpuck("calibrate", "--back") == 1
    assert "has no backboard sensor" in capsys.readouterr().err
    obey(monkeypatch, rig.chest)
    assert puck.cprpuck("calibrate") == 0
    assert json.loads(puck.files()["calibration.json"])["chest"] == pytest.approx(
        [0] * 3 + [256] * 3, abs=1.5
    )
    assert puck.running()


@pytest.mark.soak
@pytest.mark.parametrize(
    ("fault", "said"),
    [
        ("none", "gave no new pose within 3 s: it lies as it did for pose 1"),
        ("unplugged", "(no answer); check"),
        ("frozen", "frozen"),
    ],
)
def test_a_failed_calibration_stores_nothing_and_restarts_the_puck(bench, monkeypatch, capsys, fault, said):
    puck = bench(installed())
    puck.rig.sensors[CHEST].faults = [(fault, 0, 1e9)]
    monkeypatch.setattr(turnover, "PATIENCE_S", 3)
    assert puck.cprpuck("calibrate") == 1
    assert said in capsys.readouterr().err
    puck.rig.sensors[CHEST].faults = []
    assert puck.running() and puck.files() == installed()


def test_the_stream_of_samples_ends_even_if_ctrl_c_is_lost(bench):
    """MicroPython drops a Ctrl-C that lands in a callback, such as the button's or the analog timer's."""
    link = Link(bench(installed()).url)
    deaf = "import micropython; micropython.kbd_intr(-1)\n"
    with closing(link.replies(deaf + call("measure.stream", CHEST, 3600))) as samples:
        assert isinstance(next(samples), str)
    assert list(link.lines(["print(6 * 7)"], None)) == ["42"]


def held(direction, rng, tremor_g=0.015):
    return (np.add(direction, OFFSET_G) + tremor_g * rng.standard_normal((130, 3))) * SCALES


@settings(max_examples=12)
@given(st.permutations(list(FACES)), st.integers(0, 1000))
def test_six_hand_held_poses_in_any_order_give_the_offsets_and_scales(order, seed):
    rng, poses = np.random.default_rng(seed), Poses()
    for done, face in enumerate(order, 1):
        assert poses.add(held(askew(face, 12, rng), rng))
        assert not poses.add(held(askew(face, 12, rng), rng))
        assert done < 4 or poses.wanted not in order[:done]
    assert poses.wanted is None
    assert fit(poses.taken) == pytest.approx([*np.multiply(OFFSET_G, SCALES), *SCALES], abs=2)


def test_a_sound_part_that_starts_on_the_wrong_face_is_still_asked_for_the_right_one():
    rng, poses = np.random.default_rng(0), Poses()
    for face, wanted in (
        ("face down", "face up"),
        ("on edge, X arrow up", "face up"),
        ("face up", "on edge, X arrow down"),
    ):
        assert poses.add(256 * rng.normal(askew(face, 8, rng) + 0.1, 0.004, (130, 3)))
        assert poses.wanted == wanted


def test_shaking_slow_turning_and_frozen_readings_are_not_poses():
    rng, poses = np.random.default_rng(0), Poses()
    assert not poses.add(held((0, 0, 1), rng, tremor_g=0.1))
    turn = np.radians(np.linspace(0, 6, 130))
    assert not poses.add(held(np.column_stack([np.sin(turn), 0 * turn, np.cos(turn)]), rng))
    assert not poses.add(np.round(held((0, 0, 1), rng, tremor_g=0))) and poses.frozen


def turned_over(*spells):
    """`turn_over`, on a puck that streams these spells of samples."""
    rows = np.round(np.vstack(spells)).astype("<i2")
    replies = (rows[at : at + 25].tobytes().hex() for at in range(0, len(rows), 25))
    link = SimpleNamespace(port="COM3", replies=lambda _: replies)
    return turnover.turn_over(link, firmware.board("pico"), "chest")


def lasting(seconds, direction, tremor_g=0.015, swing_g=0.0):
    rng = np.random.default_rng(0)
    swing = swing_g * np.sin(np.arange(100 * seconds) / 60)[:, None]
    return (np.add(direction, OFFSET_G) + swing + tremor_g * rng.standard_normal((100 * seconds, 3))) * SCALES


REFUSED = {
    "lies as it did for pose 1": ((0, 0.1, 0.99), {}),
    "is tilted less than 50 degrees from pose 2": ((0.6, 0, -0.8), {}),
    "is shaking": ((1, 0, 0), {"tremor_g": 0.1}),
    "is still moving": ((1, 0, 0), {"swing_g": 0.15}),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refused_pose_is_explained_once_and_again_if_the_time_runs_out(cause, capsys):
    faces, (direction, how) = [lasting(3, face) for face in FACES.values()], REFUSED[cause]
    assert len(turned_over(*faces[:2], lasting(20, direction, **how), *faces[2:])) == 6
    (line,) = [line for line in capsys.readouterr().out.splitlines() if line.startswith("      It")]
    assert cause in line
    with pytest.raises(PuckError, match=f"within 60 s: it {cause}; nothing was stored"):
        turned_over(*faces[:2], lasting(62, direction, **how))


SQUARE = 256.0 * np.array(list(FACES.values()))


@pytest.mark.parametrize(
    ("poses", "said"),
    [
        (SQUARE * [1, 0.5, 1], "Y gives 128 counts a g"),
        (np.add(SQUARE, [0, 0, 12 * 256]), "Z has an offset of 12.0 g"),
        (np.vstack([SQUARE[:5], 256 * np.array([0.6, -0.5, 0.62])]), "Y never pointed both up and down"),
        (SQUARE * [1, 1, 0], "do not fit a sensor at rest"),
    ],
)
def test_an_implausible_fit_is_refused(poses, said):
    with pytest.raises(PuckError, match=said):
        fit(list(poses))
