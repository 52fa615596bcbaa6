"""One run of the firmware on the emulated Pico, and what was measured of it."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from cprpuck.log.layout import SUFFIX
from cprpuck.speech import ENGLISH_VOICE, OWN_VOICE
from cprpuck_host import firmware
from cprpuck_host.emulator import measures, sound
from cprpuck_host.emulator.chip import Chip
from cprpuck_host.logs.episodes import as_shown, recompute
from cprpuck_host.logs.reader import parse_log
from cprpuck_host.playback.player import play
from cprpuck_host.recordings.model import RATE_HZ, Recording
from cprpuck_host.results.episode import Episode, Span
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.rig import Rig
from cprpuck_host.voice.pack import unpack
from cprpuck_host.voice.phrases import CUES, PHRASES

_STEP_S = 0.5
_STOPPING_S = 3.0
_SAME_STROKE_S = 0.15
_DARK_S = 2.0  # for longer than this, the puck sleeps
_AS_TUNES = {
    "time_up": "end",
    "passed": "pass",
    "not_passed": "fail",
    "unjudged": "unjudged",
    "aborted": "aborted",
}


@dataclass
class Run:
    """Times are seconds since power-on, but the episode's are from the start of the recording."""

    rig: Rig
    start_s: float
    episode: Episode  # what the puck showed, from its logs
    serial: str
    files: dict[str, bytes]
    restarts: list[tuple[float, str]]
    asleep: list[tuple[float, float]]  # (time, seconds asleep so far)
    heap_peak_bytes: int
    adc_read_s: dict[int, list[float]]  # by pin
    lightsleep_s: float
    erases_s: list[float]
    played: list[sound.Stretch]

    @property
    def ready_s(self) -> float | None:
        return next((t for t, pixels in self.rig.pixels if observer.cue(pixels) == "idle"), None)

    @cached_property
    def pressed(self) -> Episode:
        """The puck's compressions, and any more that `replay` finds: one that it missed still counts."""
        count = round(self.episode.duration_s * RATE_HZ)
        chest_g, back_g = (np.array(t.rows[:count]) if t else None for t in (self.rig.chest, self.rig.back))
        if chest_g is None:
            return self.episode
        has_back = back_g is not None and len(self.rig.sensors) > 1 and len(back_g) == len(chest_g)
        found = play(Recording(chest_g, back_g if has_back else None), self.episode.target)
        own = self.episode.strokes
        missed = [s for s in found.strokes if all(abs(s.t - other.t) > _SAME_STROKE_S for other in own)]
        found.strokes = sorted(own + missed, key=lambda stroke: stroke.t)
        return found

    @cached_property
    def phrases(self) -> list[tuple[float, str]]:
        """Each that the speaker began, by name."""
        voice = self.files.get(OWN_VOICE[1:]) or self.files.get(ENGLISH_VOICE[1:], b"")
        return sound.phrases_played(self.played, unpack(voice, PHRASES))

    def cpu_percent(self) -> float:
        """Awake, bus time and erases included, during compressions; or throughout, if there were none."""
        t, asleep_s = np.array(self.asleep).T
        spans = [(span.start, span.end) for span in self.pressed.series] or [(0, self.episode.duration_s)]
        edges_s = self.start_s + np.array(spans)
        return float(100 * (1 - np.diff(np.interp(edges_s, t, asleep_s)).sum() / np.diff(edges_s).sum()))

    def lights(self) -> measures.Pairing:
        lit = [t - self.start_s for t, _ in observer.bars_lit(self.rig.pixels)]
        owed = [] if self.episode.test_s else self.pressed.strokes  # a test withholds the bar
        return measures.pair_lights(owed, lit, self.episode.duration_s)

    def shown_errors_mm(self) -> list[float]:
        """Empty unless the run had `probe_depth`."""
        told = re.findall(r"shown (\d+) (\S+) mm", self.serial)
        shown = [(int(t_ms) / 1000 - self.start_s, float(depth_mm)) for t_ms, depth_mm in told]
        return measures.shown_errors_mm(self.lights(), shown) if shown else []

    def beat_jitter_s(self) -> float | None:
        beats = [t - self.start_s for t in observer.beats(self.rig.tones)]
        if not beats:
            return None
        uneven_s = observer.beat_jitter_s(self.rig.tones) or 0.0
        return max(uneven_s, measures.longest_silence_s(beats, self.pressed.series))

    def samples_lost(self) -> int:
        """Of every sensor, from ready to the end, but for the time that the puck sleeps."""
        end_s = self.start_s + self.episode.duration_s
        edges_s = [self.ready_s or self.start_s]
        for (t, pixels), (next_s, _) in pairwise([*self.rig.pixels, (end_s, [])]):
            if t > edges_s[0] and next_s - t > _DARK_S and not np.any(pixels):
                edges_s += [t, min(next_s, end_s)]
        edges_s.append(end_s)
        awake = [Span(*edges_s[i : i + 2]) for i in range(0, len(edges_s), 2)]
        lost = 0
        for sensor in self.rig.sensors.values():
            taken_s = sensor.delivered_at_s
            period_s = float(np.median(np.diff(taken_s))) if len(taken_s) > 2 else 1 / RATE_HZ
            lost += measures.samples_missing(taken_s, awake, period_s)
        if "analog" in self.rig.board:
            lost += measures.samples_missing(self.adc_read_s.get(self.rig.board["analog"][0], []), awake)
        return lost

    def chip(self) -> dict[str, Any]:
        stopped = re.search(r"stopped (\{.*\})", self.serial)
        own = json.loads(stopped[1]) if stopped else {}
        jitter_s, lights = self.beat_jitter_s(), self.lights()
        figures = {
            "cpu_percent": self.cpu_percent(),
            "heap_peak_kb": self.heap_peak_bytes / 1024 or None,
            "samples_lost": self.samples_lost(),
            "spectral_ms": own.get("spectral_ms") or None,
            "beat_jitter_ms": None if jitter_s is None else 1000 * jitter_s,
            "cue_latency_ms": 1000 * float(np.percentile(lights.delays_s, 95)) if lights.delays_s else None,
            "strokes_unlit": lights.unlit,
            "stray_lights": lights.strays,
            "erases": len(self.erases_s),
            "ready_s": self.ready_s,
            "asleep_percent": 100 * self.lightsleep_s / self.asleep[-1][0],
        }
        if errors_mm := self.shown_errors_mm():
            figures["shown_error_mm"] = float(np.median(errors_mm))
        return {name: None if value is None else round(value, 2) for name, value in figures.items()}

    def pins(self) -> dict[str, Any]:
        def listed(events: list[Any], key: str) -> list[dict[str, Any]]:
            return [{"t": round(t - self.start_s, 3), key: what} for t, what in events]

        spoken_results = [(t, _AS_TUNES[name]) for t, name in self.phrases if name in _AS_TUNES]
        spoken_cues = [(t, name) for t, name in self.phrases if name in CUES]
        return {
            "bars": listed(observer.bars_lit(self.rig.pixels), "pixels"),
            "cues_lit": listed(observer.cues_lit(self.rig.pixels), "cue"),
            "cues_heard": listed(sorted(observer.cues_heard(self.rig.tones) + spoken_cues), "cue"),
            "phrases": listed(self.phrases, "phrase"),
            "test_lit": listed([event[:2] for event in observer.exam_lit(self.rig.pixels)], "shows"),
            "test_heard": listed(sorted(observer.exam_heard(self.rig.tones) + spoken_results), "sounds"),
            "beats": [round(t - self.start_s, 4) for t in observer.beats(self.rig.tones)],
        }


def shown_in(files: dict[str, bytes], start_s: float, duration_s: float, episode: Episode) -> Episode:
    """Add to a blank episode what all the logs among `files` say that the puck showed."""
    for name in sorted(name for name in files if name.endswith(SUFFIX) and files[name]):
        log = parse_log(files[name], name)
        part = as_shown(log, round(1000 * start_s))
        if log.settings["test"] and log.frames:  # a puck does not work these out in a test
            again, late_s = recompute(log), log.start_ms / 1000 - start_s
            part.cues = [replace(cue, t=round(cue.t + late_s, 3)) for cue in again.cues]
            part.windows = [
                replace(one, start=round(max(0, one.start + late_s), 3), end=round(one.end + late_s, 3))
                for one in again.windows
            ]
        episode.strokes += [stroke for stroke in part.strokes if 0 <= stroke.t <= duration_s]
        episode.windows += [window for window in part.windows if window.end <= duration_s + 0.05]
        episode.cues += [cue for cue in part.cues if cue.t <= duration_s]
        episode.warnings += part.warnings
        episode.target = part.target
        if episode.assessed is None:  # the first log's
            episode.assessed, episode.zero_ms = part.assessed, part.zero_ms
            episode.calibrated = part.calibrated
    return episode


def _watch_adc(rig: Rig) -> dict[int, list[float]]:
    """When each pin is read, from now on."""
    read_s: dict[int, list[float]] = {}
    volts = rig.volts

    def noted(t_s: float, pin: int) -> float:
        read_s.setdefault(pin, []).append(t_s)
        return volts(t_s, pin)

    rig.volts = noted  # type: ignore[method-assign]
    return read_s


def run_firmware(
    image: Path,
    rig: Rig,
    episode: Episode,
    settings: dict[str, Any] | None = None,
    files: dict[str, bytes] | None = None,
    each_step: Callable[[Chip], None] | None = None,
    probe_depth: bool = False,
    **chip_options: Any,
) -> Run:
    """Power on with no host, play the rig's recording for the blank `episode`'s length, and fill that in.

    `probe_depth` adds the shown depth's error to the figures, and about 0.1 to the CPU's percentage.
    """
    start_s = rig.chest.start_s if rig.chest else 0.0
    end_s = start_s + episode.duration_s
    files = firmware.image_files(rig.board, settings) | (files or {})
    if probe_depth:
        files["main.py"] = measures.DEPTH_PROBE + files["main.py"]
    adc_read_s = _watch_adc(rig)
    with Chip(image, files, rig, **chip_options) as chip:
        asleep = [(0.0, 0.0)]
        while chip.now_s < end_s:
            chip.run_until(min(chip.now_s + _STEP_S, end_s), host=False, record=True)
            asleep.append((chip.now_s, chip.asleep_s))
            if each_step:
                each_step(chip)
        chip.type(b"\x03")
        while not chip.serial.endswith(b">>> ") and chip.now_s < end_s + _STOPPING_S:
            chip.run_until(chip.now_s + 0.1, host=True, host_reads=True)
        left = chip.files()
    earlier = {f"logs/{number + 1:06d}{SUFFIX}" for number in range(chip_options.get("logs", 0))}
    if (held := len(earlier & left.keys())) < len(earlier):
        episode.warnings.append(
            f"the emulated flash holds the newest {held} of {len(earlier)} earlier logs; the rest made way"
        )
    shown_in({name: left[name] for name in left.keys() - earlier}, start_s, episode.duration_s, episode)
    serial = chip.serial.decode(errors="replace")
    return Run(
        rig,
        start_s,
        episode,
        serial,
        left,
        chip.restarts,
        asleep,
        chip.heap_peak_bytes,
        adc_read_s,
        chip.lightsleep_s,
        chip.erases,
        chip.sound,
    )
