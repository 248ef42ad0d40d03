from datetime import date, timedelta

import pytest

from epireport.model.calendar import Period
from epireport.read.calendars.periods import WeekLabel, ranges, spelt_month, week_label

MONDAY, SUNDAY = 0, 6


def test_weeks_from_monday_are_those_of_the_standard_library():
    for day in (date(1995, 1, 1) + timedelta(weeks=number) for number in range(40 * 53)):
        year, week, _ = day.isocalendar()
        assert WeekLabel(year, week).period(MONDAY) == Period.ending(day, 7)


def test_weeks_from_sunday_are_those_of_the_epiweeks_package():
    assert [year for year in range(1995, 2035) if WeekLabel(year, 53).period(SUNDAY)] == [
        *(1997, 2003, 2008, 2014, 2020, 2025, 2031)
    ]
    assert WeekLabel(2025, 53).period(SUNDAY) == (date(2025, 12, 28), date(2026, 1, 3))
    assert WeekLabel(2024, 1).period(SUNDAY) == (date(2023, 12, 31), date(2024, 1, 6))


@pytest.mark.parametrize("text", ["2020-W53", "KW 53/2020", "2020W53", "2020-KW53", "SE 53 de 2020", "Week 53, 2020"])
def test_a_week_has_many_spellings(text):
    assert week_label(text) == WeekLabel(2020, 53)


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("2026SunW1", "2026-01-04"),
        ("2026SatW1", "2026-01-03"),
        ("2026ThuW1", "2026-01-01"),
        ("2026WedW1", "2025-12-31"),
    ],
)
def test_dhis2s_first_week_has_four_days_in_the_year(text, first):
    assert week_label(text).period(MONDAY).first.isoformat() == first


@pytest.mark.parametrize("text", ["Feb 2024", "febrero de 2024", "févr. 2024", "Februar 2024", "2024-Feb", "2024M02"])
def test_a_month_has_many_spellings(text):
    assert spelt_month(text) == (date(2024, 2, 1), date(2024, 2, 29))


@pytest.mark.parametrize(
    "text",
    [
        *("2026-03-02/2026-03-08", "2 - 8 March 2026", "2–8 Mar 2026", "March 2-8, 2026", "Mar 2 - Mar 8, 2026"),
        *("02/03/2026 - 08/03/2026", "02.03.-08.03.2026", "del 2 al 8 de marzo de 2026", "du 2 au 8 mars 2026"),
        *("W10 2026-03-02 - 2026-03-08", "2026-03-02 to 2026-03-08", "20260302-20260308", "2. bis 8. März 2026"),
    ],
)
def test_a_range_has_many_spellings(text):
    assert set(ranges(text).values()) == {(date(2026, 3, 2), date(2026, 3, 8))}


def test_a_range_may_open_in_the_year_before():
    assert ranges("29 Dec - 4 Jan 2026")["dmy"] == (date(2025, 12, 29), date(2026, 1, 4))


@pytest.mark.parametrize("text", ["2026-03-08/2026-03-02", "2021-02-30", "13/13/2021", "12-2026-03-08", "0-4"])
def test_other_text_is_no_range(text):
    assert ranges(text) == {}
