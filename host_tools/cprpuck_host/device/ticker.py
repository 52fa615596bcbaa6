"""The puck's live lines, as a person reads them."""

from rich.text import Text

from cprpuck.analysis import unsure
from cprpuck.analysis.series import PAUSE_MS
from cprpuck.coaching.targets import Target
from cprpuck.panel.lights import bar_level
from cprpuck_host.results.onboard.reasons import worded
from cprpuck_host.results.unsure import explain
from cprpuck_host.vocabulary.colours import Colour
from cprpuck_host.vocabulary.cues import CUES

HEADING = f"{'time':>8}  {'depth':>8}  {'':7}  {'rate':>7}  cue"
_CUE_STYLES = {name: (cue.colour or Colour.GREY).in_terminal for name, cue in CUES.items()}
_EXPLAIN_EVERY_MS = 30_000


def _advice(reason: str) -> str:
    if reason == unsure.UNKNOWN:  # only an older puck; a newer one's word arrives as it is
        return (
            "unsure: keep the puck flat, and check the sensor's range and wiring; "
            "this firmware does not say why, and `cprpuck flash` updates it"
        )
    explanation = explain(reason)
    return f"{reason}: {explanation.cause}; {explanation.cure}"


def _test_reason(sent: str) -> str:
    """Words a name and its figures. Anything else, such as 0.2.0's sentences, is shown as it came."""
    try:
        name, *figures = sent.split()
        return worded((name, tuple(float(each) if "." in each else int(each) for each in figures)))
    except (ValueError, LookupError, TypeError):
        return sent


class Ticker:
    """Turns each line from a puck of any release into a row, a change of cue or a remark."""

    def __init__(self) -> None:
        self._band_mm = Target().depth_mm
        self._cue = "idle"
        self._zero_ms: int | None = None
        self._status = ""  # `ready`, or the fault
        self._explained_ms: dict[str, int] = {}  # when each reason's cure was last given

    def show(self, line: str) -> Text | None:
        """None for a line that is cut, unknown or a repeat."""
        try:
            match line.split():
                case ["stroke", t_ms, depth_mm, interval_ms, sure]:
                    reason = {"1": None, "0": unsure.UNKNOWN}.get(sure, sure)  # up to 0.2.0 there is no word
                    return self._compression(int(t_ms), float(depth_mm), int(interval_ms), reason)
                case ["cue", t_ms, cue] if cue != self._cue:
                    time, self._cue = self._time(int(t_ms)), cue
                    return Text.assemble(f"{time}  {'':26}> ", self._styled_cue())
                case ["target", patient, low_mm, high_mm]:
                    self._band_mm = float(low_mm), float(high_mm)
                    return Text(f"target: {patient}, {low_mm}-{high_mm} mm", "dim")
                case ["test:", verdict, *_]:
                    self._cue = "idle"  # the puck starts afresh for the next learner
                    result, *reasons = line.split("; ")
                    said = "; ".join([result, *map(_test_reason, reasons)])
                    return Text(said, "bold green" if verdict.startswith("passed") else "bold yellow")
                case ["not", "covered:", *_]:
                    return Text(line, "dim")
                case ["notice:", *_]:
                    return Text(line, "yellow")
                case ["ready"] | ["fault:", *_] if line != self._status:
                    self._status = line
                    return Text(line, "dim" if line == "ready" else "red")
        except ValueError:
            pass
        return None

    def _time(self, t_ms: int) -> str:
        self._zero_ms = t_ms if self._zero_ms is None else self._zero_ms
        return f"{(t_ms - self._zero_ms) / 1000:6.1f} s"

    def _styled_cue(self) -> tuple[str, str]:
        return self._cue, _CUE_STYLES.get(self._cue, "bold")  # a later release may have more

    def _compression(self, t_ms: int, depth_mm: float, interval_ms: int, reason: str | None) -> Text:
        level = bar_level(depth_mm, *self._band_mm)
        colour = "yellow" if level < 4 else "green" if level < 6 else "red"
        bar = ("unsure ", "dim") if reason else ("#" * level + "...==.."[level:], colour)
        rate = f"{60_000 / interval_ms:.0f}/min" if 0 < interval_ms <= PAUSE_MS else ""
        row = Text.assemble(
            f"{self._time(t_ms)}  {depth_mm:5.1f} mm  ", bar, f"  {rate:>7}  ", self._styled_cue()
        )
        if reason:
            row.append(f"  ({reason})", "dim")
        if reason and t_ms >= self._explained_ms.get(reason, -_EXPLAIN_EVERY_MS) + _EXPLAIN_EVERY_MS:
            self._explained_ms[reason] = t_ms
            row.append(f"\n{_advice(reason)}", "yellow")
        return row
