from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tables import as_csv, feed_of, figures_of, refusal


def table(cells, heading="date"):
    return as_csv([[heading, "cases"], *([cell, 1] for cell in cells)])


def dates(cells, heading="date", **keys):
    return list(figures_of(table(cells, heading), **keys)["all"])


@given(
    st.dates(date(2001, 1, 1), date(2040, 1, 1)),
    st.sampled_from(["%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%m/%d/%y", "%y-%m-%d", "%d %b %Y", "%m/%d/%Y %H:%M"]),
)
def test_a_month_of_dates_settles_its_own_order(first, spelling):
    days = [first + timedelta(days=n) for n in range(35)]
    assert dates([day.strftime(spelling) for day in days]) == [day.isoformat() for day in days]


def test_an_order_that_stays_ambiguous_names_the_setting():
    cells = ["01/03/2021", "02/03/2021", "03/03/2021"]
    message = refusal(table(cells))
    assert all(words in message for words in ("line 2", "ambiguous", "2021-03-01", "2021-01-03", 'date_order = "dmy"'))
    assert dates(cells, date_order="dmy") == ["2021-03-01", "2021-03-02", "2021-03-03"]


def test_a_date_against_the_order_of_the_others_is_refused():
    assert "line 4: '03/15/2021' is not a date" in refusal(table(["13/03/2021", "14/03/2021", "03/15/2021"]))
    assert "'13/03/2021' is not a date" in refusal(table(["13/03/2021"]), date_order="mdy")


def test_dates_that_a_spreadsheet_half_converted_are_refused():
    assert "swapped" in refusal(table(["2021-11-03", "2021-12-03", "13/03/2021", "14/03/2021"]))
    assert dates(["2021-03-12", "13/03/2021"]) == ["2021-03-12", "2021-03-13"]


def test_weeks_are_dated_by_their_last_day():
    sundays = ["2021-01-03", "2021-01-10"]
    assert dates(["2020-W53", "2021-W01"]) == dates(["2020-53", "2021-01"]) == sundays
    assert dates(["2020-12-28", "2021-01-04"], "Week commencing") == sundays
    assert list(figures_of("year,week,cases\n2020,53,1\n2021,1,1\n")["all"]) == sundays


def test_months_are_not_taken_for_weeks():
    ends = ["2021-01-31", "2021-02-28", "2021-03-31"]
    assert dates(["2021-01", "2021-02", "2021-03"]) == dates(ends) == ends
    assert "month or more apart" in refusal(table(["2021-03-31", "2021-06-30", "2021-09-30"]))


def test_a_date_can_be_in_three_columns():
    assert list(figures_of("day,month,year,cases\n1,3,2021,1\n2,3,2021,1\n")["all"]) == ["2021-03-01", "2021-03-02"]


@pytest.mark.parametrize("year", ["0221", "1021", "2012", "2201", "9999"])
def test_a_mistyped_year_is_refused_with_its_line(year):
    cells = [f"2021-03-{day}" for day in range(10, 20)]
    cells[3] = f"{year}-03-13"
    assert "line 5:" in refusal(table(cells))


def test_a_date_one_year_off_is_reported():
    feed = feed_of(table([*(f"2021-03-{day}" for day in range(10, 20)), "2022-03-20"]))
    assert "line 12: 2022-03-20" in feed.warnings[0]
