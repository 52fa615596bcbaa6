"""Which way is up for one sensor, and its acceleration along that line.

Gravity gives the vertical, but a sensor's offsets can tip it by ten degrees. The line of the compressions
gives it too, and offsets do not touch that, but a rescuer's sway tips it. So the axis is gravity, bent part
of the way towards the compressions. Both come from the means of frames, which leave out a manikin's rattle.
"""

from math import sqrt

from cprpuck import const
from cprpuck.compat import np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.compat import Array

_BATCH_MS = const(1000)  # the axis is aimed once a batch: by the clock, which a replay shares
_LEAST_BATCH_FRAMES = const(4)
_MEMORY_BATCHES = const(3)  # for the line of the motion
_BEND_SHARE = const(0.7)
_OFFSET_LIMIT_RAD = const(0.3)  # a wider angle between the two is not the offsets' doing

# Walking moves a puck sideways, out of step with the vertical: by this share of the vertical, and at least.
_WALKING_SHARE = const(0.33)
_WALKING_G = const(0.025)


def _unit(vector: "Array") -> "Array":
    return vector * (1 / sqrt(np.dot(vector, vector) + 1e-12))


class Axis:
    """Turns three axes of counts into one upward acceleration, in g, whose zero is only roughly gravity."""

    def __init__(self, calibration: list[float]) -> None:
        self._offset = np.array(calibration[:3])
        self._g_per_count = np.array([1 / scale for scale in calibration[3:]])
        self._shares = np.ones(1)
        self.restart()

    def restart(self) -> None:
        self._means: list[Array] = []  # of each frame in this batch, in counts
        self._batch = 0
        self._batches = 0  # since compressions began
        self._is_aimed = False
        self._covariance_g2 = np.zeros((3, 3))
        self._weights, self._zero_g = np.zeros(3), np.zeros(1)
        self.carried = False  # the motion looks like walking

    def in_g(self, counts: "Array") -> "Array":
        return (counts - self._offset) * self._g_per_count

    def project(self, rows: "Array") -> "Array":
        upward_g = np.dot(rows, self._weights)
        upward_g -= self._zero_g
        return upward_g

    def feed(self, rows: "Array", t_ms: int, compressing: bool) -> "Array":
        """Learn from a frame's rows, and project them."""
        if len(rows) != len(self._shares):  # a backboard's frames vary
            self._shares = np.ones(len(rows)) / len(rows)
        self._means.append(np.dot(self._shares, rows))  # on a board, far quicker than `mean`
        before, self._batch = self._batch, t_ms // _BATCH_MS
        if not self._is_aimed or (before != self._batch and len(self._means) >= _LEAST_BATCH_FRAMES):
            self._batches = min(self._batches + 1, _MEMORY_BATCHES) if compressing else 0
            self._aim(np.array(self._means))
            self._means = []
        return self.project(rows)

    def _aim(self, means: "Array") -> None:
        gravity = np.mean(means, axis=0)
        up = _unit(self.in_g(gravity))
        self.carried = False
        if self._batches:
            up = self._bent((means - gravity) * self._g_per_count, up)
        weights = up * self._g_per_count
        # The zero moves with the axis, since a step in the output would integrate to an error in depth.
        self._zero_g += np.dot(gravity, weights - self._weights)
        self._is_aimed, self._weights = True, weights

    def _bent(self, apart_g: "Array", up: "Array") -> "Array":
        """`up`, turned towards the line of the motion. Motion off that line sets `carried`."""
        latest_g2 = np.dot(apart_g.transpose(), apart_g) / (len(apart_g) - 1)
        self._covariance_g2 = self._covariance_g2 + (latest_g2 - self._covariance_g2) / self._batches
        in_step_g2 = np.dot(self._covariance_g2, up)  # points along the line of the motion
        vertical_g2 = np.dot(in_step_g2, up) + 1e-9
        sideways_g2 = np.trace(self._covariance_g2) - np.dot(in_step_g2, in_step_g2) / vertical_g2
        self.carried = bool(sideways_g2 > max(_WALKING_SHARE**2 * vertical_g2, _WALKING_G**2))
        slant = _unit(in_step_g2) - up
        return _unit(up + slant * (_BEND_SHARE / (1 + (np.dot(slant, slant) / _OFFSET_LIMIT_RAD**2) ** 3)))
