"""The log's byte layout, as docs/reference/log-format.md gives it. Released layouts never change."""

import struct
from binascii import crc32

from cprpuck.analysis import unsure

VERSION = 1
SUFFIX = ".cpl"
# The framing is the same in every version, so that a reader can tell a newer log from a damaged one.
MAGIC = b"CPRL"
BLOCK_HEAD = "<4sBHH"  # magic, version, sequence number, payload length
RECORD_HEAD = "<BH"  # kind, body length

HEADER = 1
SAMPLES = 2
STROKE = 3
WINDOW = 4
CUE = 5
TARGET = 6
FAULT = 7
NOTE = 8
END = 9
RESULT = 10
# 11 is the learner, which a puck never writes.
DOUBT = 12
BLIND = 13

# Every body but the header's starts with a time in milliseconds since power-on. Text may follow the fields.
FIELDS = {
    SAMPLES: "<IB",  # frames; then the packed series
    # Depth and depth shown in 0.01 mm, sure, lean in 0.1 N, mattress in 0.01 mm; then why it is unsure.
    STROKE: "<IHHBhh",
    WINDOW: "<IHHH",  # at its end: length in ms, depth in 0.01 mm, rate in 0.01/min
    CUE: "<IB",
    TARGET: "<IBH",  # patient, chest in mm or 0
    FAULT: "<I",
    NOTE: "<I",
    END: "<I",
    RESULT: "<Ihh",  # a test's score, and whether it was passed
    DOUBT: "<IBB",  # of the compression just before: whether it was carried, and whether timed
    BLIND: "<I",
}
NOT_MEASURED = -32768
ABORTED_NOTE = "the instructor aborted the test"

# A cue is stored as its place here. "idle" is no cue at all.
# Generated from the host's tables by `python -m cprpuck_host.vocabulary.puck`. Do not edit.
CUES = (
    "idle",
    "good",
    "harder",
    "softer",
    "release",
    "faster",
    "slower",
    "resume",
    "switch",
    "breathe",
    "unsure",
    "fault",
    "steady",
)
# End of the generated part.

# A frame's flags.
SUSPECT = 1
HAS_FORCE = 2
HAS_BACK = 4
FORCE_BRIDGED = 8
# The next three bits say why a frame is suspect, as an index here.
# Releases up to 0.2.0 leave them at 0. Those up to 0.4.0 know two, and so read `rocking` as `unknown`.
REASON_SHIFT = 4
FRAME_REASONS = (
    unsure.UNKNOWN,
    unsure.CLIPPED,
    unsure.GAP,
    unsure.COARSE,
    unsure.ROCKING,
    unsure.UNKNOWN,  # this and the rest are spare
    unsure.UNKNOWN,
    unsure.UNKNOWN,
)


def record(kind: int, body: bytes) -> bytes:
    return struct.pack(RECORD_HEAD, kind, len(body)) + body


def timed(kind: int, t_ms: int, fields: "tuple[int, ...]" = (), tail: bytes = b"") -> bytes:
    return record(kind, struct.pack(FIELDS[kind], t_ms & 0xFFFFFFFF, *fields) + tail)


def block_pieces(sequence: int, records: list[bytes]) -> list[bytes]:
    """Not joined, since a board's heap may have no gap that large."""
    head = struct.pack(BLOCK_HEAD, MAGIC, VERSION, sequence & 0xFFFF, sum(map(len, records)))
    check = crc32(head)
    for data in records:
        check = crc32(data, check)
    return [head] + records + [struct.pack("<I", check)]
