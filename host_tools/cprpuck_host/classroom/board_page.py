"""Builds the board: one page that holds all that it needs."""

from pathlib import Path

import segno
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from cprpuck.coaching.targets import PATIENTS
from cprpuck.config.settings import RATIOS
from cprpuck_host.results.names import LONGEST_NAME_CHARS
from cprpuck_host.web import bundling
from cprpuck_host.web.lan import Endpoint

_PAGE = Path(__file__).with_name("page")


def build_board(join_link: str, endpoint: Endpoint) -> str:
    environment = Environment(loader=FileSystemLoader(_PAGE), autoescape=True, undefined=StrictUndefined)
    return environment.get_template("board.html").render(
        script=bundling.bundle("board.js").decode(),
        style=bundling.bundle("board.css").decode(),
        join_link=join_link,
        code=segno.make(join_link, micro=False).svg_data_uri(light="white", omitsize=True),
        endpoint=endpoint,
        patients=PATIENTS,
        ratios=RATIOS,
        longest_name_chars=LONGEST_NAME_CHARS,
    )
