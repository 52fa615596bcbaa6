import pytest

BOUNCE = [1, 1] * 3


def presses(desk, lengths_ms, lead_ms):
    """The pin is low and high in turn for these times, and the loop looks every 160 ms."""
    button, seen = desk.panel.button, []
    levels = [i % 2 == 1 for i, ms in enumerate([lead_ms, *lengths_ms]) for _ in range(ms)]
    for ms, down in enumerate(levels + [False] * 500):
        if down != desk.board.wires.button_down:
            desk.board.wires.button_down = down
        if ms % 160 == 0:
            seen.append(button.poll(desk.now_ms))
        desk.board.clock.sleep_us(1000)
    return [press for press in seen if press]


@pytest.mark.parametrize(
    ("lengths_ms", "expected"),
    [
        pytest.param([1], [], id="a spike"),
        pytest.param([15], [], id="a knock"),
        pytest.param([10, 10] * 100, [], id="mains hum"),
        pytest.param([4, 541] * 6, [], id="a rattle at each stroke"),
        pytest.param([30], ["tap"], id="the quickest tap"),
        pytest.param([*BOUNCE, 80, 1, *BOUNCE], ["tap"], id="a tap that bounces"),
        pytest.param([200, 2, 200], ["tap"], id="a tap that breaks"),
        pytest.param([80, 300, 80], ["tap", "tap"], id="two taps"),
        pytest.param([*BOUNCE, 1400, 1, *BOUNCE], ["hold"], id="a hold"),
        pytest.param([1300, 3, 300], ["hold"], id="a hold that breaks"),
        pytest.param([2900], ["hold"], id="not quite a long hold"),
        pytest.param([2000, 3, 1200], ["long hold"], id="a long hold that breaks"),
        pytest.param([6300], ["leant on"], id="leant on"),
    ],
)
def test_only_a_finger_counts_wherever_it_falls_in_the_loop(desk, lengths_ms, expected):
    for lead_ms in (1, 50, 120, 150, 159, 160):
        assert presses(desk(), lengths_ms, lead_ms) == expected
