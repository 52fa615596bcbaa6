"""What the eight pixels show, as green, red and blue bytes. docs/reference/puck.md describes it."""

from cprpuck import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.results import Compression
    from cprpuck.coaching.targets import Target

PIXELS = 8
OFF = b"\x00\x00\x00"
GREEN = b"\x40\x00\x00"
AMBER = b"\x20\x40\x00"
RED = b"\x00\x40\x00"
BLUE = b"\x00\x00\x50"
CYAN = b"\x30\x00\x30"
MAGENTA = b"\x00\x38\x30"
WHITE = b"\x28\x28\x28"
GREY = b"\x08\x08\x08"
BAND = b"\x12\x00\x00"

# A cue lights the last pixel, or else takes the whole bar and alternates between two patterns.
# Generated from the host's tables by `python -m cprpuck_host.vocabulary.puck`. Do not edit.
CUE_COLOURS = {
    "idle": OFF,
    "good": GREEN,
    "harder": AMBER,
    "softer": RED,
    "steady": CYAN,
    "release": WHITE,
    "faster": BLUE,
    "slower": MAGENTA,
    "unsure": GREY,
}
CUE_PATTERNS = {
    "resume": (AMBER * 8, OFF * 3 + AMBER * 2 + OFF * 3),
    "switch": (WHITE * 4 + OFF * 4, OFF * 4 + WHITE * 4),
    "breathe": (OFF * 2 + CYAN * 4 + OFF * 2, CYAN * 8),
    "fault": (RED + OFF + RED + OFF + RED + OFF + RED + OFF, OFF + RED + OFF + RED + OFF + RED + OFF + RED),
}
# End of the generated part.

_EMPTY_BAR = OFF * 3 + BAND * 2 + OFF * 2
STOPPED = CYAN + OFF * 6 + CYAN  # starting, or held by a host
PATIENT_PIXELS = {"adult": 3, "child": 2, "infant": 1}

_BAR_MS = const(120)  # short, so that the bar goes dark between even fast compressions
_PIXEL_MM = const(8)  # outside the band
_BLINK_MS = const(400)
_NOTICE_MS = const(1000)


def bar_level(depth_mm: float, low_mm: float, high_mm: float) -> int:
    """How many pixels a compression lights: 1-3 shallow, 4-5 in the band, 6-7 deep."""
    if depth_mm < low_mm:
        return max(1, 3 - int((low_mm - depth_mm) / _PIXEL_MM))
    if depth_mm > high_mm:
        return 6 if depth_mm < high_mm + _PIXEL_MM else 7
    return 4 if 2 * depth_mm < low_mm + high_mm else 5


def bar(level: int) -> bytes:
    """The first seven pixels for a compression. Level 0 is an unsure one."""
    if not level:
        return GREY * 7
    colour = AMBER if level < 4 else GREEN if level < 6 else RED
    return colour * level + _EMPTY_BAR[3 * level :]


class Lights:
    """Composes the depth bar, the cue and the notices into one picture."""

    def __init__(self) -> None:
        self.notices: dict[str, bytes] = {}  # those that hold, each with its colour
        self.muted = False
        self._bar = b""
        self._bar_until_ms = 0
        self.next_ms = 0  # the picture holds until then, if the cue and the target do

    def show_depth(self, now_ms: int, compression: "Compression", target: "Target") -> None:
        self._bar_until_ms, self.next_ms = now_ms + _BAR_MS, 0
        self._bar = bar(bar_level(compression.depth_mm, *target.depth_mm) if compression.sure else 0)

    def render(self, now_ms: int, cue: str, target: "Target | None") -> bytes:
        """`target` is given between practices, when the puck shows whom it is set for."""
        self.next_ms = now_ms + _NOTICE_MS - now_ms % _NOTICE_MS
        shows_bar = now_ms < self._bar_until_ms
        if cue in CUE_PATTERNS and (cue == "fault" or not shows_bar):
            self.next_ms = now_ms + _BLINK_MS - now_ms % _BLINK_MS
            return CUE_PATTERNS[cue][now_ms // _BLINK_MS % 2]
        cue_pixel = CUE_COLOURS.get(cue, OFF)
        if shows_bar:
            self.next_ms = self._bar_until_ms
            return self._bar + cue_pixel
        colours = list(self.notices.values()) if self.notices else (OFF,)
        notice = colours[now_ms // _NOTICE_MS % len(colours)]
        if target is None:
            return _EMPTY_BAR[:-3] + notice + cue_pixel
        count = PATIENT_PIXELS[target.patient]
        patient = (GREEN if target.chest_mm else BLUE) * count + OFF * (5 - count)
        return patient + (GREY if self.muted else OFF) + notice + cue_pixel
