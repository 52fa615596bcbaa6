"""The jobs that run alike under CPython and MicroPython: plain data in, plain data out."""

import binascii
import gc
import json

from cprpuck.analysis.frame import FRAME_SAMPLES, Calibration, Frame
from cprpuck.attempt.events import Listener
from cprpuck.attempt.pipeline import Pipeline
from cprpuck.coaching.coach import Coach
from cprpuck.coaching.targets import Target
from cprpuck.compat import np
from cprpuck.config import description, stored
from cprpuck.log.packing import pack
from cprpuck_host.logs.onboard.signing import signed
from cprpuck_host.virtual.board import VirtualBoard
from cprpuck_host.virtual.clock import Clock
from cprpuck_host.virtual.disk import Disk
from cprpuck_host.virtual.rig import Rig, Track


def _hex(data):
    return binascii.hexlify(data).decode()


def analyse(job, result):
    """The pipeline alone, on rows of counts."""

    class Notes(Listener):
        def on_compression(self, stroke):
            result["strokes"].append([stroke.t_ms, stroke.depth_mm, stroke.shown_mm, stroke.sure])

        def on_window(self, window):
            result["windows"].append([window.end_ms, window.depth_mm, window.rate_cpm])

        def on_cue(self, t_ms, cue):
            result["cues"].append([t_ms, cue])

    result.update(strokes=[], windows=[], cues=[])
    pipeline = Pipeline(Notes(), Calibration(), Coach(Target(job["patient"])), 2000)
    for end in range(FRAME_SAMPLES, len(job["chest"]) + 1, FRAME_SAMPLES):
        start = end - FRAME_SAMPLES
        frame = Frame(10 * (end - 1), 10_000, np.array(job["chest"][start:end]))
        if job["back"]:
            frame.back, frame.back_period_us = np.array(job["back"][start:end]), 10_000
        if job["force"]:
            frame.force = np.array(job["force"][start:end])
        pipeline.feed(frame)
        if pipeline.spectral_due:
            pipeline.run_spectral()
        if end % (100 * FRAME_SAMPLES) == 0:
            yield True
    pipeline.finish()
    result["chest_mm"] = pipeline.coach.target.chest_mm


def parsed(job, result):
    """For each text, what is wrong with it as settings, as a calibration and as a board.json."""
    result["problems"] = []
    for text in job["texts"]:
        problems = [], []
        stored.parse_settings(text.encode(), problems[0])
        stored.parse_calibration(text.encode(), problems[1])
        result["problems"].append([problems[0], problems[1], description.complaint(text.encode())])
        yield True


def packed(job, result):
    result["packed"] = [
        _hex(pack(bytearray(binascii.unhexlify(raw)), columns)) for raw, columns in job["series"]
    ]
    yield True


def sign(job, result):
    name = binascii.unhexlify(job["name"]).decode()  # MicroPython's JSON does not join surrogate pairs
    result["logs"] = [_hex(signed(binascii.unhexlify(log), name, job["id"])) for log in job["logs"]]
    yield True


class _Drain(Disk):
    """Logs go to a real file, so that they are not counted as growth of the heap."""

    def append(self, name, data):
        self.on_erase()
        self.files[name] = bytearray(b"drained")
        with open("/" + name.split("/")[-1], "ab") as file:
            file.write(data)

    def read(self, name):
        if self.files[name] != b"drained":
            return bytes(self.files[name])
        with open("/" + name.split("/")[-1], "rb") as file:
            return file.read()


def board(job, result):
    """The whole firmware on the virtual board. A soak keeps no pins, and weighs the heap each minute."""
    soak = job.get("soak", False)
    tracks = [job[name] and Track(job[name], 0.0, soak) for name in ("chest", "back", "force")]
    rig = Rig(job["board"], tracks[0], tracks[1], tracks[2], 0.03, -0.01)
    disk = _Drain(8 << 20) if soak else Disk()  # two hours are more than a Pico holds
    disk.files["settings.json"] = bytearray(json.dumps(job["settings"]).encode())
    puck = VirtualBoard(rig, disk, Clock(job.get("wraps_in_s")))
    result["heap_bytes"] = heap_bytes = [0] * (job["seconds"] // 60 if soak else 0)
    for t_s in range(5, job["seconds"] + 1, 5):
        puck.run_until(t_s)
        if soak:
            rig.pixels.clear()
            rig.tones.clear()
            gc.collect()
        yield True
        if soak and t_s % 60 == 0:
            heap_bytes[t_s // 60 - 1] = gc.mem_alloc()
    puck.app.stop()
    result["files"] = {name: _hex(disk.read(name)) for name in disk.files}
    result.update(pixels=rig.pixels, tones=rig.tones, serial=bytes(puck.serial).decode())


def main(job_path, result_path):
    with open(job_path) as file:
        job = json.load(file)
    result = {}
    yield from globals()[job["do"]](job, result)
    with open(result_path, "w") as file:
        json.dump(result, file)
