"""Reads a voice from a folder with a WAV file for each phrase."""

import difflib
import re
from dataclasses import dataclass
from pathlib import Path

import soundfile

from cprpuck.drivers.sample_stream import RATE_HZ
from cprpuck_host.errors import PuckError
from cprpuck_host.voice.mastering import to_clip
from cprpuck_host.voice.phrases import CUES, DIGITS, PHRASES

_LONGEST_S = 8
_LONGEST_CUE_S = 3  # a longer one would be stale before it ended
_LONGEST_FILE_S = 120
_RATES_HZ = range(4000, 768_001)
_HOW = "name each file for its phrase, as in harder.wav; docs/reference/puck.md lists them"


@dataclass(frozen=True)
class Voice:
    """The clips by phrase, and what the user should know of the folder."""

    clips: dict[str, bytes]
    warnings: list[str]


def _plain(name: str) -> str:
    """Case, spaces and punctuation aside. Windows hides an ending, so people type it twice."""
    return re.sub(r"[\W_]+", "_", re.sub(r"(\.wav)+$", "", name.lower())).strip("_")


# A file may also be named for its phrase's English words, or for those that it had in release 0.5.0.
_PHRASE_NAMED = {_plain(words): name for name, words in PHRASES.items()} | {name: name for name in PHRASES}
_PHRASE_NAMED["test_passed"] = "passed"


def _unused(path: Path) -> str:
    if _plain(path.stem) in _PHRASE_NAMED:
        return f"{path.name} is left out: export it as a WAV file"
    near = difflib.get_close_matches(_plain(path.stem), _PHRASE_NAMED, 1)
    return f"{path.name} is left out: it names no phrase" + (
        f"; is it {_PHRASE_NAMED[near[0]]}.wav?" if near else ""
    )


def _read_clip(path: Path, phrase: str) -> bytes:
    try:
        with path.open("rb") as opened, soundfile.SoundFile(opened) as file:
            if file.samplerate not in _RATES_HZ:
                raise PuckError(f"{path} has {file.samplerate} samples a second; export it at 8000 or more")
            if file.frames > _LONGEST_FILE_S * file.samplerate:
                raise PuckError(f"{path} is over {_LONGEST_FILE_S} s long; cut it down to its one phrase")
            clip = to_clip(file.read(file.frames, always_2d=True), file.samplerate)
    except (OSError, soundfile.SoundFileError) as error:
        raise PuckError(f"{path} cannot be read as sound; export it again as a 16-bit WAV file") from error
    if not clip:
        raise PuckError(f"{path} has no speech in it; record it again, or remove it")
    longest_s = _LONGEST_CUE_S if phrase in CUES | DIGITS else _LONGEST_S
    if len(clip) > longest_s * RATE_HZ:
        raise PuckError(
            f"{path} speaks for {len(clip) / RATE_HZ:.1f} s, and this phrase may take {longest_s}; "
            "cut it, or record it again"
        )
    return clip


def read_voice(folder: Path) -> Voice:
    try:
        paths = sorted(path for path in folder.iterdir() if path.is_file() and not path.name.startswith("."))
    except OSError as error:
        raise PuckError(
            f"{folder} is not a folder that can be read; name the one with the WAV files"
        ) from error
    found: dict[str, Path] = {}
    warnings = []
    for path in paths:
        phrase = _PHRASE_NAMED.get(_plain(path.name)) if path.suffix.lower() == ".wav" else None
        if phrase in found:
            raise PuckError(f"{found[phrase]} and {path.name} are both the phrase {phrase}; remove one")
        if phrase:
            found[phrase] = path
        elif path.suffix.lower() == ".wav" or _plain(path.stem) in _PHRASE_NAMED:
            warnings.append(_unused(path))
    if not found:
        raise PuckError(f"{folder} has no WAV file of any phrase; {_HOW}")
    if missing := [name for name in PHRASES if name not in found]:
        warnings.append(f"tones or the lights stand in for phrases with no file: {', '.join(missing)}")
    return Voice({name: _read_clip(found[name], name) for name in PHRASES if name in found}, warnings)
