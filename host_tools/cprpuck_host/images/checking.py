"""Checks an image by what is in it. Its publisher rebuilds it every second day, so no checksum lasts.

That catches mistakes, and not forgery.
"""

import re

from cprpuck_host.images.catalogue import HARDWARE, LEAST_MICROPYTHON, image_named_in
from cprpuck_host.images.formats import Malformed, Program, unpack_esp32, unpack_uf2


class Unsuitable(ValueError):
    """A file that the board cannot use as its image. The message follows the file's name."""


def check_image(name: str, data: bytes) -> Program:
    """The program in `data`, if it is what `name` promises. Any hardware may pass for a name of one's own."""
    try:
        program = unpack_uf2(data) if name.endswith(".uf2") else unpack_esp32(data)
    except Malformed as error:
        raise Unsuitable(error) from None
    if b"MicroPython" not in program.flash:
        raise Unsuitable("is not MicroPython")
    if wanted := HARDWARE.get(name):
        found = image_named_in(program.flash)
        if found != name or program.processor != wanted.processor:
            other = f"the {HARDWARE[found].product}" if found and found != name else "another board"
            raise Unsuitable(f"is for {other}, not the {wanted.product}")
    version = re.search(rb"MicroPython v(\d+)\.(\d+)", program.flash)  # a build may give only its commit
    if version and (int(version[1]), int(version[2])) < LEAST_MICROPYTHON:
        least = ".".join(map(str, LEAST_MICROPYTHON))
        raise Unsuitable(f"is {version[0].decode()}, and the puck needs {least} or later")
    for module in ("ulab", "scipy"):
        if f"{module}\0".encode() not in program.flash:
            raise Unsuitable(f"is MicroPython without {module}")
    return program
