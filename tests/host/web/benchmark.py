"""The figures of the phone page's docs: `python -m tests.host.web.benchmark [TESTS_A_ROW]`."""

import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from statistics import median

import numpy as np
from rich.console import Console
from rich.table import Table

from cprpuck_host.simulation.motion import Pause, Press
from cprpuck_host.simulation.shapes import HELD_OUT
from cprpuck_host.web.site import build_site
from tests.host.web.attempts import ROUGH_TROUBLES, attempt, depth_errors_mm
from tests.host.web.hands import Hand, rock
from tests.host.web.iphones import FIRST_SEED, RATIOS, ROUGHNESS_MM2_S3, good_test
from tests.host.web.phones import ROUGH, TRUSTED, Phone, deliver, perform
from tests.host.web.visitor import UPRIGHT, Visitor
from tests.support.browser import chromium

_LOADS = 5
_RESCUERS = 12
_SHAPES = ("cosine", "quintic", "beta", "warped")
_WEBKIT_SEED, _ROCKING_SEED = 1000, 3000  # the first of each row; nothing was tuned on them
_TEST_S = 30
_TESTS_A_ROW = 15
_WEBKIT = {  # the range of the sensor's rate, the range of the jitter, and the queue
    "59.8-60.2 Hz, 0-2 ms of jitter": ((59.8, 60.2), (0, 2), 0),
    "the same, all with 2 ms": ((59.8, 60.2), (2, 2), 0),
    "60 Hz exactly, with 2 ms": ((60, 60), (2, 2), 0),
    "0-2 ms, and events queued for 2 ms more": ((59.8, 60.2), (0, 2), 2),
}
_ROCKING = (  # the true depth, the range of the angle, and the lever: None for any, with any lag
    (45, (0, 20), None),
    (45, (3, 4), 80),
    (65, (3, 5), -80),
    (55, (3, 3), None),
    (55, (5, 20), None),
    (30, (4, 8), None),
)
_PHONES = (Phone(), Phone(sensor_hz=59.9, jitter_ms=1, gain=-1), Phone(sensor_hz=100, timed=True))


def _ready_s(browser, page, slowdown):
    with browser.new_context(offline=True, **UPRIGHT) as context:
        visitor = Visitor(context)
        visitor.slow_down(slowdown)
        return int(visitor.open(page.as_uri()).page.get_attribute("html", "data-ready")) / 1000


def _made(depth_mm):
    return [
        perform([Pause(2), Press(30, 104 + seed, depth_mm), Pause(2)], _SHAPES[seed % 4], seed)
        for seed in range(_RESCUERS)
    ]


def _sampling_row(phone, right, shallow):
    errors_mm, told_s, strokes = [], [], 0
    for seed, (fine_m_s2, truth) in enumerate(right):
        made = attempt(deliver(fine_m_s2, phone, seed))
        errors_mm += depth_errors_mm(made.result["strokes"], truth)
        strokes += len(truth)
        told = [screen for screen in made.screens if screen["trouble"] in ROUGH_TROUBLES]
        told_s += [(screen["elapsed_ms"] or 0) / 1000 for screen in told[:1]]
    fooled = sum("good" in attempt(deliver(fine, phone, seed)).cues for seed, (fine, _) in enumerate(shallow))
    return (
        "{:.2f} / {:.1f}".format(*np.percentile(errors_mm, [50, 95])) if errors_mm else "-",
        f"{100 - 100 * len(errors_mm) / strokes:.0f}%",
        f"{len(told_s)}, after {min(told_s):.0f}-{max(told_s):.0f} s" if told_s else "0",
        str(fooled),
    )


def print_sampling():
    title = f"The phone page: {_RESCUERS} simulated rescuers at 55 mm, and as many at 45 mm"
    headings = "sampling", "error, mm: median / 95th", "unsure", "told rough", "false good"
    table = Table(*headings, title=title, title_justify="left", box=None)
    right, shallow = _made(55), _made(45)
    for name, phone in (TRUSTED | ROUGH).items():
        table.add_row(name, *_sampling_row(phone, right, shallow))
    Console().print(table)


def _test_of(depth_mm, rng):
    return [Pause(2), Press(_TEST_S + 3, rng.uniform(106, 114), depth_mm), Pause(1)]


def _webkit_row(rates_hz, jitters_ms, queue_ms, count):
    errors_mm, strokes, passes = [], 0, {55: 0, 45: 0}
    for seed in range(_WEBKIT_SEED, _WEBKIT_SEED + count):
        rng = np.random.default_rng(seed)
        phone = Phone(sensor_hz=rng.uniform(*rates_hz), jitter_ms=rng.uniform(*jitters_ms), queue_ms=queue_ms)
        for depth_mm in passes:
            fine_m_s2, truth = perform(_test_of(depth_mm, rng), HELD_OUT[seed % 2], seed)
            result = attempt(deliver(fine_m_s2, phone, seed), batch=60, test=_TEST_S).result
            passes[depth_mm] += bool(result["passed"])
            if depth_mm == 55:
                errors_mm += depth_errors_mm(result["strokes"], truth)
                strokes += len(result["strokes"])
    error = "{:.2f} / {:.1f}".format(*np.percentile(errors_mm, [50, 95]))
    return str(passes[55]), error, f"{100 - 100 * len(errors_mm) / strokes:.0f}%", str(passes[45])


def print_webkit(count):
    title = f"A 60 Hz timer reads the sensor: {count} tests at 55 mm, and as many at 45 mm"
    headings = "sensor", "passed", "error, mm: median / 95th", "unsure", "passed at 45 mm"
    table = Table(*headings, title=title, title_justify="left", box=None)
    for name, row in _WEBKIT.items():
        table.add_row(name, *_webkit_row(*row, count))
    Console().print(table)


def print_good_rescuers(count):
    title = f"The modelled iPhone: {count} tests a row, at a roughness of {ROUGHNESS_MM2_S3}"
    table = Table("ratio", "passed", "failed", "not judged", title=title, title_justify="left", box=None)
    for ratio in RATIOS:
        verdicts = [good_test(FIRST_SEED + at, ratio).result["passed"] for at in range(count)]
        table.add_row(ratio, *(str(verdicts.count(verdict)) for verdict in (True, False, None)))
    Console().print(table)


def _rocking_row(depth_mm, angles_deg, lever_mm, count):
    counts = np.zeros(4, int)
    for seed in range(_ROCKING_SEED, _ROCKING_SEED + count):
        rng = np.random.default_rng(seed)
        hand = Hand(rng.uniform(*angles_deg), lever_mm, rng.uniform(20, 60), rng.uniform(0, 360))
        if lever_mm is None:
            hand = replace(hand, lever_mm=rng.uniform(-80, 80), lag=rng.uniform(-0.25, 0.25))
        fine_m_s2, fine_deg_s, _ = rock(_test_of(depth_mm, rng), hand, HELD_OUT[seed % 2], seed)
        made = attempt(deliver(fine_m_s2, _PHONES[seed % 3], seed, fine_deg_s), batch=20, test=_TEST_S)
        warned = any(screen["trouble"] == "rocking" for screen in made.screens)
        counts += [bool(made.result["passed"]), warned, "good" in made.cues, "harder" in made.cues]
    return map(str, counts)


def print_rocking(count):
    headings = (
        "true depth, mm",
        "rocking, degrees",
        "lever, mm",
        "passed",
        "warned",
        "ever good",
        "ever harder",
    )
    table = Table(*headings, title=f"A hand that rocks: {count} tests a row", title_justify="left", box=None)
    for depth_mm, angles_deg, lever_mm in _ROCKING:
        names = str(depth_mm), "{}-{}".format(*angles_deg), str(lever_mm or "any")
        table.add_row(*names, *_rocking_row(depth_mm, angles_deg, lever_mm, count))
    Console().print(table)


def print_start():
    site = build_site()
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        page = Path(folder, "index.html")
        page.write_bytes(site["index.html"])
        plain_s, slowed_s = (
            median(_ready_s(browser, page, times) for _ in range(_LOADS)) for times in (1, 4)
        )
    print(
        f"The phone page: {sum(map(len, site.values())) // 1000} kB (target: 1000), ready in {plain_s:.2f} s"
    )
    # Chromium slows only the page's own thread, and not the worker.
    print(f"With the CPU throttled four times: {slowed_s:.2f} s, or at most {4 * plain_s:.2f} s (target: 3)")


if __name__ == "__main__":
    print_sampling()
    tests_a_row = int(sys.argv[1]) if sys.argv[1:] else _TESTS_A_ROW
    print_webkit(tests_a_row)
    print_good_rescuers(tests_a_row)
    print_rocking(tests_a_row)
    print_start()
