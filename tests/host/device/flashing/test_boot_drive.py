"""`flash` on a board that waits as a drive. A folder stands in for the drive."""

import io
import os
from types import SimpleNamespace

import pytest

from cprpuck_host import cli, firmware
from cprpuck_host.commands import flash
from cprpuck_host.device.connection import ports
from cprpuck_host.device.flashing import boot_drive
from cprpuck_host.errors import PuckError
from tests.host.device.bench import installed
from tests.support.images import IMAGES

PICO, PICO_W, PICO_2, FEATHER = (
    "RPI_PICO.uf2",
    "RPI_PICO_W.uf2",
    "RPI_PICO2.uf2",
    "ADAFRUIT_FEATHER_RP2040.uf2",
)


class Desk:
    """Boards on USB. One that waits as a drive gets its port once it holds a whole image."""

    def __init__(self, folder, mounts):
        self.folder, self.mounts, self.ports, self.drives = folder, mounts, [], {}

    def save(self, *names):
        for name in names:
            (self.folder / name).write_bytes(IMAGES[name])

    def plug(self, port="new", board_id="RPI-RP2", fstype="vfat"):
        drive = self.folder / f"drive{len(self.drives)}"
        drive.mkdir()
        (drive / "INFO_UF2.TXT").write_text(
            f"UF2 Bootloader v3.0\nModel: Raspberry Pi\nBoard-ID: {board_id}\n"
        )
        self.mounts.append(SimpleNamespace(mountpoint=str(drive), fstype=fstype))
        self.drives[drive] = port
        return drive

    def written(self):
        return [path for drive in self.drives for path in drive.glob("*.uf2")]

    def comports(self):
        started = [
            self.drives[path.parent] for path in self.written() if path.read_bytes() == IMAGES[path.name]
        ]
        return [
            SimpleNamespace(device=name, vid=0x2E8A, serial_number=None, location=name)
            for name in self.ports + started
            if name
        ]


@pytest.fixture
def desk(tmp_path, mounts, monkeypatch):
    desk = Desk(tmp_path, mounts)
    monkeypatch.setattr("cprpuck_host.images.cache.cache_folder", lambda: tmp_path)
    monkeypatch.setattr(ports.list_ports, "comports", desk.comports)
    monkeypatch.setattr(boot_drive, "RETURN_S", 0.1)
    monkeypatch.setattr(boot_drive, "SETTLE_S", 0)
    return desk


@pytest.fixture
def run(desk, monkeypatch, capsys):
    """Runs `flash` as far as the port, and returns its one line of error."""

    def attach(port, advice):
        raise PuckError(f"went on to {port}")

    def run(options):
        assert cli.main(["flash", "--board", *options.split()]) == 1
        said = capsys.readouterr().err
        assert said.count("\n") == 1
        return said

    monkeypatch.setattr(flash, "attach", attach)
    monkeypatch.setattr(firmware, "image_files", lambda board: {})
    return run


@pytest.mark.soak
def test_the_firmware_follows_the_image(bench, desk, capsys):
    puck = bench({})
    desk.save(PICO)
    drive = desk.plug(puck.url)
    assert cli.main(["flash", "--board", "pico"]) == 0
    assert (drive / PICO).read_bytes() == IMAGES[PICO] and installed().items() <= puck.files().items()
    assert capsys.readouterr().out.endswith("It is ready.\n")


@pytest.mark.parametrize(
    ("fstype", "board_id", "options", "saved", "chosen"),
    [
        ("vfat", "RPI-RP2", "propmaker", [PICO, FEATHER], FEATHER),
        ("msdos", "RP2350", "pico", [PICO, PICO_2], PICO_2),
        ("FAT", "RPI-RP2", "pico --model pico-w", [PICO, PICO_W], PICO_W),
    ],
    ids=["Linux", "macOS", "Windows"],
)
def test_the_drive_gets_the_image_for_its_board(desk, run, fstype, board_id, options, saved, chosen):
    desk.save(*saved)
    desk.plug(board_id="SAMD21G18A-Feather-v0")
    drive = desk.plug("COM7", board_id, fstype)
    assert "went on to COM7" in run(options) and desk.written() == [drive / chosen]


@pytest.mark.parametrize(
    ("board_id", "options", "saved", "said"),
    [
        ("RPI-RP2", "propmaker", [PICO], "run `cprpuck image --board propmaker`"),
        ("RP2350", "pico", [PICO], "run `cprpuck image --board pico --model pico2`"),
        ("RP2350", "propmaker", [FEATHER], "choose another --board"),
        ("RP2350", "pico --model pico", [PICO, PICO_2], "choose another --model"),
        ("RPI-RP2", "esp32", [PICO], "choose another --board"),
        ("RPI-RP2", "pico", [PICO, PICO_W], "add --model pico or --model pico-w"),
    ],
)
def test_a_doubt_about_the_image_writes_nothing(desk, run, board_id, options, saved, said):
    desk.save(*saved)
    desk.plug(board_id=board_id)
    assert said in run(options) and not desk.written()


def test_an_image_placed_by_hand_is_checked_too(desk, run):
    (desk.folder / FEATHER).write_bytes(IMAGES[PICO])
    desk.plug()
    assert "is for the Raspberry Pi Pico" in run("propmaker") and not desk.written()


@pytest.mark.parametrize(("answer", "writes"), [("y\n", True), ("\n", False), ("", False)])
def test_a_person_is_asked_first(desk, run, monkeypatch, answer, writes):
    keyboard = io.StringIO(answer)
    keyboard.isatty = lambda: True
    monkeypatch.setattr("sys.stdin", keyboard)
    desk.save(PICO)
    desk.plug()
    assert ("went on" in run("pico")) == bool(desk.written()) == writes


def test_a_second_board_is_never_guessed_at(desk, run):
    desk.save(PICO)
    desk.ports.append("a-puck")
    first = desk.plug("first")
    assert f"2 boards, on {first} and a-puck; choose one with --drive or --port" in run("pico")
    second = desk.plug("second")
    assert "3 boards" in run("pico")
    assert "went on to a-puck" in run("pico --port a-puck")
    assert "is not the boot drive" in run(f"pico --drive {desk.folder}")
    assert not desk.written()
    assert "went on to second" in run(f"pico --drive {second}") and desk.written() == [second / PICO]


@pytest.mark.parametrize(("whole", "said"), [(True, "went on to new"), (False, "ended early")])
def test_a_drive_that_vanishes_is_judged_by_its_port(desk, run, monkeypatch, whole, said):
    def vanish(descriptor):
        if not whole or os.fstat(descriptor).st_size == len(IMAGES[PICO]):
            raise OSError(5, "Input/output error")

    monkeypatch.setattr(os, "fsync", vanish)
    desk.save(PICO)
    desk.plug()
    assert said in run("pico")


def test_a_board_that_does_not_start(desk, run):
    desk.save(PICO)
    desk.plug(port=None)
    assert "no serial port appeared" in run("pico")


def test_a_drive_that_is_not_mounted(run):
    boot_drive.LABELS.mkdir()
    (boot_drive.LABELS / "RPI-RP2").touch()
    assert "udisksctl mount" in run("pico")
