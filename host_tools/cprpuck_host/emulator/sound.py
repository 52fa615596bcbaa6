"""What the emulated speaker or buzzer played: as a WAV file, and as the phrases in it."""

import wave
from dataclasses import dataclass
from fractions import Fraction
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray
from scipy.signal import resample_poly

WAV_HZ = 16_000  # of what the pins played; the speaker's and the buzzer's acoustics are not modelled
_SIGNATURE_SAMPLES = 300
_SIGNATURES_APART = 600  # more than a tick and a signature, so that no tick hides both


@dataclass(frozen=True)
class Stretch:
    """The samples at the pins between two silences."""

    start_s: float
    rate_hz: float
    samples: NDArray[np.int16]


def mixed(stretches: list[Stretch], seconds: float) -> NDArray[np.int16]:
    """From power-on, at `WAV_HZ`."""
    whole = np.zeros(round(seconds * WAV_HZ), np.int16)
    for stretch in stretches:
        ratio = Fraction(WAV_HZ / stretch.rate_hz).limit_denominator(12)
        steady = stretch.samples.mean()  # which moves no air
        samples = resample_poly(stretch.samples - steady, ratio.numerator, ratio.denominator)
        place = whole[round(stretch.start_s * WAV_HZ) :][: len(samples)]
        place[:] = np.clip(np.round(samples[: len(place)]), -32768, 32767)
    return whole


def write_wav(file: BinaryIO, stretches: list[Stretch], seconds: float) -> None:
    with wave.open(file, "wb") as wav:
        wav.setnchannels(1)
        wav.setsampwidth(2)
        wav.setframerate(WAV_HZ)
        wav.writeframes(mixed(stretches, seconds).astype("<i2").tobytes())


def _signatures(clip: bytes) -> list[tuple[int, bytes]]:
    """Two runs of its samples' signs, which are the same at any volume, and where in the clip each is."""
    samples = np.frombuffer(clip, np.int8).astype(int)
    first = int(np.argmax(abs(samples) >= abs(samples).max() // 2))
    signs = (samples > 0).tobytes()
    found = [(at, signs[at : at + _SIGNATURE_SAMPLES]) for at in (first, first + _SIGNATURES_APART)]
    return [(at, run) for at, run in found if run.count(1) > _SIGNATURE_SAMPLES // 10]


def phrases_played(stretches: list[Stretch], clips: dict[str, bytes]) -> list[tuple[float, str]]:
    """When each clip began, in order. This finds the clips' own samples, and is no judge of their words."""
    signatures = [(name, *signature) for name, clip in clips.items() for signature in _signatures(clip)]
    found = set()
    for stretch in stretches:
        signs = (stretch.samples > 0).tobytes()
        for name, offset, signature in signatures:
            at = signs.find(signature)
            while at >= 0:
                found.add((stretch.start_s + (at - offset) / stretch.rate_hz, name))
                at = signs.find(signature, at + 1)
    return sorted(found)
