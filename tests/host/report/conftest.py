import pytest

from tests.support.browser import new_context

_DESKTOP = {"viewport": {"width": 1200, "height": 1000}}
_PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}


@pytest.fixture
def visit(browser):
    """Open a page offline. The test fails on any console message, script error, dialog or request."""
    contexts, trouble = [], []

    def open_page(path, phone=False, **options):
        contexts.append(new_context(browser, offline=True, **(_PHONE if phone else _DESKTOP), **options))
        page = contexts[-1].new_page()
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", trouble.append)
        page.on("dialog", lambda dialog: (trouble.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda request: request.url == path.as_uri() or trouble.append(request.url))
        page.goto(path.as_uri())
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert trouble == []
