"""Finding a board's port or boot drive on Windows and macOS."""

import argparse
from types import SimpleNamespace

import psutil
import pytest

from cprpuck_host.device.connection import ports
from cprpuck_host.device.flashing import boot_drive
from cprpuck_host.errors import PuckError

SILICON_LABS = 0x10C4


@pytest.fixture(autouse=True)
def listed(monkeypatch):
    """The serial ports, each with its place on the USB."""
    places = {}

    def comports():
        return [SimpleNamespace(device=name, vid=SILICON_LABS, location=at) for name, at in places.items()]

    monkeypatch.setattr(ports.list_ports, "comports", comports)
    monkeypatch.setattr(ports, "GRACE_S", 0)
    return places


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("com12", "COM12"), (r"\\.\COM12", "COM12"), ("COM3:", "COM3"), ("/dev/com1", "/dev/com1")],
)
def test_a_com_port_may_be_spelt_as_windows_allows(typed, meant):
    parser = argparse.ArgumentParser()
    ports.add_port_argument(parser)
    assert parser.parse_args(["--port", typed]).port == meant


@pytest.mark.parametrize("makers", ["/dev/cu.SLAB_USBtoUART", "/dev/cu.wchusbserial1410"])
def test_a_board_with_two_drivers_on_a_mac_is_one_board(listed, makers):
    listed |= {"/dev/cu.usbserial-0001": "20-1", makers: "20-1"}
    assert ports.find_port() == makers
    listed["/dev/cu.usbserial-3"] = "20-2"
    with pytest.raises(PuckError, match="2 boards"):
        ports.find_port()


def test_windows_is_not_asked_about_its_network_drives(tmp_path, monkeypatch):
    def partitions(all):
        assert not all, "away from the school, each network drive would be waited for"
        return [SimpleNamespace(mountpoint=str(tmp_path), fstype="FAT")]

    (tmp_path / "INFO_UF2.TXT").write_bytes(b"UF2 Bootloader v3.0\r\nBoard-ID: RPI-RP2\r\n")
    monkeypatch.setattr(boot_drive, "psutil", SimpleNamespace(WINDOWS=True, disk_partitions=partitions))
    assert boot_drive.find_drive() == boot_drive.BootDrive(tmp_path, "RP2040")


def test_a_drive_that_a_mac_keeps_from_the_terminal_is_not_taken_for_no_board(tmp_path, monkeypatch):
    unreadable = SimpleNamespace(mountpoint=str(tmp_path / "RPI-RP2"), fstype="msdos")
    monkeypatch.setattr(psutil, "disk_partitions", lambda all: [unreadable])
    with pytest.raises(PuckError, match="removable volumes"):
        boot_drive.find_drive()
