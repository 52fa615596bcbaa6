"""Speech on the emulated propmaker, heard at the amplifier's pins."""

import io
import json

import numpy as np
import pytest
import soundfile

from cprpuck.drivers.sample_stream import HALVINGS, RATE_HZ
from cprpuck.panel import sounds
from cprpuck_host import cli, firmware
from cprpuck_host.device.calibration.modelled import as_bought
from cprpuck_host.emulator.chip import Chip
from cprpuck_host.emulator.session import run_firmware
from cprpuck_host.emulator.sound import WAV_HZ, write_wav
from cprpuck_host.recordings.writer import write_csv
from cprpuck_host.simulation.motion import Pause
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.rig import Rig, Track
from cprpuck_host.virtual.wiring import wire
from cprpuck_host.voice.pack import unpack
from cprpuck_host.voice.phrases import CUES, PHRASES
from tests.support.episodes import blank, pressed, steady
from tests.support.recogniser import recognise

PROPMAKER = firmware.board("propmaker")
CLIPS = unpack(firmware.VOICE.read_bytes(), PHRASES)


def emulated(image, simulation, start_s, settings=None, main=None, **options):
    rig = wire(PROPMAKER, simulation.recording, start_s)
    files = as_bought(rig, True)[0] | ({"main.py": main} if main else {})
    return run_firmware(image, rig, blank(simulation.recording.duration_s), settings, files, **options)


def recognised(run):
    """What a listener makes of each phrase in the run's WAV file, ticks and all."""
    file = io.BytesIO()
    write_wav(file, run.played, run.start_s + run.episode.duration_s)
    sound, _ = soundfile.read(io.BytesIO(file.getvalue()))
    spans = [(t_s, t_s + len(CLIPS[name]) / RATE_HZ) for t_s, name in run.phrases]
    return [(t_s, recognise(sound[round(t_s * WAV_HZ) : round(end_s * WAV_HZ)])) for t_s, end_s in spans]


def giving(cues):
    """A main.py whose coach gives each of these for three beats. To earn them all takes minutes."""
    return (
        f"""
from cprpuck.coaching.coach import Coach
def _choose(coach, now_ms, began=[]):
    if not coach.pacing:
        return "idle"
    began[:] = began or [now_ms]
    return ({list(cues)} + 9 * ["idle"])[(now_ms - began[0]) // 1640]
Coach._choose = _choose
""".encode()
        + firmware.MAIN.read_bytes()
    )


def test_a_recogniser_picks_every_cue_and_no_sample_or_beat_is_lost(image):
    """Speech with hardly a break, on a slow chip whose log has to erase."""
    simulation = pressed(steady(15), Pause(3.5), offset=0.2)
    main = giving(CUES)
    lesson = emulated(image, simulation, 6.0, main=main, slowdown=2.3, erase_ms=200, used_flash=True)
    heard, chip = recognised(lesson), lesson.chip()
    print(heard, chip)
    assert [name for _, name in heard] == list(CUES)
    assert [cue["cue"] for cue in lesson.pins()["cues_heard"]] == list(CUES)
    assert sum(0 < erase_s - t_s < 0.7 for t_s, _ in heard for erase_s in lesson.erases_s) >= 2
    assert len(lesson.files["logs/000001.cpl"]) > 3000 and lesson.restarts == []
    assert chip["samples_lost"] == 0 and chip["beat_jitter_ms"] <= 10
    assert np.median(lesson.lights().delays_s) < 0.25


@pytest.mark.soak
def test_through_a_minute_of_speech_the_light_and_the_beat_keep_their_limits(image):
    simulation = pressed(steady(60), offset=0.2)
    # The cues of a rescuer who keeps pressing. `fault` would hide the bar.
    main = giving(["harder", "softer", "release", "faster", "slower", "steady", "good"] * 6)
    lesson = emulated(image, simulation, 6.0, main=main, slowdown=2.3, used_flash=True)
    chip, spoken_s = lesson.chip(), sum(len(CLIPS[name]) for _, name in lesson.phrases) / RATE_HZ
    print(chip, f"{len(lesson.phrases)} phrases, {spoken_s:.0f} s; {len(lesson.erases_s)} erases")
    assert spoken_s > 30 and lesson.erases_s and lesson.restarts == []
    assert chip["samples_lost"] == 0 and chip["beat_jitter_ms"] <= 10 and chip["cue_latency_ms"] <= 250


@pytest.mark.soak
def test_with_the_real_coach_speech_takes_the_place_of_tones_for_12_kb_at_most(image):
    simulation = pressed(steady(4, depth_mm=40), steady(4, depth_mm=68), steady(4), offset=0.2)
    spoken, toned = (emulated(image, simulation, 6.0, {"speech": on}, slowdown=2.3) for on in ("on", "off"))
    print(spoken.chip(), toned.chip())
    assert [name for _, name in recognised(spoken)] == ["harder", "softer", "good"]
    assert [name for _, name in observer.cues_heard(toned.rig.tones)] == ["harder", "softer", "good"]
    assert spoken.heap_peak_bytes - toned.heap_peak_bytes <= 12 * 1024 and toned.phrases == []


SAYS = """
import gc, time
from cprpuck.analysis import unsure
from cprpuck.panel.panel import Panel
from cprpuck.start import open_port
port = open_port()
def held():
    gc.collect()
    return gc.mem_alloc()
panel = Panel(port, port.ticks_ms, 1)
with_tones = held()
del panel
from cprpuck.speech import ENGLISH_VOICE
from cprpuck.speech.panel import SpeakingPanel
kept = []
for volume in (1, 2, 3):
    panel = SpeakingPanel(port, port.ticks_ms, volume, 1, ENGLISH_VOICE)
    panel.say("harder")
    panel.sound(time.ticks_ms(), "idle", False)
    if volume == 1:
        print("speech holds", held() - with_tones)
    if volume == 3:
        with open("filler", "wb") as file:
            file.write(bytes(6000))
    for _ in range(20):
        time.sleep_ms(50)
        panel.sound(time.ticks_ms(), "idle", False)
    kept.append(panel)  # as a stale pointer can keep the last run's
panel.say("clipped")
panel.sound(time.ticks_ms(), "idle", False)
time.sleep_ms(100)
panel.hush()
"""


def test_in_12_kb_each_volume_plays_the_clip_exactly_and_a_long_erase_only_pauses_it(image):
    files = firmware.image_files(PROPMAKER) | {"main.py": SAYS.encode()}
    with Chip(image, files, Rig(PROPMAKER, Track([[0, 0, 1]] * 2)), erase_ms=400) as chip:
        chip.run_until(6, record=True)
    assert b"Traceback" not in chip.serial and len(chip.sound) == 5 and len(chip.erases) >= 2
    assert 4096 < int(chip.serial.split(b"speech holds ")[1].split()[0]) <= 12 * 1024
    print(chip.serial.split(b"\r")[0].decode(), "bytes")
    assert [stretch.rate_hz for stretch in chip.sound] == pytest.approx([RATE_HZ] * 5, rel=1e-3)
    whole = np.frombuffer(bytes(np.repeat(np.frombuffer(CLIPS["harder"], np.uint8), 2)), "<i2")
    *played, hushed = [stretch.samples for stretch in chip.sound]
    assert len(hushed) < 0.12 * RATE_HZ
    for volume, samples in zip((1, 2, 3), (*played[:2], np.concatenate(played[2:])), strict=True):
        wanted = whole >> HALVINGS[volume]
        assert np.array_equal(samples[abs(samples) > 1], wanted[abs(wanted) > 1])


def test_emulate_writes_a_buzzers_ticks_at_the_times_that_it_lists(image, tmp_path, capsys):
    recording, wav = tmp_path / "a.csv", tmp_path / "a.wav"
    write_csv(pressed(steady(3), offset=0.2).recording, recording)
    assert cli.main(["emulate", str(recording), "--wav", str(wav), "--seconds", "5.5", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    sound, rate_hz = soundfile.read(wav)
    assert sound.ndim == 1 and len(sound) == (5.5 - result["power_on_t"]) * rate_hz
    whole = [t for t in result["pins"]["beats"] if t + sounds.BEAT_MS / 1000 <= 5.5]  # the file ends there
    first, *others = (round((t - result["power_on_t"]) * rate_hz) for t in whole)
    assert others and not sound[: first - 2].any()
    for at in (first, *others):
        tick = sound[at : at + rate_hz * sounds.BEAT_MS // 1000]
        assert np.argmax(abs(np.fft.rfft(tick, rate_hz))) == pytest.approx(3720, abs=20) and tick.std() > 0.3


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--wav", "a.csv"], "would write over the recording"),
        (["--wav", "absent/a.wav"], "in a folder that exists"),
        (["--wav", "a.wav", "--serve"], "leave out --serve"),
    ],
)
def test_a_wav_that_cannot_be_written_is_refused_first(arguments, said, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert cli.main(["emulate", "a.csv", *arguments]) == 1 and said in capsys.readouterr().err


@pytest.mark.soak
def test_a_whole_test_is_spoken(image):
    simulation = pressed(Pause(2), steady(13, depth_mm=41), Pause(8), offset=0.2)
    run = emulated(image, simulation, 6.0, {"test": 12}, slowdown=2.3)
    score = run.serial.split("score ")[1].split(",")[0]
    wanted = ["test_mode", "adult", "begun", "time_up", "test_number", "1", "not_passed", "why_depth_low"]
    assert [name for _, name in run.phrases] == [*wanted, "score", *score]
    assert [name for _, name in recognised(run)][: len(wanted)] == wanted
    assert run.rig.tones == [] and run.samples_lost() == 0
