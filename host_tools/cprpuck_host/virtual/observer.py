"""Reads the lights and sounds as a rescuer with the card would: from colours, pitches and rhythm alone."""

from itertools import pairwise

from cprpuck.drivers.buzzer import ON_PIEZO_HZ
from cprpuck.drivers.strip import at_brightness
from cprpuck.notices import NOTICES
from cprpuck.panel import announcer, exam_lights, lights, sounds

Pixels = list[tuple[int, int, int]]
Tone = tuple[float, float, float]

_BEAT_S = 60 / sounds.BEATS_A_MINUTE
_PITCH_TOLERANCE = 0.02
_PHRASE_GAP_S = 0.17  # between a rest and the least silence round a beat

_COLOURS = {
    at_brightness(colour, brightness): colour
    for colour in (*lights.CUE_COLOURS.values(), lights.BAND)
    for brightness in (1, 2, 3, 4)
}
_EXAM_PICTURES: dict[bytes, tuple[str, int | None]] = {exam_lights.END: ("end", None)} | {
    exam_lights.result_picture(verdict, level, mark, colour): (
        verdict,
        None if verdict == "unjudged" else level,
    )
    for verdict in exam_lights.VERDICTS.values()
    for colour in (*(colour for colour, _ in NOTICES.values()), lights.OFF)
    for level in range(1, 6)
    for mark in (lights.WHITE, lights.GREY)
}


def _picture(pixels: Pixels) -> bytes:
    """As it would be at the default brightness."""
    seen = (bytes((green, red, blue)) for red, green, blue in pixels)
    return b"".join(_COLOURS.get(colour, colour) for colour in seen)


def is_dark(pixels: Pixels) -> bool:
    return not any(_picture(pixels))


def bar(pixels: Pixels) -> int | None:
    """The pixels lit by a compression, 0 for an unsure one; None if no compression is showing."""
    picture = _picture(pixels)[:-3]
    return next((level for level in range(8) if picture == lights.bar(level)), None)


def cue(pixels: Pixels) -> str | None:
    picture = _picture(pixels)
    if picture == lights.STOPPED or picture in _EXAM_PICTURES:
        return None
    for name, patterns in lights.CUE_PATTERNS.items():
        if picture in patterns:
            return name
    return next((name for name, colour in lights.CUE_COLOURS.items() if picture.endswith(colour)), None)


def notice(pixels: Pixels) -> str | None:
    """Of those that share a colour, the first."""
    picture = _picture(pixels)
    if picture in _EXAM_PICTURES:
        is_mark = picture == exam_lights.END or (
            _EXAM_PICTURES[picture][0] == "pass" and picture[15:18] == lights.OFF
        )
        shows_notices = not is_mark
    else:
        shows_notices = bar(pixels) is None and cue(pixels) in lights.CUE_COLOURS
    if shows_notices:
        return next((name for name, (colour, _) in NOTICES.items() if picture[-6:-3] == colour), None)
    return None


def bars_lit(frames: list[tuple[float, Pixels]]) -> list[tuple[float, int]]:
    levels = [(t, bar(pixels)) for t, pixels in frames]
    return [
        (t, level) for (_, before), (t, level) in pairwise(levels) if level is not None and level != before
    ]


def cues_lit(frames: list[tuple[float, Pixels]]) -> list[tuple[float, str]]:
    changes: list[tuple[float, str]] = []
    for t, pixels in frames:
        name = cue(pixels)
        # While a compression shows, a whole-bar cue waits with its pixel dark.
        if (
            name
            and (name != "idle" or bar(pixels) is None)
            and name != (changes[-1][1] if changes else "idle")
        ):
            changes.append((t, name))
    return changes


def exam_lit(frames: list[tuple[float, Pixels]]) -> list[tuple[float, str, int | None]]:
    """Each change among "set", "dark", "end" and the verdicts, with the pixels lit for the score."""
    changes: list[tuple[float, str, int | None]] = []
    for t, pixels in frames:
        picture = _picture(pixels)
        shown = _EXAM_PICTURES.get(picture)
        if picture[9:15] == exam_lights.SET_MARK and cue(pixels) not in ("switch", None):
            shown = ("set", None)
        elif changes and is_dark([*pixels[:6], pixels[7]]):  # but for any notice
            shown = ("dark", None)
        if shown and (not changes or shown != changes[-1][1:]):
            changes.append((t, *shown))
    return changes


def _is(hertz: float, wanted: int) -> bool:
    """On a speaker, or on a piezo."""
    return any(abs(hertz / played - 1) < _PITCH_TOLERANCE for played in (wanted, ON_PIEZO_HZ[wanted]))


def beats(tones: list[Tone]) -> list[float]:
    return [start for start, _, hertz in tones if _is(hertz, sounds.BEAT_HZ)]


def beat_jitter_s(tones: list[Tone]) -> float | None:
    """The worst error in the time from one beat to the next. A gap of seconds is the metronome stopping."""
    return max((abs(b - a - _BEAT_S) for a, b in pairwise(beats(tones)) if b - a < 4 * _BEAT_S), default=None)


def _phrases(tones: list[Tone]) -> list[tuple[float, str]]:
    """The notes between beats, written as in `sounds.MOTIFS`."""
    phrases: list[tuple[float, str]] = []
    last_end_s = -1.0
    for start_s, end_s, hertz in tones:
        if _is(hertz, sounds.BEAT_HZ):
            continue
        length = min(sounds.NOTE_MS, key=lambda sign: abs(sounds.NOTE_MS[sign] / 1000 - (end_s - start_s)))
        pitch = next((str(i) for i, note in enumerate(sounds.PITCHES_HZ, 1) if _is(hertz, note)), "?")
        began_s, notes = phrases.pop() if start_s - last_end_s < _PHRASE_GAP_S else (start_s, "")
        phrases.append((began_s, notes + length + pitch))
        last_end_s = end_s
    return phrases


def _heard(tones: list[Tone], motifs: dict[str, str]) -> list[tuple[float, str]]:
    phrases, heard, at = _phrases(tones), [], 0
    while at < len(phrases):
        start_s, used = phrases[at][0], 1
        for name, motif in motifs.items():
            wanted = motif.split()
            found = phrases[at : at + len(wanted)]
            if [notes for _, notes in found] == wanted and found[-1][0] - start_s < len(wanted) * _BEAT_S:
                heard.append((start_s, name))
                used = len(wanted)
                break
        at += used
    return heard


def cues_heard(tones: list[Tone]) -> list[tuple[float, str]]:
    return _heard(tones, sounds.MOTIFS)


def exam_heard(tones: list[Tone]) -> list[tuple[float, str]]:
    """A test's "end", and its verdict or "aborted"."""
    return _heard(tones, {"end": announcer.END_TONE} | announcer.TUNES)


def numbers_heard(tones: list[Tone]) -> list[int]:
    """The last two digits of a test's number, counted after each verdict; 0 where none was given."""
    numbers: list[int] = []
    for _, notes in _phrases(tones):
        if notes in announcer.TUNES.values():
            numbers.append(0)
        elif numbers and not notes.replace(announcer.TEN, "").replace(announcer.ONE, ""):
            numbers[-1] += 10 * notes.count(announcer.TEN) + notes.count(announcer.ONE)
    return numbers
