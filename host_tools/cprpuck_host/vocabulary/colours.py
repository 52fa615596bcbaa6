"""The colours of the puck's pixels, and what stands for each on a screen."""

from enum import Enum


class Colour(Enum):
    """Named as in the firmware's `panel/lights.py`, which holds what the LEDs are sent.

    No one shade can be read on both a dark page and a white one, so each colour has a shade for each.
    """

    GREEN = "#3ddc84", "#1a8a4a", "green"
    AMBER = "#ffb627", "#c77700", "bold yellow"
    RED = "#ff7a70", "#c8372d", "bold red"
    BLUE = "#5cb3ff", "#2f6fe0", "bold blue"
    CYAN = "#5fe3e3", "#0a9396", "bold cyan"
    MAGENTA = "#f08cf0", "#b03cb0", "bold magenta"
    WHITE = "#f2f5f8", "#18232e", "bold"
    GREY = "#8494a4", "#8494a4", "dim"

    def __init__(self, on_dark: str, on_paper: str, in_terminal: str) -> None:
        self.on_dark = on_dark  # the phone and the class board
        self.on_paper = on_paper  # the debrief
        self.in_terminal = in_terminal  # a style of Rich's, which the terminal suits to its own background
