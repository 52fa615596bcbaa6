"""The debrief as one HTML page that needs no other file and no network."""

import re
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from cprpuck import __version__
from cprpuck.analysis.series import PAUSE_MS
from cprpuck.scoring import assessment, review, tally
from cprpuck_host.errors import PuckError
from cprpuck_host.files import replacing
from cprpuck_host.report import advice, blocks, naming, wording
from cprpuck_host.report.group import Group, Learner, caveats, gather
from cprpuck_host.report.printable import printable
from cprpuck_host.report.timeline import timeline_data
from cprpuck_host.results.assessing import not_covered_in_words, reasons
from cprpuck_host.results.episode import Episode
from cprpuck_host.results.summary import side
from cprpuck_host.results.unsure import explain

_TEMPLATES = Path(__file__).with_name("templates")
_IMPORT = re.compile(r'^import {[^}]*} from "\./\w+\.js";\n', re.MULTILINE)


def write_report(episodes: list[Episode], path: str | Path, *, inches: bool = False) -> None:
    """Write the debrief of `episodes` to `path`. Given several, it is a class's page."""
    if not episodes:
        raise PuckError("there is nothing to report on; give at least one episode")
    write_page(gather(episodes, wording.INCHES if inches else wording.MILLIMETRES), path)


def write_page(group: Group, path: str | Path) -> None:
    page = _environment().get_template("page.html")
    with replacing(path) as file:
        file.writelines(page.generate(group=group))


def page_html(group: Group) -> str:
    return _environment().get_template("page.html").render(group=group)


def record_html(learner: Learner) -> str:
    """One learner's sheet: the attempt that stands for them on the class's page, and their progress."""
    return _environment().get_template("record.html").render(one=learner)


def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("cprpuck_host.report"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_printable,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    for name in ("percent", "number", "sentence", "ratio", "clock", "band", "patient", "count", "moment"):
        environment.filters[name] = getattr(wording, name)
    environment.filters["rate"] = wording.rate
    environment.filters["began"] = naming.began
    environment.globals.update(
        advise=advice.advise,
        explain=explain,
        reasons=reasons,
        not_covered=not_covered_in_words,
        share_of=wording.share_of,
        side=side,
        GOALS=review.GOALS,
        PARTS=review.PARTS,
        caveats=caveats,
        script=_script,
        timeline_data=timeline_data,
        version=__version__,
        GOAL_PERCENT=assessment.PASS_PERCENT,
        FRACTION_GOAL_PERCENT=assessment.LEAST_HANDS_ON_PERCENT,
        PASS_SCORE=assessment.PASS_SCORE,
        FADE_MM=blocks.FADE_MM,
        PAUSE_LIMIT_S=tally.LONGEST_PAUSE_MS // 1000,
        PAUSE_S=PAUSE_MS / 1000,
    )
    return environment


def _script(*names: str) -> Markup:
    """These modules as one, with no bundler. Each must follow those that it imports, and reuse no name."""
    return Markup("".join(_IMPORT.sub("", (_TEMPLATES / name).read_text("utf-8")) for name in names))


def _printable(value: object) -> object:
    return printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value
