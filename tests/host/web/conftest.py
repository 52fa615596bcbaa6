import threading
from functools import partial

import pytest

from cprpuck_host.web.server import SiteServer
from cprpuck_host.web.site import build_site
from tests.host.web.player import Player
from tests.host.web.visitor import UPRIGHT, Visitor
from tests.support.browser import new_context


@pytest.fixture(scope="session")
def site():
    return build_site()


@pytest.fixture(scope="session")
def page_file(site, tmp_path_factory):
    """Alone in its folder."""
    path = tmp_path_factory.mktemp("site") / "index.html"
    path.write_bytes(site["index.html"])
    return path


@pytest.fixture
def serve(site):
    servers = []

    def start(tls=None, files=site):
        servers.append(SiteServer(files, "127.0.0.1", 0, tls))
        threading.Thread(target=servers[-1].serve_forever, args=[0.02]).start()
        return servers[-1]

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()


@pytest.fixture
def visit(browser, page_file):
    """Open the page, offline unless it is served. The test fails on an error, or on a request elsewhere."""
    contexts, trouble = [], []

    def arrive(device=UPRIGHT, url=None, prepare=lambda context: None, kind=Visitor, **sensors):
        context = new_context(browser, offline=url is None, **device)
        contexts.append(context)
        prepare(context)
        url = url or page_file.as_uri()
        context.on(
            "request", lambda request: request.url.startswith((url, "blob:")) or trouble.append(request.url)
        )
        context.on("weberror", lambda raised: trouble.append(raised.error))
        context.on("console", lambda message: message.type == "error" and trouble.append(message.text))
        return kind(context, **sensors).open(url)

    yield arrive
    for context in contexts:
        context.close()
    assert trouble == []


@pytest.fixture
def play(visit):
    """The same, with motion that a script plays."""
    return partial(visit, kind=Player)
