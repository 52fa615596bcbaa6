"""What each phone last said, and who needs help. It is kept in memory alone."""

import math
from dataclasses import dataclass
from typing import Any, Self

from cprpuck_host.classroom.limits import Refusal
from cprpuck_host.vocabulary.cues import CUES
from cprpuck_host.web.onboard.troubles import TROUBLES

QUIET_S = 3.0  # six missed reports
CORRECTIONS = tuple(name for name, cue in CUES.items() if cue.is_correction)
_MEMORY_S = 10.0
# Of recent time spent being corrected. From a clean start that is 7 s to be listed, and up to 14 s of `good`
# to leave; the gap between the two keeps a borderline learner from blinking on and off.
_LISTED_SHARE, _CLEARED_SHARE = 0.5, 0.25
_LARGEST_FIGURE = 1e7


def _figure(value: object) -> float | None:
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < _LARGEST_FIGURE:
        raise Refusal("bad_request")
    return max(0, value)


@dataclass(frozen=True)
class Live:
    """One report from a phone. Only numbers and known words are kept, so it cannot write on the board."""

    doing: str = "waiting"
    cue: str = "idle"
    depth_mm: float | None = None
    sure: bool = False
    rate_cpm: float | None = None
    count: float | None = None
    elapsed_ms: float | None = None
    trouble: str | None = None
    simulated: bool = False

    @classmethod
    def from_json(cls, sent: dict[str, Any]) -> Self:
        if sent.get("doing") not in ("waiting", "practice", "test"):
            raise Refusal("bad_request")
        return cls(
            doing=sent["doing"],
            cue=sent["cue"] if sent.get("cue") in list(CUES) else "idle",  # a list, as JSON may not hash
            depth_mm=_figure(sent.get("depth_mm")),
            sure=sent.get("sure") is True,
            rate_cpm=_figure(sent.get("rate_cpm")),
            count=_figure(sent.get("count")),
            elapsed_ms=_figure(sent.get("elapsed_ms")),
            trouble=sent["trouble"] if sent.get("trouble") in list(TROUBLES) else None,
            simulated=sent.get("simulated") is True,
        )


class Presence:
    """One learner's phone, as the board knows it.

    Need goes by the coach's own cues, so the board never disagrees with the phone. It is weighed by time, not
    by reports, and time in which the coach passes no judgement counts neither way: a poor network, a poor
    sensor or a pause for breaths does not put anyone on the list.
    """

    def __init__(self) -> None:
        self.live = Live()
        self.heard_s: float | None = None
        self.needs_help_since_s: float | None = None
        self.refused: str | None = None  # why their last hand-in was turned down for good
        self.handed_in: dict[int, str] = {}  # by round, the latest file that is what the round asked for
        self._shares = dict.fromkeys(CORRECTIONS, 0.0)

    def hear(self, live: Live, now_s: float) -> None:
        if live.doing != "practice" or live.simulated:
            self._shares = dict.fromkeys(CORRECTIONS, 0.0)
        elif self.heard_s is not None and not self.is_quiet(now_s) and live.cue in ("good", *CORRECTIONS):
            weight = 1 - math.exp((self.heard_s - now_s) / _MEMORY_S)
            for cue, share in self._shares.items():
                self._shares[cue] += weight * ((cue == live.cue) - share)
        corrected = sum(self._shares.values())
        if corrected < _CLEARED_SHARE:
            self.needs_help_since_s = None
        elif corrected >= _LISTED_SHARE and self.needs_help_since_s is None:
            self.needs_help_since_s = now_s
        self.live, self.heard_s = live, now_s

    def is_quiet(self, now_s: float) -> bool:
        return self.heard_s is None or now_s - self.heard_s > QUIET_S

    @property
    def commonest_correction(self) -> str:
        return max(CORRECTIONS, key=self._shares.__getitem__)
