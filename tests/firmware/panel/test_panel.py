import re
from types import SimpleNamespace

import pytest

from cprpuck.coaching.targets import Target
from cprpuck.notices import NOTICES, Notices
from cprpuck.panel import announcer, lights, sounds
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.peripherals import CHIP_IDS

BEAT_S = 60 / sounds.BEATS_A_MINUTE
CUES_LIT = [*lights.CUE_COLOURS, *lights.CUE_PATTERNS][1:]


def stroke(desk, depth_mm, sure=True):
    desk.panel.lights.show_depth(desk.now_ms, SimpleNamespace(depth_mm=depth_mm, sure=sure), Target())


def whats(changes):
    return [change[1] for change in changes]


def test_no_two_sounds_share_a_rhythm():
    motifs = [*sounds.MOTIFS.values(), announcer.END_TONE, *announcer.TUNES.values()]
    assert len({re.sub(r"\d", "", motif) for motif in motifs}) == len(motifs)


@pytest.mark.parametrize("board", ["pico", "propmaker"])
def test_each_cue_is_heard_between_even_beats(desk, board):
    desk = desk(board)
    for cue in sounds.MOTIFS:
        desk.show(4 * BEAT_S, cue, pacing=True)
    assert whats(observer.cues_heard(desk.rig.tones)) == list(sounds.MOTIFS)
    assert observer.beat_jitter_s(desk.rig.tones) < 0.002 and observer.exam_heard(desk.rig.tones) == []
    beats = observer.beats(desk.rig.tones)
    assert all(not 0 < beat - end_s < 0.04 for _, end_s, _ in desk.rig.tones for beat in beats)


@pytest.mark.parametrize(("then", "heard"), [("good", ["harder", "good"]), ("breathe", ["breathe"])])
def test_a_cue_is_finished_unless_the_next_is_urgent(desk, then, heard):
    desk = desk()
    desk.show(0.5, "harder", pacing=True)
    desk.show(2, then, pacing=True)
    assert whats(observer.cues_heard(desk.rig.tones)) == heard


@pytest.mark.parametrize("pacing", [False, True])
def test_tunes_stand_in_for_phrases_in_order_and_even_when_muted(desk, pacing):
    desk = desk()
    desk.panel.lights.muted = True
    desk.show(1, "good", pacing)
    desk.panel.say("sound_off", tune=".2.1")
    desk.panel.say("test_number", "12")
    desk.panel.say("adult", tune=".3 .4")
    desk.show(3, "harder", pacing)
    assert [hertz for _, _, hertz in desk.rig.tones] == [2980, 2750, 3220, 3460]


@pytest.mark.parametrize("stall_ms", [200, 400, 700, 1000])
def test_a_beat_that_a_stall_has_made_late_is_left_out(desk, stall_ms):
    desk = desk()
    desk.show(1, "faster", pacing=True)
    desk.board.clock.stall(stall_ms)
    desk.show(3, "faster", pacing=True)
    first, *beats = observer.beats(desk.rig.tones)
    counts = [(t - first) / BEAT_S for t in beats]
    assert len(beats) >= 6 and counts == pytest.approx([round(count) for count in counts], abs=0.01)


@pytest.mark.parametrize("brightness", [1, 2, 3, 4])
def test_every_light_is_read_at_any_brightness(desk, brightness):
    desk = desk(brightness=brightness)
    for cue in CUES_LIT:
        desk.show(1, cue)
    desk.show(0.1)
    for depth_mm in (20, 35, 45, 52, 58, 63, 75, None):
        stroke(desk, depth_mm or 55, sure=bool(depth_mm))
        desk.show(0.5)
    assert whats(observer.cues_lit(desk.rig.pixels)) == [*CUES_LIT, "idle"]
    assert whats(observer.bars_lit(desk.rig.pixels)) == [1, 2, 3, 4, 5, 6, 7, 0]
    assert observer.exam_lit(desk.rig.pixels) == []
    notices = Notices(desk.panel.lights, desk.board.services.console, desk.board.services.uptime.ms)
    for name, (colour, _) in NOTICES.items():
        notices.on_notice(name, True)
        desk.show(0.1, target=Target())
        assert NOTICES[observer.notice(desk.rig.pixels[-1][1])][0] == colour
        notices.on_notice(name, False)


def test_brightness_rises_and_the_marks_stay_visible_but_dim(desk):
    greens = []
    for brightness in (1, 2, 3, 4):
        lit = desk(brightness=brightness)
        stroke(lit, 52)
        lit.show(0.05)
        (_, green, _), (_, mark, _) = lit.rig.pixels[-1][1][3:5]
        assert 0.03 * 255 < mark < green / 3
        greens.append(green)
    assert greens == [32, 64, 128, 192]


@pytest.mark.parametrize("brightness", [1, 4])
@pytest.mark.parametrize(
    ("score", "passed", "shown"),
    [
        (100, True, ("pass", 5)),
        (81, True, ("pass", 4)),
        (95, False, ("fail", 5)),
        (55, False, ("fail", 3)),
        (0, False, ("fail", 1)),
        (None, False, ("fail", 1)),
        (None, None, ("unjudged", None)),
    ],
)
def test_a_test_shows_nothing_and_then_its_result(desk, score, passed, shown, brightness):
    desk = desk(brightness=brightness)
    test, rig = in_test_mode(desk), desk.rig
    test.result = SimpleNamespace(score=score, passed=passed)
    for test.state in ("set", "warm-up", "running", "time up", "result"):
        for test.may_start in (False, True):
            desk.show(1)
    assert [change[1:] for change in observer.exam_lit(rig.pixels)] == [
        *((state, None) for state in ("set", "dark", "end")),
        shown,
    ]
    assert observer.bars_lit(rig.pixels) == observer.cues_lit(rig.pixels) == rig.tones == []


def test_a_fault_shows_in_a_test_but_gives_no_beat_away(desk):
    desk = desk()
    test = in_test_mode(desk)
    test.state = "running"
    for seconds, test.coach.cue in ((1, "idle"), (5, "fault"), (1, "idle")):
        desk.show(seconds, test.coach.cue)
    assert whats(observer.cues_lit(desk.rig.pixels)) == ["fault", "idle"]
    assert whats(observer.cues_heard(desk.rig.tones)) == ["fault"] and observer.beats(desk.rig.tones) == []


def in_test_mode(desk):
    """Returns the status that the panel draws."""
    status = SimpleNamespace(target=Target(), coach=SimpleNamespace(cue="idle"), may_start=True)
    announcer.Announcer(desk.panel, status)
    return status


@pytest.mark.parametrize(("chip", "watchdog"), [("RP2040", 0x40058000), ("RP2350", 0x400D8000)])
def test_the_watchdog_is_found_by_the_chip_and_not_by_a_copied_file(desk, chip, watchdog):
    desk = desk()
    desk.port.board = desk.port.board | {"watchdog_register": 0x40058000}
    registers = desk.board.wires.registers
    registers[0x40000000] = CHIP_IDS[chip]
    desk.port.let_go()
    assert registers == {0x40000000: CHIP_IDS[chip], watchdog: 0xBFFFFFFF}
