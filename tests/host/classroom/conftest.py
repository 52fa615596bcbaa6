import math
import threading
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pytest

from cprpuck_host.classroom import live, scoreboard
from cprpuck_host.classroom.server import ClassServer
from cprpuck_host.classroom.store import Store
from cprpuck_host.web.lan import Endpoint
from cprpuck_host.web.server import SiteServer
from tests.host.classroom.people import Instructor, Phone


@dataclass
class Running:
    folder: Path
    join_link: str
    instructor: Instructor

    def joined(self, name):
        phone = Phone(self.join_link)
        assert phone.join(name).status == 200
        return phone

    def logs_of(self, phone):
        return sorted(self.folder.glob(f"phone-{phone.number:02d}-*.cpl"))


@contextmanager
def serving(site, serve=SiteServer.serve_forever):
    threading.Thread(target=serve, args=[site, 0.02]).start()
    try:
        yield
    finally:
        site.shutdown()


@contextmanager
def running(folder, site=None):
    with Store(folder) as store, pytest.MonkeyPatch.context() as patch:
        patch.setattr(live, "QUIET_S", math.inf)  # a report holds, however long a test takes to look at it
        server = ClassServer(store, site or {"index.html": b"the phone page"}, Endpoint(), 0, ["Ada", "Ben"])
        with server.site, serving(server.site):
            yield Running(folder, server.join_link, Instructor(server.board_link))


@pytest.fixture(autouse=True, scope="module")
def _quickly():
    """The folder is looked at often."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(scoreboard, "_LOOK_EVERY_S", 0.1)
        yield


@pytest.fixture(scope="module")
def _server(tmp_path_factory):
    """One for each module, since its scoring process takes a second or two to start."""
    with running(tmp_path_factory.mktemp("class")) as started:
        yield started


@pytest.fixture
def room(_server):
    """A class with nobody in it, at a practice."""
    instructor = _server.instructor
    instructor.do("options", names_hidden=False, joining_closed=False)
    for tile in instructor.state["tiles"]:
        if tile["number"]:
            instructor.do(f"remove/{tile['id']}")
    instructor.start()
    return _server
