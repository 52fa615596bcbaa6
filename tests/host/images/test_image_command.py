"""`cprpuck image`, against a server on loopback and a folder."""

import json
import os
import socket
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from cprpuck_host import cli, firmware
from cprpuck_host.emulator.image import find_image
from cprpuck_host.errors import PuckError
from cprpuck_host.images import sources
from cprpuck_host.images.checking import check_image
from cprpuck_host.toolchain import download
from tests.support.images import IMAGES, RP2350, esp32, program, uf2

PICO, ESP32 = "RPI_PICO.uf2", "ESP32_GENERIC.bin"
A_PICO = "Raspberry Pi Pico with RP2040"


class Release(BaseHTTPRequestHandler):
    """Redirects to the file, as GitHub does."""

    def do_GET(self):
        folder, _, name = self.path.rpartition("/")
        data = self.server.files.get(name)
        self.server.asked.append(self.path)
        if data is None:
            return self.send_error(404)
        self.send_response(302 if folder == "/latest" else 200)
        self.send_header("Location", f"/assets/{name}")
        self.send_header("Content-Length", 0 if folder == "/latest" else len(data))
        self.end_headers()
        if folder != "/latest":
            self.wfile.write(data[: self.server.cut_at])

    def log_message(self, *_):
        pass


@pytest.fixture(autouse=True)
def server(monkeypatch):
    """It takes the place of the default source, so that no test can reach the real one."""
    with HTTPServer(("127.0.0.1", 0), Release) as server:
        server.files, server.asked, server.cut_at = dict(IMAGES), [], None
        monkeypatch.setattr(sources, "RELEASE", f"http://127.0.0.1:{server.server_port}/latest")
        monkeypatch.setenv("no_proxy", "*")
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("CPRPUCK_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def refusal(cache, capsys):
    """Runs the command over a cache of good images, which it must leave alone."""
    cache.mkdir()
    for name, data in IMAGES.items():
        (cache / name).write_bytes(data)

    def run(*arguments):
        assert cli.main(["image", *map(str, arguments)]) == 1
        assert {path.name: path.read_bytes() for path in cache.iterdir()} == IMAGES
        said = capsys.readouterr()
        assert said.out == "" and said.err.count("\n") == 1
        return said.err

    return run


@pytest.mark.parametrize(
    ("options", "name"),
    [(f"--board {board}", firmware.board(board)["image"]) for board in firmware.board_names()]
    + [("--model pico-w", "RPI_PICO_W.uf2"), ("--model pico2", "RPI_PICO2.uf2")]
    + [("--board pico-analog --model pico2-w", "RPI_PICO2_W.uf2")],
)
def test_each_board_gets_its_image_and_its_next_step(cache, capsys, options, name):
    assert cli.main(["image", *options.split()]) == 0
    assert {path.name: path.read_bytes() for path in cache.iterdir()} == {name: IMAGES[name]}
    said = capsys.readouterr().out
    assert f"{options}`" in said and (f"0x1000 {cache / name}" if name == ESP32 else "BOOTSEL") in said


def test_the_emulator_names_the_command_and_downloads_nothing_itself(server):
    with pytest.raises(PuckError, match="`cprpuck image`"):
        find_image()
    assert server.asked == []
    assert cli.main(["image"]) == 0
    assert find_image().read_bytes() == IMAGES[PICO]


def test_progress_rises_to_the_whole():
    shares = []
    sources.read(sources.locate(PICO, sources.RELEASE), shares.append)
    assert len(shares) > 3 and shares == sorted(shares) and shares[-1] == 1


@pytest.mark.parametrize(("saved_as", "source"), [(PICO, ""), ("RPI_PICO (1).uf2", "RPI_PICO (1).uf2")])
def test_a_folder_or_a_file_needs_no_network(server, cache, tmp_path, saved_as, source):
    (tmp_path / saved_as).write_bytes(IMAGES[PICO])
    assert cli.main(["image", "--source", str(tmp_path / source)]) == 0
    assert (cache / PICO).read_bytes() == IMAGES[PICO] and server.asked == []


WRONG = {
    "a login page": (PICO, b"<html>Sign in to the school's network</html>", "is not a UF2"),
    "empty": (PICO, b"", "is not a UF2"),
    "cut in a block": (PICO, IMAGES[PICO][:-100], "cut short"),
    "cut between blocks": (PICO, IMAGES[PICO][:-512], "cut short"),
    "a block twice": (PICO, IMAGES[PICO][:-512] + IMAGES[PICO][:512], "damaged"),
    "a blank block": (PICO, IMAGES[PICO][:-512] + bytes(512), "damaged"),
    "a Pico W's": (PICO, IMAGES["RPI_PICO_W.uf2"], "is for the Raspberry Pi Pico W, not"),
    "another processor's": (PICO, uf2(program(A_PICO), RP2350), "is for another board"),
    "another family's": (PICO, uf2(program(A_PICO), 0x55114460), "not for the flash of an RP2040"),
    "another program": (PICO, uf2(b"blink"), "is not MicroPython"),
    "stock": (PICO, uf2(program(A_PICO, modules=())), "without ulab"),
    "no scipy": (PICO, uf2(program(A_PICO, modules=("ulab",))), "without scipy"),
    "old": (PICO, uf2(program(A_PICO, "1.22.2")), "needs 1.24"),
    "a UF2 for an ESP32": (ESP32, IMAGES[PICO], "is not an ESP32 image"),
    "cut in the bootloader": (ESP32, IMAGES[ESP32][:5000], "cut short"),
    "cut in the hash": (ESP32, IMAGES[ESP32][:-1], "cut short"),
    "a changed byte": (ESP32, IMAGES[ESP32][:-500] + b"?" + IMAGES[ESP32][-499:], "damaged"),
    "an ESP32-S2's": (ESP32, esp32(program("Generic ESP32S2 module with ESP32S2"), 2), "original ESP32"),
}


@pytest.mark.parametrize("case", WRONG)
def test_a_wrong_file_never_replaces_a_good_image(server, refusal, case):
    name, server.files[name], said = WRONG[case]
    assert said in refusal("--board", "esp32" if name == ESP32 else "pico")


def test_a_download_that_fails_says_how(server, refusal, monkeypatch):
    server.cut_at = 20_000
    assert "was cut short; try again" in refusal()
    for module in (sources, download):
        monkeypatch.setattr(module, "LARGEST_BYTES", 10_000)
    assert "too large" in refusal()
    server.files.clear()
    assert "answered 404" in refusal()


@pytest.mark.parametrize("silent", [False, True])
def test_no_network_is_one_line_with_the_way_round(refusal, monkeypatch, silent):
    monkeypatch.setattr(download, "TIMEOUT_S", 0.1)
    with socket.socket() as dead:
        dead.bind(("127.0.0.1", 0))
        if silent:
            dead.listen()
        said = refusal("--source", f"http://127.0.0.1:{dead.getsockname()[1]}")
    assert "check the network, or pass --source with a folder" in said


def test_a_full_disk_keeps_the_old_image(server, refusal, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    server.files[PICO] = uf2(program(A_PICO, "1.26.0"))
    monkeypatch.setattr(os, "fsync", full)
    assert "No space left" in refusal()


def test_bad_options(refusal, tmp_path):
    assert "there is no file" in refusal("--source", tmp_path)
    assert "propmaker is not one" in refusal("--board", "propmaker", "--model", "pico-w")
    (tmp_path / "board.json").write_text(json.dumps(firmware.board("pico") | {"image": "../RPI_PICO.uf2"}))
    assert "not the plain name" in refusal("--board", tmp_path)


def test_a_board_of_ones_own_may_name_another_image(server, cache, tmp_path):
    name = "ADAFRUIT_QTPY_RP2040.uf2"
    server.files[name] = uf2(program("Adafruit QT Py RP2040 with RP2040"))
    (tmp_path / "board.json").write_text(json.dumps(firmware.board("pico") | {"image": name}))
    assert cli.main(["image", "--board", str(tmp_path)]) == 0
    assert (cache / name).read_bytes() == server.files[name]


def test_the_real_image_passes(image):
    assert check_image(PICO, image.read_bytes()).processor == "RP2040"
