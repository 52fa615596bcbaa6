"""The short real runs on a manikin whose own sensor gave the travel of each compression."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from cprpuck_host.errors import PuckError
from cprpuck_host.results.episode import Episode, Stroke
from evidence.accuracy.scoring import Score, score_strokes, score_windows
from evidence.accuracy.trials import PUCK

# For each run: how many of its first compressions the manikin logged at about half the travel of the rest.
DOUBTFUL = {"leaning": 3, "shallow": 4, "long": 3}


@dataclass(frozen=True)
class ManikinRun:
    """One run, analysed by each method, beside the travel that the manikin's own sensor gave."""

    travel: list[Stroke]
    doubtful: int
    episodes: dict[str, Episode]
    window_s: float

    def score(self, method: str = PUCK, with_doubtful: bool = False) -> Score:
        episode, wanted = self.episodes[method], self.travel[0 if with_doubtful else self.doubtful :]
        score = score_strokes(episode.strokes, wanted, self.travel)
        score += score_windows(episode, [wanted], self.window_s)
        return score


def read_travel(path: Path) -> list[Stroke]:
    try:
        rows = np.genfromtxt(path, delimiter=",", names=True, ndmin=1)
        return [Stroke(float(row["t_s"]), float(row["travel_mm"]), None) for row in rows]
    except (IndexError, ValueError) as error:
        raise PuckError(
            f"{path} is not a list of compressions; it needs numbers under t_s and travel_mm"
        ) from error
