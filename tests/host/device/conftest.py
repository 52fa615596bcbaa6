import pytest

from cprpuck_host.device.connection import attach, link, mpremote, ports
from cprpuck_host.device.flashing import boot_drive
from tests.host.device.bench import HANG_S, Bench
from tests.host.device.released.release import files_of_release


@pytest.fixture(autouse=True)
def _waits(monkeypatch):
    """A port that never comes is soon given up; an emulator on a busy machine is waited for."""
    monkeypatch.setattr(ports, "GRACE_S", 0.2)
    monkeypatch.setattr(attach, "RETURN_S", HANG_S)
    monkeypatch.setattr(link, "SILENCE_S", HANG_S)
    monkeypatch.setattr(mpremote, "_CLOSING_S", None)  # so that a launcher which never ends fails the test


@pytest.fixture(autouse=True)
def mounts(monkeypatch, tmp_path):
    """The drives that `flash` sees. A real board on this computer must never be one of them."""
    partitions = []
    monkeypatch.setattr(boot_drive.psutil, "disk_partitions", lambda all: partitions)
    monkeypatch.setattr(boot_drive, "LABELS", tmp_path / "by-label")
    return partitions


@pytest.fixture(scope="session")
def released():
    return files_of_release


@pytest.fixture
def bench(image):
    """Makes benches. Whatever a test does to one, the watchdog must not have had to restart it."""
    made = []

    def make(files, rig=None, starts=True):
        made.append(Bench(image, files, rig))
        assert "main.py" not in files or not starts or made[-1].until(made[-1].showing, 30)
        return made[-1]

    yield make
    for one in made:
        one.close()
    assert not any(one.watchdog_bit() for one in made)
