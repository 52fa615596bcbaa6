"""Runs the page's Python on the host, as the page would."""

from dataclasses import dataclass

import numpy as np

from cprpuck_host.simulation.motion import Pause
from cprpuck_host.web.onboard.session import Session
from tests.host.web.phones import deliver, perform

ROUGH_TROUBLES = {"slow", "polled", "scale", "useless"}


@dataclass
class Attempt:
    screens: list[dict]
    result: dict
    log: bytes
    last_screen: dict  # after the finish

    @property
    def cues(self):
        return {screen["cue"] for screen in self.screens}

    @property
    def is_told_rough(self):
        return bool(ROUGH_TROUBLES & set(self.result["troubles"]))


def samples_of(*steps, phone=None):
    return deliver(perform([Pause(1), *steps])[0], phone)


def attempt(samples, batch=4, **choices):
    session, screens = Session(choices, "phone"), []
    for at in range(0, len(samples), batch):
        session.feed(samples[at : at + batch])
        screens.append(session.live())
    session.finish()
    return Attempt(screens, session.result(), session.take_log(), session.live())


def depth_errors_mm(strokes, truth):
    """Of the sure strokes. The page counts time from the first, which is the truth's first or soon after."""
    times = np.array([stroke.t for stroke in truth])
    found = np.array([stroke[0] for stroke in strokes])
    zero = min(times[:8], key=lambda zero: np.abs(found[:, None] + zero - times).min(axis=1).sum())
    nearest = np.abs(found[:, None] + zero - times).argmin(axis=1)
    return [abs(mm - truth[i].depth_mm) for i, (_, mm, _, sure) in zip(nearest, strokes, strict=True) if sure]
