"""`cprpuck class`: serve the phone page to a class, and a board to its instructor."""

import argparse
import re
from contextlib import suppress
from ipaddress import IPv4Address
from pathlib import Path

from cprpuck_host.classroom.rosters import check_own_roster, offered_names
from cprpuck_host.classroom.server import USUAL_PORT, ClassServer
from cprpuck_host.classroom.store import Store
from cprpuck_host.commands.text import warn
from cprpuck_host.errors import PuckError
from cprpuck_host.report.printable import printable
from cprpuck_host.web import lan
from cprpuck_host.web.site import build_site


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", type=Path, metavar="FOLDER", help="where the class is kept; give it again to go on")
    add(
        "--lan",
        nargs="?",
        const=lan.EVERY_ADDRESS,
        type=_address,
        metavar="ADDRESS",
        help="serve it over HTTPS to phones on the same network, at one address of this computer or all",
    )
    add(
        "--port",
        type=int,
        metavar="N",
        help=f"default: the class's last port, or else {USUAL_PORT}; 0: its last, or else any free one",
    )
    add("--roster", type=Path, metavar="FILE", help="names to pick from, which all who have the code can see")
    add(
        "--certificate", type=Path, metavar="PEM", help="your own, with its chain, so that phones do not warn"
    )
    add("--key", type=Path, metavar="PEM", help="its private key, if that is in another file")
    add("--host", metavar="NAME", help="this computer's name in the links (default: the certificate's first)")


def _address(text: str) -> IPv4Address:
    try:
        return IPv4Address(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text} is no IPv4 address; a folder goes before --lan") from None


def run(args: argparse.Namespace) -> None:
    if args.port is not None and not 0 <= args.port <= 65535:
        raise PuckError("--port takes a number from 0 to 65535")
    endpoint = _endpoint(args)
    warnings: list[str] = []
    roster = offered_names(args.roster, warnings) if args.roster else []
    check_own_roster(args.folder)
    warn(map(printable, warnings))
    with Store(args.folder) as store:
        server = ClassServer(store, build_site(), endpoint, args.port, roster)
        with server.site, suppress(KeyboardInterrupt):
            print(f"Join: {server.join_link}")
            print(f"Board: {server.board_link}")
            print(*_advice(endpoint, args.folder, server.site.server_port), sep="\n", flush=True)
            server.site.serve_forever()


def _endpoint(args: argparse.Namespace) -> lan.Endpoint:
    if not args.certificate:
        if args.key or args.host:
            raise PuckError("--key and --host go with --certificate; add it, or leave them out")
        return lan.Endpoint() if args.lan is None else lan.self_signed(args.lan)
    if args.host is not None and not re.fullmatch(r"[\w.-]+", args.host):
        raise PuckError("--host takes a name alone, such as class.example.org")
    address = IPv4Address(lan.Endpoint.address) if args.lan is None else args.lan
    return lan.with_certificate(address, args.certificate, args.key, args.host)


def _advice(endpoint: lan.Endpoint, folder: Path, port: int) -> list[str]:
    lines = [
        "Open the board, which has a code for phones. Its link is yours alone: keep it off the projector."
    ]
    if endpoint.warns:
        lines += [
            "Each browser will warn once, since this computer made its own certificate: go on to the page."
        ]
    if endpoint.is_local:
        lines += ["Only this computer can join. For phones, add --lan."]
    else:
        lines += [
            f"If a phone cannot connect, put it on this Wi-Fi, and let port {port} through the firewall."
        ]
    if endpoint.other_hosts:
        others = ", ".join(endpoint.networks[host] for host in endpoint.other_hosts)
        lines += [f"If it still cannot, pick another address under the board's code: {others}."]
    return [*lines, f"Attempts are kept in {printable(str(folder.resolve()))}. Ctrl-C stops it."]
