"""Writes boards/*/package.json, for `mpremote mip install`: `python -m cprpuck_host.device.package`."""

import json
import posixpath

from cprpuck import __version__
from cprpuck_host import firmware

# From micropython-lib, and frozen into the rp2 and esp32 images. Under "deps", mip would download it on every
# install, which fails offline, and the frozen copy would be imported all the same.
FROZEN = ["neopixel"]


def package_text(board: str) -> str:
    """mip installs under /lib, so `..` is the root; main.py is last."""
    names = [*firmware.sources(), firmware.VOICE.relative_to(firmware.PACKAGE.parent).as_posix()]
    urls = [[name, f"../../firmware/{name}"] for name in names if firmware.needs(firmware.board(board), name)]
    urls += [[posixpath.relpath(path, "lib"), "board.json"] for path in firmware.BOARD_FILES]
    urls += [["../main.py", "../../firmware/main.py"]]
    head = {"version": __version__, "deps": [], "deps_frozen_in_image": FROZEN}
    lines = [f"  {json.dumps(key)}: {json.dumps(value)}," for key, value in head.items()]
    listed = ",\n".join(f"    {json.dumps(pair)}" for pair in urls)
    return "\n".join(["{", *lines, '  "urls": [', listed, "  ]", "}", ""])


if __name__ == "__main__":
    for board in firmware.board_names():
        (firmware.BOARDS / board / "package.json").write_text(package_text(board), "utf-8", newline="\n")
