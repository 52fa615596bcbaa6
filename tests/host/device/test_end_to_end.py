"""From a bare board to a replayed episode, with the tool installed as a user would install it."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from cprpuck_host.virtual import observer
from tests.host.classroom import people
from tests.host.device.bench import HANG_S, compressions

CHECKOUT = Path(__file__).resolve().parents[3]
PIP = ["--quiet", "--no-deps", "--no-build-isolation"]  # `make installs` does whole installs


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=HANG_S, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_flash_press_pull_and_replay_give_what_the_puck_showed(bench, tmp_path):
    target, cache = tmp_path / "site", tmp_path / "cache"
    run(sys.executable, "-m", "pip", "install", *PIP, "--target", target, CHECKOUT)
    bare = {"PYTHONPATH": str(target), "PATH": "", "CPRPUCK_CACHE": str(cache)}  # no Node, and no parts
    outside = {"cwd": tmp_path, "env": os.environ | bare}
    where = (
        "from cprpuck_host import firmware as f; print(f.__file__, f.PACKAGE, f.BOARDS, f.MAIN, sep='\\n')"
    )
    assert [
        Path(line).is_relative_to(target) for line in run(sys.executable, "-c", where, **outside).splitlines()
    ] == [True] * 4

    def cprpuck(*arguments):
        return run(target / "bin" / "cprpuck", *arguments, **outside)

    puck = bench({})
    cprpuck("flash", "--board", "pico", "--port", puck.url)
    assert puck.running()
    simulation = compressions(55, 38, 55)
    puck.press(simulation)
    cprpuck("pull", "--port", puck.url)
    assert puck.running()

    (log,) = (tmp_path / "logs").iterdir()
    replay = json.loads(cprpuck("replay", log, "--json"))
    assert replay["differences"] == [] and replay["warnings"] == []
    bars = observer.bars_lit(puck.rig.pixels)
    assert len(replay["strokes"]) == len(bars) == len(simulation.truth)
    assert [stroke["depth_mm"] for stroke in replay["strokes"][1:-1]] == pytest.approx(
        [stroke.depth_mm for stroke in simulation.truth[1:-1]], abs=4
    )
    lit = [(t, cue) for t, cue in observer.cues_lit(puck.rig.pixels) if cue != "idle"]
    assert [cue["cue"] for cue in replay["cues"]] == [cue for _, cue in lit]
    assert {"good", "harder"} <= {cue for _, cue in lit}
    delays_s = [t - cue["t"] for (t, _), cue in zip(lit, replay["cues"], strict=True)]
    assert max(delays_s) - min(delays_s) < 0.25  # on the chip's clock
    assert [why for _, why in puck.chip.restarts] == ["reset"]

    # Both pages are built from the installed files, and the pulled log is scored.
    with people.command(log.parent, **outside) as (_, join_link, board_link):
        page = people.fetch(join_link).body
        assert b"class-join = " in page and b"<svg" in page and b'id="tiles"' in people.fetch(board_link).body
        assert b"not a certificate" in people.Instructor(board_link).get("class.html").body
    assert not (cache / "parts").exists()
