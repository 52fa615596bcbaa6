"""Figures as the page prints them."""

from dataclasses import dataclass
from datetime import datetime

from cprpuck.coaching.targets import Target
from cprpuck.scoring import assessment
from cprpuck_host.results.summary import side

MISSING = "\N{EN DASH}"


def percent(share: float | None) -> str:
    """Rounded, but 0 only for none and 100 only for all."""
    if share is None:
        return MISSING
    return f"{round(100 * share) if share in (0, 1) else min(99, max(1, round(100 * share)))}%"


def share_of(part: int, whole: int) -> str:
    """Of the grader's sums, so rounded as it rounds them."""
    return f"{assessment.percent(part, whole)}%"


def number(value: float | None, digits: int = 0) -> str:
    return MISSING if value is None else f"{value:z,.{digits}f}"


def beside(value: float, limits: tuple[float, float], digits: int = 0, scale: float = 1) -> float:
    """In units of `scale`, and rounded, but never across an edge of its band: 99.6 a minute is 99."""
    shown = round(value / scale, digits)
    low, high = (round(limit / scale, max(1, digits)) for limit in limits)
    astray = side(value, limits) - (int(shown > high) - int(shown < low))
    return round(shown + astray / 10**digits, digits)


def rate(rate_cpm: float | None, limits_cpm: tuple[float, float], digits: int = 0) -> str:
    return number(None if rate_cpm is None else beside(rate_cpm, limits_cpm, digits), digits)


@dataclass(frozen=True)
class DepthUnit:
    """Prints depths in millimetres or inches."""

    name: str
    mm: float  # in one unit
    digits: int  # decimals needed to resolve a millimetre
    tick: float  # a round step for an axis

    def number(
        self, value_mm: float | None, limits_mm: tuple[float, float] | None = None, fine: bool = False
    ) -> str:
        """Give a chest's depth its band, so that it is printed on its own side of it."""
        digits = max(self.digits, int(fine))
        if value_mm is None:
            return MISSING
        return number(
            beside(value_mm, limits_mm, digits, self.mm) if limits_mm else value_mm / self.mm, digits
        )

    def amount(self, value_mm: float, limits_mm: tuple[float, float] | None = None) -> str:
        return f"{self.number(value_mm, limits_mm)} {self.name}"

    def signed(self, value_mm: float | None) -> str:
        if not value_mm:
            return MISSING if value_mm is None else "0"
        return ("+" if value_mm > 0 else "\N{MINUS SIGN}") + self.number(abs(value_mm))

    def band(self, limits_mm: tuple[float, float]) -> str:
        shown = band(limits_mm) if self.mm == 1 else MISSING.join(map(self.number, limits_mm))
        return f"{shown} {self.name}"


MILLIMETRES = DepthUnit("mm", 1, 0, 10)
INCHES = DepthUnit("in", 25.4, 2, 0.5)


def clock(seconds: float) -> str:
    minutes, second = divmod(int(seconds), 60)
    hours, minute = divmod(minutes, 60)
    return f"{hours}:{minute:02}:{second:02}" if hours else f"{minute}:{second:02}"


def moment(time: datetime) -> str:
    return f"{time:%Y-%m-%d %H:%M}"


def band(limits: tuple[float, float]) -> str:
    return "\N{EN DASH}".join(f"{round(limit, 1):g}" for limit in limits)


def sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}."


def ratio(compressions: int) -> str:
    return f"{compressions}:2" if compressions else "continuous"


def patient(target: Target, unit: DepthUnit) -> str:
    chest = "" if target.chest_mm is None else f", {unit.amount(target.chest_mm)} chest"
    return target.patient.capitalize() + chest


def count(how_many: int, noun: str) -> str:
    return f"{how_many:,} {noun}{'' if how_many == 1 else 's'}"
