"""The runs on the emulated Pico."""

import json
import re
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
from scipy import signal

from cprpuck.coaching.targets import Target
from cprpuck_host import firmware
from cprpuck_host.device.calibration.modelled import as_bought
from cprpuck_host.emulator.session import Run, run_firmware
from cprpuck_host.recordings.model import RATE_HZ, Recording
from cprpuck_host.results.episode import Episode, Stroke
from cprpuck_host.simulation.scene import Simulation
from cprpuck_host.toolchain.onboard import fft
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.wiring import wire

Figures = dict[str, float | None]

_START_S = 4.0
_SLOW_START_S = 6.0  # a slow chip is ready by then
_ONBOARD = Path(__file__).with_name("onboard")
_MATTRESS = 0.3
_PUCK_STAGES = {
    "sensors": ["cprpuck.sensing.digital.DigitalSensors.poll"],
    "strays, clocks and gravity": ["cprpuck.analysis.history.History.add"],
    "measuring": [
        "cprpuck.analysis.detector.Detector.feed",
        "cprpuck.analysis.meter.Meter.measure_waiting",
    ],
    "early bar": [
        "cprpuck.analysis.preview.Preview.look",
        "cprpuck.analysis.preview.Preview.watch",
        "cprpuck.sensing.digital.DigitalSensors.peek",
    ],
    "spectral path": ["cprpuck.attempt.pipeline.Pipeline.run_spectral"],
    "log": ["cprpuck.log.recorder.Recorder.on_frame", "cprpuck.loop.flash_work.FlashWork.step"],
    "collecting garbage": ["cprpuck.loop.app.App._collect_garbage"],
}
_RECIPE_STAGES = {
    "sensors": ["plain.Plain.sense"],
    "measuring": ["plain.Strokes.step"],
    "spectral path": ["plain.Plain.run_window"],
    "log": ["plain.Plain.flush"],
}


@dataclass(frozen=True)
class Build:
    """What runs, and on what."""

    recipe: bool = False
    board: str = "pico"
    two_sensors: bool = False
    chip: dict[str, Any] = field(default_factory=dict)


def _on_a_mattress(recording: Recording) -> Recording:
    """A backboard that follows a share of the chest's motion."""
    back_g = np.array([0, 0, 1.0]) + _MATTRESS * (recording.chest_g - recording.chest_g.mean(axis=0))
    return replace(recording, back_g=back_g)


def _program(build: Build) -> dict[str, bytes]:
    if not build.recipe:
        return {"main.py": firmware.MAIN.read_bytes()}
    filters = [signal.butter(3, hz, "highpass", fs=RATE_HZ, output="sos").tolist() for hz in (0.1, 0.1, 1.0)]
    return {
        "lib/plain.mpy": firmware.compile_module("plain.py", _ONBOARD / "plain.py"),  # as the puck is
        "filters.json": json.dumps(filters).encode(),
        "lib/cprpuck_host/toolchain/onboard/fft.mpy": firmware.compile_module("fft.py", Path(fft.__file__)),
        "main.py": b"import plain\nplain.Plain().run()\n",
    }


def _run(image: Path, build: Build, recording: Recording, files: dict[str, bytes], **more: Any) -> Run:
    felt = _on_a_mattress(recording) if build.two_sensors else recording
    start_s = _SLOW_START_S if "slowdown" in build.chip else _START_S
    rig = wire(firmware.board(build.board), felt, start_s, back_clock_error=0.02)
    files = as_bought(rig, calibrated=True)[0] | files
    episode = Episode("bench", recording.duration_s, Target())
    return run_firmware(image, rig, episode, files=files, used_flash=True, **build.chip, **more)


def figures(image: Path, build: Build, recording: Recording) -> Figures:
    """Of the program as it is, with no probe and no stopwatch."""
    run = _run(image, build, recording, _program(build))
    if build.recipe:
        return run.chip()
    sure = sum(stroke.sure for stroke in run.episode.strokes)
    return run.chip() | {
        "faults": [cue for _, cue in observer.cues_lit(run.rig.pixels)].count("fault") + len(run.restarts),
        "sure_percent": 100 * sure / max(1, len(run.pressed.strokes), len(run.episode.strokes)),
    }


def shown_error_mm(image: Path, build: Build, source: Recording | Simulation) -> tuple[float, float] | None:
    """The median and the 95th percentile: against the final depth, or against a simulation's truth."""
    recording = source if isinstance(source, Recording) else source.recording
    run = _run(image, build, recording, _program(build), probe_depth=True)
    if not isinstance(source, Recording):
        run.pressed.strokes = [Stroke(true.t, true.depth_mm, None) for true in source.truth]
    errors_mm = run.shown_errors_mm()
    return (float(np.median(errors_mm)), float(np.percentile(errors_mm, 95))) if errors_mm else None


def stages_percent(image: Path, build: Build, recording: Recording) -> dict[str, float]:
    files, stages = _program(build), _RECIPE_STAGES if build.recipe else _PUCK_STAGES
    stopwatch = (_ONBOARD / "stopwatch.py").read_text(encoding="utf-8") + f"time_stages({stages!r})\n"
    files["main.py"] = stopwatch.encode() + files["main.py"] + b"report_stages()\n"
    run = _run(image, build, recording, files)
    found = re.search(r"stages (\{.*\})", run.serial)
    assert found, run.serial
    running_s = run.asleep[-1][0] - (run.ready_s or 0)
    return {stage: spent_us / running_s / 1e4 for stage, spent_us in json.loads(found[1]).items()}
