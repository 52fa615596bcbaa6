import json

import pytest

from cprpuck.panel import lights
from cprpuck_host import cli, firmware
from cprpuck_host.device.connection.attach import attach
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.rig import Rig
from tests.host.device.bench import installed, lying


def test_settings_are_mended_stored_and_in_use_at_once(bench, capsys):
    puck = bench(installed() | {"settings.json": b'{"volume": 9, "ratio": "30:2"}'})
    assert observer.notice(puck.rig.pixels[-1][1]) == "settings damaged"
    assert puck.cprpuck("config", "--patient", "child", "window=2.5") == 0
    said = capsys.readouterr()
    assert "volume cannot be 9" in said.err and "patient    child       (was adult)" in said.out
    assert json.loads(puck.files()["settings.json"]) == {
        "version": 1,
        "patient": "child",
        "ratio": "30:2",
        "volume": 3,
        "window": 2.5,
        "force": 0,
    }
    assert puck.running()
    shown = puck.rig.pixels[-1][1]
    assert observer.notice(shown) is None and shown.count((0, 0, lights.BLUE[2])) == 2


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--patient", "dog"], "patient cannot be dog"),
        (["volume=2.5"], "volume cannot be 2.5"),
        (["window=nan"], "window cannot be nan"),
        (["--force", "-1"], "force cannot be -1"),
        (["colour=red"], "no setting named colour"),
        (["ratio"], "ratio has no value"),
        (["--volume", "1", "volume=2"], "volume is given two values"),
    ],
)
def test_a_bad_value_is_refused_by_name_before_the_port_is_opened(arguments, said, tmp_path, capsys):
    assert cli.main(["config", *arguments, "--port", str(tmp_path / "absent")]) == 1
    assert said in capsys.readouterr().err


@pytest.mark.soak
@pytest.mark.parametrize("board", ["pico", "pico-analog"])
def test_visits_do_not_leak_and_keep_the_uptime(bench, board):
    puck = bench(installed(board), Rig(firmware.board(board), lying()))
    heaps, boots = [], set()
    for _ in range(12):
        with attach(puck.url) as attached:
            boots.add(attached.status().clock.boot)
            (line,) = attached.lines(["import gc; gc.collect(); print(gc.mem_alloc())"], 30)
            heaps.append(int(line))
        assert puck.running()
    print(heaps)
    assert len(boots) == 1 and None not in boots
    assert min(heaps[-4:]) <= min(heaps[1:5]) + 256
