"""Runs on the board: drives the lights and the sound for the user to see and hear, and reads the button."""

from cprpuck.drivers.strip import Strip
from cprpuck.start import open_port

try:
    from cprpuck.panel import lights
except ImportError:  # up to 0.5.0
    from cprpuck.coaching import lights  # type: ignore[attr-defined,no-redef]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any


def exercise() -> "Iterator[bool]":
    """Yields whether the button was down throughout."""
    port = open_port()
    strip, button = Strip(port.strip(lights.PIXELS)), port.button()
    voice: Any
    if "i2s" in port.board:  # not `panel.voice_of`, which 0.1.0 lacks
        from cprpuck.drivers.speaker import Speaker

        voice = Speaker(port)
    else:
        from cprpuck.drivers.buzzer import Buzzer

        voice = Buzzer(port.buzzer())
    down = True
    try:
        for colour, hertz in ((lights.RED, 1000), (lights.GREEN, 1333), (lights.BLUE, 2000)):
            strip.show(colour * lights.PIXELS)
            voice.play(hertz, 3)
            port.sleep_ms(250)
            voice.play(0, 0)
            port.sleep_ms(450)
            down = down and not button.value()
    finally:
        voice.play(0, 0)
        strip.show(lights.STOPPED)
    yield down
