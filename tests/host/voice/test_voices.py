"""The phrases, the voice that ships, and voices that people record."""

import re

import numpy as np
import pytest
import soundfile
from scipy.signal import resample_poly

from cprpuck.coaching.targets import PATIENTS
from cprpuck.drivers.sample_stream import RATE_HZ
from cprpuck.panel import sounds
from cprpuck_host import cli, firmware
from cprpuck_host.voice import phrases
from cprpuck_host.voice.folder import read_voice
from cprpuck_host.voice.pack import pack, unpack
from tests.support.recogniser import recognise

ENGLISH = unpack(firmware.VOICE.read_bytes(), phrases.PHRASES)


def sound_of(clip, rate_hz=16_000):
    samples = np.frombuffer(clip, np.int8)
    return resample_poly((samples + (samples < 0)) / 128, rate_hz, RATE_HZ)


def test_all_that_the_firmware_can_say_has_a_phrase_and_a_clip():
    assert set(phrases.CUES) == set(sounds.MOTIFS) and set(PATIENTS) <= set(phrases.CHANGES)
    source = "".join(path.read_text("utf-8") for path in firmware.sources().values())
    named = set(re.findall(r'(?:panel\.say\(|talker\.say\(\()"(\w+)"', source))
    assert len(named) > 5 and named <= set(phrases.PHRASES)
    missing = [name for name in phrases.PHRASES if name not in ENGLISH]
    assert not missing, f"the voice has no clip of {', '.join(missing)}: run `make voice`"


def test_the_docs_list_every_phrase_in_its_words():
    page = (firmware.BOARDS.parent / "docs" / "reference" / "puck.md").read_text("utf-8")
    assert dict(re.findall(r"\| `(\w+)` \| ([^|]+) (?=\|)", page)) == phrases.PHRASES


def test_each_clip_says_its_phrase():
    """But for the digits: it takes a "six" with nothing above 4 kHz for "seven"."""
    names = [name for name in ENGLISH if name not in phrases.DIGITS]
    assert [recognise(sound_of(ENGLISH[name])) for name in names] == names


def test_failing_shares_no_key_word_with_passing_and_does_not_hang_on_a_not():
    passed, failed = (
        set(re.findall(r"\w+", phrases.TESTS[name].lower())) for name in ("passed", "not_passed")
    )
    assert passed & failed <= {"you"} and not failed & {"no", "not"}


@pytest.mark.parametrize(
    ("rate_hz", "container", "subtype", "channels", "gain"),
    [
        (8000, "WAV", "PCM_U8", [1], 1),
        (11_025, "WAV", "ULAW", [1], 1),
        (22_050, "WAV", "IMA_ADPCM", [1], 1),
        (44_100, "WAV", "PCM_16", [1, -1], 0.05),
        (48_000, "WAVEX", "PCM_24", [0, 1], 0.01),
        (96_000, "WAVEX", "PCM_32", [1] * 6, 1),
        (16_000, "WAV", "FLOAT", [1], 30_000),
        (44_100, "RF64", "DOUBLE", [1, 1], 1),
    ],
)
def test_any_usual_wav_gives_the_same_clip(tmp_path, rate_hz, container, subtype, channels, gain):
    sound = np.pad(sound_of(ENGLISH["harder"], rate_hz), (3 * rate_hz, 2 * rate_hz))
    sound += np.random.default_rng(0).normal(0.05, 0.003, len(sound))  # hiss, and an offset
    sound[rate_hz : rate_hz + rate_hz // 200] = 0.9 * (-1) ** (np.arange(rate_hz // 200) // 9)  # a click
    soundfile.write(
        tmp_path / "harder.wav", np.outer(gain * sound, channels), rate_hz, subtype, None, container
    )
    clip = read_voice(tmp_path).clips["harder"]
    assert len(clip) == pytest.approx(len(ENGLISH["harder"]), abs=0.12 * RATE_HZ)
    assert sound_of(clip).std() == pytest.approx(sound_of(ENGLISH["harder"]).std(), rel=0.2)
    assert recognise(sound_of(clip)) == "harder"


def record(path, sound=None):
    soundfile.write(path, sound_of(ENGLISH["good"]) if sound is None else sound, 16_000, format="WAV")


def test_names_are_read_as_people_type_them_and_the_rest_are_pointed_out(tmp_path):
    for name in (
        "HARDER.WAV",
        "Log Full.wav",
        "Push faster.wav.wav",
        "7.wav",
        "slowr.wav",
        "good.m4a",
        "._a.wav",
    ):
        record(tmp_path / name)
    (tmp_path / "notes.txt").touch()
    voice = read_voice(tmp_path)
    assert list(voice.clips) == ["harder", "faster", "log_full", "7"]
    other_format, misspelt, missing = voice.warnings
    assert "good.m4a" in other_format and "is it slower.wav?" in misspelt and "good, softer," in missing


def test_a_folder_made_for_release_0_5_0_is_still_taken(tmp_path):
    """It lacks the later phrases, and may name the verdicts by the words that they had."""
    later = ["no_force", "not_calibrated", "why_no_force"]
    file_names = {"passed": "Test passed", "not_passed": "Not passed"}
    earlier = [name for name in phrases.PHRASES if name not in later]
    for name in earlier:
        record(tmp_path / f"{file_names.get(name, name)}.wav")
    voice = read_voice(tmp_path)
    (warning,) = voice.warnings
    assert list(unpack(pack(voice.clips), phrases.PHRASES)) == earlier and warning.endswith(", ".join(later))


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda path: None, "has no WAV file of any phrase"),
        (lambda path: path.parent.rmdir(), "is not a folder"),
        (lambda path: path.touch(), "cannot be read as sound"),
        (lambda path: path.write_bytes(b"RIFF" + bytes(99)), "cannot be read as sound"),
        (lambda path: record(path, np.zeros(0)), "has no speech"),
        (lambda path: record(path, np.zeros(16_000)), "has no speech"),
        (lambda path: record(path, np.random.default_rng(0).normal(0, 0.01, 16_000)), "has no speech"),
        (lambda path: record(path, np.tile(sound_of(ENGLISH["good"]), 4)), "this phrase may take 3"),
        (lambda path: record(path, np.zeros(121 * 16_000)), "cut it down"),
        (lambda path: (record(path), record(path.with_name("Push harder.wav"))), "are both the phrase"),
    ],
)
def test_a_bad_folder_is_refused_in_a_line_before_any_board_is_touched(tmp_path, make, said, capsys):
    folder = tmp_path / "voice"
    folder.mkdir()
    make(folder / "harder.wav")
    assert (
        cli.main(["flash", "--board", "propmaker", "--voice", str(folder), "--port", str(tmp_path / "x")])
        == 1
    )
    (line,) = capsys.readouterr().err.splitlines()
    assert said in line


def test_a_buzzer_is_refused_a_voice(tmp_path, capsys):
    assert (
        cli.main(["flash", "--board", "pico", "--voice", str(tmp_path), "--port", str(tmp_path / "x")]) == 1
    )
    assert "cannot speak" in capsys.readouterr().err
