"""The chest's diameter, by the puck and by the published recipe."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field

from cprpuck.coaching.targets import is_plausible
from cprpuck_host.api.chest_diameter import lifts_mm
from cprpuck_host.published.lift import diameter_mm
from cprpuck_host.recordings.model import Recording
from cprpuck_host.simulation.motion import Move
from evidence.accuracy.trials import PUCK, Trial

RECIPE = "recipe"
PRINTED = "recipe with the printed onset"


@dataclass
class LiftScore:
    """A lift that gave no diameter counts as 0 mm, so giving up never improves a figure."""

    error_mm: list[float] = field(default_factory=list)
    unmeasured: int = 0


def _by_puck_mm(recording: Recording) -> float | None:
    """What `cprpuck chest` would print."""
    return next((mm for mm in reversed(lifts_mm(recording)) if is_plausible("child", mm)), None)


_METERS: dict[str, Callable[[Recording], float | None]] = {
    PUCK: _by_puck_mm,
    RECIPE: diameter_mm,
    PRINTED: lambda recording: diameter_mm(recording, printed_onset=True),
}


def run_lifts(trials: list[Trial]) -> dict[str, LiftScore]:
    scores: dict[str, LiftScore] = defaultdict(LiftScore)
    for trial in trials:
        true_mm = sum(step.height_mm for step in trial.steps if isinstance(step, Move))
        recording = trial.simulate().recording
        for name, meter in _METERS.items():
            found_mm = meter(recording)
            scores[name].error_mm.append((found_mm or 0.0) - true_mm)
            scores[name].unmeasured += found_mm is None
    return dict(scores)
