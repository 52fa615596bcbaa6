"""Headless Chromium, kept off the network."""

import os
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from cprpuck_host.toolchain import parts

_AXE = parts.npm("axe-core", "4.14.1", "e6b0ce02b84d892e2e33e403485e7f3d6c29e2be6df65daf44d89ba564139745")
PATIENCE_MS = 300_000  # only ever reached by a test that has failed
_VIOLATIONS = "async () => (await axe.run()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)"


def find_browser(playwright):
    chosen = os.environ.get("CPRPUCK_BROWSER")
    names = (
        [chosen]
        if chosen
        else ["chromium", "chromium-browser", "google-chrome", playwright.chromium.executable_path]
    )
    found = next(filter(None, map(shutil.which, names)), None)
    if found is None:
        advice = "install Chromium, or set CPRPUCK_BROWSER to its path"
        pytest.fail(f"these tests need a browser and found no {' or '.join(names)}; {advice}", False)
    return found


@contextmanager
def chromium():
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        # No name resolves, so not even the browser's own services reach the network.
        flags = [
            "--disable-gpu",
            "--disable-quic",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        ]
        yield playwright.chromium.launch(executable_path=find_browser(playwright), args=flags)


def new_context(browser, **options):
    """Playwright's own limit of 30 s can be reached on a busy machine."""
    context = browser.new_context(**options)
    context.set_default_timeout(PATIENCE_MS)
    return context


def violations(page):
    """What axe-core finds inaccessible."""
    if not page.evaluate("'axe' in window"):
        page.add_script_tag(path=_AXE.folder() / "axe.min.js")
    return page.evaluate(_VIOLATIONS)
