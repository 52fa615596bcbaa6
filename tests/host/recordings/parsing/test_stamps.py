"""How many days lie between two dates, however a logger spells them."""

from datetime import date, timedelta

import pytest

from cprpuck_host.recordings.parsing.stamps import StampReader

DAY_S = 86400
EVES = [date(2023, 12, 31), date(2024, 1, 1), date(2024, 1, 12), date(2024, 2, 29), date(2024, 11, 30)]
WHOLE_DATES = [
    "%Y-%m-%d",
    "%Y/%m/%d",
    "%Y%m%d",
    "%d/%m/%Y",
    "%m/%d/%Y",
    "%d.%m.%y",
    "%d-%b-%Y",
    "%B %d, %Y",
    "%a, %d %b %Y",
]


def step_s(first, second):
    before_s, after_s = StampReader().read([f"{first} 23:59:59.5", f"{second} 00:00:00.5"])
    return after_s - before_s


@pytest.mark.parametrize("eve", EVES, ids=str)
@pytest.mark.parametrize("spelling", [*WHOLE_DATES, "%d-Mär-%Y", "%d", "%j", "%j days"])
def test_midnight_is_no_step(spelling, eve):
    assert step_s(eve.strftime(spelling), (eve + timedelta(1)).strftime(spelling)) == 1


@pytest.mark.parametrize("spelling", [*WHOLE_DATES, "%m-%d", "%b %d"])
def test_days_without_rows_are_counted(spelling):
    assert (
        step_s(date(2024, 3, 30).strftime(spelling), date(2024, 4, 14).strftime(spelling)) == 14 * DAY_S + 1
    )


def test_a_date_that_is_only_a_huge_number_counts_as_the_next_day():
    assert step_s("2024-01-01", "1" * 30 + "h") == 1
