"""A full flash, a used one and a failing one."""

import numpy as np
import pytest

from cprpuck.log.store import RAW_FLOOR_BYTES
from cprpuck_host import firmware
from cprpuck_host.emulator.earlier_logs import with_logs
from cprpuck_host.emulator.image import format_with
from cprpuck_host.emulator.littlefs_disk import BLOCK_BYTES, FlashChip, LittleDisk
from cprpuck_host.logs.episodes import recompute
from cprpuck_host.logs.reader import parse_log
from cprpuck_host.simulation.motion import Pause, Press
from cprpuck_host.simulation.scene import Scene, simulate
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.disk import Disk
from tests.support.episodes import finish, lit_at, names, notices, pressed, steady, virtual_puck
from tests.support.flash import FrailFlash, new_disk, put


def test_a_pico_holds_an_hour_of_one_sensor():
    disk = LittleDisk(FlashChip(format_with(firmware.image_files(firmware.board("pico")))))
    free_bytes = disk.statvfs("/")[3] * BLOCK_BYTES - RAW_FLOOR_BYTES
    puck = virtual_puck(simulate([Press(180)], Scene(tilt_deg=18, sideways=0.3, noise_g=0)), disk=disk)
    finish(puck, 180)
    minutes = 3 * free_bytes / len(disk.read("logs/000001.cpl"))
    print(f"room for {minutes:.0f} minutes")
    assert minutes >= 60


@pytest.mark.soak
def test_a_whole_hour_fits_without_loss():
    disk = LittleDisk(FlashChip(format_with(firmware.image_files(firmware.board("pico")))))
    puck = virtual_puck(simulate([Press(3605)], Scene(tilt_deg=18, sideways=0.3, noise_g=0)), disk=disk)
    finish(puck, 3600)
    log = parse_log(disk.read("logs/000001.cpl"))
    assert log.frames[-1].t_ms > 3_599_000 and not notices(puck.rig) and recompute(log).differences == []


def test_a_full_flash_gives_up_pulled_logs_then_samples_and_never_feedback():
    disk = Disk(RAW_FLOOR_BYTES + 7 * BLOCK_BYTES)
    disk.files |= {
        "logs/000001.pulled": bytearray(2 * BLOCK_BYTES),
        "logs/000002.cpl": bytearray(BLOCK_BYTES),
    }
    simulation = pressed(steady(115))
    puck = virtual_puck(simulation, disk=disk)
    puck.run_until(75)
    assert "logs/000001.pulled" not in disk.files and not notices(puck.rig)
    puck.run_until(119)
    puck.app.stop()
    assert notices(puck.rig) == {"log full"} and b"cprpuck pull" in puck.serial
    assert disk.files["logs/000002.cpl"] == bytes(BLOCK_BYTES)
    episode = recompute(parse_log(disk.read("logs/000003.cpl")))
    assert len(episode.strokes) == len(simulation.truth) and names(episode.cues) == ["good"]
    assert episode.differences == [] and any("samples end at" in warning for warning in episode.warnings)


@pytest.mark.parametrize("free_blocks", [0, 10])
def test_a_flash_that_is_full_from_the_start_is_shown_at_once(free_blocks):
    simulation = pressed(steady(12))
    puck = virtual_puck(simulation, disk=Disk(free_blocks * BLOCK_BYTES))
    shown = finish(puck, 16)
    assert notices(puck.rig, 0, 2) == {"log full"} and lit_at(puck.rig, 12) == "good"
    assert len(shown.strokes) == (len(simulation.truth) if free_blocks else 0)
    if free_blocks:
        episode = recompute(parse_log(puck.disk.read("logs/000001.cpl")))
        assert np.allclose([s.depth_mm for s in episode.strokes], [s.depth_mm for s in shown.strokes])


def flash_work_in_compressions(logs):
    """(reads, programs and erases) in five minutes, on a Feather's 7 MB, from the moment it is ready."""
    disk = LittleDisk(FrailFlash(with_logs(format_with({}, 7 << 20), logs)))
    puck, changes = virtual_puck(pressed(steady(300)), "propmaker", disk), []
    disk.flash.reads, disk.flash.before = 0, changes.append
    puck.run_until(302)
    work = disk.flash.reads, len(changes)
    puck.app.stop()
    assert len(disk.ilistdir("logs")) == logs + 1 and not puck.rig.chest_sensor.lost_at_s
    assert "fault" not in names(observer.cues_lit(puck.rig.pixels)) and not notices(puck.rig)
    return np.array(work)


def test_no_work_during_compressions_grows_with_the_number_of_logs():
    assert (flash_work_in_compressions(300) < 1.2 * flash_work_in_compressions(0)).all()


def test_logs_that_an_earlier_release_left_in_one_folder_stay_and_are_numbered_past():
    disk = new_disk(200)
    disk.mkdir("logs")
    for number in range(1, 71):
        put(disk, f"logs/{number:06d}.cpl", bytes([number]) * 600)
    before = disk.files
    puck = virtual_puck(pressed(steady(3)), disk=disk)
    puck.run_until(7)
    puck.app.stop()
    assert disk.files.items() >= before.items() and parse_log(disk.read("logs/000071.cpl")).closed


def test_a_number_is_not_used_again_when_its_log_has_been_removed():
    disk = new_disk(60)
    for number in (1, 2):
        finish(virtual_puck(pressed(steady(3)), disk=disk), 7)
        disk.remove(f"logs/{number:06d}.cpl")


@pytest.mark.parametrize("change", [b"littlefs", b"\x02\x00\x00\x10"], ids=["name", "version"])
def test_on_a_file_system_that_it_does_not_know_it_only_appends(change):
    class Unknown(FrailFlash):
        """littlefs reads in whole caches, and the firmware one page."""

        def readblocks(self, block, buffer, offset):
            super().readblocks(block, buffer, offset)
            if len(buffer) == 256 and block < 2:
                buffer[:] = bytes(buffer).replace(change, b"\x03" + change[1:])

    disk = LittleDisk(Unknown(new_disk(60).flash.buffer))
    mounted = disk.fs
    shown = finish(virtual_puck(pressed(steady(20)), disk=disk), 24)
    log = disk.read("logs/000001.cpl")
    assert disk.fs is mounted and not log.endswith(b"\xff\xff") and names(shown.cues) == ["good"]
    assert recompute(parse_log(log)).differences == [] and parse_log(log).warnings == []


def failing(disk, method, when):
    """Make `method` raise an I/O error at each call for which `when` says so."""
    owner = disk if hasattr(disk, method) else disk.flash
    real = getattr(owner, method)

    def maybe(*arguments):
        if when():
            raise OSError(5)
        return real(*arguments)

    setattr(owner, method, maybe)


@pytest.mark.parametrize("method", ["erase", "ilistdir", "remove", "rename"])
def test_a_passing_error_at_rest_costs_no_log_and_is_not_called_a_full_flash(method):
    disk = new_disk(60)
    simulation = pressed(Pause(4), steady(4), Pause(68), steady(4))
    puck, errors = virtual_puck(simulation, disk=disk), [True]
    puck.run_until(1 if method == "erase" else 60)
    failing(disk, method, lambda: errors and puck.app.attempt.state == "set" and errors.pop())
    shown = finish(puck, 86)
    assert not errors and len(shown.strokes) == len(simulation.truth)
    assert notices(puck.rig) <= {"log error"} and not notices(puck.rig, 78)
    assert b"notice: the flash refused" in puck.serial and b"full" not in puck.serial


@pytest.mark.parametrize(("failures", "whole"), [(1, True), (4, False)])
@pytest.mark.parametrize("from_s", [0, 12])
def test_a_write_that_fails_is_tried_again_and_a_lost_one_leaves_a_gap(failures, whole, from_s):
    simulation = pressed(steady(45))
    puck, errors = virtual_puck(simulation), [True] * failures
    failing(puck.disk, "append", lambda: puck.clock.now_s > from_s and errors and errors.pop())
    finish(puck, 49)
    log = parse_log(puck.disk.read("logs/000001.cpl"))
    assert notices(puck.rig) == {"log error"} and not notices(puck.rig, 40) and lit_at(puck.rig, 45) == "good"
    assert log.header and log.closed and (len(log.strokes) == len(simulation.truth)) == whole
    assert any("missing" in warning for warning in recompute(log).warnings) == (from_s > 0 and not whole)


def test_the_notice_stays_while_writes_fail_though_erases_work():
    disk = new_disk(60)
    puck = virtual_puck(pressed(steady(20)), disk=disk)
    failing(puck.services.port, "open", lambda: True)
    puck.run_until(20)
    assert puck.serial.count(b"the flash refused") == 1 and notices(puck.rig, 18) == {"log error"}
