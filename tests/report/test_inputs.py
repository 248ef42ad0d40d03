from datetime import date

import pytest

from epireport.report.inputs import default_day, future_dates
from tables import feed_of

WEEKS = "date,cases\n2026-03-07,1\n2026-03-14,1\n2026-03-21,1"
MONTHS = "date,cases\n2026-01,1\n2026-02,1\n2026-03,1"


@pytest.mark.parametrize(
    ("text", "today", "day"),
    [(WEEKS, 16, "2026-03-14"), (WEEKS, 20, "2026-03-14"), (WEEKS, 21, "2026-03-21"), (MONTHS, 3, "2026-02-28")],
)
def test_an_unfinished_week_or_month_is_no_mistake_and_does_not_date_the_edition(text, today, day):
    feed, today = feed_of(text), date(2026, 3, today)
    assert (default_day(feed, today, "t.csv").isoformat(), future_dates(feed, today, "t.csv")) == (day, [])


def test_a_month_that_has_not_begun_is_told():
    assert "up to 2026-03-31" in future_dates(feed_of(MONTHS), date(2026, 2, 20), "t.csv")[0]
