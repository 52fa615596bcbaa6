"""The result of analysing one recording or log. Times are seconds from its first sample."""

from bisect import bisect_right
from dataclasses import dataclass, field
from itertools import pairwise

from cprpuck.analysis import unsure
from cprpuck.analysis.series import PAUSE_MS, SERIES_COUNT
from cprpuck.coaching.targets import Target
from cprpuck.scoring.assessment import Assessment
from cprpuck_host.recordings.model import Floats


@dataclass(frozen=True)
class Stroke:
    """One compression. Its fields are the keys of each of the JSON's `strokes`."""

    t: float  # its bottom
    depth_mm: float
    rate_cpm: float | None  # from the compression before; None for the first of a series
    sure: bool = True
    lean_n: float | None = None  # force left on the chest at the top; None without a force sensor
    mattress_mm: float | None = None  # travel that the surface took; None without a backboard sensor
    unsure_reason: str | None = None  # a word from `analysis.unsure`; None exactly when `sure`

    def __post_init__(self) -> None:
        reason = None if self.sure else self.unsure_reason or unsure.UNKNOWN
        object.__setattr__(self, "unsure_reason", reason)


@dataclass(frozen=True)
class Window:
    """The mean depth and rate over a few seconds, from the spectrum."""

    start: float
    end: float
    depth_mm: float
    rate_cpm: float


@dataclass(frozen=True)
class Span:
    """A series of compressions, or a pause."""

    start: float
    end: float


@dataclass(frozen=True)
class Cue:
    """A change of cue."""

    t: float
    cue: str


@dataclass
class Episode:
    """One recording or log, analysed: its compressions, windows and cues, and the settings used."""

    name: str
    duration_s: float
    target: Target  # the last in force
    strokes: list[Stroke] = field(default_factory=list)
    windows: list[Window] = field(default_factory=list)
    cues: list[Cue] = field(default_factory=list)  # changes only
    method: str = "stroke"
    assumed: str = ""
    warnings: list[str] = field(default_factory=list)
    # For a puck's log: where the recomputed result is not what the puck showed. None for a recording.
    differences: list[str] | None = None
    # Upward acceleration at 100 Hz, gravity included, chest minus back: for drawing the waveform.
    vertical_g: Floats | None = field(default=None, repr=False)
    earlier_targets: list[tuple[float, Target]] = field(default_factory=list)  # each with when it ended
    learner: str = ""  # empty: go by the file's name
    zero_ms: int = 0  # the first sample, on the pipeline's clock
    ratio: int = 0  # compressions to two breaths; 0 is continuous
    test_s: float | None = None
    calibrated: bool | None = None  # None for a recording that reads 1 g, which proves nothing
    other_firmware: str | None = None  # the version that wrote the log, if its rules are not today's
    # The grader's result. None for a published method, which cannot tell compressions from other motion.
    assessed: Assessment | None = field(default=None, repr=False)
    blind_at_s: list[float] = field(default_factory=list, repr=False)  # each time that the sensor failed
    test_number: int | None = None  # as the puck said it
    aborted: bool = False  # by the instructor
    learner_id: str = ""  # the same in all of one learner's logs, whatever name they gave
    samples_hash: str = ""  # of a log: the same in each copy of one attempt, however it was signed
    simulated: bool = False  # a log of the phone page's simulated rescuer
    asked_test_s: float | None = None  # a class's test, if this log was taken as a shorter one
    depth_doubt_percent: int = 10  # how far off depths may be, if the sensor was not calibrated

    def retarget(self, t: float, target: Target) -> None:
        self.earlier_targets.append((t, self.target))
        self.target = target

    def target_at(self, t: float) -> Target:
        at = bisect_right(self.earlier_targets, t, key=lambda earlier: earlier[0])
        return self.earlier_targets[at][1] if at < len(self.earlier_targets) else self.target

    @property
    def series(self) -> list[Span]:
        """Each run of compressions with no pause, from its first bottom to its last."""
        return [Span(run[0].t, run[-1].t) for run in runs(self.strokes)]

    @property
    def pauses(self) -> list[Span]:
        return [Span(before.end, after.start) for before, after in pairwise(self.series)]


def runs(strokes: list[Stroke]) -> list[list[Stroke]]:
    """Split compressions at the pauses, and drop the runs too short to be a series."""
    found: list[list[Stroke]] = []
    for stroke in strokes:
        if not found or round(1000 * (stroke.t - found[-1][-1].t)) > PAUSE_MS:
            found.append([])
        found[-1].append(stroke)
    return [run for run in found if len(run) >= SERIES_COUNT]
