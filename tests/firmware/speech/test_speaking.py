"""What the puck says and when, on the virtual board. The emulator's tests play the samples themselves."""

import io
import sys

import pytest

from cprpuck.drivers.sample_stream import RATE_HZ
from cprpuck.panel import sounds
from cprpuck.speech import ENGLISH_VOICE, OWN_VOICE, PIECE_BYTES, PIECE_SAMPLES, talker
from cprpuck.speech.panel import SpeakingPanel
from cprpuck_host.simulation.motion import Move, Pause
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.disk import Disk
from cprpuck_host.voice.pack import pack
from cprpuck_host.voice.phrases import PHRASES
from tests.support.episodes import pressed, steady, virtual_puck
from tests.support.speech import Stream

NAMES = list(PHRASES)
PIECES = 12
# Each clip's first piece is its place in NAMES, over and over, and the others are silent.
CLIPS = {
    name: (bytes([i + 1]) * PIECE_SAMPLES).ljust(PIECES * PIECE_SAMPLES, b"\0")
    for i, name in enumerate(NAMES)
}


class Voices(Disk):
    def open(self, path, mode):
        is_voice = path.endswith(".bin") and path[1:] in self.files
        return io.BytesIO(self.read(path[1:])) if is_voice else super().open(path, mode)


@pytest.fixture
def speaking(monkeypatch):
    def make(*steps, voices=None, **settings):
        stream, disk = Stream(), Voices()
        monkeypatch.setattr(talker, "SampleStream", lambda *_: stream)
        disk.files |= {path[1:]: data for path, data in (voices or {ENGLISH_VOICE: pack(CLIPS)}).items()}
        puck = virtual_puck(pressed(*steps, offset=0), "propmaker", disk, settings)
        stream.clock, puck.stream, puck.panel = puck.clock, stream, puck.services.panel
        return puck

    return make


def said(puck, until_s):
    """(time, name) of each phrase that began."""
    puck.run_until(until_s)
    commonest = [(t, max(set(piece), key=piece.count)) for t, piece in puck.stream.pieces]
    return [(t, NAMES[byte - 1]) for t, byte in commonest if byte]


def words(puck, until_s):
    return [name for _, name in said(puck, until_s)]


def tunes(puck):
    return [name for _, name in observer.cues_heard(puck.rig.tones)]


def test_a_correction_is_repeated_ever_more_seldom_and_praise_comes_once(speaking):
    puck = speaking(steady(24, depth_mm=40), steady(8), Pause(4), steady(6))
    times, names = zip(*said(puck, 46), strict=True)
    assert names == ("harder", "harder", "harder", "good") and tunes(puck) == []
    assert [times[1] - times[0], times[2] - times[1]] == pytest.approx([6, 12], abs=0.6)


def test_clipping_is_named_when_it_is_why_the_puck_is_unsure(speaking):
    assert words(speaking(steady(6, floor_knock_g=12)), 8) == ["clipped"]


def test_a_notice_is_said_once_though_it_flickers_and_again_after_the_next_practice(speaking):
    puck = speaking(Pause(10), steady(3))
    for t_s in range(1, 10):
        puck.services.notices.on_notice("battery low", t_s % 2 == 1)
        puck.run_until(t_s)
    assert words(puck, 40) == ["battery_low", "good", "resume", "resume"]
    assert words(puck, 50)[-1] == "battery_low"


def test_each_lift_is_answered(speaking):
    lifts = [step for mm in (400, -400, 120) for step in (Move(mm), Pause(3))]
    puck = speaking(*lifts, patient="child")
    assert words(puck, 17) == ["chest_not_measured", "chest_not_measured", "chest_measured"]


def test_a_muted_puck_says_only_that_it_is(speaking):
    puck = speaking(steady(8, depth_mm=40))
    puck.run_until(1)
    puck.press(0.05)
    puck.services.notices.on_notice("battery low", True)
    puck.run_until(1.5)
    assert words(puck, 10)[-1:] == ["sound_off"] and puck.rig.tones == []


def test_a_test_hides_the_coaching_and_holds_a_notice_until_its_result(speaking):
    puck = speaking(Pause(1), steady(13, depth_mm=41), test=12)
    puck.run_until(9)
    puck.services.notices.on_notice("battery low", True)
    names = words(puck, 30)
    score = puck.serial.decode().split("score ")[1].split(",")[0]
    result = ["test_number", "1", "not_passed", "why_depth_low", "score", *score]
    assert names == ["test_mode", "adult", "begun", "time_up", *result, "battery_low"]


def test_a_notice_that_was_asked_for_is_not_said_twice(speaking):
    puck = speaking()
    puck.services.notices.on_notice("log nearly full", True)
    puck.panel.say("log_nearly_full")
    assert words(puck, 4) == ["log_nearly_full"]


def test_an_urgent_cue_cuts_a_notice_short(speaking):
    long_notice = CLIPS | {"battery_low": CLIPS["battery_low"] + bytes(6 * RATE_HZ)}
    puck = speaking(steady(3), Pause(10), voices={ENGLISH_VOICE: pack(long_notice)})
    puck.run_until(11)
    puck.services.notices.on_notice("battery low", True)
    (notice_s, _), (resume_s, name) = said(puck, 15)[-2:]
    assert name == "resume" and resume_s - notice_s < 3


def spoiled(voice, piece):
    damaged = bytearray(voice)
    damaged[piece * PIECE_BYTES + 99] ^= 0x40
    return bytes(damaged)


HARDER = 1 + PIECES * NAMES.index("harder")


@pytest.mark.parametrize(
    ("voice", "spoken"),
    [
        (pack({name: clip for name, clip in CLIPS.items() if name != "harder"}), ["good"]),
        (spoiled(pack(CLIPS), HARDER), ["good"]),
        (spoiled(pack(CLIPS), HARDER + 8), ["harder", "good"]),
        (pack(CLIPS)[: HARDER * PIECE_BYTES + 100], ["good"]),
        (spoiled(pack(CLIPS), 0), []),
        (b"", []),
    ],
    ids=["missing", "damaged", "damaged late", "cut short", "no index", "empty"],
)
def test_a_tune_stands_in_for_a_clip_that_cannot_be_played(speaking, voice, spoken):
    puck = speaking(steady(5, depth_mm=40), steady(5), voices={OWN_VOICE: voice, ENGLISH_VOICE: pack(CLIPS)})
    assert words(puck, 12) == spoken and tunes(puck) == ["harder"] + ["good"] * (not spoken)
    assert not any(0x40 in piece and piece.count(0x40) == 1 for _, piece in puck.stream.pieces)


@pytest.mark.parametrize("settings", [{"speech": "off"}, {"volume": 0}])
def test_speech_can_be_turned_off(speaking, settings):
    puck = speaking(steady(4, depth_mm=40), **settings)
    assert words(puck, 6) == [] and not isinstance(puck.panel, SpeakingPanel)
    assert tunes(puck) == ["harder"] * ("speech" in settings)


@pytest.mark.parametrize("pieces", range(6, 14))
def test_every_beat_sounds_once_and_whole_wherever_a_phrase_ends(speaking, pieces):
    puck = speaking(steady(5), voices={ENGLISH_VOICE: pack({"good": bytes(pieces * PIECE_SAMPLES)})})
    puck.run_until(7)
    ticks_ms = {
        round(1000 * t + at // 8)
        for t, piece in puck.stream.pieces
        for at in range(0, PIECE_SAMPLES, 8)
        if piece[at]
    }
    streamed = [ms / 1000 for ms in ticks_ms if ms - 1 not in ticks_ms]
    assert len(ticks_ms) == sounds.BEAT_MS * len(streamed) and (streamed or pieces < 7)
    tones = sorted(puck.rig.tones + [(t, t, sounds.BEAT_HZ) for t in streamed])
    assert observer.beat_jitter_s(tones) < 0.003


def test_a_board_with_a_piezo_loads_none_of_it(monkeypatch):
    for name in [
        name for name in sys.modules if name.startswith(("cprpuck.speech", "cprpuck.drivers.sample"))
    ]:
        monkeypatch.setitem(sys.modules, name, None)  # so that importing it fails
    puck = virtual_puck(pressed(steady(4, depth_mm=40)))
    puck.run_until(6)
    assert tunes(puck) == ["harder"]
