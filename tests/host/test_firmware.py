"""What compiling for a board keeps. The emulator's tests all run the result."""

from cprpuck_host import firmware

SOURCE = """
from cprpuck import const
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Unloaded

class Meter:
    def _measure(self, depth_mm):
        self._deepest_mm = depth_mm
"""


def test_a_board_gets_every_name_as_written_and_none_that_only_mypy_needs(tmp_path):
    (tmp_path / "a.py").write_text(SOURCE)
    compiled = firmware.compile_module("cprpuck/a.py", tmp_path / "a.py")
    kept = {"Meter", "_measure", "depth_mm", "_deepest_mm"}
    assert {name for name in kept | {"Unloaded", "TYPE_CHECKING"} if name.encode() in compiled} == kept


def test_lines_keep_their_numbers():
    assert firmware._without_host_code(SOURCE).count("\n") == SOURCE.count("\n")
