"""What the puck has even when it cannot measure: its board, settings, panel, serial port and watchdog."""

from cprpuck import __version__, const
from cprpuck.config import stored
from cprpuck.notices import Notices
from cprpuck.panel.panel import Panel
from cprpuck.serial import Console

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from cprpuck.board.port import Port
    from cprpuck.board.uptime import Uptime

_TURN_MS = const(50)


def _panel(port: "Port", ms: "Callable[[], int]", settings: "dict[str, Any]") -> Panel:
    volume, brightness = settings["volume"], settings["brightness"]
    if "i2s" in port.board and volume and settings["speech"] == "on":
        from cprpuck.speech import find_voice

        if path := find_voice(port):
            from cprpuck.speech.panel import SpeakingPanel

            return SpeakingPanel(port, ms, volume, brightness, path)
    return Panel(port, ms, volume, brightness)


class BoardServices:
    """Loads the settings and calibration, and holds the parts that the whole firmware shares."""

    def __init__(self, port: "Port", uptime: "Uptime", problems: "list[str] | None" = None) -> None:
        """`problems` are any that were met in finding the port."""
        self.port = port
        self.uptime = uptime
        self.console = Console(port)
        self.console.say(f"cprpuck {__version__} on {port.board['name']}")
        problems = problems or []
        self.settings = stored.parse_settings(stored.read(port, stored.SETTINGS_FILE), problems)
        self.calibration = stored.parse_calibration(stored.read(port, stored.CALIBRATION_FILE), problems)
        self.panel = _panel(port, uptime.ms, self.settings)
        self.notices = Notices(self.panel.lights, self.console, uptime.ms)
        self.notices.on_notice("settings damaged", bool(problems), ". ".join(problems))
        self.feed_watchdog = lambda: None

    def step_without_app(self, message: str) -> None:
        """One turn of a puck that cannot run its app: the fault's lights, and the metronome."""
        now_ms, panel = self.uptime.ms(), self.panel
        panel.sound(now_ms, "fault", panel.sounds.next_beat_ms is not None)  # a beat goes on
        panel.show(now_ms, "fault", None)
        if panel.button.poll(now_ms) == "tap":
            panel.on_press("mute")
        self.console.on_fault(now_ms, message)
        self.console.update()
        self.feed_watchdog()
        self.port.sleep_ms(panel.sleep_ms(self.uptime.ms(), now_ms + _TURN_MS))
