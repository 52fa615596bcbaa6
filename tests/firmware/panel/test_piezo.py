"""What a piezo disc makes of the buzzer's pulses: a resonant high-pass, heard up to 16 kHz."""

from itertools import pairwise, product

import numpy as np
import pytest

from cprpuck.drivers.buzzer import Buzzer
from cprpuck.panel import sounds

NOTES_HZ = sorted((*sounds.PITCHES_HZ, sounds.BEAT_HZ))
DISCS = list(product((3500, 4000, 4500), (4, 10)))


class Pwm:
    def freq(self, hertz):
        self.hertz = hertz

    def duty_u16(self, duty):
        self.duty = duty / 65536


def partials(hertz, duty, resonance_hz, q):
    n = np.arange(1, 16_000 // hertz + 1)
    ratio = n * hertz / resonance_hz
    return n * hertz, abs(np.sin(np.pi * n * duty) / n * ratio**2 / (1 - ratio**2 + 1j * ratio / q))


def played(note_hz, volume, *disc):
    pwm = Pwm()
    Buzzer(pwm).play(note_hz, volume)
    return partials(pwm.hertz, pwm.duty, *disc)


def level_db(sound):
    return 10 * np.log10((sound[1] ** 2).sum())


def strongest_hz(sound):
    return sound[0][sound[1].argmax()]


def test_the_model_shows_why_low_notes_will_not_do():
    assert strongest_hz(partials(660, 0.5, 4500, 10)) == 4620
    assert level_db(partials(2000, 0.12, 4000, 10)) > level_db(partials(2000, 0.5, 4000, 10)) + 7


@pytest.mark.parametrize("disc", DISCS)
def test_each_step_of_volume_is_louder_on_every_note(disc):
    for note_hz in NOTES_HZ:
        levels_db = [level_db(played(note_hz, volume, *disc)) for volume in (1, 2, 3)]
        assert all(louder > softer + 3 for softer, louder in pairwise(levels_db)), (note_hz, levels_db)


@pytest.mark.parametrize("disc", DISCS)
def test_notes_are_heard_in_their_order_at_full_volume(disc):
    heard_hz = [strongest_hz(played(note_hz, 3, *disc)) for note_hz in NOTES_HZ]
    assert all(1.05 < higher / lower < 1.1 for lower, higher in pairwise(heard_hz))
