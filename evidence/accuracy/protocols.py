"""The simulated experiments. Each has its own seeds, from 10000 up, and the held-out compression shapes.

The analysis was tuned on seeds below 2000. Never change a seed or a protocol here to reach a figure.
"""

from collections.abc import Iterable
from dataclasses import replace
from itertools import product
from typing import Any

from cprpuck_host.simulation.motion import Move, Pause, Press, Step, Walk
from cprpuck_host.simulation.scene import Scene
from cprpuck_host.simulation.shapes import HELD_OUT
from evidence.accuracy.trials import Trial

RATES_CPM = (80, 100, 120, 140)
# The surface's share of the travel in Song and Chee's table: one less the manikin's depth over one sensor's.
SONG_SURFACES = {"floor": 0.0, "mattress": 1 - 43.6 / 61.4, "backboard": 1 - 44.1 / 54.3}
# What `measure_roughness` finds in the real recordings, rounded.
ROUGHNESS_MM2_S3 = {
    "as rough as the smoothest manikin run": 40,
    "as rough as the other two": 150,
    "as rough as the patient": 490,
    "as rough as the Little Anne": 2700,
}
SMOOTH = "smooth, the best case"
_REST = Pause(2)
_Case = tuple[list[Step], Scene]


def _trials(first_seed: int, repeats: int, cases: Iterable[_Case]) -> list[Trial]:
    """Every case, `repeats` times. Shapes alternate, so that each case meets each of them."""
    listed = list(cases)
    return [
        Trial(
            [_REST, *steps, _REST],
            replace(scene, shape=HELD_OUT[(repeat + i) % len(HELD_OUT)]),
            first_seed + repeat * len(listed) + i,
        )
        for repeat in range(repeats)
        for i, (steps, scene) in enumerate(listed)
    ]


def altered(trials: list[Trial], **scene: Any) -> list[Trial]:
    """The same rescuers in another scene."""
    return [replace(trial, scene=replace(trial.scene, **scene)) for trial in trials]


def gonzalez_otero(tilt_deg: float, volunteers: int = 20, seconds: float = 60) -> list[Trial]:
    cases = product(RATES_CPM, (30, 50))
    scene = Scene(tilt_deg=tilt_deg)
    first_seed = 10500 if tilt_deg else 10000
    return _trials(first_seed, volunteers, (([Press(seconds, rate, depth)], scene) for rate, depth in cases))


def ruiz_de_gauna(turns: int = 15) -> list[Trial]:
    """Twelve records of five two-minute turns. Each turn is a recording here, for it has its own rescuer."""

    def turn(rate_cpm: float) -> list[Step]:
        series: list[Step] = [Press(count=30, rate_cpm=rate_cpm, depth_mm=50), Pause(5)]
        return series * round(120 / (30 * 60 / rate_cpm + 5))

    return _trials(11000, turns, ((turn(rate), Scene()) for rate in RATES_CPM))


def song_chee(surface: str, back_sensor: bool, repeats: int = 20) -> list[Trial]:
    scene = Scene(mattress=SONG_SURFACES[surface], back_sensor=back_sensor)
    return _trials(12000, repeats, [([Press(count=50, rate_cpm=100, depth_mm=44)], scene)])


def mattresses(repeats: int = 2, seconds: float = 30) -> list[Trial]:
    cases = product((0.2, 0.25, 0.3, 0.35, 0.4, 0.45), RATES_CPM)
    return _trials(
        13000,
        repeats,
        (([Press(seconds, rate, 50)], Scene(mattress=share, back_sensor=True)) for share, rate in cases),
    )


def gohier(leans_mm: tuple[float, ...], force_sensor: bool, repeats: int = 10) -> list[Trial]:
    """Two sensors, on the floor and on a bed."""
    scenes = [Scene(mattress=share, back_sensor=True, force_sensor=force_sensor) for share in (0.0, 0.3)]
    cases = product(leans_mm, scenes)
    return _trials(14000, repeats, (([Press(30, 100, 50, lean_mm=lean)], scene) for lean, scene in cases))


def sweep(repeats: int = 2, seconds: float = 30) -> list[Trial]:
    cases = product(range(40, 201, 20), range(20, 81, 20))
    return _trials(15000, repeats, (([Press(seconds, rate, depth)], Scene()) for rate, depth in cases))


def lifts(volunteers: int = 20, **move: float) -> list[Trial]:
    """The paper's five heights, each from its two distances."""
    cases = product(range(80, 161, 20), (150, 400))
    return _trials(
        16000, volunteers, (([Move(height, across_mm=across, **move)], Scene()) for height, across in cases)
    )


def plain_lifts(volunteers: int = 20) -> list[Trial]:
    """As the paper asks: straight to the chest, with the sensor kept level."""
    return lifts(volunteers, arc_mm=0, wobble_deg=0)


def steady(rates_cpm: tuple[float, ...] = RATES_CPM, repeats: int = 6) -> list[Trial]:
    """What the stress rows start from."""
    return _trials(17000, repeats, (([Press(30, rate, 50)], Scene()) for rate in rates_cpm))


def rescuers(repeats: int = 6, seconds: float = 122) -> dict[str, list[Trial]]:
    """Learners, manikins and sensors that are hard on the puck. Each lasts out a two-minute test."""
    press, scene = Press(seconds, depth_spread=0.02, interval_spread=0.02), Scene()

    def presses(**changes: Any) -> list[_Case]:
        return [([replace(press, **changes)], scene)]

    def knocks(top: int, floor: int) -> list[_Case]:
        return [
            case
            for size_g, hard in product((2, 5, 9), (False, True))
            for case in presses(top_knock_g=top * size_g, floor_knock_g=floor * size_g, leaves_hard=hard)
        ]

    def rattling(**changes: Any) -> list[_Case]:
        return [([replace(press, **changes)], Scene(rattle_g=0.13, half_rate=True))]

    kinds: dict[str, list[_Case]] = {
        "a steady rescuer": presses(),
        "40 and 70 mm by turns": presses(depths_mm=(40, 70)),
        "38, 38, 52 mm": presses(depths_mm=(38, 38, 52)),
        "46-48 mm, with a rare 51": presses(depths_mm=(47, 46, 48, 47, 46, 48, 51)),
        "two compressions at 80/min, two at 150": presses(rates_cpm=(80, 80, 150, 150)),
        "knocks of 2, 5 and 9 g at the top stop": knocks(1, 0),
        "the same at the floor": knocks(0, 1),
        "the same at both": knocks(1, 1),
        "strays of up to 2, 6 and 15 g, every 3 s": [([press], Scene(stray_g=g)) for g in (2, 6, 15)],
        "45 mm at 60/min, on a rattling 50 Hz sensor": rattling(depth_mm=45, rate_cpm=60),
        "42 mm at 110/min, on that sensor": rattling(depth_mm=42),
        "55 mm at 110/min, on that sensor": rattling(),
        "carried at a walk that bounces 55 mm": [([Walk(seconds)], Scene(tilt_deg=tilt)) for tilt in (0, 70)],
        "gives up after 15 s": [([replace(press, seconds=15), Pause(seconds - 15)], scene)],
        **{
            f"a steady rescuer, {name}": [([press], Scene(roughness=ROUGHNESS_MM2_S3[name]))]
            for name in ("as rough as the patient", "as rough as the Little Anne")
        },
    }
    return {
        name: _trials(19000 + 50 * i, max(2, repeats // len(cases)), cases)
        for i, (name, cases) in enumerate(kinds.items())
    }


def rough(repeats: int = 8, seconds: float = 30) -> dict[str, list[Trial]]:
    """The same rescuers at each roughness. The sensor is calibrated, as offsets handicap other methods."""
    cases: list[_Case] = [([Press(seconds, rate, 50)], Scene(offset=0.1)) for rate in RATES_CPM]
    smooth = _trials(21000, repeats, cases)
    levels = ROUGHNESS_MM2_S3 | {SMOOTH: 0}
    return {name: altered(smooth, roughness=level) for name, level in levels.items()}


def bounces(repeats: int = 4, seconds: float = 122) -> dict[str, list[Trial]]:
    """A shallow rescuer whose hands stay on the chest; then each way for a wrong depth to pass."""
    press = Press(seconds, depth_mm=44, depth_spread=0.02, interval_spread=0.02)
    staying = _trials(22000, repeats, [([press], Scene())])
    leaving = _trials(22100, repeats, [([replace(press, bounce_mm=10)], Scene())])
    bedded = _trials(22200, repeats, [([replace(press, depth_mm=38)], Scene(mattress=0.3))])
    leaning = _trials(22300, repeats, [([replace(press, depth_mm=80, lean_mm=25)], Scene())])
    return {
        "44 mm, hands on the chest": staying,
        "44 mm, with a 10 mm bounce": leaving,
        "the same, with a force sensor": altered(leaving, force_sensor=True),
        "38 mm, on a mattress that takes 30% of the travel": bedded,
        "the same, with a backboard sensor": altered(bedded, back_sensor=True),
        "80 mm, leaning by 25 mm": leaning,
        "the same lean, with a force sensor": altered(leaning, force_sensor=True),
    }


def carries(repeats: int = 10) -> list[Trial]:
    """A puck that lies still, or is picked up and set down again."""
    moves: list[list[Step]] = [[Pause(20)]]
    for height_mm, seconds in product((100, 400, 800), (1.0, 2.0)):
        moves.append([Move(height_mm, seconds), Pause(0.5), Move(-height_mm, seconds)])
    return _trials(18000, repeats, ((steps, Scene()) for steps in moves))
