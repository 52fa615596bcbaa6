"""Shorthand for making episodes, and for judging what came of them."""

import json

import numpy as np

from cprpuck.coaching.targets import Target
from cprpuck_host import firmware
from cprpuck_host.emulator.session import shown_in
from cprpuck_host.results.episode import Episode
from cprpuck_host.simulation.motion import Pause, Press
from cprpuck_host.simulation.scene import Scene, simulate
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.board import VirtualBoard
from cprpuck_host.virtual.disk import Disk
from cprpuck_host.virtual.wiring import settings_for, wire

CALIBRATED = b'{"chest": [0, 0, 0, 256, 256, 256]}'


def steady(seconds, **press):
    """Compressions that stay well inside their band, so that any other cue is the puck's doing."""
    return Press(seconds, **{"depth_spread": 0.015, "interval_spread": 0.015, **press})


def pressed(*steps, seed=0, **scene):
    return simulate([Pause(2), *steps, Pause(2)], Scene(**scene), seed)


def names(cues):
    """Changes of cue, as the JSON lists them."""
    named = [cue[1] if isinstance(cue, tuple) else cue.cue for cue in cues]
    named = [name for name in named if name != "idle"]
    return [name for i, name in enumerate(named) if i == 0 or name != named[i - 1]]


def errors_mm(strokes, truth, shift_s=0.0):
    """Of each stroke against the true one at its time; there must be one."""
    true_s = np.array([stroke.t for stroke in truth]) + shift_s
    errors = []
    for stroke in strokes:
        i = abs(true_s - stroke.t).argmin()
        assert abs(true_s[i] - stroke.t) < 0.1, f"no true stroke at {stroke.t}"
        errors.append(abs(stroke.depth_mm - truth[i].depth_mm))
    return np.array(errors)


def virtual_puck(simulation, board="pico", disk=None, settings=None, clock_errors=(), **options):
    """One that is set for tests has been calibrated, or it would say so at each start."""
    rig = wire(firmware.board(board), simulation.recording, 0.0, *clock_errors)
    disk = disk or Disk()
    if stored := settings_for(rig) | (settings or {}):
        disk.files["settings.json"] = bytearray(json.dumps(stored).encode())
    if stored.get("test"):
        disk.files.setdefault("calibration.json", bytearray(CALIBRATED))
    return VirtualBoard(rig, disk, **options)


def blank(duration_s):
    return Episode("test", duration_s, Target())


def finish(puck, t_s):
    """Run on to `t_s`, stop, and return what the puck's logs say that it showed."""
    puck.run_until(t_s)
    puck.app.stop()
    return shown_in({name: bytes(data) for name, data in puck.disk.files.items()}, 0.0, t_s, blank(t_s))


def lit_at(rig, t_s):
    return [cue for t, cue in [(0, "idle"), *observer.cues_lit(rig.pixels)] if t <= t_s][-1]


def notices(rig, from_s=0.0, to_s=1e9):
    return {observer.notice(pixels) for t, pixels in rig.pixels if from_s <= t <= to_s} - {None}
