import dataclasses
from datetime import datetime

import pytest

from cprpuck_host import firmware
from cprpuck_host.device.connection import link
from cprpuck_host.device.connection.status import Clock, Status
from cprpuck_host.device.flashing import install
from cprpuck_host.device.flashing.plan import MAIN, digest, make_plan, staged
from cprpuck_host.device.flashing.requirements import doubt, how_to_install, mismatch, shortfall
from cprpuck_host.errors import PuckError
from tests.host.device.bench import installed

KEPT = {
    "logs/000001.cpl": b"a log",
    "logs/000002.pulled": b"another",
    "settings.json": b'{"version": 1, "volume": 1}',
    "calibration.json": b'{"version": 1, "chest": [1, 2, 3, 255, 256, 257]}',
    "lib/mine.py": b"",
}
OWN_MAIN = b"from cprpuck import start\nstart.run()  # my own\n"


def older(tmp_path, *names):
    """A firmware that works, in which these modules differ."""
    files = installed() | KEPT
    for name in names:
        source = tmp_path / "older.py"
        source.write_text(firmware.sources()[f"cprpuck/{name}.py"].read_text() + "\nOLDER = 1\n")
        files[f"lib/cprpuck/{name}.mpy"] = firmware.compile_module(name, source)
    return files


def test_a_restart_in_mid_flash_starts_nothing_and_a_second_flash_mends_it(
    bench, tmp_path, monkeypatch, capsys
):
    before = older(tmp_path, "config/settings", "board/uptime", "config/stored") | {
        "main.py": OWN_MAIN,
        "lib/cprpuck/gone/old.mpy": b"stale",
        "lib/cprpuck/board/uptime.py": firmware.sources()[
            "cprpuck/board/uptime.py"
        ].read_bytes(),  # as mip leaves it
    }
    puck = bench(before)
    changed = [f"lib/cprpuck/{name}.mpy" for name in ("board/uptime", "config/settings", "config/stored")]

    def cutting(name, *arguments):
        """Restart the board as the swap is about to move the second module."""
        code = link.call(name, *arguments)
        if name != "swap.commit":
            return code
        cut = "if path.endswith('settings.mpy'): __import__('machine').reset()\\n        os.rename(source"
        assert "os.rename(source" in code
        return code.replace("os.rename(source", cut.replace("'", "\\'"))

    with monkeypatch.context() as patch:
        patch.setattr(install, "call", cutting)
        assert puck.cprpuck("flash", "--board", "pico") == 1
    assert puck.url in capsys.readouterr().err
    left = puck.files()
    assert [left[path] == before[path] for path in changed] == [False, True, True]
    assert "main.py" not in left
    assert not puck.running(2)
    assert puck.cprpuck("config") == 1
    assert "only a part of it; run `cprpuck flash" in capsys.readouterr().err

    assert puck.cprpuck("flash", "--board", "pico") == 0
    assert "0 of" in capsys.readouterr().out  # all was staged already
    assert puck.running()
    assert puck.files() == installed() | KEPT | {f"main-{digest(OWN_MAIN)[:6]}.py": OWN_MAIN}


def test_ctrl_c_while_copying_leaves_the_old_firmware_running(bench, tmp_path, monkeypatch, capsys):
    before = older(tmp_path, "loop/app", "board/port", "attempt/pipeline", "services", "analysis/meter")
    puck = bench(before)
    real = install.install

    def impatient(share):
        if share > 0.2:
            raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr("cprpuck_host.commands.flash.install", lambda *given: real(*given[:3], impatient))
        assert puck.cprpuck("flash", "--board", "pico") == 130
    assert (
        "before the firmware was changed; flash again to go on; the puck is running"
        in capsys.readouterr().err
    )
    assert puck.running() and not puck.chip.restarts
    assert before.items() < puck.files().items()


def test_ctrl_c_in_mid_install_says_that_the_puck_needs_another_flash(bench, tmp_path, monkeypatch, capsys):
    puck = bench(older(tmp_path, "board/uptime"))

    def impatient(name, *arguments):
        """As when the old firmware has gone, to make room."""
        if name == "swap.commit":
            link.Link(puck.url).ask("files.move", [(MAIN, None)])
            raise KeyboardInterrupt
        return link.call(name, *arguments)

    monkeypatch.setattr(install, "call", impatient)
    assert puck.cprpuck("flash", "--board", "pico") == 130
    assert "logs and settings are kept, but the puck needs another flash" in capsys.readouterr().err
    assert KEPT.items() < puck.files().items() and not puck.running(2)


@pytest.mark.soak
@pytest.mark.parametrize("operations", [1, 4, 9, 14, 20, 26, 32])
def test_a_power_cut_at_any_flash_operation_is_mended(bench, tmp_path, operations):
    before = older(tmp_path, "loop/app", "board/port", "config/settings")
    puck = bench(before)
    puck.do(
        lambda: puck.chip.run_until(puck.chip.now_s, cut_at_operation=puck.chip.flash_operations + operations)
    )
    puck.cprpuck("flash", "--board", "pico")
    puck.wait(2, cut_at_operation=None)
    left = puck.files()
    assert "main.py" not in left or before.items() <= left.items() or installed().items() <= left.items()
    assert puck.cprpuck("flash", "--board", "pico") == 0
    assert puck.running()
    assert puck.files() == installed() | KEPT


@pytest.mark.soak
def test_a_flash_full_of_logs_that_are_not_pulled_is_upgraded_in_place(bench, tmp_path, capsys):
    names = [name[8:-3] for name in firmware.sources() if name.startswith("cprpuck/analysis/")]
    before = older(tmp_path, *names)
    probe = bench(before)
    free_bytes = link.Link(probe.url).ask("status.report", ())[1]["free_bytes"]
    log = {"logs/000003.cpl": bytes(free_bytes - 40 * 1024)}
    puck = bench(before | log)
    assert puck.cprpuck("flash", "--board", "pico") == 0
    assert "Pulled logs removed to make room: 1" in capsys.readouterr().out
    assert puck.running()
    assert puck.files() == {
        path: data for path, data in (installed() | KEPT | log).items() if "pulled" not in path
    }


def test_the_wrong_chip_is_refused_before_anything_is_written(bench, capsys):
    puck = bench({})
    assert puck.cprpuck("flash", "--board", "esp32") == 1
    assert "RP2040, and esp32 is for the ESP32; choose another --board" in capsys.readouterr().err
    assert puck.files() == {}


GOOD = Status(
    Clock(None, 0, datetime.now()), "rp2", "Pico", (1, 24, 0), 6, "6.7.3", True, None, 4096, 0, 0, {}
)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"micropython": (1, 22, 0)}, "1.22.0, and the puck needs 1.24"),
        ({"mpy": 7}, "does not read .mpy version 6"),
        ({"ulab": None, "scipy": False}, "without ulab"),
        ({"scipy": False}, "lacks scipy"),
    ],
)
def test_an_image_that_will_not_do_is_named(change, said):
    assert shortfall(GOOD) == ""
    assert said in shortfall(dataclasses.replace(GOOD, **change))


@pytest.mark.parametrize(
    ("machine", "model"),
    [
        ("Raspberry Pi Pico with RP2040", ""),
        ("Raspberry Pi Pico W with RP2040", " --model pico-w"),
        ("Raspberry Pi Pico2 with RP2350", " --model pico2"),
        ("Raspberry Pi Pico 2 W with RP2350", " --model pico2-w"),
    ],
)
@pytest.mark.parametrize("board", ["pico", "pico-analog", "pico-mpu6050"])
def test_every_pico_is_accepted_and_told_of_its_own_image(board, machine, model):
    status, board = dataclasses.replace(GOOD, machine=machine), firmware.board(board)
    assert mismatch(status, board) == doubt(status, board) == ""
    assert f"`cprpuck image --board {board['name']}{model}`" in how_to_install(board, machine)


def test_a_feather_and_a_pico_are_told_apart():
    feather, pico, pico_2 = (
        dataclasses.replace(GOOD, machine=machine)
        for machine in (
            "Adafruit Feather RP2040 with RP2040",
            "Raspberry Pi Pico with RP2040",
            "Pico2 with RP2350",
        )
    )
    propmaker = firmware.board("propmaker")
    assert mismatch(feather, propmaker) == doubt(feather, propmaker) == mismatch(pico, propmaker) == ""
    assert "runs RPI_PICO.uf2, and propmaker is wired for" in doubt(pico, propmaker)
    assert "runs ADAFRUIT_FEATHER_RP2040.uf2, and pico" in doubt(feather, firmware.board("pico"))
    assert "is for the RP2040" in mismatch(pico_2, propmaker)
    assert "`cprpuck image --board propmaker`" in how_to_install(propmaker, pico.machine)


def test_each_chip_has_its_own_way_to_install_an_image():
    pico, esp32 = (how_to_install(firmware.board(name)) for name in ("pico", "esp32"))
    assert "`cprpuck image --board pico`" in pico and "--model" in pico and "BOOTSEL" in pico
    assert 0 < esp32.find("cprpuck image") < esp32.find("erase-flash") < esp32.find("write-flash 0x1000")


def test_a_board_with_no_file_system_is_told_how_to_get_one(bench, capsys):
    puck = bench({"boot.py": b"import vfs; vfs.umount('/')"})
    for command in (["flash", "--board", "esp32"], ["pull"], ["doctor"]):
        assert puck.cprpuck(*command) == 1
        said = capsys.readouterr().err
        assert "has no file system" in said and "erase" in said and said.count("\n") == 1


def test_a_firmware_that_cannot_start_is_not_called_restarted(bench, tmp_path, monkeypatch, capsys):
    puck = bench(installed())
    (tmp_path / "app.py").write_text("1 / 0")
    broken = installed() | {"lib/cprpuck/loop/app.mpy": firmware.compile_module("app", tmp_path / "app.py")}
    monkeypatch.setattr(firmware, "image_files", lambda _: broken)
    assert puck.cprpuck("flash", "--board", "pico") == 1
    said = capsys.readouterr()
    assert "cannot start (ZeroDivisionError" in said.err and "restarted" not in said.out
    assert puck.until(lambda: puck.showing() == "fault")


WANTED = {"/lib/cprpuck/a.mpy": b"a" * 40_000, "/lib/cprpuck/b.mpy": b"b" * 40_000, MAIN: b"main"}


def plan_for(files, free_kb=1000):
    return make_plan(
        WANTED, {path: (len(data), digest(data)) for path, data in files.items()}, free_kb << 10, 4096, "P"
    )


def test_only_what_differs_is_sent():
    assert not plan_for(WANTED, free_kb=0).install
    plan = plan_for(WANTED | {"/lib/cprpuck/a.mpy": b"old", staged(MAIN): b"ma"})
    assert list(plan.send) == ["/lib/cprpuck/a.mpy", MAIN]
    assert plan.clear == [staged(MAIN)] and plan.keep_main_as is None


def test_room_comes_from_the_oldest_pulled_logs_then_the_old_firmware_and_never_from_other_logs():
    logs = {
        f"/logs/00000{n}{suffix}": bytes(20_000) for n, suffix in enumerate([".cpl", ".pulled", ".pulled"])
    }
    files = WANTED | logs | {"/lib/cprpuck/a.mpy": b"x" * 20_000}
    assert plan_for(files).clear == []
    assert (plan := plan_for(files, 40)).clear == ["/logs/000001.pulled"] and not plan.in_place
    assert (plan := plan_for(files, 0)).in_place
    assert plan.clear == ["/logs/000001.pulled", "/logs/000002.pulled", "/lib/cprpuck/a.mpy"]
    with pytest.raises(PuckError, match=r"P is 16 KB short of room; run `cprpuck pull`"):
        plan_for(files | {"/logs/000002.pulled": b""}, 0)
