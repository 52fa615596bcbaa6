"""Says why a recording that moves gave no compressions, or mostly unsure ones."""

import numpy as np

from cprpuck.analysis import unsure
from cprpuck_host.recordings.arrays import windows
from cprpuck_host.recordings.cleaning.vertical import vertical_g
from cprpuck_host.recordings.meaning.rhythm import TRAVEL_MM, WINDOW_S, Rhythm, find_rhythm
from cprpuck_host.recordings.model import MIN_RATE_HZ, RATE_HZ, Recording
from cprpuck_host.results.episode import Episode
from cprpuck_host.results.unsure import count_reasons, explain

_MOVING_G = 0.1  # root mean square; 25 mm compressions give about this
_SIDEWAYS = 0.6  # of the vertical motion; a pressed chest gives under 0.3
_FEW_WINDOWS = 2
_TIME_ERRORS = (3, 1 / 3, 9, 1 / 9, 27)  # the search spans a factor of just over three in rate
_TREMBLE_MM = 1.5  # a vibrating table moves a sensor less than this


def _is_steady(rhythm: Rhythm) -> bool:
    lasts = int(np.sum(rhythm.travel_mm > _TREMBLE_MM)) >= _FEW_WINDOWS
    return lasts and rhythm.is_even and rhythm.share > 0.15


def _stirs_g(recording: Recording) -> tuple[np.ndarray, np.ndarray]:
    """For each window that moves: how much along gravity, and how much across it."""
    sample_g = windows(recording.chest_g, round(WINDOW_S * RATE_HZ))
    mean_g = sample_g.mean(axis=1)
    up = mean_g / np.maximum(np.linalg.norm(mean_g, axis=1, keepdims=True), 1e-9)
    along, whole = np.einsum("wij,wj->wi", sample_g, up).var(axis=1), sample_g.var(axis=1).sum(axis=1)
    moving = whole > _MOVING_G**2
    return np.sqrt(along[moving]), np.sqrt(np.maximum(whole - along, 0)[moving])


def _scale_cause(recording: Recording) -> str | None:
    """A steady rhythm with a depth or rate that no rescuer gives points to a wrong unit."""
    upward_g = vertical_g(Recording(recording.chest_g))[:, None]
    rhythm = find_rhythm(upward_g, 1 / RATE_HZ)
    if _is_steady(rhythm):
        travel_mm = float(np.percentile(rhythm.travel_mm, 75))
        if travel_mm < TRAVEL_MM[0]:
            return (
                f"it rises and falls by only about {travel_mm:.0f} mm; put the sensor under the hands, "
                "or if it was there, check --unit"
            )
        if travel_mm > TRAVEL_MM[1]:
            return (
                f"it rises and falls by about {travel_mm:.0f} mm, more than a chest can; "
                "if these are compressions, check --unit and --sample-rate"
            )
        return None
    if upward_g.std() > _MOVING_G:
        factor, other = max(
            ((factor, find_rhythm(upward_g, 1 / RATE_HZ / factor)) for factor in _TIME_ERRORS),
            key=lambda found: found[1].share,
        )
        if len(other.hz) >= _FEW_WINDOWS and other.is_even and other.share > 0.3:
            return (
                f"its beat is about {60 * np.median(other.hz) / factor:.0f} a minute; if these are "
                "compressions, the time's unit is wrong, so give the true --sample-rate"
            )
    return None


def _why_none(recording: Recording) -> str | None:
    """With no compressions there are no reasons to give, so the motion is judged. None if nothing moved."""
    along_g, across_g = _stirs_g(recording)
    moves = len(along_g) >= _FEW_WINDOWS
    if moves and np.median(across_g / np.maximum(along_g, 1e-9)) > _SIDEWAYS:
        return "much of the motion is sideways, as when a sensor is carried or handled, or slides"
    if moves and recording.sampled_hz < 0.9 * MIN_RATE_HZ:
        return f"{recording.sampled_hz:.0f} samples a second are too few to follow a compression"
    if cause := _scale_cause(recording):
        return cause
    return "the motion has no run of even compressions, as when a sensor is handled" if moves else None


def _why_unsure(recording: Recording, reason: str) -> str:
    """The meter's own reason. For an implausible depth, the file may also show which unit is wrong."""
    if reason == unsure.IMPLAUSIBLE and (cause := _scale_cause(recording)):
        return cause
    why = explain(reason)
    return f"most often, {why.cause}; {why.cure}"


def diagnose(recording: Recording, episode: Episode) -> list[str]:
    """At most one warning."""
    reasons = count_reasons(episode.strokes)
    count = sum(how_many for _, how_many in reasons)
    if 2 * count > len(episode.strokes):
        if episode.assessed and episode.assessed.doubt == ("walking", ()):  # the result itself says so
            return []
        cause = _why_unsure(recording, reasons[0][0])
        return [f"{count} of {len(episode.strokes)} compressions are unsure: {cause}"]
    if episode.strokes or (episode.windows and episode.method == "saa") or not len(recording.chest_g):
        return []
    why = _why_none(recording)
    return [f"the sensor moves, but no compressions were found: {why}"] if why else []
