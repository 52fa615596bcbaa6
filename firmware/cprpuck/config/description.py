"""What a board.json must hold. `flash` asks before it installs one, and the puck if its own has changed."""

import json

from cprpuck.config.stored import load_json

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_CHOICES = {"chip": ("rp2", "esp32"), "sensor": ("adxl345", "lis3dh", "mpu6050")}
_PINS = ("pixels", "buzzer", "button", "supply", "force")
# Each group's pins, then its other numbers.
_GROUPS = {
    "i2c": (("sda", "scl"), ("bus",)),
    "i2s": (("sd", "sck", "ws"), ()),
    "battery": (("pin",), ("ratio", "low_mv")),
}
_LISTS = {"analog": 3, "adc_range_mv": 2}
_LAST_PIN = 48


def complaint(text: bytes | None) -> str:
    """What is wrong with the file, to follow its name; empty if nothing is."""
    if text is None:
        return "is missing"
    try:
        board = load_json(text)
    except ValueError:
        return "is not valid JSON"
    if not isinstance(board, dict):
        return "is not a JSON object"
    return _of_keys(board) or _of_values(board) or _of_pins(board)


def _of_keys(board: "dict[str, Any]") -> str:
    needed = ["name", "chip", "image", "pixels", "button", "timer", "i2s" if "i2s" in board else "buzzer"]
    needed.append("adc_range_mv" if "analog" in board else "i2c")
    # Unknown keys are ignored, since the files of release 0.1.0 have one that has gone.
    missing = [key for key in needed if key not in board]
    if missing:
        return "lacks " + ", ".join(missing)
    if "analog" in board and "force" in board:
        return "has both analog and force, which would share one timer"
    return ""


def _of_values(board: "dict[str, Any]") -> str:
    for key, value in board.items():
        need = ""
        if key in _CHOICES and value not in _CHOICES[key]:
            need = "one of " + ", ".join(_CHOICES[key])
        elif key in ("name", "image") and not isinstance(value, str):
            need = "text"
        elif key == "timer" and not isinstance(value, int):
            need = "a whole number"
        elif key in _LISTS and not (isinstance(value, list) and len(value) == _LISTS[key]):
            need = f"a list of {_LISTS[key]} numbers"
        elif key in _GROUPS:
            pins, numbers = _GROUPS[key]
            whole = isinstance(value, dict) and all(name in value for name in pins)
            if not (whole and all(isinstance(value.get(name), (int, float)) for name in numbers)):
                need = "a number each for " + ", ".join(numbers + pins)
        if need:
            return f"has {key} {json.dumps(value)}, and needs {need}"
    return ""


def _of_pins(board: "dict[str, Any]") -> str:
    uses = [(key, board[key]) for key in _PINS if key in board]
    uses += [(name, board[key][name]) for key in _GROUPS if key in board for name in _GROUPS[key][0]]
    uses += [("analog", pin) for pin in board.get("analog", ())]
    taken: dict[int | str, str] = {}
    for use, pin in uses:
        if not (isinstance(pin, str) or (isinstance(pin, int) and 0 <= pin <= _LAST_PIN)):
            return f"has {use} on {json.dumps(pin)}, which is not a GPIO number"
        if pin in taken:
            return f"has both {taken[pin]} and {use} on pin {pin}"
        taken[pin] = use
    i2s = board.get("i2s")
    if i2s and not (isinstance(i2s["sck"], int) and i2s["ws"] == i2s["sck"] + 1):
        return "needs i2s's ws on the pin after its sck"
    return ""
