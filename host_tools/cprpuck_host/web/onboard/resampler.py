"""A phone's samples, at whatever times they came, into the puck's frames."""

from cprpuck.analysis.frame import COUNTS_PER_G, FRAME_SAMPLES, Frame
from cprpuck.compat import np
from cprpuck_host.web.onboard.sample import G_M_S2, Sample

_PERIOD_MS = 10
_COUNTS_PER_M_S2 = COUNTS_PER_G / G_M_S2
_MOST_COUNTS = 4095


def _slopes(a: Sample, b: Sample, c: Sample) -> list[float]:
    """At `b`. A near neighbour counts no more than a far one, since its slope is mostly rounding."""
    span_ms = c.t_ms - a.t_ms
    return [(after - before) / span_ms for before, after in zip(a.m_s2, c.m_s2)]


class Resampler:
    """Joins the samples with cubics: straight lines would shave the peaks, and read shallow."""

    def __init__(self) -> None:
        self._near: list[Sample] = []
        self._next_ms = 0
        self._rows: list[list[int]] = []
        self._suspect: str | None = None

    def feed(self, sample: Sample) -> list[Frame]:
        """Times must rise."""
        if not self._near:
            self._near = [sample]
            self._next_ms = (int(sample.t_ms) // _PERIOD_MS + 1) * _PERIOD_MS
        self._near = self._near[-3:] + [sample]
        if len(self._near) < 4:
            return []
        before, start, end, after = self._near
        ends = list(zip(start.m_s2, end.m_s2, _slopes(before, start, end), _slopes(start, end, after)))
        span_ms = end.t_ms - start.t_ms
        frames = []
        while self._next_ms <= end.t_ms:
            u = (self._next_ms - start.t_ms) / span_ms
            rise, bend_ms = u * u * (3 - 2 * u), u * (1 - u) * span_ms
            row = [a + (b - a) * rise + bend_ms * ((1 - u) * da - u * db) for a, b, da, db in ends]
            self._rows.append(
                [max(-_MOST_COUNTS, min(_MOST_COUNTS, round(m_s2 * _COUNTS_PER_M_S2))) for m_s2 in row]
            )
            self._suspect = self._suspect or end.suspect
            if len(self._rows) == FRAME_SAMPLES:
                chest = np.array(self._rows, dtype=np.int16)
                frames.append(Frame(self._next_ms, 1000 * _PERIOD_MS, chest, self._suspect))
                self._rows, self._suspect = [], None
            self._next_ms += _PERIOD_MS
        return frames
