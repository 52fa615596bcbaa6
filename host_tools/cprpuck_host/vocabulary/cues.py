"""Every cue that the coach can give, in the order of the debrief's rows.

To add a cue:

1. Add a row to `CUES`, with the next free code.
2. Write the rule that gives it, in the firmware's `coaching/`.
3. Translate its `cue-NAME` message in each of `web/page/languages/`, but for English.
4. Run `make voice`, which speaks its clip and writes its light and its tune into the firmware.

The phone, the class board, the debrief and the terminal read this table themselves.
"""

from dataclasses import dataclass

from cprpuck_host.vocabulary.colours import Colour


@dataclass(frozen=True)
class CueRow:
    """How one cue is stored, shown and sounded."""

    code: int  # in a log, so it never changes
    label: str  # on every screen; it must fit a sixtieth of a projector
    colour: Colour | None  # None leaves the pixel dark
    # The puck blinks its whole bar between these two pictures, in which # is lit. Without them it lights
    # its last pixel.
    blinks: tuple[str, str] | None = None
    # In the notes of the firmware's `panel/sounds.py`. No two cues share a rhythm, which is all that a poor
    # buzzer carries. "Harder" is low and long, "softer" high and short; rate cues rise or fall.
    tune: str = ""
    spoken: str = ""  # by the puck and the phone, in place of the tune
    prompt: str = ""  # the phone shows this, if the label would leave its learner unsure what to do
    tip: str = ""  # explains it in the phone's first lesson
    is_correction: bool = False  # the board lists a learner who keeps getting these as needing help
    is_said_once: bool = False  # or else it is repeated for as long as it holds
    is_urgent: bool = False  # it cuts another cue's sound short


CUES = {
    "idle": CueRow(0, "Practising", None, prompt="Keep pressing"),  # no cue at all
    "good": CueRow(
        1,
        "Good",
        Colour.GREEN,
        tune=".3-4",
        spoken="Good compressions",
        tip="That\N{RIGHT SINGLE QUOTATION MARK}s it. Keep going until the bar is full.",
        is_said_once=True,
    ),
    "harder": CueRow(
        2,
        "Harder",
        Colour.AMBER,
        tune="-1 -1",
        spoken="Push harder",
        tip="Push deeper. Keep your arms straight, and use your body\N{RIGHT SINGLE QUOTATION MARK}s weight.",
        is_correction=True,
    ),
    "softer": CueRow(
        3,
        "Not so deep",
        Colour.RED,
        tune=".5.5 .5.5",
        spoken="Not so deep",
        tip="Push a little less deep: aim between the two lines.",
        is_correction=True,
    ),
    "steady": CueRow(
        12,
        "Steady",
        Colour.CYAN,
        tune=".1-3 .5-3",
        spoken="Keep it steady",
        tip="Make every push like the last one.",
        is_correction=True,
    ),
    "release": CueRow(
        4,
        "Release",
        Colour.WHITE,
        tune="-1.5 -1.5",
        spoken="Release fully",
        tip="Let the chest come all the way up after each push.",
        is_correction=True,
    ),
    "faster": CueRow(
        5,
        "Faster",
        Colour.BLUE,
        tune="-1 .2.3.4",
        spoken="Push faster",
        tip="Speed up: one push on every beat, nearly two a second.",
        is_correction=True,
    ),
    "slower": CueRow(
        6,
        "Slower",
        Colour.MAGENTA,
        tune=".4.3.2 -1",
        spoken="Push slower",
        tip="Slow down: just one push on every beat.",
        is_correction=True,
    ),
    "resume": CueRow(
        7,
        "Resume",
        Colour.AMBER,
        blinks=("########", "...##..."),
        tune=".5.4.5 .5.4.5",
        spoken="Resume compressions",
        is_correction=True,
        is_urgent=True,
    ),
    "switch": CueRow(
        8,
        "Switch",
        Colour.WHITE,
        blinks=("####....", "....####"),
        tune="-4 .1.1 -4",
        spoken="Switch rescuers",
        is_said_once=True,
    ),
    "breathe": CueRow(
        9,
        "Two breaths",
        Colour.CYAN,
        blinks=("..####..", "########"),
        tune="-2",
        spoken="Give two breaths",
        is_said_once=True,
        is_urgent=True,
    ),
    "unsure": CueRow(  # it makes no sound, since there is nothing to do about it
        10,
        "Unsure",
        Colour.GREY,
        prompt="Unsure: carry on",
        tip="The phone cannot measure these pushes. Strap it on firmly, and push straight down.",
    ),
    "fault": CueRow(
        11,
        "No signal",
        Colour.RED,
        blinks=("#.#.#.#.", ".#.#.#.#"),
        tune=".1.1.1 -1 .1.1.1",
        spoken="No signal. Carry on",
        prompt="No signal: carry on",
        is_urgent=True,
    ),
}
