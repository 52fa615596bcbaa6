"""The analysis's input. It is always one size, so that no result depends on how the samples arrived."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.compat import Array

FRAME_SAMPLES = 16  # more would be cheaper for a board, and later for the rescuer
FRAME_MS = 160  # nominally
COUNTS_PER_G = 256
G_MM_S2 = 9806.65


class Frame:
    """160 ms of raw counts, each sensor on its own clock, with those clocks measured against the MCU's."""

    def __init__(self, t_ms: int, period_us: int, chest: "Array", suspect: str | None = None) -> None:
        self.t_ms = t_ms  # of the last chest sample
        self.period_us = period_us
        self.chest = chest  # 16 x 3
        self.suspect = suspect  # why these samples cannot give a depth: a word from `unsure`, or None
        self.force: Array | None = None  # 16, at the chest's sample times
        self.force_bridged = False  # some of those were missed, and lie on a straight line
        self.back: Array | None = None  # n x 3: what the backboard gave since the last frame
        self.back_lead_us = 0  # its last sample's time, less the chest's
        self.back_period_us = 0


class Calibration:
    """What turns each sensor's raw counts into physical units."""

    def __init__(self) -> None:
        # For each sensor: three offsets in counts, then three scales in counts a g.
        self.chest = [0.0] * 3 + [float(COUNTS_PER_G)] * 3
        self.back = list(self.chest)
        self.offsets_known: bool | None = None  # the chest's; None for a recording, which does not say
        self.force = [0.0, 1.0]  # the reading with no load, and newtons a count
