"""A log's bytes into what they say."""

import json
import struct
from dataclasses import dataclass, field
from hashlib import sha256
from os import PathLike
from pathlib import Path
from typing import Any

from cprpuck.analysis import unsure
from cprpuck.analysis.frame import FRAME_SAMPLES, Calibration, Frame
from cprpuck.analysis.results import Compression, Window
from cprpuck.coaching.targets import PATIENTS, Target
from cprpuck.config.settings import DEFAULTS
from cprpuck.log import layout
from cprpuck_host.errors import PuckError
from cprpuck_host.logs.blocks import good_blocks
from cprpuck_host.logs.header import header_fault
from cprpuck_host.logs.onboard.signing import LEARNER
from cprpuck_host.logs.samples import unpack_frames
from cprpuck_host.results.names import clean_name

_RECORD_HEAD = struct.Struct(layout.RECORD_HEAD)
_UNSURE_REASONS = {word for name, word in vars(unsure).items() if name.isupper()}
_LOST_BLOCKS = "blocks are missing from the log"
_WRAP_MS = 1 << 32
_SIMULATED_BOARD = "a simulated phone"  # as the phone page writes it
_LARGEST_BYTES = 64 << 20  # four times the largest flash


@dataclass
class Gap:
    """No samples: a fault on the puck, or blocks lost from the file."""

    t_ms: int
    why: str
    until_ms: int = 0  # for lost blocks; a fault is logged again for as long as it lasts


@dataclass(frozen=True)
class Blind:
    """A frame that may have hidden a compression."""

    t_ms: int


@dataclass
class Log:
    """Times are milliseconds since the puck's power-on."""

    header: dict[str, Any] = field(default_factory=dict)
    inputs: list[Frame | Gap | Target] = field(default_factory=list)  # what the pipeline was given, in order
    strokes: list[Compression] = field(default_factory=list)  # and what it gave back
    events: list[Compression | Gap | Blind | Target] = field(default_factory=list)  # what the grader read
    windows: list[Window] = field(default_factory=list)
    cues: list[tuple[int, str]] = field(default_factory=list)
    notes: list[tuple[int, str]] = field(default_factory=list)
    result: tuple[int | None, bool | None] | None = None  # of a test, as shown: its score, and if it passed
    learner: str = ""
    learner_id: str = ""
    start_ms: int = 0
    end_ms: int = 0
    closed: bool = False
    has_lost_blocks: bool = False
    warnings: list[str] = field(default_factory=list)

    @property
    def frames(self) -> list[Frame]:
        return [item for item in self.inputs if isinstance(item, Frame)]

    @property
    def samples_hash(self) -> str:
        """Empty if it has none."""
        samples = b"".join(frame.chest.tobytes() for frame in self.frames)
        return sha256(samples).hexdigest() if samples else ""

    @property
    def test_number(self) -> int | None:
        number = self.header.get("test_number")
        return number if isinstance(number, int) else None

    @property
    def is_scorable(self) -> bool:
        """Its `events` hold all that the grader reads, as they do from release 0.6.0."""
        return self.header.get("scorable") is True

    @property
    def simulated(self) -> bool:
        return self.header.get("board") == _SIMULATED_BOARD

    @property
    def aborted(self) -> bool:
        return any(text == layout.ABORTED_NOTE for _, text in self.notes)

    @property
    def settings(self) -> dict[str, Any]:
        return DEFAULTS | self.header.get("settings", {})

    @property
    def calibration(self) -> Calibration:
        calibration = Calibration()
        stored = self.header.get("calibration", {})
        if "chest" in stored:  # 0.1.0 does not say, but only an uncalibrated sensor has the nominal values
            calibration.offsets_known = stored["chest"] != calibration.chest
        vars(calibration).update(stored)
        return calibration

    @property
    def target(self) -> Target:
        return Target(self.header.get("patient", "adult"), self.header.get("chest_mm"))


def is_log(path: str | PathLike[str]) -> bool:
    path = Path(path)
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return path.suffix in (layout.SUFFIX, ".pulled") or file.read(len(layout.MAGIC)) == layout.MAGIC


def _measured(value: int, scale: int) -> float | None:
    return None if value == layout.NOT_MEASURED else value / scale


def _unsure_reason(text: bytes) -> str:
    """Releases up to 0.2.0 give none, and a later one may give a word that this one cannot explain."""
    word = text.decode(errors="replace")
    return word if word in _UNSURE_REASONS else unsure.UNKNOWN


def _learner(body: bytes) -> tuple[str, str]:
    match json.loads(body.decode(errors="replace")):
        case {"name": str(name), "id": str(learner_id)}:
            return clean_name(name), learner_id
        case {"name": str(name)}:
            return clean_name(name), ""
    raise ValueError("no name")


def _add_input(log: Log, item: Gap | Target) -> None:
    log.inputs.append(item)
    log.events.append(item)


def _add_record(log: Log, kind: int, body: bytes) -> None:
    if kind == layout.HEADER:
        log.header = log.header or json.loads(body)
    elif kind == LEARNER:
        log.learner, log.learner_id = _learner(body)
    if kind not in layout.FIELDS:
        return
    t_ms, *fields = struct.unpack_from(layout.FIELDS[kind], body)
    tail = body[struct.calcsize(layout.FIELDS[kind]) :]
    if log.end_ms:
        t_ms += round((log.end_ms - t_ms) / _WRAP_MS) * _WRAP_MS
    else:
        log.start_ms = max(0, t_ms - 1000)
    last = log.events[-1] if log.events else None
    if isinstance(last, Gap) and last.why == _LOST_BLOCKS and not last.until_ms:
        last.until_ms = t_ms
    log.end_ms = max(log.end_ms, t_ms)
    if kind == layout.SAMPLES:
        frames = unpack_frames(t_ms, fields[0], tail)
        log.inputs += frames
        log.end_ms = max(log.end_ms, frames[-1].t_ms)
    elif kind == layout.STROKE:
        depth, shown, sure, lean, mattress = fields
        stroke = Compression(t_ms, depth / 100, 0, None if sure else _unsure_reason(tail))
        stroke.shown_mm, stroke.lean_n, stroke.mattress_mm = (
            shown / 100,
            _measured(lean, 10),
            _measured(mattress, 100),
        )
        log.strokes.append(stroke)
        log.events.append(stroke)
    elif kind == layout.DOUBT:
        log.strokes[-1].carried, log.strokes[-1].timed = map(bool, fields)
    elif kind == layout.BLIND:
        log.events.append(Blind(t_ms))
    elif kind == layout.WINDOW:
        log.windows.append(Window(t_ms - fields[0], t_ms, fields[1] / 100, fields[2] / 100))
    elif kind == layout.CUE:
        log.cues.append((t_ms, layout.CUES[fields[0]]))
    elif kind == layout.TARGET:
        _add_input(log, Target(PATIENTS[fields[0]], fields[1] or None))
    elif kind == layout.FAULT:
        _add_input(log, Gap(t_ms, tail.decode(errors="replace")))
    elif kind == layout.NOTE:
        log.notes.append((t_ms, tail.decode(errors="replace")))
    elif kind == layout.RESULT:
        score, passed = (None if value == layout.NOT_MEASURED else value for value in fields)
        log.result = score, None if passed is None else bool(passed)
    else:
        log.closed = True


def parse_log(data: bytes, name: str = "the log") -> Log:
    log = Log()
    expected = 0
    for block in good_blocks(data, name, log.warnings):
        if block.sequence != expected:
            log.has_lost_blocks = True
            if log.end_ms:
                _add_input(log, Gap(log.end_ms, _LOST_BLOCKS))
        expected = (block.sequence + 1) & 0xFFFF
        at = 0
        try:
            while at < len(block.payload):
                kind, length = _RECORD_HEAD.unpack_from(block.payload, at)
                at += _RECORD_HEAD.size + length
                _add_record(log, kind, block.payload[at - length : at])
        except (ValueError, IndexError, RecursionError, struct.error):
            log.has_lost_blocks = True
            log.warnings.append(
                f"block {block.sequence} does not follow the format, and its rest was skipped"
            )
    if fault := header_fault(log.header):
        raise PuckError(
            f"{name} has a header that cannot be used ({fault}); upgrade cprpuck, or copy it again"
        )
    if frames := log.frames:
        first_ms = frames[0].t_ms - (FRAME_SAMPLES - 1) * frames[0].period_us // 1000
        log.start_ms = min([first_ms, *(stroke.t_ms for stroke in log.strokes)])
    if not log.header:
        log.warnings.append("the header is lost, so default settings and no calibration are assumed")
    if not log.closed:
        log.warnings.append(
            "the log was not closed (power cut, full flash or a cut file), so its end may be missing"
        )
    return log


def read_log(path: str | PathLike[str]) -> Log:
    path = Path(path)
    if path.stat().st_size > _LARGEST_BYTES:
        raise PuckError(
            f"{path.name} is over {_LARGEST_BYTES >> 20} MB, which no puck's log is; check the file"
        )
    return parse_log(path.read_bytes(), path.name)
