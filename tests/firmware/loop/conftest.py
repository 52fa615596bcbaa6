import pytest

from cprpuck.panel.panel import Panel


@pytest.fixture
def said(monkeypatch):
    """Each thing that the panel is asked to say, as its phrases' names with spaces between."""
    sayings, say = [], Panel.say

    def noted(panel, *phrases, **options):
        if phrases:
            sayings.append(" ".join(phrases))
        say(panel, *phrases, **options)

    monkeypatch.setattr(Panel, "say", noted)
    return sayings
