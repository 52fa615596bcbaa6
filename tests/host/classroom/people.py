"""Stand-ins for a phone and an instructor, which speak the class's protocol to a server on loopback."""

import http.client
import json
import secrets
import signal
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import cache
from urllib.parse import urlencode, urlsplit

from cprpuck_host.simulation.motion import Pause, Press
from cprpuck_host.web.onboard.session import Session
from tests.host.web.phones import deliver, perform


@cache
def phone_log(depth_mm=55, seconds=12, board="a phone", seed=0, **choices):
    """As the page would write it."""
    session = Session(choices, board)
    samples = deliver(perform([Pause(1), Press(seconds, depth_mm=depth_mm), Pause(1)], seed=seed)[0])
    for at in range(0, len(samples), 60):
        session.feed(samples[at : at + 60])
    session.finish()
    return session.take_log()


@dataclass
class Reply:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)

    @property
    def refusal(self):
        assert self.status != 200
        return self.json["refused"], self.json["retry"]


def fetch(link, path=None, body=None, headers=None, tls=None, **query):
    """A POST if there is a body. `path` replaces the link's own, and `query` is added to its query."""
    parts = urlsplit(link)
    assert parts.hostname == "127.0.0.1"
    if isinstance(body, dict):
        body, headers = json.dumps(body).encode(), {"Content-Type": "application/json"} | (headers or {})
    if tls:
        connection = http.client.HTTPSConnection(parts.netloc, context=tls)
    else:
        connection = http.client.HTTPConnection(parts.netloc)
    with closing(connection):
        target = f"{path or parts.path}?{parts.query}&{urlencode(query)}"
        connection.request("GET" if body is None else "POST", target, body, headers or {})
        response = connection.getresponse()
        return Reply(response.status, response.headers, response.read())


def eventually(look):
    """What `look` gives, once that is true. If it never is, the test's time limit ends the wait."""
    while not (found := look()):
        time.sleep(0.05)
    return found


class Phone:
    def __init__(self, join_link):
        self.link, self.key, self.number = join_link, secrets.token_urlsafe(16), None

    def join(self, name):
        reply = fetch(self.link, "/class/join", {"name": name}, key=self.key)
        self.number = reply.json.get("number", self.number)
        return reply

    def report(self, doing="practice", **live):
        return fetch(self.link, "/class/live", {"doing": doing} | live, key=self.key)

    def hand_in(self, log, attempt="first", round=None):
        round = round or self.report("waiting").json["round"]["number"]
        return fetch(self.link, "/class/attempt", log, key=self.key, attempt=attempt, round=round)


class Instructor:
    def __init__(self, board_link):
        self.link = board_link

    def get(self, path):
        return fetch(self.link, f"/board/{path}")

    def do(self, path, **body):
        return fetch(self.link, f"/board/{path}", body)

    def start(self, test=0, patient="adult", ratio="continuous"):
        return self.do("round", test=test, patient=patient, ratio=ratio).json["round"]["number"]

    @property
    def state(self):
        return self.get("state").json

    def tile(self, phone):
        return next((tile for tile in self.state["tiles"] if tile["number"] == phone.number), None)

    def scored(self, phone, attempts=1):
        """The phone's tile, once it has that many attempts."""
        return eventually(lambda: (tile := self.tile(phone))["attempts"] == attempts and tile)


@contextmanager
def command(folder, *options, **where):
    """`cprpuck class` in a process of its own, with its join link and its board's."""
    arguments = [sys.executable, "-m", "cprpuck_host", "class", str(folder), "--port", "0", *options]
    # A shell's background job ignores Ctrl-C, and so would this child of it.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    process = subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **where)
    signal.signal(signal.SIGINT, before)
    with process:
        try:
            join, board = process.stdout.readline(), process.stdout.readline()
            assert join.startswith("Join: ") and board.startswith("Board: "), process.stderr.read()
            yield process, join.split()[1], board.split()[1]
        finally:
            process.kill()
