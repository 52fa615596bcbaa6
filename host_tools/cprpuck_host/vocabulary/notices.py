"""Every notice: something that is amiss with the puck, but does not stop the coaching.

To add a notice:

1. Add a row to `NOTICES`.
2. Call `on_notice(name, is_on)` from whatever in the firmware finds it out.
3. Run `make voice`, which speaks its clip and writes its light and its line into the firmware.

The terminal and the debrief show the line as the puck gave it. A phone has no notices to translate.
"""

from dataclasses import dataclass

from cprpuck_host.vocabulary.colours import Colour


@dataclass(frozen=True)
class NoticeRow:
    """How one notice is shown and said. Both wordings give the cure."""

    colour: Colour  # of its pixel; never green, which means that all is well
    line: str  # for the serial port and the log, whose reader is at a computer
    spoken: str  # for whoever is at the manikin
    follows_result: bool = False  # it bears on a test's result, and a paper list may be the only record


NOTICES = {
    "back lost": NoticeRow(
        Colour.CYAN,
        "the backboard sensor is lost: on a mattress, depth is unsure",
        "Back sensor lost. Check its cable",
    ),
    "no force": NoticeRow(
        Colour.CYAN,
        "the puck moves but feels no force: press on it, or check the force sensor",
        "No force felt. Press on the puck, or check its sensor",
    ),
    "chest not measured": NoticeRow(
        Colour.AMBER,
        "that lift is not plausible as a chest, so the age's band is used",
        "Chest not measured. Lift again",
    ),
    "not calibrated": NoticeRow(
        Colour.AMBER,
        "the sensor is not calibrated: run `cprpuck calibrate`",
        "Not calibrated. Calibrate the puck",
        follows_result=True,
    ),
    "log full": NoticeRow(
        Colour.MAGENTA,
        "the flash is full, so raw samples are not logged: run `cprpuck pull`",
        "The log is full. Download it",
        follows_result=True,
    ),
    "log nearly full": NoticeRow(
        Colour.MAGENTA,
        "the flash may lack room for the next test: run `cprpuck pull`",
        "Log nearly full. Download it",
        follows_result=True,
    ),
    "log error": NoticeRow(
        Colour.BLUE,
        "the flash refused a write, which is tried again: if this lasts, run `cprpuck doctor`",
        "Log error. Trying again",
        follows_result=True,
    ),
    "memory low": NoticeRow(
        Colour.GREY,
        "memory is short, so the log has given way: switch off and on, or remove a sensor",
        "No memory for the log. Restart",
        follows_result=True,
    ),
    "settings damaged": NoticeRow(
        Colour.WHITE,
        "",  # whoever finds the damage says what it is
        "Settings damaged. Set them again",
    ),
    "battery low": NoticeRow(
        Colour.RED,
        "the battery is low: charge or change it",
        "The battery is low. Charge it",
    ),
}
