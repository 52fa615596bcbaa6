"""The analysis's output. Times are integers: a board's floats lose milliseconds after a few hours."""


class Compression:
    """One push and its recoil."""

    # Most compressions leave these as they are, and each attribute of its own costs a board an allocation.
    window_mm: float | None = None  # if it is noisy: the depth that recent windows agree on
    carried = False  # it looks like a step of someone who is carrying the puck
    lean_n: float | None = None  # the force left on the chest as it began; None without a force sensor
    lean_mm = 0.0  # the part of `depth_mm` that the chest never gave back; negative for travel off the chest
    mattress_mm: float | None = None  # how far the back sank; None without a backboard sensor

    def __init__(
        self, t_ms: int, depth_mm: float, interval_ms: int = 0, unsure_reason: str | None = None
    ) -> None:
        self.t_ms = t_ms  # its bottom
        self.depth_mm = depth_mm
        self.interval_ms = interval_ms  # since the one before; 0 if that is not known
        self.unsure_reason = unsure_reason  # a word from `unsure`; None if its depth can be trusted
        self.timed = unsure_reason is None  # its interval can be trusted, even if its depth cannot
        self.shown_mm = depth_mm  # what the bar showed, which may be the preview's depth
        self.speed_mm_s = 0.0  # its peak speed, roughly

    @property
    def sure(self) -> bool:
        return self.unsure_reason is None


class Window:
    """The mean depth and rate of a few seconds, from their spectrum."""

    def __init__(self, start_ms: int, end_ms: int, depth_mm: float, rate_cpm: float) -> None:
        self.start_ms = start_ms
        self.end_ms = end_ms
        self.depth_mm = depth_mm
        self.rate_cpm = rate_cpm
