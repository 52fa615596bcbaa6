"""One table's text, wherever it is kept: sized up first, then parsed."""

import io
from collections.abc import Callable
from contextlib import AbstractContextManager, closing
from dataclasses import dataclass
from functools import cached_property
from typing import IO

import numpy as np

from cprpuck_host.recordings.parsing import limits, text
from cprpuck_host.recordings.parsing.layout import Layout, find_layout
from cprpuck_host.recordings.parsing.table import Selection, Table, read_table

_CHUNK_BYTES = 1 << 20
_END_BYTES = 1 << 18
_FAIR_SAMPLE_BYTES = 50_000_000
_MARGIN = 0.8  # later rows are longer by a digit or two of time

# The text, and a way to ask what share of it has been read.
Opened = tuple[IO[bytes], Callable[[], float]]


@dataclass(frozen=True)
class _Survey:
    """The size and the two ends of a table, found without parsing it."""

    lines: int
    ends: bytes  # the first rows, then the last


@dataclass
class Source:
    """One table: a file, a member of a zip, or a sheet."""

    name: str
    open: Callable[[], AbstractContextManager[Opened]]
    container: str = ""  # "zip" or "workbook", for a table inside one
    packed_size: int | None = None  # where nothing says beforehand how far it will unpack

    @cached_property
    def _survey(self) -> _Survey:
        """Counting is many times quicker than parsing, and keeps nothing."""
        size, returns, feeds, head, tail = 0, 0, 0, b"", b""
        with self.open() as (stream, share):
            while chunk := stream.read(_CHUNK_BYTES):
                codes = np.frombuffer(chunk, np.uint8)
                size += len(chunk)
                feeds += int(np.count_nonzero(codes == ord("\n")))
                returns += int(np.count_nonzero(codes == ord("\r")))
                head, tail = head or chunk[:_END_BYTES], chunk if len(chunk) > _END_BYTES else tail + chunk
                if self.packed_size is not None:
                    limits.check_ratio(size, self.packed_size * share())
                ahead = max(1, _MARGIN / share()) if size > _FAIR_SAMPLE_BYTES else 1
                limits.check_bytes(ahead * size)
                limits.check_rows(ahead * max(feeds, returns) - 1)
        whole_characters = max(0, len(tail) - _END_BYTES) // 4 * 4
        return _Survey(max(feeds, returns), head + tail[whole_characters:])

    @property
    def lines(self) -> int:
        return self._survey.lines

    @cached_property
    def layout(self) -> Layout:
        with self.open() as (stream, _), closing(text.blocks(stream)) as blocks:
            head = next(blocks, "")
        limits.check_rows(self.lines - 1)
        return find_layout(head)

    def read(self, selection: Selection, progress: Callable[[float], None] = lambda _: None) -> Table:
        with self.open() as (stream, share), closing(text.blocks(stream)) as blocks:
            return read_table(blocks, self.layout, selection, lambda: progress(min(1, share())))

    def read_ends(self, selection: Selection) -> Table:
        """The first and the last rows of a long table, with a broken one between."""
        with closing(text.blocks(io.BytesIO(self._survey.ends))) as blocks:
            return read_table(blocks, self.layout, selection, lambda: None)
