"""What a puck does with no usable board.json. No pin is known then, and a guess could short one."""

import time

import machine

from cprpuck import const

_BLINK_MS = const(250)
_BLINKS_A_MESSAGE = const(20)


def blink_until_stopped(message: str) -> None:
    """Blink the board's own LED and repeat the message, until a host sends Ctrl-C."""
    try:
        led = machine.Pin("LED", machine.Pin.OUT)
    except (ValueError, TypeError):  # an ESP32 has none by that name
        led = None
    try:
        while True:
            print("fault: " + message)
            for turn in range(_BLINKS_A_MESSAGE):
                if led:
                    led.value(not turn % 2)
                time.sleep_ms(_BLINK_MS)
    except KeyboardInterrupt:
        pass
