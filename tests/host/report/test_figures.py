import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cprpuck.coaching.targets import Target
from cprpuck_host.report.figures import measure
from cprpuck_host.report.waveform import displacement_mm
from cprpuck_host.report.wording import clock, percent
from cprpuck_host.simulation.motion import Pause, Press
from cprpuck_host.simulation.scene import Scene, simulate
from tests.host.report.episodes import episode, series


def test_blocks_share_out_strokes_and_pauses():
    # Compressions from 5 to 105 s and from 285 to 375 s.
    blocks = measure(episode(series(201, 56, 120), series(181, 48, 120, pause_s=180))).blocks
    assert [(block.start, block.end) for block in blocks] == [(5, 125), (125, 245), (245, 375)]
    assert [block.summary.compressions for block in blocks] == [201, 0, 181]
    assert [block.fraction for block in blocks] == pytest.approx([100 / 120, 0, 90 / 130], abs=1e-4)
    assert [block.change_mm for block in blocks] == [None, None, -8]


def test_a_block_shows_depth_fading():
    steady, tired = measure(episode(series(236, 55, 120), series(200, lambda k: 58 - k / 20, 120))).blocks
    assert not steady.drift.fades
    assert (tired.drift.early_mm, tired.drift.late_mm, tired.drift.fades) == (57, 49, True)


def test_one_series_of_thirty_is_not_taken_for_a_cycle():
    assert [p.breaths for p in measure(episode(series(30), series(80))).pauses] == [False]
    assert [p.breaths for p in measure(episode(series(30), series(80), series(29))).pauses] == [True, False]


@given(st.lists(st.floats(0, 300) | st.sampled_from([33.3, 43.3, 43.34]), min_size=3, max_size=40))
def test_the_histogram_agrees_with_the_verdict(depths_mm):
    figures = measure(episode(series(len(depths_mm), depths_mm.__getitem__), target=Target("infant", 100)))
    for side in (-1, 0, 1):
        counted = sum(bin.amount for bin in figures.depth_spread.bins if bin.side == side)
        assert counted == sum(graded.depth == side for graded in figures.graded)


def test_percent_keeps_0_and_100_for_none_and_all():
    assert [percent(share) for share in (0, 0.001, 0.5, 0.999, 1)] == ["0%", "1%", "50%", "99%", "100%"]


def test_clock():
    assert [clock(seconds) for seconds in (0, 59.9, 754, 36005)] == ["0:00", "0:59", "12:34", "10:00:05"]


@pytest.mark.parametrize(
    ("shape", "rate_cpm"), [("beta", 110), ("warped", 150), ("machine", 80), ("beta", 50)]
)
def test_the_waveform_passes_through_the_strokes_and_rests_in_pauses(shape, rate_cpm):
    steps = [Pause(4), Press(15, rate_cpm), Pause(6), Press(15, rate_cpm, 35), Pause(4)]
    simulation = simulate(steps, Scene(shape=shape))
    drawn_mm = displacement_mm(simulation.recording.chest_g[:, 2])
    errors_mm = [abs(drawn_mm[round(100 * stroke.t)] - stroke.depth_mm) for stroke in simulation.truth]
    assert np.median(errors_mm) < 1
    assert max(errors_mm) < 5
    assert np.abs(drawn_mm[2100:2400]).max() < 1


@pytest.mark.parametrize("samples", [0, 1, 150, 151, 400])
def test_the_waveform_of_a_short_still_recording_is_flat(samples):
    assert displacement_mm(np.ones(samples)).tolist() == [0] * samples
