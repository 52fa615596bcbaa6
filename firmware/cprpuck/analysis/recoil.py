"""Leaning, and depth from the chest's true rest position, with a force sensor (after Gohier 2014).

An accelerometer sees only the travel from the tops to a bottom. A chest's force is k (54.9 x + 10.8 x^2) at
x cm (Tsitlik 1983), and k varies by half between people. At the tops and the bottom the chest is still, so
damping adds nothing. The bottom's force and depth give k; k and each top's force give how far down that top
was; that corrects the depth; and a few rounds of this settle.
"""

from math import sqrt

from cprpuck import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.analysis.history import History
    from cprpuck.analysis.results import Compression
    from cprpuck.analysis.trace import Cycle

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


def add_lean(
    compression: "Compression", history: "History", cycle: "Cycle", tops: tuple[int, int, int]
) -> None:
    """`tops` are those that its depth was measured from."""
    read_n = {top: history.least_force_n(top, _PUSH_SAMPLES) for top in tops if history.force_was_read(top)}
    bottom_n = history.least_force_n(round(cycle.bottom), 0)
    if not read_n or bottom_n < _LEAST_BOTTOM_N or max(read_n.values()) > _GREATEST_SHARE * bottom_n:
        return
    if cycle.fall_start in read_n:
        compression.lean_n = max(0.0, read_n[cycle.fall_start])
    usual_n = sum(read_n.values()) / len(read_n)  # for a top that fell in a flash erase
    leant = [(read_n.get(top, usual_n), weight) for top, weight in zip(tops, _weights(cycle.bottom, tops))]
    leant = [(top_n / bottom_n, weight) for top_n, weight in leant if top_n > _NOISE_N]
    travel_mm = depth_mm = compression.depth_mm
    for _ in range(_ROUNDS if leant else 0):
        square = 4 * depth_mm * (depth_mm + _BEND_MM)
        sunk = [weight * (sqrt(_BEND_MM * _BEND_MM + share * square) - _BEND_MM) for share, weight in leant]
        depth_mm = max(0.0, travel_mm + sum(sunk) / 2)
    compression.depth_mm, compression.lean_mm = depth_mm, depth_mm - travel_mm
