"""What phones do to a page: faults of sound, screen, saving and memory, each with a stand-in."""

import base64
import json
from functools import partial

import pytest

from cprpuck.panel import sounds
from cprpuck_host import replay
from cprpuck_host.simulation.motion import Press
from tests.host.web.attempts import attempt, samples_of
from tests.host.web.player import pushes, rest
from tests.host.web.stubs import noting_sounds, running, voice

_FREEZABLE = """
window.clocks = [];
window.AudioContext = class extends AudioContext {
  constructor() { super(); clocks.push(this); this.frozen = window.allFrozen }
  get currentTime() { return this.frozen ? 0 : performance.now() / 1000 }
};
"""
_HOME_SCREEN_APP = """
navigator.standalone = true;
navigator.share = async ({ files }) => {
  if (window.refusal) throw new DOMException("", refusal);
  window.shared = [files[0].name, [...new Uint8Array(await files[0].arrayBuffer())]];
};
"""


def test_a_frozen_audio_clock_is_replaced_and_a_tap_mends_what_that_cannot(play):
    player = play(prepare=lambda context: (noting_sounds(context), context.add_init_script(_FREEZABLE)))

    def beats_in(seconds):
        player.page.evaluate("pitches = []")
        player.play(*[rest(0.5)] * (2 * seconds))
        return player.page.evaluate("pitches").count(sounds.BEAT_HZ)

    player.begin()
    player.page.evaluate("clocks[0].frozen = true")
    assert beats_in(4) >= 5 and player.page.is_hidden("#warnings")
    player.page.evaluate("allFrozen = clocks.at(-1).frozen = true")
    player.play(*[rest(1.1)] * 4)
    assert "Tap the screen" in player.text("#warnings") and player.page.is_visible("#beat")
    player.page.evaluate("allFrozen = false")
    player.click("#cue")
    assert beats_in(2) >= 3 and player.page.is_hidden("#warnings")


@pytest.mark.parametrize("voices", [[voice("en-US", local=False), voice("de-DE")], [voice("en-US")]])
def test_with_no_voice_on_the_phone_or_one_that_fails_cues_are_the_pucks_tunes(play, voices):
    player = play(prepare=partial(noting_sounds, voices=voices))
    player.begin()
    player.page.evaluate("window.utterance?.onerror({ error: 'synthesis-failed' })")
    player.play(pushes(8, depth_mm=35))
    assert player.page.evaluate("pitches").count(sounds.PITCHES_HZ[0]) == 2  # "-1 -1"
    assert "Push harder" not in player.page.evaluate("words") and "no English voice" in player.text(
        "#warnings"
    )


def test_the_voice_is_one_of_the_pages_language_and_no_novelty(play):
    voices = [
        voice("en-US"),
        voice("de-DE", "com.apple.eloquence.de-DE.Grandpa"),
        voice("de_AT"),
        voice("de_DE"),
    ]
    player = play({"locale": "de-CH"}, prepare=partial(noting_sounds, voices=voices))
    player.begin()
    player.play(pushes(8, depth_mm=35))
    assert player.page.evaluate("[utterance.voice.voiceURI, utterance.text]") == ["de_DE", "Fester drücken"]


@pytest.mark.parametrize(
    "script",
    [
        "delete Navigator.prototype.wakeLock",
        "if (navigator.wakeLock) navigator.wakeLock.request = () => Promise.reject()",
    ],
)
def test_a_screen_that_may_go_dark_is_warned_of(play, script):
    player = play(prepare=running(script))
    player.begin()
    assert "cannot keep the screen on" in player.text("#warnings")


def test_a_home_screen_app_shares_the_file_and_never_downloads_it(play, tmp_path):
    player, downloads = play(prepare=running(_HOME_SCREEN_APP)), []
    player.page.on("download", lambda download: downloads.append(download))
    player.practise()
    player.click("#save")
    name, data = player.page.wait_for_function("window.shared").json_value()
    (tmp_path / name).write_bytes(bytes(data))
    assert len(replay(tmp_path / name).strokes) == 12
    for refusal, is_told in [("AbortError", False), ("NotAllowedError", True)]:
        player.page.evaluate("(name) => { window.refusal = name }", refusal)
        player.click("#save")
        assert player.page.is_visible("#save-failed") == is_told
    assert downloads == []


def test_stop_promises_nothing_until_it_knows_and_says_when_it_did_not_stop(play):
    player = play()
    player.begin()
    player.hold_timers()
    player.play(rest(1))
    player.page.tap("#stop")  # a brush, just as pressing begins
    assert player.text("#stop") == "Hold still…"
    player.play(pushes(6))
    assert "Still moving" in player.text("#stop")
    player.play(rest(2))
    player.page.tap("#stop")
    player.play(rest(2))
    assert player.text("#result-count") == "6"


def test_advice_agrees_with_the_verdict(play):
    player = play()
    player.practise(30, "#start-test")
    assert player.text("#verdict") == "Could not be judged" and "amiss" not in player.text("#result")
    player.click("#done")
    player.practise(30)
    assert "test of two minutes" in player.text("#advice")
    player.click("#done")
    player.page.select_option("#length", "120")
    player.begin("#start-test")
    player.play(pushes(228))
    assert player.text("#verdict") == "Passed" and "practise again" in player.text("#advice")
    assert "two minutes" not in player.text("#advice")


def test_a_test_gets_ready_with_no_further_tap(play):
    player = play()
    player.begin("#start-test")
    assert player.text("#cue") == "Get ready" and player.text("#clock") in ("4", "5")
    assert "clock starts at your first push" in player.text("#tip")
    player.play(rest(5.5))
    assert (player.text("#cue"), player.text("#clock")) == ("Start pressing", "1:00")


def test_choices_outlast_a_reload_and_inches_never_round_a_miss_into_the_band(play):
    player = play()
    choices = {"patient": "child", "ratio": "15:2", "length": "120", "unit": "in", "language": "de"}
    for name, value in choices.items():
        player.page.select_option(f"#{name}", value)
    player.page.uncheck("#sound")
    player = player.come_back()
    assert {name: player.page.input_value(f"#{name}") for name in choices} == choices
    assert not player.page.is_checked("#sound") and player.page.get_attribute("html", "lang") == "de"
    player.begin()
    player.play(pushes(6, depth_mm=44.7))  # 1.76 in, and the band starts at 1.77
    assert (player.text("#depth"), player.text("#band-text")) == ("1,7", "1,8\N{EN DASH}2,4")


def test_an_update_is_announced_and_loads_at_a_tap(play, serve, site):
    files = dict(site)
    player = play(url=f"http://127.0.0.1:{serve(files=files).server_port}/")
    player.page.evaluate("navigator.serviceWorker.ready.then(() => {})")
    player = player.come_back()
    assert player.page.is_hidden("#update")
    files["index.html"] = site["index.html"].replace(b"Start practice", b"Begin practice")
    files["offline.js"] = site["offline.js"].replace(b'"edition": "', b'"edition": "next')
    assert files["offline.js"] != site["offline.js"]
    # Each return to the page looks again. A reload here would race with the browser's own, delayed look.
    player.wait_until(lambda: player.hide(False) or player.page.is_visible("#update"))
    assert player.text("#start") == "Start practice"
    player.click("#update")
    player.wait_for("#start:text('Begin practice')")


def test_a_saved_file_carries_the_name_and_typing_ends_in_a_reload(play, tmp_path):
    player = play()
    player.practise()
    player.click("#sign")
    player.page.fill("#name", "Zoë / 李 🙂")
    with player.page.expect_event("load"):
        player.click("#join")
    assert "Zoë" in player.text("#sign")
    first = player.save(tmp_path)
    player.practise(220, "#again")
    assert first.name.startswith("Zoë-李-20")
    assert {replay(path).learner for path in (first, player.save(tmp_path))} == {"Zoë / 李 🙂"}


def opened_from_storage(player, result, log=b""):
    choices = {"patient": "adult", "ratio": "continuous", "test": 10}
    stored = {"began_ms": 1.7e12, "choices": choices, "simulated": False, "result": result, "finished": True}
    player.stored()
    player.page.evaluate(
        """([text, log]) => new Promise((resolve) => {
          indexedDB.open("cprpuck").onsuccess = ({ target: { result: database } }) => {
            const store = database.transaction("attempts", "readwrite").objectStore("attempts");
            store.put({ ...JSON.parse(text), log: [Uint8Array.from(atob(log), (c) => c.charCodeAt(0))] });
            store.transaction.oncomplete = () => resolve();
          };
        })""",
        [json.dumps(stored), base64.b64encode(log).decode()],
    )
    player = player.come_back()
    player.click("#attempts button")
    return player


def test_an_attempt_that_release_0_4_stored_opens_whole(play, tmp_path):
    readings = rest(1) + pushes(20, depth_mm=40) + rest(1)
    made = attempt([[1000 / 60 * i, *xyz, False] for i, xyz in enumerate(readings)], test=10)
    kept = ("score", "passed", "weakest", "depth_mm", "rate_cpm", "depth_band_mm", "rate_band_cpm", "strokes")
    result = {key: made.result[key] for key in kept} | {
        "reasons": ["depth: 100% were too shallow; at least 70% of compressions must be right"],
        "misses": "100% were too shallow.",
        "notices": ["The samples have gaps."],
        "is_timed": False,
    }
    player = opened_from_storage(play(), result, made.log)
    assert player.text("#verdict") == "Not passed" and player.text("#reasons").startswith("Depth: 100% were")
    assert "100% were too shallow." in player.text("#advice") and "gaps" in player.text("#notices")
    assert player.save(tmp_path).read_bytes() == made.log


def test_attempts_that_release_0_5_stored_say_what_they_said(play):
    result = attempt(samples_of(Press(14)), test=10).result
    del result["is_faultless"], result["way"]
    player = opened_from_storage(play(), result)
    assert player.text("#verdict") == "Passed" and "Nothing was amiss" in player.text("#advice")

    doubted = {"passed": None, "reasons": [["reason-unsure", {"unsure": 7, "count": 19}]]}
    player = opened_from_storage(player, result | doubted)
    assert "7 of 19" in player.text("#reasons") and player.page.is_hidden("#advice")

    misses = [["miss-rate-low", {"percent": 80}]]
    slow = {"passed": False, "reasons": misses, "weakest": "rate", "misses": misses}
    player = opened_from_storage(player, result | slow)
    assert player.text("#reasons") == "80% of pushes were too slow."
    assert "Follow the beat" in player.text("#advice")
