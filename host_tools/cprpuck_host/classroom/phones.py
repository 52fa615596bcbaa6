"""The routes that phones use. docs/reference/class-protocol.md is their contract."""

import re
import time

from aiohttp import web

from cprpuck_host.api.register import Member, Round
from cprpuck_host.classroom.inspection import inspect
from cprpuck_host.classroom.limits import LARGEST_LOG_BYTES, RateLimit, Refusal
from cprpuck_host.classroom.live import Live
from cprpuck_host.classroom.requests import is_secret, read_body, read_json
from cprpuck_host.classroom.room import Room
from cprpuck_host.classroom.worker import Died, Overran
from cprpuck_host.results.names import clean_name

_QUERY = {
    "key": re.compile(r"[A-Za-z0-9_-]{16,64}"),
    "attempt": re.compile(r"[A-Za-z0-9_-]{1,64}"),
    "round": re.compile(r"[1-9][0-9]{0,5}"),
}


def _query(request: web.Request, name: str) -> str:
    value = request.query.get(name, "")
    if not _QUERY[name].fullmatch(value):
        raise Refusal("bad_request")
    return value


class Phones:
    """Joining, live reports and handing in. The secret and the key are checked before any body is read."""

    def __init__(self, room: Room) -> None:
        self._room, self._store = room, room.store
        self._reports = RateLimit(per_s=10, burst=20)
        self._renamings = RateLimit(per_s=0.05, burst=5)  # each rewrites the learner's logs
        self._hand_ins = RateLimit(per_s=0.5, burst=10)
        self._handing_in: set[int] = set()

    def add_to(self, app: web.Application) -> None:
        app.router.add_get("/class/roster", self._roster)
        app.router.add_post("/class/join", self._join)
        app.router.add_post("/class/live", self._live)
        app.router.add_post("/class/attempt", self._attempt)

    async def _roster(self, request: web.Request) -> web.Response:
        self._check_link(request)
        return web.json_response({"names": list(self._room.roster)})

    async def _join(self, request: web.Request) -> web.Response:
        self._check_link(request)
        key = _query(request, "key")
        given = (await read_json(request)).get("name")
        if not isinstance(given, str):
            raise Refusal("bad_request")
        if not (name := clean_name(given)):
            raise Refusal("bad_name")
        if known := self._store.register.member_with(key):
            (self._reports if name == known.name else self._renamings).take(known.number)
        member = await self._room.write(self._store.join, key, name)
        presence = self._room.presences[member.number]
        presence.hear(presence.live, time.monotonic())
        return self._reply(member)

    async def _live(self, request: web.Request) -> web.Response:
        member = self._member(request)
        self._reports.take(member.number)
        live = Live.from_json(await read_json(request))
        self._room.presences[member.number].hear(live, time.monotonic())
        return self._reply(member)

    async def _attempt(self, request: web.Request) -> web.Response:
        number = self._member(request).number
        attempt, round_number = _query(request, "attempt"), int(_query(request, "round"))
        rounds, presence = self._store.register.rounds, self._room.presences[number]
        if round_number > len(rounds):
            raise Refusal("bad_request")
        set_for = rounds[round_number - 1]
        if number in self._handing_in:
            raise Refusal("busy")
        self._hand_ins.take(number)
        self._handing_in.add(number)
        try:
            log = await read_body(request, LARGEST_LOG_BYTES)
            length_s, is_test = await self._inspect(log, set_for)
            file = await self._room.write(self._store.hand_in, number, attempt, round_number, log, length_s)
        except Refusal as refusal:
            if not refusal.retry and set_for == self._store.register.round:
                presence.refused = refusal.word
            raise
        finally:
            self._handing_in.remove(number)
        if is_test == bool(set_for.test):  # a warm-up or a lesson does not finish a test
            presence.refused, presence.handed_in[round_number] = None, file
        return web.json_response({"stored": True})

    async def _inspect(self, log: bytes, set_for: Round) -> tuple[float, bool]:
        try:
            return await self._room.worker.run(inspect, log, set_for)
        except (Died, Overran) as error:  # which a laptop that slept may cause as well as the log
            raise Refusal("busy") from error

    def _check_link(self, request: web.Request) -> None:
        if not is_secret(request.query.get("join"), self._store.register.join_secret):
            raise Refusal("wrong_link")

    def _member(self, request: web.Request) -> Member:
        self._check_link(request)
        member = self._store.register.member_with(_query(request, "key"))
        if member is None:
            raise Refusal("unknown_learner")
        if member.removed:
            raise Refusal("removed")
        return member

    def _reply(self, member: Member) -> web.Response:
        current = self._store.register.round.to_json()
        return web.json_response({"number": member.number, "name": member.name, "round": current})
