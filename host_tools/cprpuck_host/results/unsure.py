"""What each reason for an unsure compression means to a user, and how to cure it.

To add one, name it in the firmware's `analysis/unsure.py`, and give it a row here. Every screen that explains
an unsure compression reads this table.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from cprpuck.analysis import unsure
from cprpuck_host.results.episode import Stroke


@dataclass(frozen=True)
class Explanation:
    """Two clauses, with no capital and no full stop, so that a terminal or a page can join them."""

    cause: str
    cure: str


EXPLANATIONS = {
    unsure.CLIPPED: Explanation(
        "the acceleration went beyond the sensor's range",
        "keep the hands on the chest so that nothing slams, or record with a wider range",
    ),
    unsure.GAP: Explanation(
        "samples are missing, or the data begins or ends in mid-compression",
        "one at the very start or end is normal; otherwise check the sensors' wiring, the backboard's too",
    ),
    unsure.COARSE: Explanation(
        "the readings are too few, too irregular or the wrong size",
        "record at 100 Hz; on a phone, turn off power saving, or try another phone",
    ),
    unsure.STRAY: Explanation(
        "the sensor gave one impossible reading",
        "check its wiring and power, and fix the puck so that nothing strikes it",
    ),
    unsure.MOVED: Explanation(
        "the chest did not come back to the same height",
        "keep the manikin or patient still, and fix the puck firmly in one place under the hands",
    ),
    unsure.NOISY: Explanation(
        "the puck rattles or the patient keeps moving, so only the rate can be measured",
        "fix the sensor firmly in its case, lay the puck flat, and steady the patient",
    ),
    unsure.ROCKING: Explanation(
        "the hand rocked, so the phone went further or less far than the chest",
        "press straight down without tilting the hand, and centre the phone over its heel",
    ),
    unsure.NO_FORCE: Explanation(
        "the puck moved, but its force sensor felt no push",
        "press on the puck as it lies on the chest; if you did, check the force sensor's wiring, "
        "or turn it off with `cprpuck config --force 0`",
    ),
    unsure.IMPLAUSIBLE: Explanation(
        "the depth is more than a chest allows",
        "calibrate the puck, or check a recording's --unit and --sample-rate",
    ),
    unsure.UNKNOWN: Explanation(
        "the reason is not known, as the data is from an older or newer release",
        "keep the puck or phone flat and firm under the hands, and check the sensor's range and wiring; "
        "if the data is from a newer release, update these tools",
    ),
}


def explain(reason: str) -> Explanation:
    """A word that only a later release knows is explained as `unknown`."""
    return EXPLANATIONS.get(reason, EXPLANATIONS[unsure.UNKNOWN])


def count_reasons(compressions: Iterable[Stroke]) -> list[tuple[str, int]]:
    """Each reason with how many compressions have it, the commonest first."""
    return Counter(each.unsure_reason for each in compressions if each.unsure_reason).most_common()
