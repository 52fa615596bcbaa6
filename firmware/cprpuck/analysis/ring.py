"""One signal's recent past, addressed by sample number."""

from cprpuck.analysis.frame import FRAME_SAMPLES
from cprpuck.compat import np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.compat import Array

RING_SAMPLES = 37 * FRAME_SAMPLES  # a 5 s window on a fast sensor, or three compressions at 40/min


class Ring:
    """A circular buffer of the last `RING_SAMPLES`."""

    def __init__(self) -> None:
        self._data = np.zeros(RING_SAMPLES)
        self._since = 0
        self._end = 0

    def put(self, index: int, values: "Array") -> None:
        """Store one frame. Frames divide the ring evenly, so none wraps."""
        if index != self._end:
            self._since = index
        self._end = index + FRAME_SAMPLES
        at = index % RING_SAMPLES
        self._data[at : at + FRAME_SAMPLES] = values

    def holds(self, start: int, end: int) -> bool:
        return max(self._since, self._end - RING_SAMPLES) <= start and end <= self._end

    def get(self, start: int, end: int) -> "Array":
        at = start % RING_SAMPLES
        beyond = at + end - start - RING_SAMPLES
        if beyond <= 0:
            return self._data[at : at + end - start]
        return np.concatenate((self._data[at:], self._data[:beyond]))
