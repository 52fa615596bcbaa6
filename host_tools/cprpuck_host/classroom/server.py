"""Puts a class together: the phone page, the phones' routes and the board, on the port that it had before."""

from collections.abc import Sequence
from contextlib import suppress

from cprpuck_host.classroom import board
from cprpuck_host.classroom.board_page import build_board
from cprpuck_host.classroom.phones import Phones
from cprpuck_host.classroom.requests import refusing
from cprpuck_host.classroom.room import Room
from cprpuck_host.classroom.store import Store
from cprpuck_host.errors import PuckError
from cprpuck_host.web.lan import Endpoint
from cprpuck_host.web.server import PortInUse, SiteServer

USUAL_PORT = 8111


class ClassServer:
    """`site` serves it. `port` is as the user gave it: None for the usual one, and 0 for any."""

    def __init__(
        self,
        store: Store,
        files: dict[str, bytes],
        endpoint: Endpoint,
        port: int | None,
        roster: Sequence[str],
    ) -> None:
        self.site = _listen(files, endpoint, port, store.register.port)
        if store.register.port != self.site.server_port:
            try:
                store.change(port=self.site.server_port)
            except OSError as error:
                self.site.server_close()
                raise PuckError(
                    f"cannot write in {store.folder}: {error.strerror}; give the class another folder"
                ) from error
        port = self.site.server_port
        join_links = {
            host: f"{endpoint.origin(port, host)}/?join={store.register.join_secret}"
            for host in (endpoint.host, *endpoint.other_hosts)
        }
        self.join_link = join_links[endpoint.host]
        self.board_link = f"{endpoint.origin(port)}{board.PATH}?secret={store.register.board_secret}"
        room = Room(store, roster)
        self.site.app.middlewares.append(refusing)
        self.site.app.cleanup_ctx.append(room.lifetime)
        Phones(room).add_to(self.site.app)
        board.Board(room, build_board(join_links, endpoint)).add_to(self.site.app)


def _listen(files: dict[str, bytes], endpoint: Endpoint, asked: int | None, before: int) -> SiteServer:
    def on(port: int) -> SiteServer:
        return SiteServer(files, endpoint.address, port, endpoint.tls)

    if asked:
        return on(asked)
    if before:
        try:
            return on(before)
        except PortInUse as error:
            raise PuckError(
                f"this class's links have port {before}, which is in use; "
                "stop the program that has it, or give another --port for new links"
            ) from error
    if asked is None:
        with suppress(PortInUse):
            return on(USUAL_PORT)
    return on(0)
