"""What the board shows, as JSON; page/state.ts is the other end.

Whatever must stay off the projector is left out here, not hidden there: names while they are hidden, and
live figures in a test.
"""

from dataclasses import asdict
from hashlib import sha256
from typing import Any

from cprpuck.coaching.targets import Target
from cprpuck_host.api.register import Member, Register
from cprpuck_host.classroom.live import Live, Presence
from cprpuck_host.classroom.room import Room
from cprpuck_host.classroom.standings import Standing
from cprpuck_host.report.wording import beside

_MOST_NEEDING_HELP = 3


def board_state(room: Room, now_s: float) -> dict[str, Any]:
    register, standings = room.store.register, room.scoreboard.standings
    by_id = {one.member_id: one for one in standings.learners}
    tiles = [_phone_tile(room, member, by_id.get(member.id), now_s) for member in register.present]
    # Those who have needed help for longest come first, so the order changes only as they come and go.
    needing = [tile for tile in tiles if tile["help"]]
    needing.sort(key=lambda tile: room.presences[tile["number"]].needs_help_since_s or 0)
    tiles += [_file_tile(one, register) for one in other_learners(room)]
    problems = standings.problems
    if problems and register.names_hidden:
        problems = ["something in the folder needs a look; show names to see what"]
    return {
        "round": register.round.to_json(),
        "names_hidden": register.names_hidden,
        "joining_closed": register.joining_closed,
        "tiles": tiles,
        "help": [tile["id"] for tile in needing[:_MOST_NEEDING_HELP]],
        "unscored": room.scoreboard.waiting,
        "disk_trouble": room.disk_trouble,
        "problems": problems,
    }


def other_learners(room: Room) -> list[Standing]:
    """Those in the folder who are not members of this class, such as the pucks'."""
    removed = {member.id: member.removed for member in room.store.register.members}
    return [
        one
        for one in room.scoreboard.standings.learners
        # The standings lag a removal. A removed learner's log that is in the folder has been put back.
        if one.member_id not in removed
        or (removed[one.member_id] and (room.store.folder / one.files[0]).exists())
    ]


def file_tile_id(standing: Standing) -> str:
    """A file's name may be a person's."""
    return "file-" + sha256(standing.files[0].encode(errors="replace")).hexdigest()[:12]


def _awaits_score(room: Room, presence: Presence) -> bool:
    file = presence.handed_in.get(room.store.register.round.number)
    if file is None:
        return False
    path = room.store.folder / file
    return path not in room.scoreboard.standings.seen and path.exists()


def _live_figures(live: Live, target: Target) -> dict[str, Any]:
    return {
        "cue": live.cue,
        "depth_mm": live.depth_mm and beside(live.depth_mm, target.depth_mm),
        "sure": live.sure,
        "rate_cpm": live.rate_cpm and beside(live.rate_cpm, target.rate_cpm),
        "count": live.count,
    }


def _phone_tile(room: Room, member: Member, standing: Standing | None, now_s: float) -> dict[str, Any]:
    register, presence = room.store.register, room.presences[member.number]
    live, is_quiet = presence.live, presence.is_quiet(now_s)
    doing = "quiet" if is_quiet else "simulated" if live.simulated else live.doing
    has_feedback = doing == "practice" and not register.round.test
    awaits_score = _awaits_score(room, presence)
    result = standing.by_round.get(register.round.number) if standing and not awaits_score else None
    if result and register.round.test and not result.test_s:  # a warm-up does not finish a test
        result = None
    name = room.scoreboard.standings.numbered.get((member.id, member.name), member.name)
    return {
        "id": member.id,
        "number": member.number,
        "name": f"Learner {member.number}" if register.names_hidden else name,
        "doing": doing,
        "quiet_s": round(now_s - presence.heard_s) if is_quiet and presence.heard_s is not None else None,
        "live": _live_figures(live, Target(register.round.patient)) if has_feedback else None,
        "elapsed_ms": live.elapsed_ms if doing == "test" else None,
        "trouble": live.trouble if doing in ("practice", "test") else None,
        "help": presence.commonest_correction if has_feedback and presence.needs_help_since_s else None,
        "refused": presence.refused,
        "awaits_score": awaits_score,
        "result": result and asdict(result),
        "standing": standing and asdict(standing.result),
        "attempts": len(standing.files) if standing else 0,
    }


def _file_tile(standing: Standing, register: Register) -> dict[str, Any]:
    shows_name = standing.is_named and not register.names_hidden
    folder = standing.files[0].rpartition("/")[0]  # each puck counts for itself, so has its own
    source = f"{folder}/{standing.unnamed}" if folder and not register.names_hidden else standing.unnamed
    return dict.fromkeys(("number", "quiet_s", "live", "elapsed_ms", "trouble", "help", "refused")) | {
        "id": file_tile_id(standing),
        "name": standing.name if shows_name else source,
        "doing": "file",
        "awaits_score": False,
        "source": source,
        "result": asdict(standing.result),
        "standing": asdict(standing.result),
        "attempts": len(standing.files),
    }
