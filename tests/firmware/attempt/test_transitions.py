"""A test's transitions, with no board and no samples."""

import pytest

from cprpuck.analysis.frame import Calibration
from cprpuck.analysis.results import Compression
from cprpuck.attempt.events import Listener
from cprpuck.attempt.exam import Exam
from cprpuck.coaching.targets import Target
from cprpuck.config.settings import DEFAULTS

HELD_MS = {"tap": 200, "hold": 1500, "long hold": 3200, "leant on": 6000}


class Sitting(Listener):
    """A puck's test of 10 s, and all that it told its listeners."""

    def __init__(self, script, ratio="continuous"):
        self.moves, self.results, self.meanings = [], [], []
        self.exam = Exam(
            [self], DEFAULTS | {"test": 10, "ratio": ratio}, Calibration(), Target(), on_puck=True
        )
        self.exam.advance(1000)
        for step in filter(None, script.split(", ")):
            if step in HELD_MS:
                self.press(step)
            else:
                action, *amount = step.split()
                getattr(self, action)(*map(float, amount))

    def on_transition(self, t_ms, name):
        before = self.moves[-1][2] if self.moves else "set"
        self.moves.append((before, name, self.exam.state))

    def on_end(self, t_ms, result):
        self.results.append("aborted" if result.is_aborted else result.passed)

    def rest(self, seconds):
        for _ in range(round(10 * seconds)):
            self.exam.advance(self.exam.now_ms + 100)

    def push(self, count, carried=False):
        for _ in range(round(count)):
            self.rest(0.4)
            self.exam.advance(self.exam.now_ms + 145)
            compression = Compression(self.exam.now_ms - 300, 55)
            compression.carried = carried
            self.exam.on_measured(compression)
            self.exam.on_compression(compression)
            self.exam.advance(self.exam.now_ms)

    def walk(self, steps):
        self.push(steps, carried=True)

    def press(self, press):
        down_ms = self.exam.now_ms + 1
        self.rest(HELD_MS[press] / 1000)
        self.meanings.append(self.exam.press(press, down_ms))

    def stop(self):
        self.exam.finish()


WHOLE = "push 19"  # to the end of the 10 s
# What happens; the last transition that it leads to; and the results so far.
TABLE = [
    ("push 1", ("set", "push", "warm-up"), []),
    ("push 10", ("warm-up", "push", "warm-up"), []),
    ("walk 40", ("warm-up", "push", "warm-up"), []),
    ("push 10, rest 2", ("warm-up", "rest", "set"), []),
    ("push 11", ("warm-up", "begin", "running"), []),
    ("push 8, rest 1.2, push 10", ("warm-up", "push", "warm-up"), []),
    ("push 11, rest 4", ("warm-up", "begin", "running"), []),
    ("push 11, rest 5", ("running", "end", "time up"), []),
    ("push 11, long hold", ("running", "abort", "set"), ["aborted"]),
    ("push 11, stop", ("running", "stop", "result"), [None]),
    (f"{WHOLE}, rest 0.5, stop", ("time up", "stop", "result"), [True]),
    (f"{WHOLE}, rest 3", ("time up", "grade", "result"), [True]),
    (f"{WHOLE}, push 8", ("time up", "grade", "result"), [True]),
    (f"{WHOLE}, push 10", ("result", "too soon", "wait"), [True]),
    (f"{WHOLE}, push 40", ("wait", "too soon", "wait"), [True]),
    (f"{WHOLE}, push 40, rest 2", ("wait", "rest", "set"), [True]),
    (f"{WHOLE}, rest 3, push 1", ("result", "push", "warm-up"), [True]),
    (f"{WHOLE}, rest 31", ("wait", "rest", "set"), [True]),
    (f"{WHOLE}, push 4, tap", ("result", "clear", "wait"), [True]),
    (f"{WHOLE}, rest 3, {WHOLE}, rest 3", ("time up", "grade", "result"), [True, True]),
    (f"push 5, rest 40, {WHOLE}, rest 3", ("time up", "grade", "result"), [True]),
    ("push 11, rest 8", ("time up", "grade", "result"), [False]),
]


@pytest.mark.parametrize(("script", "move", "results"), TABLE, ids=[row[0] for row in TABLE])
def test_what_happens_leads_to_its_transition(script, move, results):
    sitting = Sitting(script)
    assert (sitting.moves[-1], sitting.results) == (move, results)


def test_the_table_takes_every_transition():
    every = {(state, *way) for state, ways in Exam.TRANSITIONS.items() for way in ways.items()}
    assert {move for _, move, _ in TABLE} == every


@pytest.mark.parametrize(("rest_s", "state"), [(4, "wait"), (7, "warm-up")])
def test_with_a_ratio_a_pause_for_breaths_starts_no_test(rest_s, state):
    assert Sitting(f"{WHOLE}, push 2, rest {rest_s}, push 1", "30:2").exam.state == state


@pytest.mark.parametrize(
    ("script", "meanings"),
    [
        ("", ["repeat", "patient", "switch mode", "refused"]),
        ("push 4, rest 2", ["repeat", "patient", "refused", "refused"]),
        ("push 11", ["", "", "", "refused"]),
        (f"{WHOLE}, rest 3", ["repeat", "patient", "refused", "refused"]),
        (f"{WHOLE}, rest 25", ["repeat", "patient", "switch mode", "refused"]),
    ],
)
def test_what_each_press_means(script, meanings):
    assert [Sitting(f"{script}, {press}").meanings[-1] for press in HELD_MS] == meanings
