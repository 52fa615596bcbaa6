"""The ruler test of docs/hardware.md: a hand moves the puck between a table and a book."""

import re

import numpy as np
import pytest

from cprpuck_host.device.ticker import Ticker
from cprpuck_host.simulation.motion import Move, Press
from tests.support.episodes import pressed
from tests.support.propmaker import UNCALIBRATED, propmaker

PASS_MM = 2


def reading_mm(travel_mm, shape, knock_g, **stored):
    """The middle one of the sure depths that `cprpuck live` shows."""
    off_the_table = Move(travel_mm, 0.4, arc_mm=0, across_mm=0, wobble_deg=2)
    stops = {"top_knock_g": knock_g, "floor_knock_g": knock_g, "depth_spread": 0.005}
    taps = Press(count=30, depth_mm=travel_mm, interval_spread=0.08, **stops)
    simulation = pressed(off_the_table, taps, shape=shape, offset=0, sideways=0.2, rock_deg=3, roughness=500)
    puck, ticker = propmaker(simulation, 0.04, live=True, **stored), Ticker()
    puck.run_until(simulation.recording.duration_s)
    rows = [row.plain for line in puck.serial.decode().splitlines() if (row := ticker.show(line))]
    depths_mm = [float(found[1]) for row in rows if (found := re.search(r"([\d.]+) mm  #", row))]
    assert len(depths_mm) >= 20
    return np.median(depths_mm)


@pytest.mark.parametrize("travel_mm", [50, 30])
@pytest.mark.parametrize(("shape", "knock_g"), [("cosine", 0), ("machine", 2), ("quintic", 4)])
def test_a_calibrated_puck_reads_the_gap(travel_mm, shape, knock_g):
    assert reading_mm(travel_mm, shape, knock_g) == pytest.approx(travel_mm, abs=PASS_MM / 2)


def test_a_scale_that_is_7_percent_off_fails():
    assert reading_mm(50, "machine", 2, calibration=UNCALIBRATED) > 50 + PASS_MM
