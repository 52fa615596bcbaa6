"""Installs the firmware so that an interruption never leaves a mix of modules that starts.

New files are staged and verified beside the old firmware, which stays whole. One short step on the board then
takes main.py away, moves them into place, and puts main.py back.
"""

from base64 import b64encode
from collections.abc import Callable, Iterator

from cprpuck.log.store import FOLDER
from cprpuck_host.device.connection.attach import Puck
from cprpuck_host.device.connection.link import call
from cprpuck_host.device.flashing.plan import MAIN, OWNED, STAGING, Listing, Plan, digest, staged
from cprpuck_host.errors import PuckError

_BATCH_BYTES = 6000  # the board holds a batch three times over while it compiles it
_COPYING_SHARE = 0.75
_HASH_ALL: dict[str, str | None] = dict.fromkeys(OWNED, "")


def survey(puck: Puck) -> Listing:
    replies = puck.ask("files.listing", _HASH_ALL | {FOLDER: None})
    return {reply[0]: (reply[1], reply[2]) for reply in replies if isinstance(reply, list)}


def _batches(files: dict[str, bytes]) -> Iterator[str]:
    batch: list[tuple[str, bool, bytes]] = []
    for path, data in files.items():
        for at in range(0, max(1, len(data)), _BATCH_BYTES):
            batch.append((staged(path), at > 0, b64encode(data[at : at + _BATCH_BYTES])))
            if sum(len(piece) for *_, piece in batch) > _BATCH_BYTES:
                yield call("put.write", batch)
                batch = []
    if batch:
        yield call("put.write", batch)


def _verify(found: Listing, wanted: dict[str, bytes], port: str) -> None:
    for path, data in wanted.items():
        if found.get(path) != (len(data), digest(data)):
            raise PuckError(f"{path} did not arrive whole on {port}; check the cable, and flash again")


def install(puck: Puck, plan: Plan, wanted: dict[str, bytes], progress: Callable[[float], None]) -> None:
    puck.needs_reset = plan.in_place
    prepare = call("swap.prepare", STAGING, plan.clear, plan.in_place, plan.keep_main_as)
    found: Listing = {}
    sent, total = 0, sum(map(len, plan.send.values()))
    for reply in puck.replies(prepare, *_batches(plan.send), call("files.listing", {STAGING: ""})):
        if isinstance(reply, int):
            sent = min(total, sent + reply)
            progress(_COPYING_SHARE * sent / max(1, total))
        else:
            found[reply[0]] = reply[1], reply[2]
    _verify(found, {staged(path): data for path, data in plan.install.items()}, puck.port)

    puck.needs_reset = True
    moves = [(staged(path), path) for path in plan.install if path != MAIN] + [(staged(MAIN), MAIN)]
    swap = call("swap.commit", STAGING, plan.stale, moves, plan.keep_main_as)
    found = {}
    for reply in puck.replies(swap, call("files.listing", _HASH_ALL)):
        if isinstance(reply, list):
            found[reply[0]] = reply[1], reply[2]
        progress(_COPYING_SHARE + (1 - _COPYING_SHARE) * len(found) / len(wanted))
    _verify(found, wanted, puck.port)
