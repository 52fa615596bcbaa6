"""Each cause of an unsure compression is named, and ends when the cause does."""

import numpy as np
import pytest

from cprpuck.analysis.frame import Calibration
from cprpuck.analysis.history import History
from cprpuck.analysis.meter import Meter
from cprpuck.analysis.trace import Trace
from cprpuck_host.playback.framing import frames
from cprpuck_host.playback.player import play
from cprpuck_host.recordings.model import Recording
from cprpuck_host.simulation.motion import Move, Pause
from tests.support.episodes import errors_mm, names, pressed, steady

SEED = 21_000


def clip(z_g):
    z_g[1000] = 16.0


def clip_a_frames_last_sample(z_g):
    z_g[1007] = 16.0


def stray(z_g):
    z_g[1000] += 9


def jolt(z_g):
    z_g[1000:1080] += 0.2 * np.sin(np.linspace(0, 2 * np.pi, 80))


def rattle(z_g):
    z_g[800:1400] += np.random.default_rng(SEED).normal(0, 0.3, 600)


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (clip, "clipped"),
        (clip_a_frames_last_sample, "clipped"),
        (stray, "stray"),
        (jolt, "moved"),
        (rattle, "noisy"),
    ],
)
def test_the_cause_is_named_while_it_lasts(spoil, reason):
    simulation = pressed(steady(24), seed=SEED, offset=0.2)
    spoil(simulation.recording.chest_g[:, 2])
    strokes = play(simulation.recording).strokes
    reasons = [stroke.unsure_reason for stroke in strokes if not stroke.sure]
    assert max(reasons, key=reasons.count) == reason
    assert all(stroke.sure for stroke in strokes if not 8 < stroke.t < 20)


def test_a_depth_that_no_chest_allows_is_implausible():
    strokes = play(pressed(steady(6), steady(6, depth_mm=135), seed=SEED).recording).strokes
    assert {stroke.unsure_reason for stroke in strokes if stroke.t > 9} == {"implausible"}


@pytest.mark.parametrize("cut", range(0, 55, 3))
def test_data_that_begins_or_ends_in_mid_compression_gives_no_wrong_depth(cut):
    simulation = pressed(steady(8), seed=SEED, offset=0.2)
    strokes = play(Recording(simulation.recording.chest_g[300 + cut : 800 + cut])).strokes
    assert {stroke.unsure_reason for stroke in strokes} <= {None, "gap"}
    sure = [stroke for stroke in strokes if stroke.sure]
    assert errors_mm(sure, simulation.truth, -3 - cut / 100).max() < 3


def test_a_rattle_leaves_few_of_its_first_compressions_sure():
    runs = (pressed(steady(6), seed=SEED + i, rattle_g=0.2, half_rate=True) for i in range(12))
    first = [stroke.sure for run in runs for stroke in play(run.recording).strokes[:3]]
    assert np.mean(first) < 0.25


def test_knocks_stay_sure_in_rough_hands():
    runs = (pressed(steady(30, floor_knock_g=5), seed=SEED + i, roughness=1500) for i in range(4))
    assert np.mean([stroke.sure for run in runs for stroke in play(run.recording).strokes]) > 0.85


@pytest.mark.parametrize("phase_ms", range(0, 10, 2))
def test_knocks_are_sure_again_after_the_puck_is_tipped(phase_ms):
    """A tip changes the gravity that the sensor reads, and so the usual drift."""
    press = steady(30, rate_cpm=6000 / 55, interval_spread=0, depth_spread=0, top_knock_g=6)
    chest_g = pressed(Pause(phase_ms / 1000), press, seed=SEED, offset=0.2).recording.chest_g
    chest_g[1000:, 2] += 0.05
    assert all(stroke.sure for stroke in play(Recording(chest_g[230:])).strokes if stroke.t > 20)


def test_a_knocks_ringing_is_not_taken_for_strays():
    presses = [steady(20, top_knock_g=top, floor_knock_g=9 - top) for top in (0, 9)] * 3
    runs = (pressed(press, seed=SEED + i, roughness=380) for i, press in enumerate(presses))
    assert np.mean([stroke.sure for run in runs for stroke in play(run.recording).strokes]) > 0.98


def test_small_strays_that_pass_for_knocks_give_few_wrong_depths():
    errors = []
    for at in range(600, 655, 2):
        simulation = pressed(steady(7), seed=SEED, offset=0.2)
        simulation.recording.chest_g[at, 2] -= 1.2
        errors += list(errors_mm([s for s in play(simulation.recording).strokes if s.sure], simulation.truth))
    assert sum(error > 3.5 for error in errors) <= 4


def test_strays_that_shift_a_bottom_bring_no_correction_of_the_rate():
    runs = (pressed(steady(40), seed=SEED + i, stray_g=6, stray_every_s=1.5) for i in range(6))
    assert {cue for run in runs for cue in names(play(run.recording).cues)} <= {"good", "unsure"}


def as_first_measured(recording):
    """(depth, sure) as the bar gets them, before any series is known."""
    meter = Meter(History(Calibration()))
    return [(one.depth_mm, one.sure) for frame in frames(recording) for one in meter.feed(frame)]


def test_hands_that_are_still_settling_light_no_depth_at_first_and_spoil_none_on_record():
    simulation = pressed(steady(5), seed=SEED, offset=0.2)
    simulation.recording.chest_g[165:195, 2] += 0.06 * np.sin(np.linspace(0, 2 * np.pi, 30))
    assert not as_first_measured(simulation.recording)[0][1]
    first = play(simulation.recording).strokes[0]
    assert first.sure and first.depth_mm == pytest.approx(simulation.truth[0].depth_mm, abs=1.5)


def test_strays_that_come_thick_lose_few_compressions():
    runs = [pressed(steady(30), seed=SEED + i, stray_g=6, stray_every_s=1.5) for i in range(6)]
    assert sum(len(run.truth) - len(play(run.recording).strokes) for run in runs) <= 2


def test_a_pause_is_never_measured_as_one_cycle(monkeypatch):
    """Its arrays would not fit a board's heap."""
    lengths, begin = [], Trace.__init__
    monkeypatch.setattr(Trace, "__init__", lambda *given: lengths.append(len(given[2])) or begin(*given))
    play(
        pressed(
            Move(-3, 0.15, 0, 0, 0), Pause(3), steady(3), Pause(3), Move(9, 0.3, 0, 0, 0), offset=0.2
        ).recording
    )
    assert lengths and max(lengths) < 250
