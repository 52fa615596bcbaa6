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
    from cprpuck.analysis.detector import Mark
    from cprpuck.analysis.history import History
    from cprpuck.analysis.results import Compression

_BEND_MM = const(50.8)  # the curve is x (x + 50.8) in mm, up to a factor
_GREATEST_SHARE = const(0.6)  # of the bottom's force: any more, and the sensor is not following the chest
_NOISE_N = const(2.0)
_ROUNDS = const(5)
_PUSH = const(2)  # samples: the force begins to rise before the chest is seen to move


def _weights(mark: "Mark", a: int, b: int, c: int) -> list[float]:
    """Each top's share in the stroke's depth: as an end of its travel, and through the drift's parabola."""
    of_a, of_c = (0.5, 0.0) if mark.top == a else (0.0, 0.5)
    for at, sign in ((mark.top, -0.5), (mark.fallen, 0.5), (mark.rising, 0.5), (mark.risen, -0.5)):
        of_a += sign * ((at - b) * (at - c)) / ((a - b) * (a - c))
        of_c += sign * ((at - a) * (at - b)) / ((c - a) * (c - b))
    return [of_a, 1 - of_a - of_c, of_c]


def apply_force(
    stroke: "Compression",
    history: "History",
    mark: "Mark",
    drift_tops: tuple[int, int, int],
    last_is_past: bool,
) -> None:
    a, b, c = drift_tops
    weights = _weights(mark, a, b, c)
    tops = [a, b, c if last_is_past else b]  # a top to come is taken to be leant on as the last was
    read_n = {top: history.least_force_n(top, _PUSH) for top in tops if history.force_was_read(top)}
    bottom_n = history.least_force_n(mark.bottom, 0)
    if not read_n or bottom_n < 10 * _NOISE_N or max(read_n.values()) > _GREATEST_SHARE * bottom_n:
        return
    if mark.top in read_n:
        stroke.lean_n = max(0.0, read_n[mark.top])
    usual_n = sum(read_n.values()) / len(read_n)  # for a top that fell in a flash erase
    leant = [(read_n.get(top, usual_n), weight) for top, weight in zip(tops, weights)]
    leant = [(top_n / bottom_n, weight) for top_n, weight in leant if top_n > _NOISE_N]
    travel_mm = stroke.depth_mm
    for _ in range(_ROUNDS if leant else 0):
        square = 4 * stroke.depth_mm * (stroke.depth_mm + _BEND_MM)
        sunk = [weight * (sqrt(_BEND_MM * _BEND_MM + share * square) - _BEND_MM) for share, weight in leant]
        stroke.depth_mm = max(0.0, travel_mm + sum(sunk) / 2)
    stroke.lean_mm = stroke.depth_mm - travel_mm
