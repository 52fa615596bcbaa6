"""Which way is up, for a recording that has had gravity taken out.

The vertical is the direction of the strongest motion. Two clues say which end of it is up: a series starts
downward from rest, and the chest spends longer near the top than near the bottom. Both are needed, since a
piston dwells equally at both ends, and a rescuer often moves the sensor before the first compression.
"""

import numpy as np

from cprpuck_host.recordings.arrays import runs, windows
from cprpuck_host.recordings.model import RATE_HZ, Floats

_WINDOW = 4 * RATE_HZ
_BIN = RATE_HZ // 10
_BAND_HZ = (0.6, 12.0)
_ACTIVE_G = 0.05


def _spectra(values_g: Floats) -> tuple[np.ndarray, np.ndarray]:
    """The spectra of tapered windows over the band of compression rates, and their frequencies."""
    sample_g = windows(values_g, _WINDOW)
    taper = np.hanning(sample_g.shape[1])[:, None]
    spectra = np.fft.rfft((sample_g - sample_g.mean(axis=1, keepdims=True)) * taper, axis=1)
    hz = np.fft.rfftfreq(sample_g.shape[1], 1 / RATE_HZ)
    spectra[:, (hz < _BAND_HZ[0]) | (hz > _BAND_HZ[1])] = 0
    return spectra, hz


def _main_line(values_g: Floats) -> Floats:
    spectra, _ = _spectra(values_g)
    power = np.einsum("wfi,wfj->wij", spectra, spectra.conj()).real
    # Capped, so that one rough handling of the phone does not outvote the compressions.
    size = np.trace(power, axis1=1, axis2=2)
    weights = np.minimum(1, np.percentile(size, 90) / np.maximum(size, 1e-12))
    line = np.linalg.eigh(np.tensordot(weights, power, 1))[1][:, -1]
    return line * np.sign(line[np.abs(line).argmax()])  # face up, unless the motion says otherwise


def _dwell(along_g: Floats) -> float:
    """From -1 to 1: positive if the height is skewed as a chest's is."""
    spectra, hz = _spectra(along_g[:, None])
    length = min(_WINDOW, len(along_g))
    active = np.fft.irfft(spectra[..., 0], length).std(axis=1) > _ACTIVE_G / 2
    if not active.any():
        return 0.0
    height = np.fft.irfft(-spectra[active, :, 0] / np.maximum(hz, _BAND_HZ[0]) ** 2, length)
    skew = np.mean(height**3, axis=1) / np.mean(height**2, axis=1) ** 1.5
    return float(np.clip(-3 * np.median(skew), -1, 1))


def _starts(along_g: Floats) -> list[float]:
    """For each series that starts from stillness, from -1 to 1: positive if it starts downward."""
    bins_g = along_g[: len(along_g) // _BIN * _BIN].reshape(-1, _BIN)
    stir_g = np.ptp(bins_g, axis=1)
    stroke_g = np.percentile(stir_g, 95)
    quiet = stir_g < max(_ACTIVE_G, 0.15 * stroke_g)
    votes = []
    for start, stop in zip(*runs(quiet), strict=True):
        if stop - start < 6 or stop + 20 > len(quiet):
            continue
        if quiet[stop : stop + 20].mean() < 0.75 and stir_g[stop : stop + 4].max() > 0.4 * stroke_g:
            moved_g = bins_g[stop - 2 : stop + 3].ravel() - bins_g[stop - 6 : stop - 2].mean()
            height = np.cumsum(np.cumsum(moved_g))
            votes.append(float(-height.mean() / max(np.abs(height).mean(), 1e-9)))
    return votes


def upward(values_g: Floats) -> tuple[Floats, bool]:
    """A unit vector, and whether its sign is clear."""
    line = _main_line(values_g)
    along_g = values_g @ line
    if len(along_g) < RATE_HZ:
        return line, False
    edges = _starts(along_g) + _starts(along_g[::-1])  # an end is a start, played backwards
    score = sum(edges) / (len(edges) + 1) + _dwell(along_g)
    return (line if score >= 0 else -line), abs(score) > 0.3


def upward_from_chest(back_g: Floats, chest_g: Floats) -> Floats:
    """A backboard sinks when the chest does, however faintly, so the chest's motion shows its up."""
    mean_g = chest_g.mean(axis=0)
    together = (chest_g @ mean_g - mean_g @ mean_g) @ back_g
    if not np.linalg.norm(together):
        return np.eye(back_g.shape[1])[-1]
    return together / np.linalg.norm(together)
