"""What is run, and what each run must reach."""

from evidence.bench.chip import Build, Figures

BUILDS = {
    "puck": Build(),
    "recipe": Build(recipe=True),
    "two sensors": Build(two_sensors=True),
    "slow chip": Build(chip={"erase_ms": 200, "slowdown": 1.5}),
    "analog": Build(board="pico-analog"),
    "propmaker": Build(board="propmaker", chip={"slowdown": 2.3}),  # its image reads flash that much slower
}
ROWS = {
    "cue_latency_ms": "bottom to light, 95th percentile, ms",
    "shown_error_mm": "shown depth against final, median, mm",
    "shown_error_95_mm": "  95th percentile",
    "true_error_mm": "shown depth against simulated truth, mm",
    "strokes_unlit": "compressions with no light",
    "stray_lights": "second lights, and lights with no compression",
    "sure_percent": "compressions sure, %",
    "beat_jitter_ms": "metronome jitter, worst, ms",
    "samples_lost": "samples lost",
    "erases": "flash erases",
    "faults": "faults shown, and restarts",
    "cpu_percent": "CPU awake during compressions, %",
    "spectral_ms": "one spectral window, worst, ms",
    "heap_peak_kb": "true peak of live heap, KB",
    "ready_s": "power-on to ready, s",
}
AT_LEAST = ("sure_percent",)  # every other target is a most
_STEADY = {"samples_lost": 0, "faults": 0, "beat_jitter_ms": 10}
_PICO = _STEADY | {"cue_latency_ms": 250, "ready_s": 2}
TARGETS: dict[str, dict[str, float]] = {
    "puck": _PICO | {"cpu_percent": 17, "heap_peak_kb": 130, "shown_error_mm": 1},
    "two sensors": _PICO | {"cpu_percent": 25, "heap_peak_kb": 140},
    "slow chip": {**_STEADY},
    "analog": {"sure_percent": 95, "faults": 0},
    "propmaker": _STEADY | {"cue_latency_ms": 250},
}


def misses(results: dict[str, Figures]) -> list[tuple[str, str]]:
    """(build, figure). A figure that could not be measured is missed."""
    missed = []
    for name, figures in results.items():
        for key, target in TARGETS.get(name, {}).items():
            value = figures.get(key)
            if value is None or not (value >= target if key in AT_LEAST else value <= target):
                missed.append((name, key))
    return missed
