"""A seeded random walk over a puck's life. The puck, `replay` and `report` must never disagree."""

import csv
import json
import random
import re
from collections import Counter

import pytest

from cprpuck.config import stored
from cprpuck.log.layout import SUFFIX
from cprpuck.power import manager
from cprpuck_host import firmware
from cprpuck_host.api.loading import replay
from cprpuck_host.cli import main
from cprpuck_host.errors import PuckError
from cprpuck_host.logs.reader import read_log
from cprpuck_host.results.assessing import assess, result_of
from cprpuck_host.simulation.motion import Move, Pause, Press, Walk
from cprpuck_host.simulation.scene import Scene, simulate
from cprpuck_host.virtual.board import VirtualBoard
from cprpuck_host.virtual.wiring import settings_for, wire
from tests.support.faults import KINDS, inject
from tests.support.flash import new_disk, put

STILL_S = 12  # until it sleeps
NO_RESULT = ("could not be judged", None)


def turn(rng, test_s, ratio):
    """One learner, from their arrival until they leave."""
    arrival = rng.choice(
        [
            [],
            [Press(count=rng.randint(2, 10)), Pause(rng.uniform(1, 6))],
            [Move(300), Walk(rng.uniform(2, 9)), Move(-300), Pause(rng.uniform(0, 3))],
            [Walk(rng.uniform(2, 9))],
            [Pause(STILL_S + 8)],
        ]
    )
    skill = rng.choice(
        [{}, {}, {}, {"depth_mm": rng.uniform(44, 52)}, {"rate_cpm": rng.uniform(90, 130)}, {"lean_mm": 8}]
    )
    steps, left_s = [], test_s + rng.uniform(-4, 8)
    while left_s > 0:
        seconds = min(left_s, 8.2 if ratio else rng.uniform(4, 40))
        between = rng.choice([Pause(rng.uniform(0.5, 5))] * 4 + [Pause(rng.uniform(8, 12)), Walk(4)])
        slams = {"depth_mm": 75, "floor_knock_g": 20} if rng.random() < 0.08 else {}
        steps += [Press(max(1, seconds), **skill | slams), between]
        left_s -= seconds + between.seconds
    return [*arrival, *steps, Pause(rng.uniform(0, 9))]


def mishap(rng, puck):
    now_s, kind = puck.clock.now_s, rng.choice(["fault"] * 3 + ["button"] * 3 + ["memory", "power", "host"])
    if kind == "fault" and puck.rig.sensors:
        inject(puck.rig, rng.choice(KINDS), now_s, now_s + rng.choice([0.1, 0.1, 1, 4, 12]))
    elif kind == "button":
        puck.press(rng.choice([0.2, 1.5, 3.4, 3.4, 7]))
    elif kind == "memory":
        puck.free_heap_bytes = rng.choice([15_000, 15_000, 60_000])
    elif kind != "fault":
        if kind == "host":
            puck.app.stop()
            puck.services.console.drain()
        puck.free_heap_bytes = rng.choice([120_000, 120_000, 60_000])
        puck.restart()


def live(seed):
    rng = random.Random(seed)
    board = rng.choice(["pico", "pico", "pico-analog", "esp32", "pico-mpu6050"])
    test_s, ratio = rng.choice([10, 15, 20, 30]), rng.choice(["continuous", "continuous", "15:2"])
    has_more = board == "pico" and rng.random() < 0.4
    scene = Scene(
        offset=0.2, roughness=rng.choice([0, 100, 380]), force_sensor=has_more, back_sensor=has_more
    )
    steps = [step for _ in range(3) for step in turn(rng, test_s, ratio != "continuous")]
    recording = simulate([Pause(2), *steps, Pause(3)], scene, seed).recording
    rig, disk = wire(firmware.board(board), recording, 0.0), new_disk(rng.choice([20, 28, 32, 100, 100]))
    put(disk, stored.SETTINGS_FILE, json.dumps(settings_for(rig) | {"test": test_s, "ratio": ratio}).encode())
    puck = VirtualBoard(rig, disk)
    for t_s in sorted(rng.uniform(0, recording.duration_s) for _ in range(rng.randint(0, 6))):
        puck.run_until(t_s)
        mishap(rng, puck)
    puck.run_until(recording.duration_s + rng.choice([0, 15]))
    return puck, rng


def said_by(puck):
    """Each result with its number, which is None if it was not logged."""
    lines = re.findall(
        r"test: ([a-z ]+)(?:, score (\d+))?, (?:number (\d+)|not logged)", puck.serial.decode()
    )
    return [
        (int(number) if number else None, (word, int(score) if score else None))
        for word, score, number in lines
    ]


def replayed(path):
    episode = replay(path)
    found = assess(episode)
    return (result_of(episode, found.passed) if episode.test_s else "practice"), found.score


def reported(folder):
    table = folder.parent / "class.csv"
    assert (
        main(["report", str(folder), "-o", str(folder.parent / "a.html"), "--attempts-csv", str(table)]) == 0
    )
    with table.open(encoding="utf-8-sig") as file:
        return {
            row["file"]: (row["result"], int(row["score"]) if row["score"] else None)
            for row in csv.DictReader(file)
        }


def check(seed, tmp_path):
    """Returns the kinds of outcome that were met."""
    puck, rng = live(seed)
    said, met = said_by(puck), Counter()
    folder = tmp_path / str(seed) / "logs"
    folder.mkdir(parents=True)
    for name, data in puck.disk.files.items():
        if name.endswith(SUFFIX) and data:
            (folder / name.rpartition("/")[2]).write_bytes(data)
    paths = {int(path.stem): path for path in folder.iterdir()}
    assert {number for number, _ in said} - {None} <= paths.keys(), seed
    in_report = reported(folder) if paths else {}
    for number, path in paths.items():
        again = replayed(path)
        assert in_report[path.name] == again, (seed, number)
        if again[0] == "practice":
            continue
        if number in dict(said):
            assert again == dict(said)[number], (seed, number)
        else:
            assert again == NO_RESULT or (None, again) in said, (seed, number)
        met[again[0] if number in dict(said) else "cut"] += 1
        data, at = path.read_bytes(), rng.randrange(path.stat().st_size)
        path.write_bytes(data[:at] + data[at + rng.choice([1, 3000, len(data)]) :])
        try:
            assert replayed(path) in (again, NO_RESULT) or not read_log(path).header, (
                seed,
                number,
                "damaged",
            )
        except PuckError:
            met["unreadable"] += 1
    return met


@pytest.mark.parametrize(
    "seeds",
    [
        (0, 1, 95, 181, 288, 318),
        *(pytest.param(range(at, at + 50), marks=pytest.mark.soak) for at in range(0, 500, 50)),
    ],
    ids=str,
)
def test_the_puck_replay_and_report_never_disagree(seeds, tmp_path, monkeypatch):
    monkeypatch.setattr(manager, "STILL_MS", 1000 * STILL_S)
    met = sum((check(seed, tmp_path) for seed in seeds), Counter())
    print(dict(met))
    assert met["passed"] and met["failed"]
