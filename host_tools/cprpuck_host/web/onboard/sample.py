"""One reading of a phone's accelerometer, and the arithmetic that its checks share."""

from math import sqrt

G_M_S2 = 9.80665


class Sample:
    """The acceleration at one moment."""

    def __init__(self, t_ms: float, m_s2: list[float], timed: bool) -> None:
        self.t_ms = t_ms
        self.m_s2 = m_s2  # three axes, with gravity
        self.timed = timed  # `t_ms` is when it was taken, and not merely when it arrived
        self.suspect: str | None = None  # why it cannot give a depth, as a word from `unsure`


def dot(a: list[float], b: list[float]) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def length(a: list[float]) -> float:
    return sqrt(dot(a, a))


def step(before: Sample, after: Sample) -> list[float]:
    return [new - old for old, new in zip(before.m_s2, after.m_s2)]


def median(values: list[float]) -> float:
    return sorted(values)[len(values) // 2]
