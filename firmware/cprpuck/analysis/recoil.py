"""What a force sensor adds: whether there was a push, and the depth from the chest's true rest position.

An accelerometer sees only the travel from the tops to a bottom. That is too much if the puck leaves the
chest, and too little if the rescuer leans. The push and the travel off the chest are told by how the force
changes, so they need neither the sensor's zero nor the chest's stiffness.

Leaning is after Gohier 2014. A chest's force is k (54.9 x + 10.8 x^2) at x cm (Tsitlik 1983), and k varies by
half between people. At the tops and the bottom the chest is still, so damping adds nothing. The bottom's
force and depth give k; k and each top's force give how far down that top was; that corrects the depth; and a
few rounds of this settle.
"""

from math import sqrt

from cprpuck import const
from cprpuck.analysis import unsure
from cprpuck.analysis.frame import FRAME_SAMPLES
from cprpuck.analysis.ring import Ring
from cprpuck.compat import np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.frame import Calibration, Frame
    from cprpuck.analysis.results import Compression
    from cprpuck.analysis.trace import Cycle, Trace
    from cprpuck.compat import Array

# A push is the mean force in a cycle's lower half, less that in its upper half.
_LEAST_PUSH_N = const(3.0)
_LEAST_PUSH_SHARE = const(0.9)  # of the force's standard deviation: a chest gives twice this, noise a third
_LONGEST_BRIDGE_SAMPLES = const(80)

_TOUCH_SHARE = const(0.02)  # of the force's change in a move: with less, the puck may be in the air
_LEAST_AIR_MM = const(3.0)  # less may be a soft chest's first give
_LANDED_SHARE = const(0.7)  # of the way to the first sample with force: over half, as filters show it early

_BEND_MM = const(50.8)  # the curve is x (x + 50.8) in mm, up to a factor
_GREATEST_SHARE = const(0.6)  # of the bottom's force: any more, and the sensor is not following the chest
_NOISE_N = const(2.0)
_LEAST_BOTTOM_N = const(20.0)
_ROUNDS = const(5)
_PUSH_SAMPLES = const(2)  # the force begins to rise before the chest is seen to move


def _weights(at: int, tops: tuple[int, int, int]) -> list[float]:
    """Each top's share in the parabola through all three, at that sample."""
    a, b, c = tops
    of_a = ((at - b) * (at - c)) / ((a - b) * (a - c))
    of_c = ((at - a) * (at - b)) / ((c - a) * (c - b))
    return [of_a, 1 - of_a - of_c, of_c]


def _sunk_mm(share: float, depth_mm: float) -> float:
    """How far a chest is down under that share of the force that takes it to `depth_mm`."""
    return (sqrt(_BEND_MM * _BEND_MM + 4 * share * depth_mm * (depth_mm + _BEND_MM)) - _BEND_MM) / 2


class Force:
    """The force sensor's recent samples, and what they say of each compression."""

    def __init__(self, calibration: "Calibration") -> None:
        self._calibration = calibration
        self._ring = Ring()
        self._gap = 0, 0  # the last frames that had bridged samples
        self._unpushed = 0  # the first bottom since the last push; 0 if the last cycle had one
        self._air_mm = 0.0  # in the last compression

    def add(self, index: int, frame: "Frame") -> None:
        self._ring.put(index, frame.force)
        if frame.force_bridged:
            self._gap = self._gap[0] if self._gap[1] == index else index, index + FRAME_SAMPLES

    def check(self, compression: "Compression", cycle: "Cycle") -> bool:
        """Whether the force shows a push. If it shows that there was none, the compression is marked so."""
        start, end = cycle.fall_start, cycle.rise_end + 1
        if not self._ring.holds(start, end):
            return False
        force_n = self._newtons(start, end)
        lower_n = force_n[cycle.fastest_fall - start : cycle.fastest_rise - start]
        # The whole cycle's mean is the two halves' means, weighted by their lengths.
        push_n = (np.mean(lower_n) - np.mean(force_n)) / (1 - len(lower_n) / len(force_n))
        if push_n > max(_LEAST_PUSH_N, _LEAST_PUSH_SHARE * np.std(force_n)):
            self._unpushed = 0
            return True
        self._unpushed = self._unpushed or cycle.bottom
        # A bridge can hide a push, but not every push for longer than a bridge lasts.
        if self._gap[1] <= start or cycle.bottom - self._unpushed > _LONGEST_BRIDGE_SAMPLES:
            compression.unsure_reason, compression.timed = unsure.NO_FORCE, False
            self._unpushed = cycle.bottom - _LONGEST_BRIDGE_SAMPLES  # so only a push can end this
        return False

    def measure(self, compression: "Compression", trace: "Trace", cycle: "Cycle") -> None:
        """Turn the compression's travel, which `trace` gave, into depth from the chest's rest position."""
        tops = trace.start, trace.cycle.fall_start, trace.cycle.rise_end
        compression.lean_mm = air_mm = 0.0
        if self.check(compression, cycle) and self._ring.holds(trace.start, trace.end):
            self._find_lean(compression, cycle, tops)
            # The fall gives the height, since damping unloads the puck early on the way up. But a slow
            # sensor feigns air in a fall, so the first bounce must show in the rise too.
            air_mm = self._air_on_way_mm(trace, cycle, cycle.fall_start)
            if air_mm and not (self._air_mm or self._air_on_way_mm(trace, cycle, cycle.rise_end)):
                air_mm = 0.0
        if cycle is trace.cycle:
            if self._gap[1] > cycle.fall_start and air_mm < self._air_mm / 2:  # a bridge hid the landing
                compression.unsure_reason = compression.unsure_reason or unsure.GAP
            self._air_mm = air_mm
        else:  # a run's first again: it may have begun on the chest, but its later tops are the second's
            air_mm += max(0.0, self._air_mm - air_mm) * (1 - _weights(cycle.bottom, tops)[0])
        if air_mm:
            compression.lean_mm = -min(air_mm, compression.depth_mm)
        compression.depth_mm += compression.lean_mm

    def _newtons(self, start: int, end: int) -> "Array":
        zero, newtons = self._calibration.force
        return (self._ring.get(start, end) - zero) * newtons

    def _air_on_way_mm(self, trace: "Trace", cycle: "Cycle", top: int) -> float:
        """How far the puck went with no change of force, on its way between that top and the bottom."""
        step = 1 if top < cycle.bottom else -1
        cycle_n = self._newtons(cycle.fall_start, cycle.rise_end + 1)
        cycle_n = (cycle_n - np.min(cycle_n)).tolist()
        way_n = [cycle_n[at - cycle.fall_start] for at in range(top, cycle.bottom + step, step)]
        most_n, i = max(way_n) + _NOISE_N, len(way_n) - 1
        touch_n = min(way_n) + _NOISE_N + _TOUCH_SHARE * most_n
        while way_n[i] > touch_n:
            i -= 1
        air_mm, depth_mm = trace.below_mm(top + step * i), abs(trace.depth_mm(cycle))
        # Had the puck stayed on the chest, the force seen so far could have pressed it this far.
        if air_mm - _sunk_mm((max(way_n[: i + 1]) + _NOISE_N) / most_n, depth_mm) < _LEAST_AIR_MM:
            return 0.0
        return air_mm + _LANDED_SHARE * (trace.below_mm(top + step * (i + 1)) - air_mm)

    def _least_n(self, at: int, back: int) -> float:
        """Of that sample and the one `back` before it."""
        force_n = self._newtons(at - back if self._ring.holds(at - back, at) else at, at + 1)
        return float(min(force_n[0], force_n[-1]))

    def _find_lean(self, compression: "Compression", cycle: "Cycle", tops: tuple[int, int, int]) -> None:
        """`tops` are those that its depth was measured from."""
        read_n = {
            top: self._least_n(top, _PUSH_SAMPLES) for top in tops if not self._gap[0] <= top < self._gap[1]
        }
        bottom_n = self._least_n(cycle.bottom, 0)
        if not read_n or bottom_n < _LEAST_BOTTOM_N or max(read_n.values()) > _GREATEST_SHARE * bottom_n:
            return
        if cycle.fall_start in read_n:
            compression.lean_n = max(0.0, read_n[cycle.fall_start])
        usual_n = sum(read_n.values()) / len(read_n)  # for a top that fell in a flash erase
        leant = [
            (read_n.get(top, usual_n), weight) for top, weight in zip(tops, _weights(cycle.bottom, tops))
        ]
        leant = [(top_n / bottom_n, weight) for top_n, weight in leant if top_n > _NOISE_N]
        travel_mm = depth_mm = compression.depth_mm
        for _ in range(_ROUNDS if leant else 0):
            depth_mm = max(
                0.0, travel_mm + sum([weight * _sunk_mm(share, depth_mm) for share, weight in leant])
            )
        compression.lean_mm = depth_mm - travel_mm
