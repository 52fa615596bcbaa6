"""Good rescuers' tests on the modelled iPhone, whose 60 Hz sensor is read by WebKit's 60 Hz timer."""

import numpy as np

from cprpuck_host.simulation.motion import Pause, Press
from cprpuck_host.simulation.shapes import HELD_OUT
from tests.host.web.attempts import attempt
from tests.host.web.phones import Phone, deliver, perform

FIRST_SEED = 5000  # nothing was tuned on these
ROUGHNESS_MM2_S3 = 380
RATIOS = ("continuous", "30:2")
_TEST_S = 60


def good_test(seed, ratio, roughness=ROUGHNESS_MM2_S3):
    rng = np.random.default_rng(seed)
    rate_cpm, breaths_s = rng.uniform(106, 114), rng.uniform(4, 6)
    cycle = [Press(rate_cpm=rate_cpm, count=30), Pause(breaths_s)]
    steps = cycle * 4 if ratio == "30:2" else [Press(_TEST_S + 4, rate_cpm)]
    phone = Phone(sensor_hz=rng.uniform(59.8, 60.2), jitter_ms=rng.uniform(0, 2), gain=-1)
    fine_m_s2, _ = perform([Pause(2), *steps], HELD_OUT[seed % 2], seed, roughness)
    return attempt(deliver(fine_m_s2, phone, seed), batch=60, test=_TEST_S, ratio=ratio)
