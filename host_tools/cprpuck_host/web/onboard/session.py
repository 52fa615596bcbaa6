"""The phone's samples through the firmware's own attempt and into a puck's log."""

from cprpuck.analysis.frame import Calibration, Frame
from cprpuck.analysis.results import Compression
from cprpuck.attempt.exam import Exam
from cprpuck.attempt.graded import GradedPractice
from cprpuck.coaching.targets import Target
from cprpuck.config.settings import DEFAULTS
from cprpuck.log.recorder import Recorder
from cprpuck_host.web.onboard.outcome import outcome
from cprpuck_host.web.onboard.readout import Readout
from cprpuck_host.web.onboard.sample import Sample
from cprpuck_host.web.onboard.sensor import BREAK_MS, PhoneSensor
from cprpuck_host.web.onboard.troubles import NOTICE_MS, TROUBLES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from cprpuck.coaching.coach import Coach

_START_MS = 1000  # a log's reader takes a time of 0 for none
_SILENT_MS = 500
_FAULT_EVERY_MS = 2001  # as often as the log keeps them, so that a replay meets the same ones
_NEVER_BEGUN_MS = 300_000  # a puck would wait for longer, but a phone has its screen on
_NO_SAMPLES = "the phone's sensor gave no samples"


class Blocks:
    """Takes the place of the puck's flash. The page collects the blocks and stores them."""

    takes_samples = True
    number = 0  # a phone's tests have none

    def __init__(self) -> None:
        self.written: list[bytes] = []

    def write(self, pieces: list[bytes]) -> bool:
        self.written.append(b"".join(pieces))
        return True

    def close(self) -> None:
        pass


class Session:
    """A practice or a test, from the tap on Start to its result.

    `choices` has the settings `patient`, `ratio` and `test`; `board` names the source in the log.
    """

    def __init__(self, choices: "dict[str, Any]", board: str) -> None:
        settings: dict[str, Any] = dict(DEFAULTS)
        settings.update(choices)
        self._blocks = Blocks()
        self._readout = Readout()
        self._sensor = PhoneSensor()
        target, calibration = Target(settings["patient"]), Calibration()
        calibration.offsets_known = True  # a phone corrects its own
        header = {"board": board, "settings": settings, "calibration": {"offsets_known": True}}
        self._recorder = Recorder(self._blocks, header, target)  # type: ignore[arg-type]
        self._recorder.open(_START_MS)
        kind = Exam if settings["test"] else GradedPractice
        self._attempt = kind([self._recorder, self._readout], settings, calibration, target)
        self._attempt.pipeline.measures_lifts = False  # a phone on a hand is never laid on the chest
        self._zero_ms: float | None = None  # on the page's clock
        self._sampled_ms = self._now_ms = float(_START_MS)
        self._fault_ms: int | None = None  # the last one
        self._blind = False
        self._troubles: list[str] = []
        self._samples = self._untimed = self._with_gyro = 0  # during compressions

    @property
    def compressions(self) -> list[Compression]:
        return self._readout.compressions

    def feed(self, samples: "list[list[Any]]", silent_ms: float = 0.0) -> None:
        """Each is a `Sample` of page/protocol.ts. The last came `silent_ms` ago."""
        for t_ms, x, y, z, timed, *deg_s in samples:
            if self._zero_ms is None:
                self._zero_ms = t_ms - _START_MS
            if t_ms - self._zero_ms >= self._sampled_ms:
                self._take(Sample(t_ms - self._zero_ms, [x, y, z], bool(timed), *deg_s))
        self._now_ms = max(self._now_ms, self._sampled_ms + silent_ms)
        if silent_ms > _SILENT_MS:
            self._go_blind(self._sampled_ms + silent_ms)
        if self._attempt.coach.pacing:  # what passed while the phone was being strapped on did no harm
            self._note_trouble()
        if self._now_ms >= self._recorder.due_ms:
            self.flush()

    def flush(self) -> None:
        self._recorder.flush(round(self._now_ms))

    def hide(self) -> None:
        """A hidden page takes no samples, and may be closed with no more warning."""
        if self._zero_ms is not None:
            self._go_blind(self._sampled_ms)
        self.flush()

    def finish(self) -> None:
        self._note_trouble()
        self._attempt.advance(max(self._attempt.now_ms, _START_MS))
        self._attempt.finish()
        self._recorder.on_end(self._attempt.now_ms, None)  # a test that never began has no end of its own
        self.flush()

    def take_log(self) -> bytes:
        """What has been added to the log since the last call."""
        written, self._blocks.written = self._blocks.written, []
        return b"".join(written)

    def live(self) -> "dict[str, Any]":
        """What the screen shows."""
        attempt, readout, now_ms = self._attempt, self._readout, self._now_ms
        coach: Coach = attempt.coach  # type: ignore[assignment]  # only a puck's test has less
        depth_mm, sure = readout.depth(now_ms, self._sensor.rough in ("slow", "polled"))
        interval_ms = readout.interval_ms(now_ms, True)
        started_ms, pressed_ms = attempt.started_ms, readout.last_pressed_ms
        return {
            "state": attempt.state,
            "cue": coach.cue,
            "pacing": coach.pacing,
            "depth_mm": depth_mm,
            "sure": sure,
            "rate_cpm": 60000 / interval_ms if interval_ms else None,
            "count": attempt.grade().compressions.count,
            "in_cycle": coach.cycle_count,
            "elapsed_ms": None if started_ms is None else now_ms - started_ms,
            "since_compression_ms": None if pressed_ms is None else now_ms - pressed_ms,
            "trouble": self._trouble(),
            "is_over": self._is_over(),
        }

    def result(self) -> "dict[str, Any]":
        """As things stand: what `replay` would make of the log, if it ended here."""
        assessment = self._attempt.grade()
        if self._recorder.is_open and assessment.passed is not None:
            assessment.withhold(("unfinished", ()))
        result = outcome(assessment, self.compressions, self._attempt.target, self._troubles)
        result["is_timed"] = 2 * self._untimed <= self._samples
        result["has_gyro"] = 2 * self._with_gyro >= self._samples
        return result

    def _is_over(self) -> bool:
        attempt = self._attempt
        if attempt.state == "set":
            return self._now_ms - attempt.pressed_ms > _NEVER_BEGUN_MS
        return attempt.state == "result" if attempt.test_ms else attempt.is_deserted

    def _take(self, sample: Sample) -> None:
        if sample.t_ms - self._sampled_ms > BREAK_MS:
            self._go_blind(sample.t_ms)
        self._sampled_ms = sample.t_ms
        self._now_ms = max(self._now_ms, sample.t_ms)
        if self._sensor.compression_ms:
            self._samples += 1
            self._untimed += not sample.timed
            self._with_gyro += sample.deg_s is not None
        if self._blind:
            self._fault(round(sample.t_ms))
            self._blind = False
        for frame in self._sensor.feed(sample):
            self._analyse(frame)

    def _analyse(self, frame: Frame) -> None:
        if self._attempt.state == "result":
            return
        self._attempt.feed(frame)
        if self._attempt.pipeline.spectral_due:
            self._attempt.pipeline.run_spectral()
        for compression in self._readout.take_measured():
            self._sensor.note_compression(compression, self._attempt.target.depth_mm)
        self._sensor.compression_ms = self._readout.interval_ms(frame.t_ms, False)

    def _go_blind(self, until_ms: float) -> None:
        """A hidden page may not run at all, so the faults that it missed are made up for when it wakes."""
        if not self._blind:
            self._blind = True
            self._sensor.restart()
            self._fault(round(self._sampled_ms))
        until_ms = min(until_ms, self._sampled_ms + _NEVER_BEGUN_MS)
        while self._fault_ms is not None and self._fault_ms + _FAULT_EVERY_MS <= until_ms:
            self._fault(self._fault_ms + _FAULT_EVERY_MS)

    def _fault(self, t_ms: int) -> None:
        if self._attempt.state == "result":
            self._fault_ms = None
            return
        self._fault_ms = max(t_ms, self._fault_ms or 0)
        self._attempt.fault(self._fault_ms, _NO_SAMPLES)

    def _note_trouble(self) -> None:
        trouble = self._trouble()
        if trouble and trouble not in self._troubles and self._recorder.is_open:
            self._troubles.append(trouble)
            if trouble != "interrupted":  # the log has that as a fault
                self._recorder.note(round(self._now_ms), TROUBLES[trouble])

    def _trouble(self) -> str | None:
        recent = self._fault_ms is not None and self._now_ms - self._fault_ms < NOTICE_MS
        if self._blind or (recent and not self._sensor.rough):
            return "interrupted"
        return self._sensor.trouble
