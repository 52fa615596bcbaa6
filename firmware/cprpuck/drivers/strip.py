"""A WS2812 strip."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_HALVES = (0, 1, 2, 4, 6)  # of a picture's own values, by brightness


def at_brightness(picture: bytes, brightness: int) -> bytes:
    halves = _HALVES[brightness]
    return picture if halves == 2 else bytes([value * halves >> 1 for value in picture])


class Strip:
    """Shows a picture at the chosen brightness, and writes only when it changes."""

    def __init__(self, neopixel: "Any", brightness: int = 2) -> None:
        self._neopixel = neopixel
        self._brightness = brightness
        self._picture = b""

    def show(self, picture: bytes) -> None:
        """Three bytes a pixel, in the strip's own order: green, red, blue."""
        if picture != self._picture:
            self._picture = picture
            self._neopixel.buf[:] = at_brightness(picture, self._brightness)
            self._neopixel.write()
