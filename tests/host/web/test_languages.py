"""The catalogues: no message is missing from one, and none goes unused."""

import re
import shutil

import pytest
from fluent.syntax import ast, parse, serialize

from cprpuck.coaching.targets import PATIENTS
from cprpuck_host.vocabulary.cues import CUES
from cprpuck_host.vocabulary.onboard.reasons import REASONS, message_id
from cprpuck_host.voice import phrases
from cprpuck_host.web.onboard.drill import GOALS
from cprpuck_host.web.onboard.messages import MEASURES
from cprpuck_host.web.onboard.troubles import TROUBLES
from cprpuck_host.web.site import PAGE, build_site, catalogues

OWN_CUES = ("waiting", "ready", "start", "paused", "testing", "time_up")
TIPPED_CUES = (*(name for name, cue in CUES.items() if cue.tip), "start")
PROBLEMS = ("refused", "insecure", "absent", "silent", "unsupported", "broken", "elsewhere")
WRONG_ANSWERS = ("wait", "water", "breathing", "pulse", "high", "side", "belly")
ADVICE = (*MEASURES, "hands_on", "ratio", "longer", "refresh")
HOW = {f"advice-{topic}.how" for topic in ADVICE} | {
    f"advice-{measure}.{side}" for measure in MEASURES for side in ("low", "high")
}

# Each id that the page's scripts put together, and all that may stand at its `*`.
COMPOSED = {
    "advice-*": ADVICE,
    "advice-*.*": (),  # they are in HOW
    "answer-*.why": WRONG_ANSWERS,
    "cue-*": (*CUES, *OWN_CUES),
    "cue-*.spoken": (*phrases.CUES, "ready", "start", "time_up"),
    "cue-*.tip": TIPPED_CUES,
    "hand-in-*": ("due", "stored", "refused"),
    "lesson-*": GOALS,
    "patient-*": PATIENTS,
    "problem-*": PROBLEMS,
    "problem-*.lines": PROBLEMS,
    "refused-*": ("wrong_link", "removed", "closed", "class_full", "bad_name"),
    "trouble-*": TROUBLES,
    "unit-*": ("mm", "in"),
}
FROM_THE_WORKER = {
    "reason-most_right",
    *(message_id(name) for name, why in REASONS.items() if why.to_learner),
}
STORED_BY_EARLIER_RELEASES = {"miss-rate-low", "miss-rate-high"}


def messages(tag):
    """Each id's text, with its variables as `{ $name }`."""
    found = {}
    for entry in parse(catalogues()[tag]).body:
        assert not isinstance(entry, ast.Junk), entry.content
        if isinstance(entry, ast.Message):
            assert entry.id.name not in found
            patterns = {"": entry.value} | {f".{one.id.name}": one.value for one in entry.attributes}
            for suffix, pattern in patterns.items():
                text = serialize(ast.Resource([ast.Message(ast.Identifier("x"), pattern)]))
                found[entry.id.name + suffix] = text.removeprefix("x =").strip()
    return found


def variables(text):
    return set(re.findall(r"\$(\w+)", text))


def test_english_has_every_message_that_the_page_uses_and_no_other(site):
    scripts = "".join(path.read_text("utf-8") for path in PAGE.rglob("*.ts"))
    composed = {re.sub(r"\$\{.*?\}", "*", id) for id in re.findall(r"\b(?:words|lines)\(`(.*?)`", scripts)}
    assert composed == set(COMPOSED)
    used = {
        *re.findall(r'\b(?:words\(|lines\(|lookUp\(tag, )"(.*?)"', scripts),
        *re.findall(r'data-(?:words|lines|label)="(.*?)"', site["index.html"].decode()),
        *(id.replace("*", name) for id, names in COMPOSED.items() for name in names),
        *HOW,
        *FROM_THE_WORKER,
        *STORED_BY_EARLIER_RELEASES,
    }
    assert set(messages("en")) == used


def test_every_reason_of_the_score_has_a_message_that_takes_its_figures():
    english = messages("en")
    unworded = {name for name, reason in REASONS.items() if not reason.to_learner}
    assert unworded == {"recoil", "practice", "aborted", "no_force", "as_logged"}
    for name in REASONS.keys() - unworded:
        assert variables(english[message_id(name)]) == {*REASONS[name].figures, *REASONS[name].limits}


def test_the_languages_that_are_promised():
    assert {"en", "es", "fr", "de", "pt", "zh"} <= set(catalogues())


@pytest.mark.parametrize("tag", sorted(set(catalogues()) - {"en"}))
def test_a_language_has_englishs_messages_with_the_same_variables_and_figures(tag):
    def shapes(tag):
        return {
            id: (variables(text), text.count("\n") if id.endswith(".lines") else 0, figures(text))
            for id, text in messages(tag).items()
        }

    def figures(text):
        """A slip in one of these would teach someone to press wrongly."""
        return sorted(re.findall(r"\b\d{2,}\b", text, re.ASCII))

    missing = sorted(messages("en").keys() - messages(tag).keys())
    assert not missing, f"{tag}.ftl needs a translation of {', '.join(missing)}"
    assert shapes(tag) == shapes("en")


def test_adding_a_language_is_adding_one_file(play, tmp_path, monkeypatch):
    monkeypatch.setattr("cprpuck_host.web.site.PAGE", shutil.copytree(PAGE, tmp_path / "page"))
    added = "language-name = عربي\nlanguage-direction = rtl\nstart-practice = ابدأ\n"
    (tmp_path / "page" / "languages" / "ar.ftl").write_text(added, "utf-8")
    (tmp_path / "index.html").write_bytes(build_site()["index.html"])
    player = play({"locale": "ar-EG"}, url=(tmp_path / "index.html").as_uri())
    assert (player.text("#start"), player.text("#start-test")) == ("ابدأ", "Take a test")
    assert player.page.get_attribute("html", "dir") == "rtl" and "عربي" in player.text("#language")
