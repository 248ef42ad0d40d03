from datetime import date, timedelta

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from epireport.model.calendar import Cadence
from tables import as_csv, feed_of, places_of, refusal, reported

FIRST = date(2021, 3, 7)


def table(by_day, heading="cases"):
    return as_csv([["date", heading], *([FIRST + timedelta(days=day), value] for day, value in by_day.items())])


def cases(by_day, heading="cases", **keys):
    return places_of(feed_of(table(by_day, heading), **keys))["all"].series["cases"]


def test_totals_are_differenced_by_the_calendar():
    series = cases({0: 100, 1: 110, 4: 140, 5: 135}, "total_cases")
    assert (series.prior, series.start) == (100, FIRST + timedelta(days=1))
    np.testing.assert_array_equal(series.values, [10, np.nan, np.nan, 30, -5])


@given(st.dictionaries(st.integers(2, 26), st.integers(0, 10**6)), st.integers(0, 50))
def test_the_running_total_is_the_publishers_on_every_day_in_any_order_of_rows(later, first):
    totals = later | {1: first + 1, 0: first}
    series = cases(totals, "total_cases", read_as={"total_cases": "total_cases"}, totals_reset=False)
    for day, total in totals.items():
        index = series.index(FIRST + timedelta(days=day))
        assert (series.cumulative[index] if index >= 0 else series.prior) == total


def test_beside_new_events_a_total_tells_what_came_before():
    series = places_of(feed_of("date,cases,total_cases\n2021-03-13,5,105\n2021-03-14,6,111\n"))["all"].series["cases"]
    assert (series.prior, series.values.tolist()) == (100, [5, 6])


def test_a_missing_day_is_not_zero_unless_the_source_omits_zeros():
    assert np.isnan(cases({0: 1, 2: 1, 3: 1}).values[1])
    np.testing.assert_array_equal(cases({0: 1, 2: "", 3: 1}, omits_zeros=True).values, [1, 0, np.nan, 1])


def test_reports_a_week_apart_are_weekly():
    series = cases({0: 1, 7: 2, 21: 3})
    assert series.cadence is Cadence.WEEKLY
    np.testing.assert_array_equal(series.values, [1, 2, np.nan, 3])


def test_a_report_that_a_holiday_moved_keeps_its_week_and_is_marked():
    series = cases({0: 1, 7: 2, 15: 3, 21: 4, 28: 5})
    assert series.values.tolist() == [1, 2, 3, 4, 5]
    assert [(flag.kind, flag.day) for flag in series.flags] == [("moved", date(2021, 3, 21))]


def test_a_move_from_daily_to_weekly_reports_stays_daily():
    series = cases(dict.fromkeys([0, 1, 2, 3, *range(7, 200, 7)], 1))
    assert (series.cadence, len(reported(series))) == (Cadence.DAILY, 32)


def test_each_place_has_its_own_cadence():
    rows = [["A", FIRST + timedelta(days=day), 1] for day in range(29)]
    rows += [["B", day, 7] for _, day, _ in rows[::7]]
    places = places_of(feed_of(as_csv([["place", "date", "cases"], *rows])))
    assert [data.series["cases"].cadence for data in places.values()] == [Cadence.DAILY, Cadence.WEEKLY]


def test_daily_rows_in_a_weekly_source_are_refused():
    assert "two dates in one week" in refusal(table({0: 1, 1: 1}), cadence="weekly")


def test_a_table_may_hold_mobility_alone():
    assert list(places_of(feed_of(table({0: -12.5}, "mobility")))["all"].series) == ["mobility"]


def test_variants_become_sequences_and_the_cases_beside_them_count_once():
    text = "date,variant,sequences,cases\n2021-05-02,Alpha,9,50\n2021-05-09,Alpha,7,60\n2021-05-09,Delta,3,60\n"
    feed = feed_of(text)
    data = places_of(feed)["all"]
    assert {name: counts.tolist() for name, counts in data.sequences.counts.items()} == {
        "Alpha": [9, 7],
        "Delta": [0, 3],
    }
    assert (data.sequences.totals.tolist(), data.series["cases"].values.tolist()) == ([9, 10], [50, 60])
    assert feed.warnings == ()
    assert list(places_of(feed, date(2021, 5, 2))["all"].sequences.counts) == ["Alpha"]


def test_more_sequences_than_the_total_are_refused():
    assert "line 2" in refusal("date,variant,sequences,sequences_total\n2021-05-02,Alpha,9,5\n")
