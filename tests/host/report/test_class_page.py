"""Thirty learners, in a real browser."""

import pytest
from playwright.sync_api import expect

from cprpuck.log.layout import CUES
from cprpuck_host.report.group import gather
from cprpuck_host.report.page import record_html, write_report
from cprpuck_host.report.wording import MILLIMETRES
from cprpuck_host.results.episode import Cue
from tests.host.report.episodes import HOSTILE, episode, series

PHONE_PX = 740


@pytest.fixture(scope="module")
def class_page(tmp_path_factory):
    def attempt(name, *parts, **fields):
        return episode(*parts, name=f"{name}.csv", test_s=120, **fields, duration_s=130)

    episodes = [
        attempt(f"learner{n:02}-try{tries}", series(230, min(55, 25 + n + 4 * tries)))
        for n in range(1, 27)
        for tries in range(1, 2 + n % 3)
    ]
    # The fullest sheet there can be: every cue, every reason, and more attempts than fit.
    cues = [Cue(6 + k, cue) for k, cue in enumerate(CUES[1:])]
    worst = series(100, lambda k: (40, 70)[k % 2], 150, lean_n=60), series(150, 30, 150, 14)
    episodes += [
        attempt(f"struggler-{k}", *worst, cues=cues, ratio=30, calibrated=False, warnings=["long " * 80] * 3)
        for k in range(1, 10)
    ]
    episodes += [attempt("gives up", series(28)), attempt("unsure", series(230, sure=False))]
    episodes.append(attempt("odd", series(230), learner=HOSTILE))
    path = tmp_path_factory.mktemp("class") / "class.html"
    write_report(episodes, path)
    return path


def column(page, number):
    return [
        text.strip()
        for text in page.locator(f".register tbody > tr > :nth-child({number})").all_inner_texts()
    ]


def test_the_table_sorts_and_leaves_the_unjudged_last(visit, class_page):
    page = visit(class_page)
    names = column(page, 1)
    assert len(names) == 30 and HOSTILE in names and page.locator("img").count() == 0
    for reverse in (True, False):
        page.click(".register >> text=Score")
        *scores, last = column(page, 2)
        assert list(map(int, scores)) == sorted(map(int, scores), reverse=reverse) and not last.isdigit()
    assert "gives up" in column(page, 1)[:2]
    page.click(".register thead >> text=Learner")
    assert column(page, 1)[1:4] == names[1:4] == ["gives up", "learner01", "learner02"]


def test_it_opens_short_on_a_phone_and_a_name_unfolds_its_progress(visit, class_page):
    page = visit(class_page, phone=True)
    assert page.evaluate("document.documentElement.scrollHeight") < 5 * PHONE_PX
    page.tap(".register >> text=learner02")
    learner = page.locator(".learner[open]")
    expect(learner.locator(".progress .points")).to_have_text(["18", "30", "42"])
    expect(learner.locator("> .episode .chart")).to_be_visible()
    learner.locator(".progress a").first.tap()
    expect(learner.locator(".other [data-score]").first).to_have_text("18")
    expect(learner.locator(".other .chart").first).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == 360


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_it_prints_as_a_summary_and_one_page_each(visit, class_page, paper):
    page = visit(class_page)
    assert page.pdf(format=paper).count(b"/Type /Page\n") == 31
    assert page.locator(".learner[open]").count() == 0


def test_a_record_is_one_sheet_that_says_what_the_class_pages_does(visit, tmp_path):
    episodes = [
        episode(series(230), name=f"phone-2030-01-02-09{k:02}00.cpl", test_s=120, learner=HOSTILE)
        for k in range(6)
    ]
    write_report(episodes, tmp_path / "class.html")
    absent, learner = sorted(
        gather(episodes, MILLIMETRES, ["Bo"]).learners, key=lambda one: len(one.attempts)
    )
    (tmp_path / "record.html").write_text(record_html(learner), "utf-8")
    record, whole = visit(tmp_path / "record.html"), visit(tmp_path / "class.html")
    whole.click(".register tbody a")
    for page in (record, whole):
        page.emulate_media(media="print")
    lines = record.inner_text("main").splitlines()
    assert set(" ".join(lines).split()) <= set(whole.inner_text(".learner").split())
    for words in (HOSTILE, "2030-01-02 09:05", "Adult", "Passed", "2:00 test", "This is not a certificate"):
        assert any(words in line for line in lines)
    assert record.pdf(format="Letter").count(b"/Type /Page\n") == 1
    assert "No attempt" in record_html(absent)
