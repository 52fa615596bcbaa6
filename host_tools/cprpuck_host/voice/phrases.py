"""Every phrase, by name, with its English words. A name is also its clip's file name.

The puck knows only the names. Cues, notices and reasons have their words in the tables of `vocabulary/`.
"""

from cprpuck.analysis.unsure import CLIPPED
from cprpuck_host.vocabulary import cues, notices
from cprpuck_host.vocabulary.onboard import reasons

CUES = {name: cue.spoken for name, cue in cues.CUES.items() if cue.spoken}
NOTICES = {name.replace(" ", "_"): notice.spoken for name, notice in notices.NOTICES.items()}
REASONS = {f"why_{name}": reason.spoken for name, reason in reasons.REASONS.items() if reason.spoken}

# The one cause of the cue `unsure` that the rescuer can cure.
UNSURE = {CLIPPED: "The sensor is clipping. Do not slam"}

CHANGES = {
    "adult": "Adult",
    "child": "Child",
    "infant": "Infant",
    "chest_measured": "Chest measured",
    "practice_mode": "Practice mode",
    "test_mode": "Test mode",
    "unchanged": "Nothing has changed",
    "sound_off": "Sound off",
    "sound_on": "Sound on",
}

# At 8 kHz "Not passed" sounds like "Not bad". So no verdict is another with a "not" before it.
TESTS = {
    "test_number": "Test number",
    "not_logged": "Test not logged",
    "start": "Start pressing",
    "begun": "The test is under way",
    "time_up": "Time is up. Stop",
    "passed": "Well done. You passed",
    "not_passed": "Sorry, you failed",
    "unjudged": "Could not be judged",
    "aborted": "Test cancelled",
    "score": "The score was",
    "wait": "Hands off. The next test has not begun",
}

# A number is said digit by digit, which is right in any language.
DIGITS = {
    "0": "Zero",
    "1": "One",
    "2": "Two",
    "3": "Three",
    "4": "Four",
    "5": "Five",
    "6": "Six",
    "7": "Seven",
    "8": "Eight",
    "9": "Nine",
}

PHRASES = CUES | UNSURE | NOTICES | CHANGES | TESTS | REASONS | DIGITS
