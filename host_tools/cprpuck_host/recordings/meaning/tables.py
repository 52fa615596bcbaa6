"""Decides which of a zip's or a workbook's tables to read."""

import itertools
import re
from pathlib import PurePosixPath

from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.meaning.columns import choose_columns
from cprpuck_host.recordings.meaning.overrides import Overrides
from cprpuck_host.recordings.notes import quote
from cprpuck_host.recordings.parsing.source import Source

_WORN = re.compile(r"watch|wrist|headphone|earbud")
# These apps head every sensor's table x, y, z, so only its name tells them apart.
_OTHER_SENSOR = re.compile(
    r"(gyroscope|magnetometer|magnetic ?field|orientation|gravity|angular ?velocity)( ?uncalibrated)?"
)
_PREFERRED = ("totalacceleration", "accelerometer", "acceleration", "raw data", "accelerometeruncalibrated")


def _stem(source: Source) -> str:
    """The table's name, without the device's."""
    name = source.name if source.container == "workbook" else PurePosixPath(source.name).stem
    return _WORN.sub("", name.lower()).strip(" _-")


def _device(source: Source) -> str:
    """The device that made the table; empty for the phone itself."""
    worn = _WORN.search(PurePosixPath(source.name).name.lower())
    return worn[0].replace("wrist", "watch") if worn else ""


def _rank(source: Source) -> int:
    stem = _stem(source)
    return _PREFERRED.index(stem) if stem in _PREFERRED else len(_PREFERRED) + ("linear" in stem)


def gravity_beside(source: Source, sources: list[Source]) -> Source | None:
    """The gravity table that the same device saved, if there is one."""

    def place(table: Source) -> tuple[object, str]:
        return PurePosixPath(table.name).parent, _device(table)

    return next((s for s in sources if _stem(s) == "gravity" and place(s) == place(source)), None)


def _best(sources: list[Source], overrides: Overrides, failures: list[str]) -> Source | None:
    for _, equals in itertools.groupby(sorted(sources, key=_rank), _rank):
        readable = []
        for source in equals:
            try:
                choose_columns(source.layout, overrides)
                readable.append(source)
            except PuckError as error:
                failures.append(f"{quote([source.name])}: {error}")
        if len(readable) > 1:
            names = quote([source.name for source in readable])
            raise PuckError(
                f"the {readable[0].container} holds several recordings ({names}); "
                f"pick one, as in {overrides.sensor.advice(readable[0].name)}"
            )
        if readable:
            return readable[0]
    return None


def choose_tables(sources: list[Source], overrides: Overrides) -> list[Source]:
    """The accelerometer's table from each device that made one, the phone's first."""
    usable = [source for source in sources if not _OTHER_SENSOR.fullmatch(_stem(source))]
    if len(sources) == 1 and (usable or overrides.columns is not None):
        return sources
    if len(sources) == 1 and not sources[0].container:
        raise PuckError(
            "by its name this is another sensor's table; give the accelerometer's, or give --columns"
        )
    devices = sorted({_device(source) for source in usable})
    device = overrides.sensor.among([name or "phone" for name in devices], whole=True)
    if device is not None:
        devices = [devices[device]]
    else:
        for names, whole in (
            ([PurePosixPath(s.name).stem for s in usable], True),
            ([s.name for s in usable], False),
        ):
            if (named := overrides.sensor.among(names, whole)) is not None:
                return [usable[named]]
    failures: list[str] = []
    found = [_best([s for s in usable if _device(s) == name], overrides, failures) for name in devices]
    if not any(found):
        raise PuckError(failures[0] if failures else "it holds no accelerometer table; export that sensor")
    return [source for source in found if source]
