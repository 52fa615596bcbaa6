"""The page's one call into Python. Text goes both ways, so that neither side holds the other's objects.

Logs go as hex: this MicroPython's base64 is written in Python, and takes seconds over a minute's log.
"""

import json

from cprpuck.coaching.targets import Target
from cprpuck_host.logs.onboard.signing import signed
from cprpuck_host.web.onboard.drill import Drill
from cprpuck_host.web.onboard.session import Session

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Bridge:
    """Holds the current session, and does what the page asks of it."""

    _session: Session
    _drill: Drill | None

    def call(self, text: str) -> str:
        """Takes a `Request` or a `Signing`, and answers it, as page/protocol.ts has them."""
        request = json.loads(text)
        if request["do"] == "sign":
            return json.dumps(signed(bytes.fromhex(request["log"]), request["name"]).hex())
        if request["do"] == "begin":
            choices, drill = request["choices"], request["drill"]
            self._session = Session(choices, request["board"])
            self._drill = Drill(drill, Target(choices["patient"])) if drill else None
        elif request["do"] == "feed":
            self._session.feed(request["samples"], request["silent_ms"])
        elif request["do"] == "hide":
            self._session.hide()
        elif request["do"] == "finish":
            self._session.finish()
        return json.dumps(self._reply(request["do"] == "finish"))

    def _reply(self, is_last: bool) -> "dict[str, Any]":
        session, drill = self._session, self._drill
        live, log = session.live(), session.take_log()
        if drill:
            drill.follow(session.compressions)
            live.update(cue=drill.cue(live["cue"]), progress=drill.progress)
            live["is_over"] |= drill.is_passed
        if not (log or is_last):  # a test that ran its time has closed its log already
            return {"live": live, "kept": None}
        result = session.result()
        if drill:
            result["drill"] = {"passed": drill.is_passed, "correction": drill.correction}
            result["is_faultless"] &= drill.is_passed
        return {"live": live, "kept": {"log": log.hex(), "result": result}}
