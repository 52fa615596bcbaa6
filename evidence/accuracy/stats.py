"""The papers' statistics. Each is NaN when there is nothing to measure."""

from collections.abc import Sequence
from math import nan

import numpy as np


def unsigned(errors: Sequence[float], percentile: float = 50) -> float:
    return float(np.percentile(np.abs(errors), percentile)) if errors else nan


def bias(errors: Sequence[float]) -> float:
    return float(np.mean(errors)) if errors else nan


def spread(errors: Sequence[float]) -> float:
    """The standard deviation."""
    return float(np.std(errors, ddof=1)) if len(errors) > 1 else nan


def rmse(errors: Sequence[float]) -> float:
    return float(np.sqrt(np.mean(np.square(errors)))) if errors else nan


def limits(errors: Sequence[float]) -> tuple[float, float]:
    """Bland and Altman's 95% limits of agreement."""
    reach = 1.96 * spread(errors)
    return bias(errors) - reach, bias(errors) + reach
