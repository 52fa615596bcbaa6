"""A test taken on the emulated Pico."""

import json

import pytest

from cprpuck.panel.exam_lights import score_level
from cprpuck_host import firmware
from cprpuck_host.api.loading import replay
from cprpuck_host.emulator.chip import Chip
from cprpuck_host.emulator.session import run_firmware
from cprpuck_host.results.assessing import assess
from cprpuck_host.simulation.motion import Pause
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.wiring import wire
from tests.support.episodes import blank, pressed, steady


def test_two_learners_see_nothing_until_the_end_and_then_what_replay_gives_for_their_logs(image, tmp_path):
    simulation = pressed(steady(14), Pause(15), steady(14, depth_mm=41), Pause(3), offset=0.2)
    rig = wire(firmware.board("pico"), simulation.recording)
    run = run_firmware(image, rig, blank(simulation.recording.duration_s), {"test": 12})
    logs = sorted(name for name in run.files if name.startswith("logs/"))
    assert len(logs) == 2 and run.restarts == []
    assert not (observer.bars_lit(rig.pixels) or observer.cues_lit(rig.pixels) or observer.beats(rig.tones))

    shown = observer.exam_lit(rig.pixels)
    assert [name for _, name, _ in shown] == ["set", "dark", "end", "pass", "dark", "end", "fail"]
    for name, (dark, end, verdict) in zip(logs, (shown[1:4], shown[4:]), strict=True):
        (tmp_path / "a.cpl").write_bytes(run.files[name])
        episode = replay(tmp_path / "a.cpl")
        result = assess(episode)
        assert episode.differences == [] and f"score {result.score}" in run.serial
        assert verdict[1:] == ("pass" if result.passed else "fail", score_level(result.score))
        assert not [t for t, *_ in rig.pixels + rig.tones if dark[0] < t < end[0] - 0.2]


@pytest.mark.soak
def test_a_long_hold_leaves_test_mode_and_another_brings_back_the_same_test(image):
    rig = wire(firmware.board("pico"), pressed().recording)
    with Chip(image, firmware.image_files(rig.board, {"test": 45}), rig, erase_ms=400) as chip:
        stored = []
        for _ in range(2):
            chip.run_until(chip.now_s + 2.5, host=False)
            chip.run_until(chip.now_s + 3.3, button=True)
            chip.run_until(chip.now_s + 4, button=False)
            stored.append(json.loads(chip.files()["settings.json"]))
        chip.run_until(chip.now_s + 2.5)
        assert stored == [{"version": 1}, {"version": 1, "test": 45}] and len(chip.restarts) == 2
    assert observer.exam_lit(rig.pixels[-1:])[0][1] == "set"
