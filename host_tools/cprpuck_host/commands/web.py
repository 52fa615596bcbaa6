"""`cprpuck web`: write or serve the phone page."""

import argparse
import io
import sys
from contextlib import suppress
from ipaddress import IPv4Address
from pathlib import Path

import segno
from rich.console import Console

from cprpuck_host.errors import PuckError
from cprpuck_host.web import lan
from cprpuck_host.web.server import SiteServer
from cprpuck_host.web.site import INDEX, build_site

_USUAL_PORT = 8110
_OUR_MARK = b"<title>cprpuck: CPR practice"
_WARNING = """\
The phone will warn you, because this computer made its own certificate:
  iPhone   "This Connection Is Not Private": tap Show Details, "visit this website", then Visit Website
  Android  "Your connection is not private": tap Advanced, then "Proceed to {address} (unsafe)"
If the page does not load, join this computer's Wi-Fi, and let port {port} through the firewall."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("-o", "--output", type=Path, metavar="FOLDER", help="write a static site for any HTTPS host")
    add("--serve", action="store_true", help="serve the site to this computer alone")
    add(
        "--lan",
        nargs="?",
        const=lan.EVERY_ADDRESS,
        type=IPv4Address,
        metavar="ADDRESS",
        help="serve it over HTTPS to phones on the same network, at one address of this computer or all",
    )
    add("--port", type=int, metavar="N", help=f"the port to serve on ({_USUAL_PORT}; 0 takes any free one)")


def run(args: argparse.Namespace) -> None:
    serving = args.serve or args.lan is not None
    if not (serving or args.output):
        raise PuckError("give -o FOLDER to write the page, or --serve to serve it")
    if args.port is not None and not (serving and 0 <= args.port <= 65535):
        raise PuckError("--port takes a number from 0 to 65535, and goes with --serve")
    files = build_site()
    if args.output:
        _write(files, args.output)
    if serving:
        _serve(files, args.lan, _USUAL_PORT if args.port is None else args.port)


def _write(files: dict[str, bytes], folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise PuckError(f"{folder} is a file; give -o a folder")
    index = folder / INDEX
    if not (index.is_file() and _OUR_MARK in index.read_bytes()):
        for path in (folder / name for name in files):
            if path.exists() and path.read_bytes() != files[path.name]:
                raise PuckError(f"{path} is not cprpuck's and would be overwritten; give -o a new folder")
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        (folder / name).write_bytes(data)
    print(f"Wrote {index} ({len(files[INDEX]) // 1000} kB). For a phone, put the folder on any HTTPS host.")


def _serve(files: dict[str, bytes], lan_address: IPv4Address | None, port: int) -> None:
    endpoint = lan.Endpoint() if lan_address is None else lan.self_signed(lan_address)
    server = SiteServer(files, endpoint.address, port, endpoint.tls)
    if lan_address is None:
        print(f"Open {endpoint.origin(server.server_port)}/ on this computer. For a phone, add --lan.")
    else:
        _invite(endpoint, server.server_port)
    with server, suppress(KeyboardInterrupt):
        print("Ctrl-C stops it.", flush=True)
        server.serve_forever()


def _invite(endpoint: lan.Endpoint, port: int) -> None:
    link = f"{endpoint.origin(port)}/"
    _draw_code(link)
    print(f"Scan this with the phone's camera, or open {link}")
    print(_WARNING.format(address=endpoint.host, port=port))
    if endpoint.other_hosts:
        print("If it still does not, try another of this computer's addresses. --lan ADDRESS draws its code.")
        for host in endpoint.other_hosts:
            print(f"  {endpoint.networks[host]}: {endpoint.origin(port, host)}/")


def _draw_code(link: str) -> None:
    """In colours of its own: a Mac's terminal is black on white, which would make a negative of the code."""
    code = segno.make(link, micro=False)
    if (sys.stdout.encoding or "utf").lower().startswith("utf"):
        blocks = io.StringIO()
        code.terminal(blocks, compact=True)
        Console().out(blocks.getvalue(), style="bright_white on black", highlight=False, end="")
    else:
        code.terminal(sys.stdout)
