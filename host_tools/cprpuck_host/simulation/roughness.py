"""The drift that real recordings show from one compression to the next, beyond the sensor's own noise.

Roughness is the power, in mm²/s³, of the white noise in the acceleration that would give that drift.
`evidence/accuracy/roughness.py` measures it. Real drift has two parts, which it tells apart by how the drift
at one top correlates with the next:

- The chest comes back to a slightly different height each time. This is most of a firm manikin's drift.
- The acceleration is wrong, as when the sensor tips or slips. This is nearly all of a patient's.
"""

import numpy as np

from cprpuck.analysis.frame import G_MM_S2
from cprpuck_host.recordings.model import RATE_HZ

# Uneven tops take this share of the roughness, up to a limit that is a spread of 0.7 mm at 110/min.
_TOPS_SHARE = 0.5
_MOST_FROM_TOPS_MM2_S3 = 60.0
# The third difference of four tops has 1 + 9 + 9 + 1 times the variance of one. White noise gives it power
# times the period cubed.
_THIRD_DIFFERENCE_GAIN = 20


def _from_tops(roughness: float) -> float:
    return min(_TOPS_SHARE * roughness, _MOST_FROM_TOPS_MM2_S3)


def top_spread_mm(roughness: float, rate_cpm: float) -> float:
    """The standard deviation of the height that the chest comes back to."""
    return float(np.sqrt(_from_tops(roughness) * (60 / rate_cpm) ** 3 / _THIRD_DIFFERENCE_GAIN))


def noise_rms_g(roughness: float) -> float:
    """The white noise that makes up the rest."""
    return float(np.sqrt((roughness - _from_tops(roughness)) * RATE_HZ) / G_MM_S2)
