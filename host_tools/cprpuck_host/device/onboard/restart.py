"""Runs on the board: starts the puck again."""

import gc
import os
import time

import machine
import micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator


def run(live: bool) -> "Iterator[None]":
    """Without a reset, so that it keeps its uptime."""
    try:
        os.stat("/main.py")  # absent while an install is unfinished
    except OSError:
        return
    gc.collect()  # what the last run and the host's scripts have left
    try:
        from cprpuck import start

        start.run(live)
    except Exception as error:
        print(f"fault: cannot start ({error!r}): run `cprpuck flash` again")
    yield None


def reset() -> "Iterator[None]":
    micropython.kbd_intr(-1)  # or a host that is back quickly would call the reset off
    yield None
    time.sleep_ms(300)  # for the host to close the port while there is one
    machine.reset()
