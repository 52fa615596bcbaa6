"""The events of an attempt."""

from cprpuck.analysis.frame import Frame
from cprpuck.analysis.results import Compression, Window
from cprpuck.coaching.targets import Target
from cprpuck.scoring.assessment import Assessment


class Listener:
    """Hears events, and decides nothing.

    A listener is anything with some of these methods. To save its memory, a puck does not load this class.
    """

    def on_frame(self, frame: Frame) -> None:
        """Samples, before they are analysed."""

    def on_fault(self, t_ms: int, why: str) -> None:
        """No samples are coming. It is repeated for as long as that lasts."""

    def on_blind(self, t_ms: int) -> None:
        """The frame that ends at this time may have hidden a compression."""

    def on_depth(self, compression: Compression, target: Target) -> None:
        """A depth to show now. It may be an early estimate. Only a practice on a puck gives them."""

    def on_measured(self, compression: Compression) -> None:
        """Any compression. It may yet prove not to be part of a series."""

    def on_compression(self, compression: Compression) -> None:
        """A compression of a series. The first three come together."""

    def on_window(self, window: Window) -> None:
        """The spectral method's rate and depth."""

    def on_cue(self, t_ms: int, cue: str) -> None:
        """The cue has changed."""

    def on_target(self, t_ms: int, target: Target, lift_mm: float | None) -> None:
        """Another patient, or a lift. After an implausible lift, `target.chest_mm` is None."""

    def on_notice(self, name: str, is_on: bool) -> None:
        """One of `notices.NOTICES` does or does not hold. It may be repeated."""

    def on_press(self, meaning: str) -> None:
        """What a press of the button means: "mute", "patient", "repeat", "switch mode" or "refused"."""

    def on_transition(self, t_ms: int, name: str) -> None:
        """The attempt has taken one of its `TRANSITIONS`. "begin" is the start of a practice or a test."""

    def on_end(self, t_ms: int, result: "Assessment | None") -> None:
        """The practice or test is over. A puck does not grade a practice."""

    def on_restart(self) -> None:
        """Between attempts: the analysis has started afresh, so no earlier sample bears on the next one."""

    def on_logged(self, number: int | None) -> None:
        """From the log, not the attempt: it has closed. It has a number only if its end was written."""
