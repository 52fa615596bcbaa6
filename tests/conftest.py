import signal
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from cprpuck_host.emulator.image import find_image
from cprpuck_host.errors import PuckError

pytest.register_assert_rewrite("tests.support")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
    max_examples=60,
)
settings.load_profile("seeded")

_MARKS_BY_FIXTURE = {"image": pytest.mark.emulator, "browser": pytest.mark.browser}
_SOAK_LIMIT_S = 2 * 3600
_CLEAN_UP_LIMIT_S = 30
_LIMIT = pytest.StashKey()


@pytest.hookimpl(tryfirst=True)  # before `-m` looks at the marks
def pytest_collection_modifyitems(config, items):
    """Mark each test by its fixtures, and leave out the soaks unless `-m` names them."""
    for item in items:
        for fixture in _MARKS_BY_FIXTURE.keys() & item.fixturenames:
            item.add_marker(_MARKS_BY_FIXTURE[fixture])
    soaks = [item for item in items if item.get_closest_marker("soak")]
    for item in soaks:
        item.add_marker(pytest.mark.timeout(_SOAK_LIMIT_S))
    if "soak" not in config.option.markexpr:
        config.hook.pytest_deselected(items=soaks)
        items[:] = [item for item in items if item not in soaks]


@pytest.hookimpl(wrapper=True)
def pytest_timeout_set_timer(item, settings):
    """The alarm rings again and again, since clean-up may wait for the very thing that hung."""
    item.stash[_LIMIT] = settings
    is_set = yield
    if settings.method == "signal":
        signal.setitimer(signal.ITIMER_REAL, settings.timeout, min(settings.timeout, _CLEAN_UP_LIMIT_S))
    return is_set


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_teardown(item):
    """pytest-timeout drops a test's limit when the test fails, which would leave its teardown with none."""
    if limit := item.stash.get(_LIMIT, None):
        item.ihook.pytest_timeout_cancel_timer(item=item)
        item.ihook.pytest_timeout_set_timer(item=item, settings=limit)


def pytest_terminal_summary(terminalreporter):
    """One line for each reason to skip. `-rs` lists the tests."""
    skipped = terminalreporter.stats.get("skipped", [])
    reasons = Counter(report.longrepr[2].removeprefix("Skipped: ") for report in skipped)
    for reason, count in reasons.most_common():
        terminalreporter.write_line(f"{count} skipped: {reason}", yellow=True)


@pytest.fixture(scope="session")
def shared():
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "recordings").is_dir():
        pytest.skip("needs the real recordings and logger samples in ../shared")
    return folder


@pytest.fixture(scope="session")
def image():
    try:
        return find_image()
    except PuckError as error:
        pytest.skip(f"needs the emulator's image: {error}")
