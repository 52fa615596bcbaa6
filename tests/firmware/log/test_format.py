import json
import struct
from binascii import crc32
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from cprpuck.analysis.frame import FRAME_SAMPLES, Frame
from cprpuck.analysis.results import Compression
from cprpuck.coaching.targets import Target
from cprpuck.config.stored import parse_calibration, parse_settings
from cprpuck.log import layout
from cprpuck.log.chunk import CHUNK_FRAMES, Chunk
from cprpuck.log.packing import pack
from cprpuck.log.recorder import Recorder
from cprpuck_host.cli import main
from cprpuck_host.errors import PuckError
from cprpuck_host.logs.episodes import as_shown, recompute
from cprpuck_host.logs.reader import Blind, parse_log
from cprpuck_host.logs.samples import Unpacker
from cprpuck_host.virtual.disk import Disk
from tests.support.episodes import finish, names, pressed, steady, virtual_puck

RELEASED = Path(__file__).with_name("released")
EDGES = st.sampled_from([-32768, -129, -128, -127, -8, -7, 0, 7, 8, 127, 128, 32767])


@given(
    arrays(
        np.int16,
        st.tuples(st.integers(0, 40), st.integers(1, 3)),
        elements=EDGES | st.integers(-32768, 32767),
    ),
    st.booleans(),
)
def test_any_series_comes_back(table, as_differences):
    if as_differences:
        table = table.cumsum(axis=0, dtype=np.int16).cumsum(axis=0, dtype=np.int16)
    unpacker = Unpacker(pack(bytearray(table.tobytes()), table.shape[1]) + pack(bytearray(b"\x05\x00"), 1))
    assert np.array_equal(unpacker.series(*table.shape), table)
    assert unpacker.series(1, 1).tolist() == [[5]]


@given(st.integers(0, 2**32 - 1), st.integers(1, CHUNK_FRAMES), st.sampled_from([2, 100, 32768]))
def test_any_frames_come_back(seed, count, size):
    rng, chunk, frames = np.random.default_rng(seed), Chunk(), []
    t_ms = seed
    for _ in range(count):
        t_ms += int(rng.integers(100, 400))
        frame = Frame(
            t_ms,
            int(rng.integers(8500, 11500)),
            rng.integers(-size, size, (FRAME_SAMPLES, 3), np.int16),
            str(rng.choice(layout.FRAME_REASONS)) if rng.random() < 0.3 else None,
        )
        if rng.random() < 0.6:
            frame.force = rng.integers(-size, size, FRAME_SAMPLES, np.int16)
            frame.force_bridged = rng.random() < 0.3
        if rng.random() < 0.6:
            frame.back = rng.integers(-size, size, (rng.integers(1, 23), 3), np.int16)
            frame.back_lead_us, frame.back_period_us = (
                100 * int(rng.integers(-900, 900)),
                int(rng.integers(8500, 11500)),
            )
        chunk.add(frame)
        frames.append(frame)
    read = parse_log(b"".join(layout.block_pieces(0, [chunk.take()]))).frames
    wrapped_ms = frames[0].t_ms - read[0].t_ms
    assert wrapped_ms % 2**32 == 0
    for ours, theirs in zip(frames, read, strict=True):
        theirs.t_ms += wrapped_ms
        np.testing.assert_equal(vars(theirs), vars(ours))


def test_a_compression_keeps_its_reason_and_a_later_releases_word_is_unknown():
    reasons, blocks = [None, "clipped", "implausible", "unknown", "new"] * 10, []
    store = SimpleNamespace(takes_samples=True, write=lambda pieces: not blocks.extend(pieces))
    recorder = Recorder(store, {"settings": {"test": 0}}, Target())
    recorder.open(0)
    for number, reason in enumerate(reasons):
        recorder.on_compression(Compression(500 * number, 55.0, 500, reason))
    recorder.flush(25_000)
    read = [stroke.unsure_reason for stroke in parse_log(b"".join(blocks)).strokes]
    assert read == [None, "clipped", "implausible", "unknown", "unknown"] * 10


@cache
def whole_log():
    puck = virtual_puck(pressed(steady(20)))
    finish(puck, 24)
    data = puck.disk.read("logs/000001.cpl")
    starts = [at for at in range(len(data)) if data.startswith(layout.MAGIC, at)]
    return data, [data[a:b] for a, b in zip(starts, [*starts[1:], len(data)], strict=True)]


@given(st.data())
def test_a_damaged_log_gives_every_good_block_and_a_warning(data):
    whole, blocks = whole_log()
    damaged = bytearray(whole)
    for _ in range(data.draw(st.integers(1, 3))):
        at = data.draw(st.integers(0, len(damaged)))
        damaged[at : at + data.draw(st.sampled_from([0, 1, 50, 900, 9000]))] = data.draw(
            st.binary(max_size=9)
        )
    good = [block for block in blocks if block in damaged]
    if not good:
        with pytest.raises(PuckError):
            parse_log(bytes(damaged))
        return
    log = parse_log(bytes(damaged))
    assert bool(log.warnings) == (damaged != whole)
    assert [frame.t_ms for frame in log.frames] == [
        frame.t_ms for block in good for frame in parse_log(block).frames
    ]
    true_mm = {stroke.t_ms: stroke.depth_mm for stroke in parse_log(whole).strokes}
    for stroke in recompute(log).strokes:
        t_ms = min(true_mm, key=lambda t_ms: abs(t_ms - log.start_ms - 1000 * stroke.t))
        assert not stroke.sure or stroke.depth_mm == pytest.approx(true_mm[t_ms], abs=4)


@given(st.binary(max_size=300))
def test_a_block_of_nonsense_under_a_good_checksum_is_only_a_warning(payload):
    _, blocks = whole_log()
    assert len(
        parse_log(blocks[0] + b"".join(layout.block_pieces(1, [b"\x02\x20\x00" + payload[:31]]))).frames
    ) >= len(parse_log(blocks[0]).frames)


def test_the_header_survives_the_loss_of_the_first_block():
    whole, blocks = whole_log()
    assert parse_log(b"".join(blocks[1:])).header == parse_log(whole).header


def test_a_newer_format_is_refused_but_a_flipped_version_bit_is_only_damage(tmp_path, capsys):
    whole, blocks = whole_log()
    newer = blocks[0][:4] + b"\x02" + blocks[0][5:-4]
    path = tmp_path / "new.cpl"
    path.write_bytes(newer + struct.pack("<I", crc32(newer)))
    assert main(["replay", str(path)]) == 1
    assert (
        capsys.readouterr().err
        == "cprpuck: new.cpl is in log format 2, and this cprpuck reads up to 1; upgrade cprpuck\n"
    )
    assert "damaged" in parse_log(whole[:4] + b"\x03" + whole[5:]).warnings[0]


def test_a_replay_says_where_it_differs_from_what_the_puck_showed():
    log = parse_log(whole_log()[0])
    log.strokes[5].depth_mm += 3
    del log.strokes[20]
    log.cues.append((log.strokes[25].t_ms, "harder"))
    log.cues.sort()
    depth, missing, cue = recompute(log).differences
    assert (
        "mm on the puck" in depth and "only in the replay" in missing and "`harder`, only on the puck" in cue
    )


@pytest.mark.parametrize("name", ["format-1", "format-1-test", "format-1-clipped"])
def test_format_1_opens_whole_for_ever(name):
    """Written on an emulated Pico, the first by 0.1.0 and the others by 0.2.0. Never change them."""
    log = parse_log((RELEASED / f"{name}.cpl").read_bytes())
    expected = json.loads((RELEASED / f"{name}.json").read_bytes())
    shown = as_shown(log)
    assert log.warnings == [] and log.header == expected["header"]
    for part in expected["crc32"]:
        samples = [getattr(frame, part) for frame in log.frames if getattr(frame, part) is not None]
        assert crc32(np.concatenate(samples).tobytes()) == expected["crc32"][part]
    assert [[s.t, s.depth_mm, s.sure, s.lean_n, s.mattress_mm] for s in shown.strokes] == expected["strokes"]
    assert names(shown.cues) == expected["cues"] and shown.warnings == expected["warnings"]
    assert len(shown.windows) == expected["windows"] and shown.target.patient == expected["last_patient"]
    assert list(log.result or ()) == expected.get("result", []) and log.calibration.offsets_known
    assert {item.unsure_reason for item in log.strokes} | {f.suspect for f in log.frames} <= {None, "unknown"}
    assert len(recompute(log).strokes) == pytest.approx(len(shown.strokes), abs=2)


def test_format_1_with_all_that_the_grader_reads_opens_whole_for_ever():
    """Written by 0.6.0 on the virtual board, with no memory for samples. Never change it."""
    log = parse_log((RELEASED / "format-1-scorable.cpl").read_bytes())
    assert log.warnings == [] and log.is_scorable and not log.frames and log.result == (None, None)
    carried, blind = (
        sum(one.carried for one in log.strokes),
        sum(isinstance(one, Blind) for one in log.events),
    )
    assert (len(log.strokes), carried, blind) == (37, 16, 2)
    assert recompute(log).assessed.reasons == [("walking", ())]


@pytest.mark.parametrize("calibrated", [False, True])
def test_a_log_says_whether_its_sensor_was_calibrated(calibrated):
    disk = Disk()
    if calibrated:  # and found to be nominal, which the values alone could not tell
        disk.files["calibration.json"] = bytearray(b'{"chest": [0, 0, 0, 256, 256, 256]}')
    finish(virtual_puck(pressed(steady(4)), disk=disk), 6)
    log = parse_log(disk.read("logs/000001.cpl"))
    assert log.calibration.offsets_known is calibrated
    del log.header["calibration"]["offsets_known"]  # as 0.1.0 wrote it
    assert log.calibration.offsets_known is False


def test_version_1_settings_and_calibration_open_whole_for_ever():
    problems = []
    settings = (
        b'{"version": 1, "patient": "infant", "ratio": "15:2", "volume": 1, "window": 3.5, "force": 350.0}'
    )
    calibration = (
        b'{"version": 1, "chest": [3, -4.5, 1530, 265, 264.5, 250], "back": [0, 1, 2, 256, 257, 258]}'
    )
    assert (
        parse_settings(settings, problems).items()
        >= {k: v for k, v in json.loads(settings).items() if k != "version"}.items()
    )
    parsed = parse_calibration(calibration, problems)
    assert (parsed.chest, parsed.back, problems) == (
        [3, -4.5, 1530, 265, 264.5, 250],
        [0, 1, 2, 256, 257, 258],
        [],
    )
