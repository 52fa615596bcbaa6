"""An emulated Pico served from a thread, with a hand to press it and turn it over."""

import queue
import subprocess
import sys
import threading
from concurrent.futures import Future
from functools import cache

from cprpuck.panel.lights import STOPPED
from cprpuck_host import cli, firmware
from cprpuck_host.emulator.chip import Chip
from cprpuck_host.emulator.server import Server
from cprpuck_host.simulation.motion import Pause, Press
from cprpuck_host.simulation.scene import Scene, simulate
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.rig import Rig, Track

HANG_S = 300  # only ever reached by a test that has failed
_HELD = [(STOPPED[i + 1], STOPPED[i], STOPPED[i + 2]) for i in range(0, len(STOPPED), 3)]


@cache
def compressions(*depths_mm, seconds=4):
    steps = [Press(seconds, depth_mm=mm, depth_spread=0.01, interval_spread=0.01) for mm in depths_mm]
    return simulate([Pause(1), *steps, Pause(1)], Scene(offset=0))


def lying(pose=(0, 0, 1)):
    return Track([pose, pose])


def installed(board="pico", **files):
    return firmware.image_files(firmware.board(board)) | files


class Bench:
    def __init__(self, image, files, rig=None):
        self.rig = rig or Rig(firmware.board("pico"), lying())
        self.chip = Chip(image, files, self.rig)
        self.server = Server(self.chip)
        self.url = self.server.url
        self._jobs = queue.SimpleQueue()
        self._open = True
        self._thread = threading.Thread(target=self._serve, daemon=True)
        self._thread.start()

    def _serve(self):
        while self._open:
            if self._jobs.empty():
                self.server.step()
                continue
            job, future = self._jobs.get()
            try:
                future.set_result(job())
            except BaseException as error:
                future.set_exception(error)

    def close(self):
        self._open = False
        self._thread.join()
        self.server.close()
        self.chip.__exit__()

    def do(self, job):
        """In the chip's own thread, between two of its steps."""
        future = Future()
        self._jobs.put((job, future))
        return future.result(HANG_S)

    def wait(self, seconds, **options):
        """Of the chip's time, as fast as it can go."""
        self.do(lambda: self.chip.run_until(self.chip.now_s + seconds, **options))

    def until(self, condition, seconds=10):
        for _ in range(10 * seconds):
            if self.do(condition):
                return True
            self.wait(0.1)
        return False

    def files(self):
        """All but the empty one that counts the logs."""
        return {name: data for name, data in self.do(self.chip.files).items() if not name.endswith(".next")}

    def showing(self):
        """The cue on the lights; None while the puck is dark, starting or stopped."""
        pixels = self.rig.pixels[-1][1] if self.rig.pixels else _HELD
        return None if pixels == _HELD else observer.cue(pixels)

    def running(self, seconds=10):
        return self.until(lambda: self.showing() not in (None, "fault"), seconds)

    def press(self, simulation, **options):
        """Play the compressions to their end, and return the chip's time at their start."""
        rows = simulation.recording.chest_g.tolist()

        def play():
            track, start_s = self.rig.chest, self.chip.now_s
            track.rows, track.start_s = rows, start_s
            self.chip.run_until(start_s + len(rows) / 100, **options)
            return start_s

        return self.do(play)

    def cprpuck(self, *arguments):
        return cli.main([*map(str, arguments), "--port", self.url])

    def mpremote(self, *arguments, **options):
        command = [sys.executable, "-m", "mpremote", "connect", self.url, *arguments]
        subprocess.run(command, check=True, timeout=HANG_S, stdout=subprocess.DEVNULL, **options)

    def watchdog_bit(self):
        return [t for t, why in self.chip.restarts if why == "watchdog"]
