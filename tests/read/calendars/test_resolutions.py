from datetime import date, timedelta

import pytest

from epireport.model.calendar import Cadence
from tables import answered, as_csv, feed_of, figures_of, places_of, refusal, typed_answers, typed_days

YEARS = [("2023-01-01", "2023-12-31", 5200), ("2024-01-01", "2024-12-31", 5200)]
MONTHS = [("2025-10-01", "2025-10-31", 400), ("2025-11-01", "2025-11-30", 400), ("2025-12-01", "2025-12-31", 400)]
WEEKS = [("2026-01-04", "2026-01-10", 100), ("2026-01-11", "2026-01-17", 100)]


def table(**places):
    return as_csv([["place", "start", "end", "cases"], *([name, *row] for name in places for row in places[name])])


def test_each_place_keeps_its_finest_current_periods_and_is_told_of_the_rest():
    old_weeks = [("2025-10-05", "2025-10-11", 100), ("2025-10-12", "2025-10-18", 100)]
    year_so_far = [("2026-01-01", "2026-12-31", 900)]
    feed = feed_of(table(Hill=YEARS + MONTHS + WEEKS + year_so_far, Lake=old_weeks + MONTHS, Moor=YEARS))
    hill, lake = (data.series["cases"] for data in places_of(feed).values())
    assert (hill.cadence, hill.cumulative[-1], hill.end) == (Cadence.WEEKLY, 200, date(2026, 1, 17))
    assert (lake.cadence, lake.cumulative[-1]) == (Cadence.MONTHLY, 1200)
    assert [flag.note.code for flag in hill.flags] == ["months_left_out", "years_left_out"]
    assert "'Moor'" in feed.warnings[0]


@pytest.mark.parametrize("earlier", [YEARS, MONTHS, YEARS + MONTHS])
def test_years_and_months_are_told_from_weeks_by_their_dates_alone(earlier):
    text = as_csv([["date", "cases"], *(row[1:] for row in earlier + WEEKS)])
    assert typed_days(text) == ["2026-01-10", "2026-01-17"]


def test_months_are_not_taken_for_days_beside_a_later_day_or_another_places_weeks():
    months = [["A", *row[1:]] for row in MONTHS]
    assert typed_days(as_csv([["place", "date", "cases"], *months, ["A", "2026-01-14", 9]]))[-1] == "2025-12-31"
    places = places_of(feed_of(as_csv([["place", "date", "cases"], *months, *(["B", *row[1:]] for row in WEEKS)])))
    assert [data.series["cases"].cadence for data in places.values()] == [Cadence.MONTHLY, Cadence.WEEKLY]


def test_a_column_may_say_which_rows_are_years():
    text = "end date,period type,cases\n2025-12-31,Yearly,900\n2026-01-03,Weekly,1\n2026-01-10,Weekly,1"
    assert typed_days(text) == ["2026-01-03", "2026-01-10"]


def test_a_years_sum_among_its_weeks_is_not_counted_again():
    weeks = [[date(2025, 1, 4) + timedelta(weeks=number), 10] for number in range(54)]
    assert sum(figures_of(as_csv([["date", "cases"], *weeks, ["2025-12-31", 520]]))["all"].values()) == 540


def test_a_week_or_month_so_far_is_left_out():
    assert typed_days(table(Hill=[*WEEKS, ("2026-01-18", "2026-01-20", 9)]))[-1] == "2026-01-17"
    assert typed_days(table(Hill=[*MONTHS, ("2026-01-01", "2026-01-15", 9)]))[-1] == "2025-12-31"


def test_irregular_reports_stay_daily():
    rows = [("2026-03-01", "2026-03-03", 1), ("2026-03-04", "2026-03-10", 1), ("2026-03-11", "2026-03-12", 1)]
    series = places_of(feed_of(table(Hill=rows)))["hill"].series["cases"]
    assert (series.cadence, series.cumulative[-1]) == (Cadence.DAILY, 3)


def test_counts_for_rolling_weeks_fortnights_or_quarters_are_refused():
    assert "overlap" in refusal(table(Hill=[(f"2026-03-0{day}", f"2026-03-0{day + 6}", 1) for day in (1, 2, 3)]))
    assert "two weeks" in refusal(table(Hill=[("2026-03-01", "2026-03-14", 1), ("2026-03-15", "2026-03-28", 1)]))
    assert "quarters" in refusal(table(Hill=[("2026-01-01", "2026-03-31", 1), ("2026-04-01", "2026-06-30", 1)]))
    assert "whole years" in refusal("date,cases\n2023-12-31,1\n2024-12-31,1")


def test_periods_with_one_start_may_be_running_totals():
    text = table(Hill=[("2026-01-04", f"2026-01-{day}", day) for day in (10, 17, 24)])
    readings = [list(figures_of(text, **keys)["hill"].values()) for keys in answered(text)]
    assert readings == [[7, 7], [10, 17, 24]]


def test_a_total_on_the_first_of_a_month_is_asked_about():
    text = "date,total_cases\n2025-01-01,5\n2025-02-01,8\n2025-03-01,9"
    assert typed_answers(text) == [["2025-01-31", "2025-02-28"], ["2025-02-28", "2025-03-31"]]


def test_other_dates_a_month_apart_are_asked_about():
    months, days = typed_answers("date,cases\n2025-01-15,5\n2025-02-15,8\n2025-03-15,9")
    assert (months[-1], days[-1]) == ("2025-03-31", "2025-03-15")


def test_levels_on_the_first_of_each_month_keep_their_days():
    text = "date,hospital\n2025-01-01,5\n2025-02-01,8\n2025-03-01,9"
    assert list(figures_of(text, of="hospital")["all"])[-1] == "2025-03-01"


def test_days_in_a_monthly_table_are_added_only_on_request():
    text = "date,cases\n2025-01-01,5\n2025-01-02,5"
    assert "two dates in one month" in refusal(text, cadence="monthly")
    assert figures_of(text, cadence="monthly", add_rows=True) == {"all": {"2025-01-31": 10}}


def test_a_century_of_months_is_read():
    rows = [[year, month, 1] for year in range(1920, 2020) for month in (1, 2)]
    assert len(typed_days(as_csv([["year", "month", "cases"], *rows]))) == 200
