"""A workbook's sheets as tab-separated text, so that they are read as any other table is."""

import datetime
import io
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import IO, Any

from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.parsing.layout import MAX_COLUMNS

Sheets = dict[str, Callable[[], bytes]]  # by name; a sheet is converted only if it is asked for


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and charts
            yield
    except MemoryError:
        raise
    except Exception as error:  # both libraries raise any kind of exception on a damaged file
        raise PuckError(
            "the workbook is damaged, or has a password; export it again, or save the sheet as CSV"
        ) from error


def _cell(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, datetime.timedelta):  # a cell shown as [h]:mm:ss
        value = datetime.datetime(1900, 1, 1) + value
    if isinstance(value, datetime.datetime | datetime.time):
        return value.isoformat(timespec="microseconds")
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return " ".join(str(value).splitlines())


def _text(rows: Iterable[Iterable[object]]) -> bytes:
    out = io.BytesIO()
    for row in rows:
        out.write("\t".join(map(_cell, row)).encode(errors="replace") + b"\n")
    return out.getvalue()


def xlsx_sheets(stream: IO[bytes]) -> Sheets:
    import openpyxl

    def as_text(sheet: Any) -> bytes:
        with _refusing_damage():
            width = min(sheet.max_column or 1, MAX_COLUMNS)
            sheet.reset_dimensions()  # some writers state them wrongly
            rows = sheet.iter_rows(values_only=True)
            return _text([*row[:MAX_COLUMNS], *[None] * (width - len(row))] if row else [] for row in rows)

    with _refusing_damage():
        book = openpyxl.load_workbook(stream, read_only=True, data_only=True, keep_links=False)
        return {sheet.title: partial(as_text, sheet) for sheet in book.worksheets}


def xls_sheets(data: bytes) -> Sheets:
    import xlrd

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        return "#N/A" if cell.ctype == xlrd.XL_CELL_ERROR else cell.value

    def as_text(name: str) -> bytes:
        with _refusing_damage():
            return _text(map(value, row) for row in book.sheet_by_name(name).get_rows())

    with _refusing_damage():
        book = xlrd.open_workbook(file_contents=data, on_demand=True, logfile=io.StringIO())
        return {name: partial(as_text, name) for name in book.sheet_names()}
