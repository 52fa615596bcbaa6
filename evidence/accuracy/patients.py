"""The real recordings, through the puck and the published methods."""

from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from cprpuck_host.api.loading import load_recording
from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.model import Recording
from cprpuck_host.results.episode import Episode, Stroke
from evidence.accuracy.defibrillator import Reference, agreement, read_reference
from evidence.accuracy.manikins import DOUBTFUL, ManikinRun, read_travel
from evidence.accuracy.roughness import Roughness, measure_roughness
from evidence.accuracy.scoring import Score, score_strokes, score_windows
from evidence.accuracy.trials import PUCK, analyse_by

_LAGS_S = {"manual": 0.0, "machine": 0.14, "handling": 0.0}
_WINDOW_S = 2.0
_MACHINE_CPM = 80
# What the machine file's reference lists besides the machine's beat: doubles, and one echo after a series.
_DOUBLE_CPM = 140
_ECHO_S = 89.2
_STEADY_S = ((18, 38), (42, 63), (93, 113), (195, 214), (218, 239))  # the patient lay still under the machine


@dataclass(frozen=True)
class Patient:
    """One recording of the patient, analysed by each method, beside what the defibrillator reported."""

    reference: Reference
    episodes: dict[str, Episode]

    def score(self, method: str = PUCK) -> Score:
        episode, reference = self.episodes[method], self.reference
        score = score_strokes(episode.strokes, reference.strokes, reference.events)
        score += score_windows(episode, reference.series, _WINDOW_S)
        return score

    def score_without_doubles(self) -> Score:
        """For the machine file."""
        reference = self.reference
        beat = [
            stroke
            for stroke in reference.strokes
            if (stroke.rate_cpm or 0) < _DOUBLE_CPM and abs(stroke.t + reference.lag_s - _ECHO_S) > 0.1
        ]
        return score_strokes(self.episodes[PUCK].strokes, beat, reference.events)

    def counted_twice(self) -> int:
        """For the machine file: compressions that come within half a beat of the one before."""
        return sum((stroke.rate_cpm or 0) > 2 * _MACHINE_CPM for stroke in self.episodes[PUCK].strokes)

    def agreement(self, raw: bool = False) -> float:
        episode = self.episodes[PUCK]
        spans = self.reference.raw_spans if raw else self.reference.spans
        return agreement(episode.series, spans, episode.duration_s)


@dataclass(frozen=True)
class Real:
    """Every real recording, analysed."""

    manual: Patient
    machine: Patient
    handling: Patient
    walking: Episode
    manikins: dict[str, ManikinRun]
    little_anne: Episode
    roughness: dict[str, Roughness]

    @property
    def patients(self) -> tuple[Patient, Patient, Patient]:
        return self.manual, self.machine, self.handling

    def machine_stretches(self, strokes: list[Stroke]) -> list[list[Stroke]]:
        return [[stroke for stroke in strokes if start_s < stroke.t < end_s] for start_s, end_s in _STEADY_S]

    def machine_steps_mm(self, strokes: list[Stroke]) -> list[float]:
        """A machine repeats its compression, so a change from one to the next is the measure's own noise."""
        return [
            abs(b.depth_mm - a.depth_mm) for run in self.machine_stretches(strokes) for a, b in pairwise(run)
        ]

    def agreement(self, raw: bool = False) -> float:
        """Over the three patient recordings together."""
        lengths_s = [patient.episodes[PUCK].duration_s for patient in self.patients]
        agreed_s = (p.agreement(raw) * length_s for p, length_s in zip(self.patients, lengths_s, strict=True))
        return sum(agreed_s) / sum(lengths_s)


def _file(folder: Path, name: str) -> Path:
    if not (folder / name).is_file():
        raise PuckError(
            f"there is no {name} in {folder}; give --recordings the folder with all the recordings"
        )
    return folder / name


def _load(folder: Path, name: str) -> Recording:
    return load_recording(_file(folder, f"{name}.csv"))


def _episodes(recording: Recording, methods: tuple[str, ...]) -> dict[str, Episode]:
    return {method: analyse_by(method, recording, _WINDOW_S) for method in (PUCK, *methods)}


def run_real(folder: Path, methods: tuple[str, ...] = ()) -> Real:
    patients, manikins, roughness = {}, {}, {}
    for name, lag_s in _LAGS_S.items():
        reference = read_reference(_file(folder, f"patient_{name}.defibrillator.csv"), lag_s)
        recording = _load(folder, f"patient_{name}")
        patients[name] = Patient(reference, _episodes(recording, methods))
        if name == "manual":
            roughness["patient, manual"] = measure_roughness(recording, patients[name].episodes[PUCK].strokes)
    for name, doubtful in DOUBTFUL.items():
        travel = read_travel(_file(folder, f"manikin_{name}.manikin.csv"))
        recording = _load(folder, f"manikin_{name}")
        manikins[name] = ManikinRun(travel, doubtful, _episodes(recording, methods), _WINDOW_S)
        roughness[f"manikin, {name} run"] = measure_roughness(
            recording, manikins[name].episodes[PUCK].strokes
        )
    recording = _load(folder, "manikin_little_anne")
    little_anne = analyse_by(PUCK, recording)
    roughness["Little Anne"] = measure_roughness(recording, little_anne.strokes)
    walking = analyse_by(PUCK, _load(folder, "walking"))
    return Real(**patients, walking=walking, manikins=manikins, little_anne=little_anne, roughness=roughness)
