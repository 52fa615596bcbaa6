"""The reason for an unsure compression, from a file's fault to what the user reads."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from cprpuck.analysis import unsure
from cprpuck_host.api.loading import load_recording, replay
from cprpuck_host.cli import main
from cprpuck_host.commands.text import describe
from cprpuck_host.logs.reader import read_log
from cprpuck_host.playback.framing import frames
from cprpuck_host.recordings.writer import write_csv
from cprpuck_host.report.advice import advise
from cprpuck_host.report.figures import measure
from cprpuck_host.results.episode import Stroke
from cprpuck_host.results.unsure import EXPLANATIONS, explain
from cprpuck_host.simulation.motion import Pause, Press
from cprpuck_host.simulation.scene import Scene, simulate
from tests.host.report.episodes import graded
from tests.support.episodes import blank, pressed, steady

ROOT = Path(__file__).parents[3]
RELEASED = ROOT / "tests/firmware/log/released"
FAULTS = (unsure.CLIPPED, unsure.GAP, unsure.STRAY, unsure.COARSE)


def spoilt_file(folder, fault):
    z_g = simulate([Pause(2), Press(15), Pause(2)], Scene(offset=0)).recording.chest_g[:, 2]
    t_s = np.arange(len(z_g)) / 100
    if fault == unsure.CLIPPED:
        z_g = np.minimum(z_g, 1.4)
    elif fault == unsure.GAP:
        z_g[800:810] = np.nan
    elif fault == unsure.STRAY:
        z_g[800] = 128
    else:
        z_g = np.interp(t_s, t_s[::5], z_g[::5])
    np.savetxt(folder / "run.csv", np.column_stack([t_s, z_g]), "%.5f", ",", header="t_s,az_g", comments="")
    return str(folder / "run.csv")


def test_every_word_is_explained_and_documented():
    words = {word for name, word in vars(unsure).items() if name.isupper() and isinstance(word, str)}
    assert words == set(EXPLANATIONS)
    page = (ROOT / "docs/reference/results.md").read_text(encoding="utf-8")
    for word, why in EXPLANATIONS.items():
        assert f"| `{word}` | {why.cause} |".replace("`", "") in page.replace("`", "")


def test_a_compression_has_a_reason_exactly_when_it_is_unsure():
    assert Stroke(1, 50, None).unsure_reason is None
    assert Stroke(1, 50, None, False).unsure_reason == unsure.UNKNOWN


@pytest.mark.parametrize("fault", FAULTS)
def test_a_files_fault_reaches_the_frames(tmp_path, fault):
    recording = load_recording(spoilt_file(tmp_path, fault))
    assert {frame.suspect for frame in frames(recording)} - {None} == {fault}


@pytest.mark.parametrize("method", ["stroke", "detrend"])
@pytest.mark.parametrize("fault", FAULTS)
def test_replay_names_the_fault_and_its_cure(tmp_path, capsys, fault, method):
    command = ["replay", spoilt_file(tmp_path, fault), "--method", method]
    assert main([*command, "--json"]) == 0
    strokes = json.loads(capsys.readouterr().out)["strokes"]
    assert all(stroke["unsure_reason"] == (None if stroke["sure"] else fault) for stroke in strokes)
    count = sum(not stroke["sure"] for stroke in strokes)
    assert main(command) == 0
    text = capsys.readouterr().out
    assert count and f"{count} {fault}: {explain(fault).cause}" in text and explain(fault).cure in text


def test_an_earlier_releases_log_gives_the_reasons_that_its_samples_show():
    reasons = {stroke.unsure_reason for stroke in replay(RELEASED / "format-1.cpl").strokes}
    assert unsure.STRAY in reasons and unsure.UNKNOWN not in reasons


def test_an_earlier_releases_clipping_is_unknown_because_its_frames_do_not_say_why():
    """0.2.0 logs one bit for a clipped frame and a bridged one alike."""
    path = RELEASED / "format-1-clipped.cpl"
    assert {frame.suspect for frame in read_log(path).frames} == {None, unsure.UNKNOWN}
    unknown_s = [stroke.t for stroke in replay(path).strokes if stroke.unsure_reason == unsure.UNKNOWN]
    assert len(unknown_s) >= 8 and all(7 < t < 14 for t in unknown_s)


def test_an_old_logs_debrief_gives_advice_that_suits_a_puck_or_a_phone():
    why = advise(measure(replay(RELEASED / "format-1-clipped.cpl")))[0].why
    assert "Most often, the reason is not known" in why and "flash" not in why
    assert "puck or phone flat" in why and "range and wiring" in why


def test_a_compression_cut_by_the_start_of_a_recording_is_called_normal(tmp_path, capsys):
    recording = pressed(steady(10), offset=0.2).recording
    recording.chest_g = recording.chest_g[200:]
    write_csv(recording, tmp_path / "cut.csv")
    assert main(["replay", str(tmp_path / "cut.csv")]) == 0
    text = capsys.readouterr().out
    assert " gap: " in text and "cure: one at the very start or end is normal" in text


def test_both_reasons_that_a_rattle_gives_say_to_fix_it_firmly():
    assert "firmly" in explain(unsure.MOVED).cure and "firmly" in explain(unsure.NOISY).cure


def test_a_few_sure_compressions_give_no_confident_figures_but_the_json_keeps_them(tmp_path, capsys):
    path = str(tmp_path / "rattle.csv")
    assert main(["simulate", "--seconds", "30", "--rattle", "100", "-o", path]) == 0
    assert main(["replay", path]) == 0
    text = capsys.readouterr().out
    assert "Depth         unsure" in text and "% within" not in text
    assert main(["replay", path, "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["summary"]["mean_depth_mm"] is None) != any(each["sure"] for each in result["strokes"])


@pytest.mark.parametrize(("sure", "trusted"), [(5, False), (69, False), (80, True)])
def test_replay_and_the_debrief_give_figures_only_with_a_score(sure, trusted):
    strokes = [Stroke(1 + k * 0.55, 55, 109 if k else None, k < sure, lean_n=0) for k in range(100)]
    episode = graded(replace(blank(60), strokes=strokes))
    text = describe(episode)
    assert [part in text for part in ("55.0 mm", "109.0/min", "100% full")] == [trusted] * 3
    assert measure(episode).doubt == "unsure" and (episode.assessed.score is not None) is trusted
