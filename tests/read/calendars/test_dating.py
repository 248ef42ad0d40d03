import random
from calendar import monthrange
from datetime import date, timedelta

import pytest

from epireport.model.calendar import Cadence
from tables import as_csv, refusal, reported, typed_answers, typed_days, typed_feed

SUNDAYS = ["2026-03-08", "2026-03-15"]


@pytest.mark.parametrize(
    "text",
    [
        "start date,cases\n2026-03-02,1\n2026-03-09,1",
        "from,to,cases\n02/03/2026,08/03/2026,1\n09/03/2026,15/03/2026,1",
        "start,end,cases\n2026-03-02,2026-03-09,1\n2026-03-09,2026-03-16,1",
        "date,week,cases\n2026-03-02,10,1\n2026-03-09,11,1",
        "date,week ending,cases\n2026-03-02,2026-03-08,1\n2026-03-09,2026-03-15,1",
        "timestamp,week ending,cases\n2026-04-01,2026-03-08,1\n2026-04-01,2026-03-15,1",
        "epi_year,epi_week,week_start_date,week_end_date,cases\n2026,10,2026-03-02,2026-03-08,1\n"
        "2026,11,2026-03-09,2026-03-15,1",
        "date,year,week,cases\n2026-03-08,2026,10,1\n2026-03-15,2026,11,1",
        "place,year,KW 10,KW 11\nHill,2026,1,1",
    ],
)
def test_a_week_is_dated_by_its_last_day_whichever_columns_tell_it(text):
    assert typed_days(text) == SUNDAYS


def test_a_sunday_beside_an_mmwr_week_starts_it():
    assert typed_days("date,MMWR week,cases\n2026-03-08,10,1\n2026-03-15,11,1") == ["2026-03-14", "2026-03-21"]
    assert typed_days("date,week,cases\n2024-03-03,10,1\n2024-03-10,11,1") == ["2024-03-09", "2024-03-16"]


def test_days_stay_days_beside_their_weeks_and_months():
    rows = "".join(f"2026-03-0{day},2026,3,10,2026-03-08,1\n" for day in (2, 3))
    assert typed_days("fecha,year,month,week,week ending,cases\n" + rows) == ["2026-03-02", "2026-03-03"]


def test_plain_mondays_end_their_weeks_unless_they_are_declared_starts():
    text = "date,cases\n2026-03-02,1\n2026-03-09,1"
    assert typed_days(text) == ["2026-03-02", "2026-03-09"]
    assert "--set columns.start=date" in typed_feed(text).inferences[0].clause
    assert typed_days(text, columns={"start": "date"}) == SUNDAYS


def test_a_week_goes_with_the_year_of_its_own_system():
    assert typed_days("year,iso_year,iso_week,cases\n2021,2020,53,1") == ["2021-01-03"]


def test_a_mistyped_start_follows_the_number_of_its_week():
    starts = [date(2026, 1, 4) + timedelta(weeks=number) for number in range(12)]
    rows = [[day - timedelta(days=4 * (week == 5)), f"2026{week:02}", 1] for week, day in enumerate(starts, 1)]
    ends = [str(day + timedelta(days=6)) for day in starts]
    assert typed_days(as_csv([["data_iniSE", "SE", "casos"], *rows])) == ends


def test_two_weeks_in_two_months_are_still_weeks():
    assert typed_days("date,year,month,cases\n2026-01-31,2026,1,1\n2026-02-07,2026,2,1")[-1] == "2026-02-07"


def test_sweden_across_the_top_is_no_week():
    assert typed_feed("date,SE,FI,DK\n2026-03-02,10,1,1\n2026-03-03,11,1,1").place_ids == {"SE", "FI", "DK"}


def test_six_digits_up_to_12_are_asked_about_unless_they_run_into_a_new_year():
    text = "country,period,cases\nSpain,202501,1\nSpain,202502,1"
    assert typed_answers(text) == [["2025-01-31", "2025-02-28"], ["2025-01-05", "2025-01-12"]]
    assert typed_days("period,cases\n202412,1\n202501,1") == ["2024-12-31", "2025-01-31"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("period,cases\n2025Q1,1\n2025Q2,1", "a quarter"),
        ("period,cases\n2025BiW1,1\n2025BiW2,1", "two weeks"),
        ("period,cases\n2024April,1\n2025April,1", "financial year"),
        ("period,cases\n2024,1\n2025,1", "only for whole years"),
        ("year,cases\n2024,1\n2025,1", "Years alone"),
        ("year,month,week,cases\n2026,May,1,1\n2026,May,2,1", "from the start of the year"),
        ("week,cases\n1,1\n2,1", "needs its year"),
        ("start,end,cases\n2026-03-09,2026-03-02,1", "is after"),
        ("date,cases\nJan-24,1\nJan-25,1\nJan-26,1", "is not a date"),
        ("date,cases\n2026-03-01,1\n2026-03-02,1\n2026-04,1", "is not a date"),
    ],
)
def test_what_cannot_make_a_series_is_refused_with_the_reason(text, words):
    assert words in refusal(text)


def mmwr(last):
    """A week belongs to the year of its Wednesday."""
    wednesday = last - timedelta(days=3)
    return wednesday.year, (wednesday.timetuple().tm_yday + 6) // 7


def first(last):
    return last - timedelta(days=6)


SPELLINGS = {
    "iso": {
        "date": lambda last: [f"{last:%G-W%V}"],
        "period": lambda last: ["{}W{}".format(*last.isocalendar())],
        "KW,Jahr": lambda last: last.isocalendar()[1::-1],
        "week commencing": lambda last: [f"{first(last):%d/%m/%Y}"],
        "time_period": lambda last: [f"{first(last)}/{last}"],
    },
    "mmwr": {
        "MMWR year,MMWR week": mmwr,
        "SE": lambda last: ["{}{:02}".format(*mmwr(last))],
        "period": lambda last: ["{}SunW{}".format(*mmwr(last))],
        "date,epiweek,cdc_year": lambda last: [last, *mmwr(last)[::-1]],
        "start,end": lambda last: [f"{first(last):%m/%d/%y}", f"{last:%m/%d/%y}"],
        "week": lambda last: [f"{first(last):%d %b} - {last:%d %b %Y}"],
    },
    "months": {
        "date": lambda last: [f"{last:%Y-%m}"],
        "period": lambda last: [f"{last:%Y%m}"],
        "mes,año": lambda last: [last.month, last.year],
        "year,month": lambda last: [last.year, f"{last:%B}"],
        "time": lambda last: [f"{last:%b-%y}"],
        "fecha": lambda last: [f"01/{last:%m/%Y}"],
        "Datum": lambda last: [last],
        "from,to": lambda last: [last.replace(day=1), last],
    },
}


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("calendar", SPELLINGS)
def test_counts_survive_any_spelling_of_the_calendar(calendar, seed):
    chance = random.Random(f"{calendar} {seed}")
    year, count = chance.randrange(2002, 2027), chance.randrange(14, 70)
    if calendar == "months":
        months = [(year + number // 12, number % 12 + 1) for number in range(count)]
        ends = [date(*month, monthrange(*month)[1]) for month in months]
    else:
        ends = [
            date.fromisocalendar(year, 45, 7 if calendar == "iso" else 6) + timedelta(weeks=n) for n in range(count)
        ]
    counts = {last: chance.randrange(500) for last in chance.sample(ends, count)}
    for heading, spell in SPELLINGS[calendar].items():
        tables = [[[*heading.split(","), "cases"], *([*spell(last), value] for last, value in counts.items())]]
        if heading in ("date", "period"):
            tables.append([["place", *(spell(last)[0] for last in counts)], ["Hill", *counts.values()]])
        for rows in tables:
            series = typed_feed(as_csv(rows)).at(date.max)[0].series["cases"]
            assert reported(series) == {last.isoformat(): value for last, value in counts.items()}, heading
            assert series.cadence is (Cadence.MONTHLY if calendar == "months" else Cadence.WEEKLY)


def test_months_or_years_may_run_across_the_top():
    days = ["2024-01-31", "2024-02-29", "2025-01-31", "2025-02-28"]
    assert typed_days("año,enero,febrero,Total\n2024,1,1,2\n2025,1,1,2") == days
    assert typed_days("month,2024,2025\nJan,1,1\nFeb,1,1") == days
