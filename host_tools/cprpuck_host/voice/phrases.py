"""Every phrase, by name, with its English words. A name is also its clip's file name.

The puck knows only the names. The clips and the docs take their words from here, and the phone page's
English is tested against them.
"""

# Named as the coach's cues are. "unsure" has no phrase, since there is nothing to do about it.
CUES = {
    "good": "Good compressions",
    "harder": "Push harder",
    "softer": "Not so deep",
    "release": "Release fully",
    "faster": "Push faster",
    "slower": "Push slower",
    "steady": "Keep it steady",
    "resume": "Resume compressions",
    "switch": "Switch rescuers",
    "breathe": "Give two breaths",
    "fault": "No signal. Carry on",
}

# Named as the lights' notices are, with `_` for a space. Each gives its cure.
NOTICES = {
    "clipped": "The sensor is clipping. Do not slam",
    "back_lost": "Back sensor lost. Check its cable",
    "log_nearly_full": "Log nearly full. Download it",
    "log_full": "The log is full. Download it",
    "log_error": "Log error. Trying again",
    "memory_low": "No memory for the log. Restart",
    "settings_damaged": "Settings damaged. Set them again",
    "chest_not_measured": "Chest not measured. Lift again",
    "battery_low": "The battery is low. Charge it",
    "no_force": "No force felt. Press on the puck, or check its sensor",
    "not_calibrated": "Not calibrated. Calibrate the puck",
}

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

# "why_" and the name of an assessment's reason. Depth and rate add the commoner side, "_low" or "_high".
REASONS = {
    "why_depth_low": "Too shallow",
    "why_depth_high": "Too deep",
    "why_rate_low": "Too slow",
    "why_rate_high": "Too fast",
    "why_recoil": "Leaning on the chest",
    "why_not_all_at_once": "Too many misses",
    "why_low_score": "Score too low",
    "why_stopped": "Stopped early",
    "why_long_pause": "A pause was too long",
    "why_hands_off": "Too many pauses",
    "why_skipped_breaths": "Breaths were skipped",
    "why_wrong_cycles": "Wrong count to the breaths",
    "why_no_compressions": "No compressions",
    "why_walking": "The puck was carried",
    "why_unsure": "Depth was unsure",
    "why_too_few": "Too few compressions",
    "why_sensor_fault": "Sensor fault",
    "why_no_force": "It felt no force",
    "why_cut_short": "Cut short",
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

PHRASES = CUES | NOTICES | CHANGES | TESTS | REASONS | DIGITS
