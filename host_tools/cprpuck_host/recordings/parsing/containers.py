"""Finds the tables in a file: itself, or what a zip, a gzip file or a workbook holds."""

import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path
from typing import IO, cast

from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.parsing import limits, workbook
from cprpuck_host.recordings.parsing.source import Opened, Source

_MAX_TABLES = 100
_MAX_PIPE_BYTES = 500_000_000
_ZIP, _GZIP, _XLS = (b"PK\x03\x04", b"PK\x05\x06"), b"\x1f\x8b", b"\xd0\xcf\x11\xe0"
# Each decompressor raises its own exceptions.
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    NotImplementedError,
    OSError,
    UnicodeError,
)

_Opener = Callable[[], IO[bytes]]


@contextmanager
def _plain(opener: _Opener, size: int) -> Iterator[Opened]:
    with opener() as stream:
        yield stream, lambda: stream.tell() / max(1, size)


@contextmanager
def _gunzipped(opener: _Opener, size: int) -> Iterator[Opened]:
    with opener() as packed, gzip.open(packed) as stream:
        yield cast(IO[bytes], stream), lambda: packed.tell() / size


@contextmanager
def _sheet(as_text: Callable[[], bytes]) -> Iterator[Opened]:
    with _plain(lambda: io.BytesIO(as_text()), len(as_text())) as opened:
        yield opened


@contextmanager
def _refusing_damage(what: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        raise PuckError(
            f"the {what} is damaged or packed unusually; export it again, or unpack it"
        ) from error


def _table(name: str, opener: _Opener, size: int, gzipped: bool, container: str = "") -> Source:
    limits.check_bytes(size)
    if gzipped:
        return Source(re.sub(r"(?i)\.gz$", "", name), partial(_gunzipped, opener, size), container, size)
    return Source(name, partial(_plain, opener, size), container)


def _sheets(sheets: workbook.Sheets) -> list[Source]:
    return [Source(name, partial(_sheet, cache(as_text)), "workbook") for name, as_text in sheets.items()]


def _check_entries(entries: list[zipfile.ZipInfo]) -> None:
    for entry in entries:
        limits.check_bytes(entry.file_size)
        if entry.flag_bits & 1:
            raise PuckError("the zip has a password; unpack it and give the accelerometer's table")
        limits.check_ratio(entry.file_size, entry.compress_size)


def _zipped(archive: zipfile.ZipFile, stream: IO[bytes]) -> list[Source]:
    if "xl/workbook.xml" in archive.namelist():
        _check_entries(archive.infolist())
        limits.check_workbook(sum(entry.file_size for entry in archive.infolist()))
        return _sheets(workbook.xlsx_sheets(stream))
    if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
        raise PuckError("this is a document, or a workbook that is not .xlsx or .xls; save the sheet as CSV")
    entries = [
        entry
        for entry in archive.infolist()
        if re.search(r"\.(csv|tsv|txt)(\.gz)?$", entry.filename, re.I)
        and not re.search(r"(^|/)(meta/|__MACOSX/|\.[^./])", entry.filename)
    ]
    if not entries:
        raise PuckError("the zip holds no CSV or text file; unpack it and give the accelerometer's table")
    if len(entries) > _MAX_TABLES:
        raise PuckError(
            f"the zip holds {len(entries)} tables, and the limit is {_MAX_TABLES}; "
            "unpack it and give the accelerometer's"
        )
    _check_entries(entries)
    return [
        _table(e.filename, partial(archive.open, e), e.file_size, e.filename.lower().endswith(".gz"), "zip")
        for e in entries
    ]


def _opener(path: Path) -> tuple[_Opener, int]:
    if path.is_dir():
        raise PuckError(
            "this is a folder; give one log or CSV file in it, or its zip, or use `cprpuck report`"
        )
    if path.is_file():
        return lambda: path.open("rb"), path.stat().st_size
    with path.open("rb") as pipe:  # it can be read only once
        data = pipe.read(_MAX_PIPE_BYTES)
    if len(data) == _MAX_PIPE_BYTES:
        raise PuckError(f"over the limit of {_MAX_PIPE_BYTES / 1e6:g} MB for a pipe; save it to a file")
    return lambda: io.BytesIO(data), len(data)


@contextmanager
def open_tables(path: Path) -> Iterator[list[Source]]:
    """The kind of file is recognised by its first bytes, since apps name them freely."""
    opener, size = _opener(path)
    with opener() as stream:
        magic = stream.read(4)
        stream.seek(0)
        if magic in _ZIP:
            with _refusing_damage("zip"), zipfile.ZipFile(stream) as archive:
                yield _zipped(archive, stream)
        elif magic.startswith(_GZIP):
            with _refusing_damage("gzip file"):
                yield [_table(path.name, opener, size, gzipped=True)]
        elif magic == _XLS:
            limits.check_workbook(size)
            yield _sheets(workbook.xls_sheets(stream.read()))
        else:
            yield [_table(path.name, opener, size, gzipped=False)]
