"""Serial output that names its values on every line: `X: 0.12  Y: -0.40  Z: 9.81 m/s^2`.

Lines are sorted by their shape, which is the text between their numbers. A sample may take several lines.
"""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from cprpuck_host.recordings.parsing.names import ACCELERATION_UNITS, meaning, unit_in

_ADDRESS = r"(?:[0-9A-Fa-f]{2}:){5}[0-9A-Fa-f]{2}"
_CLOCK = r"(?:\d{4}-\d\d-\d\d[ T])?\d\d:\d\d:\d\d(?:\.\d+)?"
_VALUE = rf"(?:{_ADDRESS}|{_CLOCK}|[-+]?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?(?!\.?\d))"
_FIELD = re.compile(rf"(?<![\w^/.]){_VALUE}|(?<=[A-Za-z]=){_VALUE}")
_LABEL = re.compile(r"(?:[A-Za-z)\]]\d* ?[:=]|[A-Za-z] \d+ ?[:=] )[\s(\[]*[-+]?\d")
_ARRIVAL = rf"^(?:\[?({_CLOCK})\]?(?: -?>)?[\s,;:]+)?"
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
_TIME = meaning("time")
_MAX_SHAPES = 12

_Shape = tuple[str, ...]


@dataclass(frozen=True)
class _Line:
    """One shape of line, and how to turn it into a row."""

    pattern: re.Pattern[str]
    row: str  # a format that puts the pattern's groups into their columns


@dataclass(frozen=True)
class Labels:
    """Turns labelled lines into rows of CSV."""

    names: list[str]
    lines: list[_Line]
    decimal_comma: bool

    def _row(self, text: str) -> str:
        for line in self.lines:
            if match := line.pattern.match(text):
                return line.row.format(*match.groups(""))
        return ""

    def to_csv(self, block: str) -> str:
        """Lines of another shape become empty, so that line numbers hold."""
        if self.decimal_comma:
            block = _DECIMAL_COMMA.sub(".", block)
        return "\n".join(map(self._row, block.split("\n")))


def _spread(label: str, count: int) -> list[str]:
    """The names of the values that follow one label: `Accel: 1, 2, 3` has an axis each."""
    if count == 1:
        return [label]
    if count != 3:
        return [""] * count
    axes = re.search(r"(?i)[(\[]?\b([xyz])\W*([xyz])\W*([xyz])\b[)\]]?", label)
    sensor = label.replace(axes[0], "") if axes else label
    return [f"{sensor.strip()} {axis}".strip() for axis in (axes.groups() if axes else "xyz")]


def _names(shape: _Shape) -> list[str]:
    # `0.12 g, Y:` holds the unit of the value before it.
    pieces = [shape[0], *(re.sub(r"^(?:m?g|m/s\^?2|ms)\b(?:[ ,;|]+|$)(?![:=])", "", p) for p in shape[1:-1])]
    starts = [k for k, piece in enumerate(pieces) if not k or re.search(r"[^\W\d]|[:=]", piece)]
    names = []
    for start, stop in pairwise([*starts, len(pieces)]):
        names += _spread(pieces[start].lstrip(" ,;|)]>").rstrip(" ,;|:=(["), stop - start)
    if (unit := unit_in(shape[-1])) in ACCELERATION_UNITS:
        names = [f"{name} ({unit})" if meaning(name).kind == "chest" else name for name in names]
    # `Acceleration X: 1, Y: 2, Z: 3` names the sensor once.
    for k in range(1, len(names)):
        if (sensor := re.match(r"(.+\W)[xy]\b", names[k - 1], re.I)) and re.match(r"[yz]\b", names[k], re.I):
            names[k] = sensor[1] + names[k]
    # Two sensors' lines share their column of time.
    return [
        name.split()[-1] if name and meaning(name.split()[-1]) == meaning(name) == _TIME else name
        for name in names
    ]


def _useful(shapes: list[_Shape]) -> list[_Shape]:
    """The lines with acceleration and its time; failing that, those with one label before bare values."""
    kinds = {shape: {meaning(name).kind for name in _names(shape)} for shape in shapes}
    timed = any(found >= {"chest", "time"} for found in kinds.values())
    if any("chest" in found for found in kinds.values()):
        wanted = {"chest", "back", "gravity", "force"} | (set() if timed else {"time"})
        return [shape for shape in shapes if kinds[shape] & wanted]
    bare = [shape for shape in shapes if shape[0] and len(shape) > 4 and not any(_names(shape)[-3:])]
    return [shape for shape in bare if len(shape) == len(bare[0])]


def _labels(shapes: list[_Shape], decimal_comma: bool) -> Labels:
    """Values of one name share a column. With several shapes, a last column tells them apart."""
    keys = {}
    for shape in shapes:
        names = _names(shape)
        keys[shape] = [(name, names[:k].count(name)) for k, name in enumerate(names)]
    columns = list(dict.fromkeys(key for shape in shapes for key in keys[shape]))
    lines = []
    for shape in sorted(shapes, key=len, reverse=True):
        pieces = [r"\s*" + r"\s*".join(map(re.escape, piece.split())) + r"\s*" for piece in shape]
        cells = [f"{{{keys[shape].index(key) + 1}}}" if key in keys[shape] else "" for key in columns]
        own = [piece for piece in shape if not all(piece in other for other in shapes)]
        tag = [re.sub(r"\W+", " ", own[0] if own else "").strip()] * (len(shapes) > 1)
        pattern = re.compile(_ARRIVAL + f"({_VALUE}|nan)".join(pieces))
        lines.append(_Line(pattern, ",".join(["{0}", *cells, *tag])))
    names = ["arrival", *(name for name, _ in columns), *["label"] * (len(shapes) > 1)]
    return Labels(names, lines, decimal_comma)


def find_labels(lines: list[str]) -> Labels | None:
    bodies = [re.sub(_ARRIVAL, "", line) for line in lines if len(line) < 500]
    bodies = [body for body in bodies if _LABEL.search(re.sub(_ADDRESS, "", body))]
    with_commas = sum(len(re.findall(r"[:=]\s*-?\d+,\d+(?![\d.]|,-?\d)", body)) > 0 for body in bodies)
    if decimal_comma := 2 * with_commas > len(bodies):
        bodies = [_DECIMAL_COMMA.sub(".", body) for body in bodies]
    counts = Counter(tuple(" ".join(piece.split()) for piece in _FIELD.split(body)) for body in bodies)
    usual = [shape for shape, count in counts.most_common(_MAX_SHAPES) if count > max(2, len(lines) / 25)]
    shapes = _useful([shape for shape in usual if len(shape) > 1])
    return _labels(shapes, decimal_comma) if shapes else None
