import pytest

from cprpuck.panel.panel import Panel
from cprpuck_host import firmware
from cprpuck_host.virtual.board import VirtualBoard
from cprpuck_host.virtual.rig import Rig, Track


class Desk:
    """A panel on a virtual board whose loop does not run: the test says what to show."""

    def __init__(self, board="pico", volume=3, brightness=2):
        self.rig = Rig(firmware.board(board), Track([[0, 0, 1]] * 2))
        self.board = VirtualBoard(self.rig)
        self.port = self.board.services.port
        self.panel = Panel(self.port, self.board.services.uptime.ms, volume, brightness)

    @property
    def now_ms(self):
        return self.board.clock.now_us // 1000

    def show(self, seconds, cue="idle", pacing=False, target=None):
        end_ms = self.now_ms + 1000 * seconds
        while self.now_ms < end_ms:
            self.panel.sound(self.now_ms, cue, pacing)
            self.panel.show(self.now_ms, cue, target)
            self.port.sleep_ms(self.panel.sleep_ms(self.now_ms, self.now_ms + 50))


@pytest.fixture
def desk():
    return Desk
