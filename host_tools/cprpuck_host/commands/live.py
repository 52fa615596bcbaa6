import argparse
from contextlib import closing, suppress

from rich.console import Console

from cprpuck_host.device.connection.attach import BANNER, attach
from cprpuck_host.device.connection.ports import add_port_argument
from cprpuck_host.device.ticker import HEADING, Ticker
from cprpuck_host.errors import PuckError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_port_argument(parser)


def run(args: argparse.Namespace) -> None:
    console, ticker = Console(highlight=False, soft_wrap=True), Ticker()
    started = False
    with suppress(KeyboardInterrupt), attach(args.port) as puck:  # Ctrl-C is the way to end it
        puck.working_status()
        with closing(puck.start(live=True)) as lines:
            for line in lines:
                if line.startswith(BANNER):
                    if started:
                        raise puck.restarted()
                    started = True
                    print(
                        f"{line}, at {puck.port}. Ctrl-C quits, and the puck carries on.\n{HEADING}",
                        flush=True,
                    )
                elif text := ticker.show(line):
                    console.print(text)
                if puck.verdict and not puck.started:
                    raise PuckError(f"the puck on {puck.port} {puck.state}")
        raise PuckError(f"the puck on {puck.port} stopped; run this again")
