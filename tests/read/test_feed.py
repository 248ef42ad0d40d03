from datetime import date

from tables import PLAIN, feed_of, places_of, reported

DAYS = "date,cases\n" + "".join(f"2021-03-{day},{day}\n" for day in range(10, 16))
VINTAGES = """date,as_of,cases
2021-03-06,2021-03-10,90
2021-03-06,2021-03-17,100
2021-03-13,2021-03-17,80
"""


def cases(feed, day):
    return places_of(feed, date(2021, 3, day))["all"].series["cases"]


def test_a_feed_knows_its_extent():
    feed = feed_of(PLAIN + "FR,2021-03-16,1\nFR,2021-03-17,\n")
    assert (feed.first_day, feed.last_day) == (date(2021, 3, 13), date(2021, 3, 16))
    assert (feed.size, feed.place_ids, feed.vintages) == (3, {"ES", "FR"}, ())


def test_nothing_after_the_day_is_seen_not_even_a_place():
    feed = feed_of(PLAIN + "FR,2021-03-16,1\n")
    (data,) = feed.at(date(2021, 3, 13))
    assert reported(data.series["cases"]) == {"2021-03-13": 5}
    assert feed.at(date(2021, 3, 12)) == []


def test_a_report_of_the_day_before_is_seen_on_its_own_date():
    feed = feed_of(DAYS, date_shift=-1)
    assert feed.last_day == date(2021, 3, 15)
    assert (cases(feed, 13).end, cases(feed, 13).values[-1]) == (date(2021, 3, 12), 13)


def test_incomplete_days_are_those_at_the_end_of_the_file():
    feed = feed_of(DAYS, incomplete_days=2)
    for day in (14, 15, 20):
        assert (cases(feed, day).end.day, [flag.kind for flag in cases(feed, day).flags]) == (13, ["incomplete"])
    assert (cases(feed, 12).end.day, cases(feed, 12).flags) == (12, ())


def test_the_latest_vintage_that_the_day_allows_is_seen():
    feed = feed_of(VINTAGES, cadence="weekly")
    assert (feed.vintages, feed.last_day, feed.size) == ((date(2021, 3, 10), date(2021, 3, 17)), date(2021, 3, 17), 2)
    assert feed.at(date(2021, 3, 9)) == []
    assert (cases(feed, 16).values.tolist(), cases(feed, 17).values.tolist()) == ([90], [100, 80])


def test_a_column_of_entry_dates_is_not_taken_for_vintages():
    assert feed_of(VINTAGES.replace("2021-03-06,2021-03-17,100\n", "")).vintages == ()
