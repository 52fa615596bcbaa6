"""Limits on the size of a file. They allow more than a day of a phone at 500 Hz."""

from cprpuck_host.errors import PuckError

MAX_BYTES = 5_000_000_000
MAX_WORKBOOK_BYTES = 300_000_000  # a full sheet of five columns
MAX_ROWS = 50_000_000
MAX_HOURS = 30
_MAX_RATIO = 200  # real recordings shrink 3 to 20 times
_ANY_RATIO_BYTES = 50_000_000


def check_bytes(size: float) -> None:
    if size > MAX_BYTES:
        raise PuckError(
            f"too large: {size / 1e9:.1f} GB of text, and the limit is {MAX_BYTES / 1e9:g} GB; split it"
        )


def check_workbook(size: int) -> None:
    if size > MAX_WORKBOOK_BYTES:
        raise PuckError(
            f"too large: {size / 1e6:.0f} MB unpacked, and the limit for a workbook is "
            f"{MAX_WORKBOOK_BYTES / 1e6:g} MB; save the sheet as CSV"
        )


def check_ratio(size: int, packed_size: float) -> None:
    if size > max(_ANY_RATIO_BYTES, _MAX_RATIO * packed_size):
        raise PuckError(
            f"too large: it unpacks to over the limit of {_MAX_RATIO} times its size, which no recording "
            "does; export it again"
        )


def check_rows(rows: float) -> None:
    if rows > MAX_ROWS:
        raise PuckError(f"too large: over the limit of {MAX_ROWS / 1e6:g} million rows; split it")


def check_span(span_s: float, detail: str = "") -> None:
    hours = span_s / 3600
    if not hours <= MAX_HOURS:
        span = f"{hours:.1f} hours" if hours < 1000 else f"{hours / 24:.6g} days"
        raise PuckError(
            f"too long: it spans {span}{detail}, and the limit is {MAX_HOURS} hours; "
            "split it, or give --sample-rate if the time stamps are wrong"
        )
