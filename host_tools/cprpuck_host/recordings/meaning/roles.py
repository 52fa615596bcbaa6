"""--columns: what the user says each column holds."""

import re

from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.notes import quote
from cprpuck_host.recordings.parsing.layout import Layout
from cprpuck_host.recordings.parsing.names import Meaning, meaning

_ROLE = re.compile(r"t(_(s|ms|us|ns))?|time|(back_)?a?[xyz](_g)?|force(_n)?")
_BY_COUNT = {1: ["z"], 2: ["t", "z"], 3: ["x", "y", "z"], 4: ["t", "x", "y", "z"]}
EXAMPLE = "as in --columns t,x,y,z or --columns t=1,z=4"


def _find(layout: Layout, wanted: str) -> int | None:
    found = [k for k, name in enumerate(layout.names) if name and name.casefold() == wanted.casefold()]
    if not found and wanted.isdecimal() and len(wanted) < 5 and 1 <= int(wanted) <= len(layout.names):
        return int(wanted) - 1
    return found[0] if found else None


def parse_roles(layout: Layout, spec: str) -> dict[int, Meaning]:
    """--columns as roles in order, as role=column pairs, or as the names of the columns to use."""
    items = [item.strip() for item in spec.split(",")]
    found = [k for item in items if (k := _find(layout, item)) is not None]
    pairs: list[tuple[str, str]]
    if len(found) == len(items):
        named = {k: meaning(layout.names[k]) for k in found}
        if all(m.kind != "other" for m in named.values()) or len(items) not in _BY_COUNT:
            return named
        pairs = list(zip(_BY_COUNT[len(items)], items, strict=True))
    else:
        pairs = [(item.partition("=")[0], item.partition("=")[2]) for item in items]
    by_column: dict[int, Meaning] = {}
    for position, (role, wanted) in enumerate(pairs):
        role = role.strip().lower()
        if role in ("", "_", "-"):
            continue
        if not _ROLE.fullmatch(role):
            raise PuckError(
                f"--columns: {quote([role])} is neither a column nor one of t, t_ms, x, y, z, back_x, "
                f"back_y, back_z, force and _; give it {EXAMPLE}"
            )
        column = _find(layout, wanted.strip()) if wanted else position
        if column is None or column >= len(layout.names):
            raise PuckError(
                f"--columns: there is no column {quote([wanted or str(position + 1)])}; "
                f"choose from {layout.describe(list(range(len(layout.names))))}"
            )
        given, stated = meaning(role), meaning(layout.names[column])
        if column in by_column or any(
            (m.kind, m.axis) == (given.kind, given.axis) for m in by_column.values()
        ):
            raise PuckError(f"--columns: {role} repeats a role or a column; give each once, {EXAMPLE}")
        by_column[column] = Meaning(given.kind, given.unit or stated.unit, given.axis)
    return by_column
