"""A chest's diameter from a recording of a floor-to-chest lift, by the puck's own code."""

from dataclasses import dataclass
from os import PathLike
from typing import Any

from cprpuck.analysis.frame import FRAME_SAMPLES
from cprpuck.analysis.lift import LiftMeter
from cprpuck.attempt.pipeline import NUDGE_MM
from cprpuck.coaching.targets import PLAUSIBLE_CHEST_MM, Target, is_plausible
from cprpuck_host.api.loading import load_recording
from cprpuck_host.errors import PuckError
from cprpuck_host.published.lift import diameter_mm
from cprpuck_host.recordings.model import RATE_HZ, Recording

_DOUBT_MM = 15  # 5 mm of target


@dataclass(frozen=True)
class Chest:
    """A measured chest, and the depth target that follows from it."""

    diameter_mm: float | None  # None: no plausible lift
    target_mm: float  # the band's lower edge; the age's own when there is no diameter
    assumed: str
    warnings: list[str]


def lifts_mm(recording: Recording, offsets_known: bool | None = None) -> list[float]:
    """The height gained by each rest-to-rest movement, in order."""
    count = len(recording.chest_g) // FRAME_SAMPLES
    means_g = recording.chest_g[: count * FRAME_SAMPLES].reshape(count, FRAME_SAMPLES, 3).mean(axis=1)
    meter = LiftMeter(offsets_known)
    heights_mm = (meter.feed(mean_g, FRAME_SAMPLES / RATE_HZ) for mean_g in means_g.tolist())
    return [height_mm for height_mm in heights_mm if height_mm is not None and abs(height_mm) > NUDGE_MM]


def _doubt_mm(recording: Recording) -> float:
    either, other = (lifts_mm(recording, offsets_known) for offsets_known in (True, False))
    return abs(either[-1] - other[-1]) if either and other else 0.0


def measure_chest(
    path: str | PathLike[str], *, patient: str = "child", published: bool = False, **reading: Any
) -> Chest:
    """Uses the last plausible lift in the file. `published` takes the paper's recipe instead."""
    if patient not in PLAUSIBLE_CHEST_MM:
        raise PuckError(f"a chest is measured for a child or an infant, not for {patient!r}")
    recording = load_recording(path, **reading)
    if published:
        heights_mm = [height_mm for height_mm in [diameter_mm(recording)] if height_mm is not None]
    else:
        heights_mm = lifts_mm(recording)
    plausible_mm = [round(height_mm, 1) for height_mm in heights_mm if is_plausible(patient, height_mm)]
    found_mm = plausible_mm[-1] if plausible_mm else None
    warnings = list(recording.warnings)
    if not heights_mm:
        warnings.append(
            "no lift found: rest the sensor on the floor for a second, then on the chest for a second"
        )
    elif found_mm is None:
        low_mm, high_mm = PLAUSIBLE_CHEST_MM[patient]
        warnings.append(
            f"a lift of {heights_mm[-1]:.0f} mm is outside {low_mm}-{high_mm} mm, so it is not a chest"
        )
    elif not published and (doubt_mm := _doubt_mm(recording)) > _DOUBT_MM:
        warnings.append(
            f"the sensor was either tilted on the floor or uncalibrated, which changes the result by "
            f"{doubt_mm:.0f} mm; calibrate it, or lay it level"
        )
    return Chest(found_mm, round(Target(patient, found_mm).depth_mm[0], 1), recording.assumed, warnings)
