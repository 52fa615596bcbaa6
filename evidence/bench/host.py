"""How fast `cprpuck replay` is on this computer."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from scipy import signal

from cprpuck_host.simulation.motion import Pause, Press
from cprpuck_host.simulation.scene import simulate

_FILE_HZ = 250
_PIECE_S = 300


def write_recording(path: Path, minutes: int) -> None:
    """Three axes at 250 Hz: the same five minutes of compressions, over and over."""
    chest_g = simulate([Pause(2), Press(_PIECE_S - 10), Pause(20)]).recording.chest_g
    piece_g = signal.resample_poly(chest_g, 5, 2, axis=0, padtype="edge")[: _PIECE_S * _FILE_HZ]
    with path.open("w") as file:
        file.write("t_s,ax_g,ay_g,az_g\n")
        for start_s in range(0, 60 * minutes, _PIECE_S):
            rows = np.column_stack((start_s + np.arange(len(piece_g)) / _FILE_HZ, piece_g))
            np.savetxt(file, rows, "%.4f", ",")


def times_real_time(minutes: int = 60) -> float:
    """The whole command, start-up and reading included."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "long.csv")
        write_recording(path, minutes)
        began_s = time.perf_counter()
        subprocess.run(
            [sys.executable, "-m", "cprpuck_host", "replay", path, "--json"], check=True, capture_output=True
        )
        return 60 * minutes / (time.perf_counter() - began_s)
