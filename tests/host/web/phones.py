"""What a browser would deliver of a simulated rescuer."""

from dataclasses import dataclass

import numpy as np
from scipy import signal

from cprpuck_host.simulation.scene import Scene, simulate

G_M_S2 = 9.80665


@dataclass(frozen=True)
class Phone:
    events_hz: float = 60.0
    jitter_ms: float = 0.5  # of an event's time
    sensor_hz: float | None = None  # if set, an event carries that sensor's latest sample
    timed: bool = False  # and that sample's own time
    queue_ms: float = 0.0  # the mean of a random wait, between the reading and its event
    gap_ms: float = 0.0  # every 5 s
    range_g: float = 16.0
    gain: float = 1.0
    gyro_bias_deg_s: float = 1.0  # on each axis
    gyro_noise_deg_s: float = 0.2


TRUSTED = {
    "60 Hz, rounded, 0.5 ms of jitter": Phone(),
    "2 ms of jitter": Phone(jitter_ms=2),
    "100 Hz polled at 60": Phone(sensor_hz=100),
    "100 Hz with sample times": Phone(sensor_hz=100, timed=True),
    "62.5 Hz with sample times": Phone(sensor_hz=62.5, timed=True),
    "50 Hz with sample times": Phone(sensor_hz=50, timed=True),
    "a 50 ms gap every 5 s": Phone(gap_ms=50),
    "an inverted sign": Phone(gain=-1),
}
ROUGH = {
    "62.5 Hz polled at 60": Phone(sensor_hz=62.5),
    "50 Hz polled at 60": Phone(sensor_hz=50),
    "15 Hz polled at 60": Phone(sensor_hz=15),
    "25 Hz": Phone(events_hz=25),
    "a scale that is 30% out": Phone(gain=1.3),
}


def perform(steps, shape="cosine", seed=0, roughness=0):
    """The acceleration in m/s² at each millisecond, and the true strokes."""
    made = simulate(steps, Scene(shape, tilt_deg=10, offset=0.1, roughness=roughness), seed)
    return finely(made.recording.chest_g), made.truth


def finely(chest_g):
    return G_M_S2 * signal.resample_poly(chest_g, 10, 1, axis=0, padtype="edge", window=("kaiser", 9))


def _at(times_ms, fine):
    return np.column_stack([np.interp(times_ms, np.arange(len(axis)), axis) for axis in fine.T])


def deliver(fine_m_s2, phone=None, seed=0, fine_deg_s=None):
    """Samples as `Session.feed` takes them. Without `fine_deg_s`, the phone has no gyroscope."""
    phone, rng = phone or Phone(), np.random.default_rng(seed)
    taken_ms = np.arange(30, len(fine_m_s2) - 30, 1000 / phone.events_hz)
    taken_ms = taken_ms[(taken_ms + 1700) % 5000 >= phone.gap_ms]
    stamps_ms = np.sort(taken_ms + phone.jitter_ms * rng.standard_normal(len(taken_ms)))
    if phone.sensor_hz:
        period_ms, phase_ms = 1000 / phone.sensor_hz, rng.uniform(0, 20)
        taken_ms = (stamps_ms - phase_ms) // period_ms * period_ms + phase_ms
    if phone.timed:
        stamps_ms = taken_ms = np.unique(taken_ms)
    limit = phone.range_g * G_M_S2
    values = np.round(np.clip(phone.gain * _at(taken_ms, fine_m_s2), -limit, limit), 1)
    stamps_ms = (
        stamps_ms + phone.queue_ms * rng.exponential(size=len(stamps_ms)) if phone.queue_ms else stamps_ms
    )
    samples = [
        [t, *xyz, phone.timed] for t, xyz in zip(np.sort(stamps_ms).tolist(), values.tolist(), strict=True)
    ]
    if fine_deg_s is not None:
        if phone.timed:  # the rate of turn comes by `devicemotion`, on a timer of its own
            taken_ms = taken_ms - taken_ms % (1000 / phone.events_hz)
        distinct_ms, which = np.unique(taken_ms, return_inverse=True)
        deg_s = _at(distinct_ms, fine_deg_s) + phone.gyro_bias_deg_s * rng.choice([-1, 1], 3)
        deg_s += phone.gyro_noise_deg_s * rng.standard_normal(deg_s.shape)
        for sample, turning in zip(samples, np.round(deg_s[which], 1).tolist(), strict=True):
            sample.append(turning)
    return samples
