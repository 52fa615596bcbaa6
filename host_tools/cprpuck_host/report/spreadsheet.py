"""Cells that a spreadsheet reads as they were meant."""

from pathlib import Path

from cprpuck_host.report.printable import printable

ENCODING = "utf-8-sig"  # the byte-order mark is how Excel knows that names are UTF-8


def has_column(path: Path, column: str) -> bool:
    """Whether `path` holds an earlier export, even one that a spreadsheet has saved again."""
    with path.open("rb") as file:
        return column.encode() in file.readline(1000)


def as_number(value: float | None, digits: int) -> str:
    return "" if value is None else f"{value:z.{digits}f}"


def as_text(name: str) -> str:
    """Keep a spreadsheet from running a name as a formula, even where it splits cells at semicolons."""
    parts = printable(name).split(";")
    return ";".join("'" + part if part.lstrip(' "').startswith(tuple("=+-@")) else part for part in parts)
