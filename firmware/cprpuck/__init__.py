"""The puck's firmware. The host imports its analysis, coach and log format unchanged."""

__version__ = "0.7.0"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeVar

    T = TypeVar("T")


def const(value: "T") -> "T":
    """MicroPython's compiler knows this name: a private constant made with it takes no memory."""
    return value
