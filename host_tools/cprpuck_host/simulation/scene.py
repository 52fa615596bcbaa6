"""What the sensors read of a motion: the surface, the puck's tilt, and the sensors' own faults."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage, signal
from scipy.interpolate import CubicSpline
from scipy.spatial.transform import Rotation

from cprpuck.analysis.frame import COUNTS_PER_G, G_MM_S2
from cprpuck_host.recordings.model import RATE_HZ, Floats, Recording
from cprpuck_host.simulation.motion import FINE_HZ, Step, TrueStroke, perform
from cprpuck_host.simulation.roughness import noise_rms_g
from cprpuck_host.simulation.shapes import Shape

_OFFSET_G = np.array([0.15, 0.15, 0.25])  # the ADXL345's limits
_MATTRESS_LAG_S = 0.02
_DAMPING_N_S_MM = 0.15


@dataclass(frozen=True)
class Scene:
    """The compressions' shape, the surface, the sensors and their faults."""

    shape: str | Shape = "cosine"
    tilt_deg: float = 0.0
    sideways: float = 0.1  # the hands' sway, as a share of their travel
    rock_deg: float = 1.5  # how far the puck tips at the bottom of a 50 mm compression
    mattress: float = 0.0  # the surface's share of the hands' travel
    back_sensor: bool = False
    force_sensor: bool = False
    noise_g: float = 0.0035
    offset: float = 1.0  # 1 draws each axis's offset from the data sheet's whole range
    gain_error: float = 0.0  # each axis is off by up to this share; 0 is a calibrated sensor
    rattle_g: float = 0.0  # rms: a loose sensor's, for as long as the chest is pressed
    half_rate: bool = False  # the sensor gives only 50 samples a second
    stray_g: float = 0.0  # single samples that are wrong by up to this, on one axis
    stray_every_s: float = 3.0  # on average
    roughness: float = 0.0  # mm²/s³ of drift while the chest is pressed, on top of `noise_g`


@dataclass
class Simulation:
    """What the sensors read, and the compressions that really happened."""

    recording: Recording
    truth: list[TrueStroke]


def _lag(x: Floats, seconds: float) -> Floats:
    keep = np.exp(-1 / (seconds * FINE_HZ))
    return signal.lfilter([1 - keep], [1, -keep], x)


def _sample(fine: Floats) -> Floats:
    return signal.resample_poly(fine, 1, FINE_HZ // RATE_HZ, axis=0, padtype="edge")


def _acceleration_g(position_mm: Floats) -> Floats:
    return _sample(np.diff(np.pad(position_mm, 1, mode="edge"), 2) * FINE_HZ**2 / G_MM_S2)


def _sense(felt_g: Floats, tilt_deg: float, scene: Scene, rng: np.random.Generator) -> Floats:
    mount = Rotation.from_euler("zxz", [rng.uniform(0, 360), tilt_deg, rng.uniform(0, 360)], degrees=True)
    read_g = mount.apply(felt_g) * (1 + scene.gain_error * rng.uniform(-1, 1, 3))
    read_g += scene.offset * _OFFSET_G * rng.uniform(-1, 1, 3)
    read_g += scene.noise_g * rng.standard_normal(read_g.shape)
    return np.round(read_g * COUNTS_PER_G) / COUNTS_PER_G


def _is_pressed(pressed_mm: Floats) -> NDArray[np.bool_]:
    """For each sample: whether compressions are going on, the short rests at their tops included."""
    return ndimage.maximum_filter1d(pressed_mm[:: FINE_HZ // RATE_HZ] > 1, RATE_HZ // 2)


def _rattle_g(pressed_mm: Floats, rms_g: float, rng: np.random.Generator) -> Floats:
    """Heavy-tailed noise. A rattle is too fast for the sensor to follow, so its samples do not cancel."""
    pressed = _is_pressed(pressed_mm)
    return pressed * rms_g * rng.standard_t(4, len(pressed)) / np.sqrt(2)


def _spoil(read_g: Floats, scene: Scene, rng: np.random.Generator) -> Floats:
    if scene.stray_g:
        (rows,) = np.nonzero(rng.random(len(read_g)) * scene.stray_every_s * RATE_HZ < 1)
        sizes_g = scene.stray_g * rng.uniform(0.2, 1, len(rows)) * rng.choice([-1, 1], len(rows))
        read_g[rows, 2] += sizes_g
    if scene.half_rate:
        read_g = CubicSpline(np.arange(0, len(read_g), 2), read_g[::2])(np.arange(len(read_g)))
    return read_g


def _force_n(pressed_mm: Floats, rng: np.random.Generator) -> Floats:
    """Tsitlik's adult chest (1983), softer or stiffer by up to half, with some damping."""
    cm = pressed_mm / 10
    spring_n = rng.uniform(0.7, 1.5) * (54.9 * cm + 10.8 * cm**2)
    force_n = _sample(np.maximum(0, spring_n + _DAMPING_N_S_MM * np.gradient(pressed_mm) * FINE_HZ))
    return force_n + 0.5 * rng.standard_normal(len(force_n))


def simulate(steps: list[Step], scene: Scene | None = None, seed: int = 0) -> Simulation:
    scene = scene or Scene()
    rng = np.random.default_rng(seed)
    motion = perform(steps, scene.shape, rng, scene.roughness)
    sunk_mm = _lag(motion.pressed_mm, _MATTRESS_LAG_S) * scene.mattress / (1 - scene.mattress)
    travel_mm = motion.pressed_mm + sunk_mm
    sway_mm = scene.sideways * _lag(travel_mm, rng.uniform(0.02, 0.12))

    felt_g = np.column_stack(
        [
            _acceleration_g(motion.across_mm),
            _acceleration_g(sway_mm + motion.aside_mm),
            _acceleration_g(motion.raised_mm - travel_mm),
        ]
    )
    felt_g[:, 2] += 1
    if scene.rattle_g:
        felt_g[:, 2] += _rattle_g(motion.pressed_mm, scene.rattle_g, rng)
    if scene.roughness:
        noise_g = noise_rms_g(scene.roughness) * rng.spawn(1)[0].standard_normal(len(felt_g))
        felt_g[:, 2] += _is_pressed(motion.pressed_mm) * noise_g
    turn_rad = np.zeros_like(felt_g)
    turn_rad[:, :2] = _sample(motion.wobble_rad)
    turn_rad[:, rng.integers(2)] += np.radians(scene.rock_deg) * _sample(motion.pressed_mm) / 50
    read_g = _sense(Rotation.from_rotvec(turn_rad).apply(felt_g), scene.tilt_deg, scene, rng)
    recording = Recording(_spoil(read_g, scene, rng))

    if scene.back_sensor:
        back_g = np.zeros_like(felt_g)
        back_g[:, 2] = 1 - _acceleration_g(sunk_mm)
        recording.back_g = _sense(back_g, rng.uniform(0, 20), scene, rng)
    if scene.force_sensor:
        recording.force_n = _force_n(motion.pressed_mm, rng)
    return Simulation(recording, motion.strokes)
