"""Rewrites the tables of a Markdown page, each between `<!-- NAME -->` and `<!-- /NAME -->`."""

from collections.abc import Sequence

from cprpuck_host.errors import PuckError
from evidence.accuracy.cells import REAL, Row


def split(page: str, name: str) -> tuple[str, str, str]:
    """(before, the table, after). The markers stay outside the table."""
    before, opening, rest = page.partition(f"<!-- {name} -->\n")
    table, closing, after = rest.partition(f"<!-- /{name} -->")
    if not closing:
        raise PuckError(f"the page lacks the lines <!-- {name} --> and <!-- /{name} -->; put them back")
    return before + opening, table, closing + after


def with_table(
    page: str, name: str, header: Row, simulated: Sequence[Row], real: Sequence[Row] | None
) -> str:
    """Real rows come first. When `real` is None the page's own stay, as not everyone has the files."""
    before, old, after = split(page, name)
    lines = [_line(header), "|" + "---|" * len(header)]
    if real is None:
        lines += [line for line in old.splitlines() if line.startswith(f"| {REAL} |")]
    else:
        lines += map(_line, real)
    lines += map(_line, simulated)
    return before + "\n" + "\n".join(lines) + "\n\n" + after


def _line(row: Row) -> str:
    return f"| {' | '.join(row)} |"
