from collections import Counter
from pathlib import Path

import pytest
from hypothesis import settings

from cprpuck_host.emulator.image import find_image
from cprpuck_host.errors import PuckError

pytest.register_assert_rewrite("tests.support")

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
settings.load_profile("seeded")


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
