"""A chip with little memory, or a slow one, on the virtual board."""

import pytest

from cprpuck.analysis import spectral
from cprpuck.attempt.pipeline import Pipeline
from cprpuck.log import chunk, layout
from cprpuck_host.logs.episodes import recompute
from cprpuck_host.logs.reader import parse_log
from cprpuck_host.virtual import observer
from tests.support.episodes import finish, names, notices, pressed, steady, virtual_puck


def fail(*_):
    raise MemoryError


@pytest.mark.parametrize(
    ("owner", "name"),
    [(chunk, "pack"), (chunk.Chunk, "add"), (layout, "block_pieces"), (spectral, "analyse")],
)
def test_an_array_that_finds_no_room_costs_the_logs_samples_and_no_feedback(monkeypatch, owner, name):
    simulation = pressed(steady(30))
    puck = virtual_puck(simulation)
    puck.run_until(10)
    with monkeypatch.context() as patch:
        patch.setattr(owner, name, fail)
        puck.run_until(14.5)
    shown = finish(puck, 34)
    assert names(observer.cues_lit(puck.rig.pixels)) == ["good"] and notices(puck.rig) == {"memory low"}
    assert len(shown.strokes) == len(simulation.truth) and b"memory is short" in puck.serial
    replayed = recompute(parse_log(puck.disk.read("logs/000001.cpl")))
    assert replayed.differences == [] and any("samples end at" in warning for warning in replayed.warnings)


def test_the_log_gives_way_before_any_allocation_has_failed():
    puck = virtual_puck(pressed(steady(30)))
    puck.run_until(10)
    puck.free_heap_bytes = 15_000
    finish(puck, 34)
    assert (notices(puck.rig, 0, 10), notices(puck.rig, 25)) == (set(), {"memory low"})
    assert parse_log(puck.disk.read("logs/000001.cpl")).frames[-1].t_ms < 25_000


@pytest.mark.parametrize("frame_ms", [20, 60, 100])
def test_the_beat_stays_even_however_long_a_frame_takes(monkeypatch, frame_ms):
    puck, feed = virtual_puck(pressed(steady(40))), Pipeline.feed
    monkeypatch.setattr(Pipeline, "feed", lambda *arguments: (puck.clock.stall(frame_ms), feed(*arguments)))
    assert names(finish(puck, 44).cues) == ["good"] and not puck.rig.chest_sensor.lost_at_s
    assert observer.beat_jitter_s(puck.rig.tones) < 0.01
