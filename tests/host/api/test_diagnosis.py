"""A recording that moves, yet gives no strokes or unsure ones, says why."""

from dataclasses import replace

import numpy as np
import pytest

from cprpuck_host.api.diagnosis import diagnose
from cprpuck_host.playback.player import play
from cprpuck_host.recordings.model import Recording
from cprpuck_host.results.unsure import EXPLANATIONS
from cprpuck_host.simulation.motion import Pause, Press
from cprpuck_host.simulation.scene import Scene, simulate

UP = np.array([0.0, 0.0, 1.0])


@pytest.fixture(scope="module")
def pressed():
    return simulate([Pause(1), Press(count=20), Pause(1)], Scene(offset=0), seed=1).recording


def said(chest_g):
    recording = Recording(chest_g)
    return " ".join(diagnose(recording, replace(play(recording), strokes=[])))


def test_good_strokes_and_a_still_sensor_need_no_word(pressed):
    assert diagnose(pressed, play(pressed)) == []
    still_g = np.random.default_rng(0).normal(UP, 0.01, (2000, 3))
    assert said(still_g) == said(still_g[:30]) == ""
    still_g[950:1050, 0] += 0.4 * np.sin(np.arange(100) / 8)  # picked up once
    assert said(still_g) == ""


@pytest.mark.parametrize(("scale", "cause"), [(0.1, "only about"), (9.8, "more than a chest can")])
def test_a_wrong_unit(pressed, scale, cause):
    warning = said(UP + scale * (pressed.chest_g - UP))
    assert "no compressions" in warning and cause in warning and "--unit" in warning


@pytest.mark.parametrize("slower", [10, 4, 0.25])
def test_a_wrong_time_base(pressed, slower):
    rows = np.arange(0, 4000, 1 / slower).astype(int) % 1000 + 150
    assert "--sample-rate" in said(pressed.chest_g[rows[:20_000]])


def test_a_carried_sensor_is_not_blamed_on_the_file():
    turn = 5.6 * np.arange(2000) / 100
    warning = said(UP + np.column_stack([0.3 * np.sin(turn), 0.2 * np.cos(2 * turn), 0.2 * np.sin(2 * turn)]))
    assert "carried" in warning and "--" not in warning


@pytest.mark.parametrize("reason", EXPLANATIONS)
def test_mostly_unsure_compressions_are_explained_by_their_commonest_reason(pressed, reason):
    episode = play(pressed)
    reasons = ["stray"] * 3 + [reason] * 12 + [None] * 5
    episode.strokes = [
        replace(stroke, sure=not why, unsure_reason=why)
        for stroke, why in zip(episode.strokes, reasons, strict=True)
    ]
    why = EXPLANATIONS[reason]
    assert diagnose(pressed, episode) == [
        f"15 of 20 compressions are unsure: most often, {why.cause}; {why.cure}"
    ]


def test_implausible_depths_from_a_wrong_time_base_name_it(pressed):
    recording = Recording(np.repeat(pressed.chest_g, 2, axis=0))
    [warning] = diagnose(recording, play(recording))
    assert "compressions are unsure" in warning and "the time's unit is wrong" in warning
