"""Runs a job of `micropython_job` on either runtime."""

import json
import subprocess
import tempfile
from pathlib import Path

from cprpuck_host.toolchain import node, parts
from tests.support import micropython_job

ROOT = Path(__file__).resolve().parents[2]


def on_micropython(**job):
    runtime = parts.MICROPYTHON.folder()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "job.json")
        path.write_text(json.dumps(job))
        script = Path(__file__).with_name("micropython.mjs")
        done = subprocess.run(
            [node.program(), script, runtime, ROOT, path], capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
        return json.loads(path.read_text())


def on_cpython(**job):
    result = {}
    for _ in getattr(micropython_job, job["do"])(job, result):
        pass
    return result


def listed(array, scale=1):
    return None if array is None else (array * scale).tolist()
