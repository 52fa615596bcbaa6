"""Put before main.py, this times chosen methods. It costs a little itself."""

import gc
import json
import time

spent_us: dict[str, int] = {}


def time_as(stage: str, owner: type, name: str) -> None:
    method = getattr(owner, name)
    spent_us[stage] = 0

    def timed(*arguments: object) -> object:
        since_us = time.ticks_us()
        result = method(*arguments)
        spent_us[stage] += time.ticks_diff(time.ticks_us(), since_us)
        return result

    setattr(owner, name, timed)


def time_stages(stages: dict[str, list[str]]) -> None:
    """Each method is named as module.Class.method."""
    gc.threshold(3000)  # as the firmware's main.py does
    for stage, paths in stages.items():
        for path in paths:
            module, owner, name = path.rsplit(".", 2)
            time_as(stage, getattr(__import__(module, None, None, ("",)), owner), name)
    gc.threshold(-1)


def report_stages() -> None:
    print("stages", json.dumps(spent_us))
