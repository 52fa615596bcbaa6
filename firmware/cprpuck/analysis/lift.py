"""The height of a lift from the floor onto a chest (after Ruiz de Gauna).

The published recipe integrates the z axis and stops where the speed first reaches zero, so a wobbling wrist
leaks gravity into it and an arc above the chest reads as the chest. This one integrates the acceleration's
length, which turning does not change, from rest to rest. The first rest gives gravity, and the speed left
over at the end is drift, and is taken out.
"""

from math import sqrt

from cprpuck import const
from cprpuck.analysis.frame import G_MM_S2

# In frames of 0.16 s. The mean of each frame is all that a movement this slow needs.
_STILL = const(3)
_SETTLED = const(5)
_REST = const(7)
_MARGIN = const(1)  # a gentle lift starts and ends below the threshold
_LONGEST = const(40)

_STILL_G = const(0.01)
_GLIDING_MM_S = const(40.0)  # a smooth lift feels still half-way; only the speed tells
_LOST_MM_S = const(400.0)  # a quick sweep sideways lengthens the vector, and leaves up to this much
_UNCALIBRATED_G = const(0.04)
_LEVEL = const(0.96)  # cosine of the greatest tilt that offsets alone could feign

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    Vector = Sequence[float]


def _length(v: "Vector") -> float:
    return sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2])


def _mean(frames: "Sequence[Vector]") -> list[float]:
    return [sum(axis) / len(frames) for axis in zip(*frames)]


def _is_still(frames: "Sequence[Vector]") -> bool:
    return all(max(axis) - min(axis) < _STILL_G for axis in zip(*frames))


def _offset_g(floor_g: "Vector", offsets_known: bool | None) -> list[float]:
    """A floor is level. So what an uncalibrated sensor reads there, besides 1 g, is offset.

    Left in, it would tip the vertical, and some of the way across the floor would count as height.
    """
    length = _length(floor_g)
    upright = max(abs(g) for g in floor_g)
    if offsets_known is None:
        offsets_known = abs(length - 1) < _UNCALIBRATED_G
    if offsets_known or not upright > _LEVEL * length:
        return [0.0, 0.0, 0.0]
    return [g - g / upright if abs(g) == upright else g for g in floor_g]


class LiftMeter:
    """Waits for a rest, a movement and another rest. It must be fed every frame in between."""

    def __init__(self, offsets_known: bool | None) -> None:
        self._offsets_known = offsets_known
        self._frames: list[Vector] = []
        self._rest = 0  # how many of the first frames are the rest before a movement
        self._moving = False

    def feed(self, mean_g: "Vector", frame_s: float) -> float | None:
        """Return the height gained, in mm, once a movement has come to rest."""
        frames = self._frames
        frames.append(mean_g)
        if not self._moving:
            self._wait()
            return None
        still = 0
        while still < min(_SETTLED, len(frames) - self._rest) and _is_still(frames[-still - 1 :]):
            still += 1
        height_mm = None
        if still >= _STILL:
            height_mm, left_mm_s = self._integrate(still, frame_s)
            if abs(left_mm_s) > (_LOST_MM_S if still == _SETTLED else _GLIDING_MM_S):
                height_mm = None
        if height_mm is not None or still == _SETTLED or len(frames) >= _LONGEST:
            self._frames, self._rest, self._moving = frames[-_STILL:], 0, False
        return height_mm

    def _wait(self) -> None:
        frames = self._frames
        if not self._rest:
            del frames[:-_STILL]
            self._rest = _STILL if len(frames) == _STILL and _is_still(frames) else 0
        elif _is_still((_mean(frames[:_STILL]), frames[-1])):
            del frames[:-_REST]
            self._rest = len(frames)
        else:
            self._moving = True

    def _integrate(self, still: int, frame_s: float) -> tuple[float, float]:
        """(height, the speed left over as drift)."""
        start = self._rest - _MARGIN
        x, y, z = _offset_g(_mean(self._frames[:start]), self._offsets_known)
        lengths_g = [_length((v[0] - x, v[1] - y, v[2] - z)) for v in self._frames]
        moved_g = lengths_g[start : _MARGIN - still]
        gravity_g = sum(lengths_g[:start]) / start
        speed = height = 0.0
        for g in moved_g:
            height += speed + (g - gravity_g) / 2
            speed += g - gravity_g
        return (height - speed * len(moved_g) / 2) * G_MM_S2 * frame_s**2, speed * G_MM_S2 * frame_s
