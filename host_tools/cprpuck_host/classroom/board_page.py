"""Builds the board: one page that holds all that it needs."""

from pathlib import Path

import segno
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from cprpuck.coaching.targets import PATIENTS
from cprpuck.config.settings import RATIOS
from cprpuck_host.results.names import LONGEST_NAME_CHARS
from cprpuck_host.vocabulary.pages import colour_styles, cue_labels
from cprpuck_host.web import bundling
from cprpuck_host.web.lan import Endpoint

_PAGE = Path(__file__).with_name("page")


def _code(link: str) -> str:
    return segno.make(link, micro=False).svg_data_uri(light="white", omitsize=True)


def build_board(join_links: dict[str, str], endpoint: Endpoint) -> str:
    """`join_links` has a link for each of the endpoint's hosts."""
    environment = Environment(loader=FileSystemLoader(_PAGE), autoescape=True, undefined=StrictUndefined)
    return environment.get_template("board.html").render(
        script=bundling.bundle("board.js").decode(),
        style=bundling.bundle("board.css").decode(),
        join_links=join_links,
        codes={host: _code(link) for host, link in join_links.items()},
        endpoint=endpoint,
        colour_styles=colour_styles(),
        cue_labels=cue_labels(),
        patients=PATIENTS,
        ratios=RATIOS,
        longest_name_chars=LONGEST_NAME_CHARS,
    )
