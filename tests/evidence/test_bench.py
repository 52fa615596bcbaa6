import re

import pytest

from evidence.bench import __main__ as bench
from evidence.bench import chip, targets
from evidence.bench.targets import AT_LEAST, BUILDS, ROWS, TARGETS, misses
from tests.support.episodes import pressed, steady

EVERY_TARGET = [(name, key) for name, wanted in TARGETS.items() for key in wanted]


@pytest.mark.parametrize(("name", "key"), EVERY_TARGET)
def test_each_target_is_missed_by_a_hair_or_by_no_figure(name, key):
    assert name in BUILDS and key in ROWS and misses({name: dict(TARGETS[name])}) == []
    for value in (TARGETS[name][key] + (-0.01 if key in AT_LEAST else 0.01), None, float("nan")):
        assert misses({name: TARGETS[name] | {key: value}}) == [(name, key)]


def test_the_exit_status_says_whether_a_target_was_missed(image, monkeypatch, capsys):
    met = TARGETS["slow chip"]
    for figures, status in ((met, 0), (met | {"samples_lost": 3}, 1)):
        monkeypatch.setattr(chip, "figures", lambda *_, figures=figures: figures)
        assert bench.main(["--only", "slow chip", "--seconds", "5"]) == status
    said = capsys.readouterr()
    assert said.err == "missed: slow chip: samples lost: 3, and the target is at most 0\n"
    assert re.findall(r"samples lost +(.*\S)", said.out) == ["0 (0)", "3 (0) !"]


def test_the_recipe_is_timed_from_its_own_strokes(image):
    simulation, recipe = pressed(steady(8)), BUILDS["recipe"]
    figures = chip.figures(image, recipe, simulation.recording)
    assert 0 < figures["cue_latency_ms"] < 300 and figures["samples_lost"] == figures["strokes_unlit"] == 0
    assert chip.shown_error_mm(image, recipe, simulation)[0] < 6


def test_every_stage_that_is_timed_still_exists_and_runs(image):
    stages = chip.stages_percent(image, targets.BUILDS["puck"], pressed(steady(6)).recording)
    assert len(stages) == 7 and min(stages.values()) > 0 and sum(stages.values()) < 30
