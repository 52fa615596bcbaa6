"""Each board's pins suit its chip, and its README, its picture and the manual agree with its board.json."""

import re
from dataclasses import dataclass, replace
from xml.etree import ElementTree

import pytest

from cprpuck_host import firmware

DOCS = firmware.BOARDS.parent / "docs"


@dataclass(frozen=True)
class Chip:
    prefix: str
    header: dict[int, str]  # the physical pin of each GPIO that a puck may use
    adc: set[int]
    input_only: set[int]  # these have no pull-up either
    timers: set[int]


def numbered(names, first=1, header=""):
    return {int(name): f"{header}{at}" for at, name in enumerate(names.split(), first) if name != "-"}


CHIPS = {
    "rp2": Chip(
        prefix="GP",
        header=numbered("0 1 - 2 3 4 5 - 6 7 8 9 - 10 11 12 13 - 14 15")
        | numbered("16 17 - 18 19 20 21 - 22 - 26 27 - 28", first=21),
        adc={26, 27, 28},
        input_only=set(),
        timers={-1},
    ),
    # The DevKitC V4, less the pins of the flash (6-11, 16, 17), the REPL (1, 3) and boot (0, 2, 5, 12, 15).
    "esp32": Chip(
        prefix="IO",
        header=numbered("- - 36 39 34 35 32 33 25 26 27 14 - - 13", header="J2-")
        | numbered("- 23 22 - - 21 - 19 18 - - - 4", header="J3-"),
        adc={32, 33, 34, 35, 36, 39},
        input_only={34, 35, 36, 39},
        timers={0, 1, 2, 3},
    ),
}
# As Adafruit's schematic wires them. Two reach screw terminals; the rest stay on the board.
PROP_MAKER = {"SDA": 2, "SCL": 3, "sd": 16, "sck": 17, "ws": 18, "button": 19, "pixels": 21, "supply": 23}
TERMINALS = {19: "Btn", 21: "Neo"}
ADC_JOBS = {"X", "Y", "Z", "force"}


@pytest.fixture(params=firmware.board_names())
def folder(request):
    return firmware.BOARDS / request.param


@pytest.fixture
def board(folder):
    return firmware.board(folder.name)


@pytest.fixture
def chip(board):
    if board["name"] == "propmaker":
        return replace(CHIPS["rp2"], header=dict.fromkeys(PROP_MAKER.values(), "") | TERMINALS)
    return CHIPS[board["chip"]]


@pytest.fixture
def pins(board):
    """Each job's GPIO, under the name that the README and the picture give the job."""
    jobs = {job: board[job] for job in ("pixels", "buzzer", "button", "force", "supply") if job in board}
    jobs |= board.get("i2s", {})
    if "i2c" in board:
        jobs |= {"SDA": board["i2c"]["sda"], "SCL": board["i2c"]["scl"]}
    if "analog" in board:
        jobs |= dict(zip("XYZ", board["analog"], strict=True))
    return jobs


@pytest.fixture
def wiring(chip, pins):
    """What a builder connects."""
    wired = {job: gpio for job, gpio in pins.items() if chip.header[gpio]}
    return sorted((job, f"{chip.prefix}{gpio}", chip.header[gpio]) for job, gpio in wired.items())


def test_it_is_named_after_its_folder(folder, board):
    assert board["name"] == folder.name


def test_no_pin_is_used_twice(pins):
    assert len(set(pins.values())) == len(pins), pins


def test_each_pin_can_do_its_job(chip, pins):
    for job, gpio in pins.items():
        able = chip.adc if job in ADC_JOBS else chip.header.keys() - chip.input_only
        assert gpio in able, f"{job} cannot be on GPIO {gpio}"


@pytest.mark.parametrize("folder", [firmware.BOARDS / "propmaker"])
def test_the_prop_makers_pins_are_the_schematics(pins):
    assert pins == PROP_MAKER


def test_the_timer_and_the_bus_exist(board, chip):
    assert board["timer"] in chip.timers
    if i2c := board.get("i2c"):
        assert i2c["bus"] in (0, 1)
        if board["chip"] == "rp2":  # its pins repeat in fours: SDA 0, SCL 0, SDA 1, SCL 1
            assert (i2c["sda"] % 4, i2c["scl"] % 4) == (2 * i2c["bus"], 2 * i2c["bus"] + 1)


def test_one_sampler_at_most_needs_the_timer(board):
    assert not ("analog" in board and "force" in board)


def test_the_readme_lists_the_pins(folder, board, wiring):
    readme = (folder / "README.md").read_text(encoding="utf-8")
    assert sorted(re.findall(r"^\| (\w+) \| ((?:GP|IO)\d+) \| (\S+) \|", readme, re.MULTILINE)) == wiring
    assert f"`{board['image']}`" in readme
    assert f"--board {board['name']}\n" in readme


def test_the_picture_shows_the_pins(folder, wiring):
    texts = ElementTree.parse(folder / "wiring.svg").iterfind(".//{*}text")
    labels = ["".join(text.itertext()) for text in texts]
    # In the file, a wire's label comes straight after its pin's.
    shown = re.findall(r"^((?:GP|IO)\d+) \((?:pin )?(\S+)\)\n(.+)", "\n".join(labels), re.MULTILINE)
    assert sorted((job, gpio, physical) for gpio, physical, job in shown) == wiring


def test_the_hardware_page_links_to_the_board(folder):
    assert f"(../boards/{folder.name}/README.md)" in (DOCS / "hardware.md").read_text(encoding="utf-8")


def test_the_firmware_guide_explains_each_key(board):
    guide = (DOCS / "guides" / "firmware.md").read_text(encoding="utf-8")
    first_column = " ".join(re.findall(r"^\| (.+?) \|", guide, re.MULTILINE))
    assert [key for key in board if f"`{key}`" not in first_column] == []
