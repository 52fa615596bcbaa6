"""A practice with the grader beside it, as the phone and `replay` have."""

from cprpuck import const
from cprpuck.analysis.frame import FRAME_MS
from cprpuck.attempt.practice import Practice
from cprpuck.scoring.run import Run

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.results import Compression
    from cprpuck.coaching.targets import Target
    from cprpuck.scoring.assessment import Assessment

_BLIND_BEFORE_MS = const(500)  # a fault also costs the compression under way, and those of a new start
_BLIND_AFTER_MS = const(2500)


class GradedPractice(Practice):
    """It lasts until `finish`, however long its pauses are."""

    test_ms = 0

    @property
    def started_ms(self) -> int | None:
        """When the clock started; None until it has."""
        return self._runs[0].started_ms

    def grade(self) -> "Assessment":
        """As things stand."""
        return self._runs[0].grade()

    def fault(self, t_ms: int, why: str) -> None:
        for run in self._runs:
            run.blind(t_ms - _BLIND_BEFORE_MS, t_ms + _BLIND_AFTER_MS)
        super().fault(t_ms, why)

    def blind(self, t_ms: int) -> None:
        super().blind(t_ms)
        for run in self._runs:
            run.blind(t_ms - FRAME_MS, t_ms)

    def advance(self, now_ms: int) -> None:
        self.now_ms = now_ms
        for run in self._runs:
            run.update(now_ms)

    def _start(self, target: "Target") -> None:
        self._analyse(target)
        # The run that counts. A test that has had a warm-up may keep another, from the very first push.
        self._runs = [Run(self._ratio, self.test_ms)]

    def _count(self, compression: "Compression") -> None:
        self._runs[0].add(compression, self.target)
        self._go("begin")
