"""The page's one call into Python. Text goes both ways, so that neither side holds the other's objects."""

import json
from binascii import b2a_base64

from cprpuck_host.web.onboard.session import Session


class Bridge:
    """Holds the current session, and does what the page asks of it."""

    _session: Session

    def call(self, text: str) -> str:
        """Takes a `Request` and gives a `Reply`, as page/protocol.ts has them."""
        request = json.loads(text)
        if request["do"] == "begin":
            self._session = Session(request["choices"], request["board"])
        session = self._session
        if request["do"] == "feed":
            session.feed(request["samples"], request["silent_ms"])
        elif request["do"] == "flush":
            session.flush()
        elif request["do"] == "finish":
            session.finish()
        log = session.take_log()
        kept = {"log": b2a_base64(log).decode().strip(), "result": session.result()} if log else None
        return json.dumps({"live": session.live(), "kept": kept})
