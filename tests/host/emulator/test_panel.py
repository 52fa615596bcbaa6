"""The panel's drivers on the emulated Pico, read back at its pins."""

import pytest

from cprpuck.drivers.strip import at_brightness
from cprpuck.panel import lights, sounds
from cprpuck_host import firmware
from cprpuck_host.emulator.chip import Chip
from cprpuck_host.virtual.rig import Rig, Track

NOTES_HZ = (*sounds.PITCHES_HZ, sounds.BEAT_HZ)
PRELUDE = """
import time
from cprpuck.panel import panel
from cprpuck.start import open_port
port = open_port()
"""


def powered(image, board, script, **options):
    rig = Rig(firmware.board(board), Track([[0, 0, 1]] * 2))
    files = firmware.image_files(rig.board, None) | {"main.py": (PRELUDE + script).encode()}
    return Chip(image, files, rig, **options)


def run(image, board, script, seconds, **options):
    with powered(image, board, script, **options) as chip:
        chip.run_until(seconds)
    assert b"Traceback" not in chip.serial, chip.serial
    return chip


def test_the_speaker_plays_each_pitch_and_volume_and_starts_again_after_a_rest(image):
    script = f"""
port.supply(True)
for volume in (0, 1, 2, 3):
    if volume < 3:  # made anew, as each time that a host attaches
        voice = panel.voice_of(port)
    for hertz in {NOTES_HZ}:
        voice.play(hertz, volume)
        time.sleep_ms(30)
        voice.play(0, 0)
        time.sleep_ms(10)
    voice.rest()
"""
    chip = run(image, "propmaker", script, 2)
    assert [hertz for *_, hertz in chip.rig.tones] == pytest.approx(NOTES_HZ * 3, rel=0.001)
    assert [end_s - start_s for start_s, end_s, _ in chip.rig.tones] == pytest.approx([0.03] * 18, abs=0.002)
    assert chip.levels == pytest.approx([0.03] * 6 + [0.1] * 6 + [0.335] * 6, abs=0.002)


def test_a_tone_needs_no_time_and_sounds_on_cleanly_while_flash_is_erased(image):
    script = """
port.supply(True)
voice = panel.voice_of(port)
began = time.ticks_us()
voice.play(1000, 3)
print("took", time.ticks_diff(time.ticks_us(), began), "us")
with open("filler", "wb") as file:
    file.write(bytes(6000))
voice.play(0, 0)
"""
    chip = run(image, "propmaker", script, 2, erase_ms=200)
    ((start_s, end_s, hertz),) = chip.rig.tones
    assert hertz == pytest.approx(1000, rel=0.001) and sum(start_s < t < end_s for t in chip.erases) >= 2
    assert int(chip.serial.split(b"took ")[1].split()[0]) < 500


def test_nothing_sounds_without_the_supply(image):
    script = "voice = panel.voice_of(port)\nvoice.play(1000, 3)\ntime.sleep_ms(50)\nvoice.play(0, 0)"
    assert run(image, "propmaker", script, 1).rig.tones == []


@pytest.mark.parametrize("slowdown", [1, 4])
def test_the_dimmest_light_and_the_quietest_note_reach_the_pins(image, slowdown):
    script = """
dim = panel.Panel(port, port.ticks_ms, 1, 1)
dim.sounds.play(1, ".5")
for now_ms in (1, 61):
    dim.sound(now_ms, "idle", False)
    time.sleep_ms(60)
"""
    rig = run(image, "pico", script, 0.6 * slowdown + 0.3, slowdown=slowdown).rig
    green, red, blue = at_brightness(lights.CYAN, 1)
    assert rig.pixels[0][1][:2] == [(red, green, blue), (0, 0, 0)]
    assert [hertz for *_, hertz in rig.tones] == pytest.approx([4000], rel=0.001)


def test_glitches_on_the_button_are_ignored_and_a_quick_tap_is_not(image):
    script = """
button = panel.Button(port)
while True:
    time.sleep_ms(160)
    if button.poll(0):
        print("pressed")
"""
    with powered(image, "pico", script) as chip:
        for down_s, presses in ((0.00001, 0), (0.002, 0), (0.015, 0), (0.03, 1)):
            chip.run_until(chip.now_s + 0.6, button=False)
            chip.run_until(chip.now_s + down_s, button=True)
            chip.run_until(chip.now_s + 0.25, button=False)
            assert chip.serial.count(b"pressed") == presses
