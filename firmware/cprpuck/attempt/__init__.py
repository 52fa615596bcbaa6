"""A practice or a test, with no hardware. The puck, the phone and `replay` each drive one.

In go frames, faults and presses of the button, which also give the time. Out come events, which `events.py`
lists, and a status that anyone may read: `state`, `target`, `coach.cue` and `result`.

`practice.py` is a practice, `graded.py` adds the grader to it, and `exam.py` adds what makes it a test.
"""
