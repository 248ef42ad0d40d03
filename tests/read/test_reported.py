from datetime import date

import numpy as np
import pandas as pd

from epireport.quality.checks import check
from epireport.quality.totals import total
from tables import answered, feed_of, figures_of, places_of, refusal, reported

ROWS = [
    ("Hill", "2026-03-02", "2026-03-02", 3),
    ("Hill", "2026-03-02", "2026-03-04", 2),
    ("Hill", "2026-03-04", "2026-03-05", 7),
    ("Lake", "2026-03-01", "2026-03-05", 1),
    ("Lake", "2026-03-05", "2026-03-05", 4),
]


def table(rows=ROWS, header="place,date,reported,cases"):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)]) + "\n"


def seen(feed, day):
    return {id: reported(data.series["cases"]) for id, data in places_of(feed, day).items()}


def test_increments_add_up_and_a_missing_row_is_zero():
    assert list(figures_of(table())["hill"].values()) == [0, 5, 0, 7, 0]


def test_an_edition_sees_what_a_file_of_its_day_would_have_held():
    feed = feed_of(table())
    assert seen(feed, date(2026, 3, 4)) == {"hill": {"2026-03-02": 5, "2026-03-03": 0, "2026-03-04": 0}}
    for day in (date(2026, 3, 2), date(2026, 3, 3), date(2026, 3, 4)):
        assert seen(feed, day) == seen(feed_of(table([row for row in ROWS if row[2] <= str(day)])), day)


def test_the_arrivals_of_a_place_and_of_a_total_add_up_to_their_values():
    places = feed_of(table()).at(date(2026, 3, 5))
    for data in (*places, total(places, "All", "cases", date(2026, 3, 5)).complete):
        series = data.series["cases"]
        positions = (series.arrivals.periods - np.datetime64(series.start)).astype(int)
        assert np.bincount(positions, series.arrivals.counts, len(series)).tolist() == series.values.tolist()


def test_a_week_that_is_reported_later_is_unseen_until_then_and_no_zero_is_made_up():
    rows = [("Hill", "2026-03-01", "2026-03-11", 8), ("Hill", "2026-03-08", "2026-03-18", 9)]
    feed = feed_of(table(rows))
    assert feed.last_day == date(2026, 3, 18)
    assert seen(feed, date(2026, 3, 17)) == {"hill": {"2026-03-01": 8}}
    assert seen(feed, feed.last_day) == {"hill": {"2026-03-01": 8, "2026-03-08": 9}}


def test_zeros_among_large_increments_are_neither_holes_nor_cut():
    rows = [("Hill", f"2026-03-{day:02}", f"2026-03-{day:02}", 100) for day in range(1, 21) if day != 12]
    hill = check(places_of(feed_of(table([*rows, ("Lake", "2026-03-25", "2026-03-25", 1)])))["hill"]).series["cases"]
    assert (hill.end, hill.flags) == (date(2026, 3, 25), ())


def test_a_lone_date_reported_is_the_date():
    assert figures_of("place,date reported,cases\nHill,2026-03-02,3\n") == {"hill": {"2026-03-02": 3}}


def test_a_report_date_beside_single_rows_changes_nothing():
    text = table([ROWS[0], ROWS[2]], "place,date,report date,cases")
    assert figures_of(text) == {"hill": {"2026-03-02": 3, "2026-03-04": 7}}


def test_several_report_dates_for_one_date_may_be_increments_or_versions():
    for header in ("place,date,report date,cases", "place,reference_date,report_date,cases"):
        text = table([*ROWS, ("Hill", "2026-03-03", "2026-03-04", 1)], header)
        assert [figures_of(text, **keys)["hill"]["2026-03-02"] for keys in answered(text)] == [5, 2]


def test_an_increment_needs_its_report_day():
    assert "line 7: 'reported' needs a date" in refusal(table([*ROWS, ("Hill", "2026-03-03", "", 1)]))


def test_the_german_triangle_is_seen_as_it_stood(shared):
    path = shared / "reference" / "nowcast_triangle.csv"
    rows = pd.read_csv(path).query("place == 'DE' and reported <= '2022-02-01'")
    series = places_of(feed_of(path), date(2022, 2, 1))["DE"].series["admissions"]
    assert reported(series) == rows.groupby("date")["admissions"].sum().to_dict()
