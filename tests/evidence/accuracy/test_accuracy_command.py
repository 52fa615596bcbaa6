import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from evidence.accuracy import document, evidence
from evidence.accuracy.command import main

TABLES = Path(__file__).parents[3] / "docs" / "evidence" / "accuracy-tables.md"
PAGE = TABLES.with_name("accuracy.md").read_text(encoding="utf-8")


@pytest.fixture
def page(tmp_path, monkeypatch):
    """A copy of the pages, in a project with no recordings beside it."""
    path = tmp_path / "project" / "docs" / "evidence" / "accuracy.md"
    path.parent.mkdir(parents=True)
    path.write_text(PAGE, encoding="utf-8")
    shutil.copy(TABLES, path.parent)
    monkeypatch.chdir(tmp_path / "project")
    return path


def lines(text, *starts):
    return [line for line in text.splitlines() if line.startswith(starts)]


def test_without_recordings_it_rewrites_only_the_simulated_rows(page, monkeypatch, capsys):
    run, run_lifts, run_rescuers = evidence.run, evidence.run_lifts, evidence.run_rescuers
    monkeypatch.setattr(
        evidence, "run", lambda study, tick: run(replace(study, trials=study.trials[:1]), tick)
    )
    monkeypatch.setattr(evidence, "run_lifts", lambda trials: run_lifts(trials[:2]))
    monkeypatch.setattr(evidence, "run_rescuers", lambda trials, tick: run_rescuers(trials[:1], tick))
    assert main([]) == 0
    assert "rows marked real stay" in capsys.readouterr().err
    written = page.read_text(encoding="utf-8") + page.with_name(TABLES.name).read_text(encoding="utf-8")
    before = PAGE + TABLES.read_text(encoding="utf-8")
    changed = [new for old, new in zip(before.splitlines(), written.splitlines(), strict=True) if old != new]
    assert len(changed) > 40
    assert all(line.startswith("| simulated |") for line in changed)
    assert len(lines(written, "| real |")) > 10
    pictures = sorted((page.parents[1] / "img").iterdir())
    assert len(pictures) == 3
    written += (TABLES.parents[1] / "design" / "depth.md").read_text(encoding="utf-8")
    assert all(f"(../img/{p.name})" in written and p.read_bytes().startswith(b"\x89PNG") for p in pictures)


def test_new_real_rows_replace_the_old_and_come_first():
    old = "text\n<!-- t -->\n| real | 1 |\n<!-- /t -->\nmore\n"
    new = document.with_table(old, "t", ("data", "x"), [("simulated", "2")], [("real", "3")])
    assert lines(new, "| real", "| simulated", "text", "more") == [
        "text",
        "| real | 3 |",
        "| simulated | 2 |",
        "more",
    ]


def test_the_page_leads_with_real_manikins_and_ends_its_headlines_with_the_best_case():
    rows = lines(document.split(PAGE, "headlines")[1], "| real", "| simulated")
    assert all(row.startswith("| real | manikin") for row in rows[:3])
    assert rows[-1].startswith("| simulated | smooth, the best case")


@pytest.mark.parametrize(
    ("argv", "cause"),
    [
        (["--page", "other.md"], "there is no other.md"),
        (["--recordings", "docs"], "there is no patient_manual"),
    ],
)
def test_a_wrong_path_is_one_line_and_changes_nothing(page, capsys, argv, cause):
    assert main(argv) == 1
    (error,) = capsys.readouterr().err.splitlines()
    assert cause in error
    assert page.read_text(encoding="utf-8") == PAGE


def test_a_page_without_its_markers_is_refused(page, capsys):
    page.write_text(PAGE.replace("<!-- /rescuers -->", ""), encoding="utf-8")
    assert main([]) == 1
    assert "<!-- /rescuers -->" in capsys.readouterr().err
