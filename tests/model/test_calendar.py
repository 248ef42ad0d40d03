import ast
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import epireport
from builders import daily
from epireport.model.calendar import DAYS, Cadence, Calendar, Period

MONTHS = Calendar(Cadence.MONTHLY)
WEEKS = {
    f"W-{name}": Calendar(Cadence.WEEKLY, at)
    for at, name in enumerate(("MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN"))
}
BY_PANDAS_NAME = {"D": DAYS, "M": MONTHS, **WEEKS}


@pytest.mark.parametrize("name", BY_PANDAS_NAME)
@given(day=st.dates(date(1900, 1, 1), date(2100, 1, 1)))
def test_the_period_that_holds_a_day_is_the_one_that_pandas_gives(name, day):
    calendar, expected = BY_PANDAS_NAME[name], pd.Period(day, name)
    number = calendar.number(day)
    assert calendar.period(number) == (expected.start_time.date(), expected.end_time.date())
    assert calendar.ends(calendar.numbers([day])).tolist() == [expected.end_time.date()]
    assert calendar.last_ended(day) == number - (day < expected.end_time.date())


def test_a_report_that_is_a_few_days_off_goes_with_the_nearest_week():
    days = np.datetime64("2021-07-04") + np.arange(-3, 5)
    assert WEEKS["W-SUN"].ends(WEEKS["W-SUN"].nearest(days)).astype(str).tolist() == ["2021-07-04"] * 7 + ["2021-07-11"]


def test_a_week_goes_into_the_month_that_holds_most_of_its_days():
    weeks = WEEKS["W-SUN"].numbers([date(2021, 7, 4), date(2021, 10, 3)])
    assert MONTHS.ends(MONTHS.overlapping(WEEKS["W-SUN"], weeks)).tolist() == [date(2021, 7, 31), date(2021, 9, 30)]


def test_only_a_whole_week_in_step_with_a_day_has_a_number_after_it():
    day = date(2021, 5, 1)
    periods = [Period.week_after(day, 2), Period.ending(day + timedelta(8), 7), Period.ending(day + timedelta(7), 6)]
    assert [period.week_number(day) for period in periods] == [2, None, None]


def test_a_monthly_series_is_dated_and_cut_by_the_last_days_of_its_months():
    series = daily([1, 2, 3], start=date(2024, 1, 31), cadence=Cadence.MONTHLY)
    assert (series.day(1), series.extent) == (date(2024, 2, 29), (date(2024, 1, 1), date(2024, 3, 31)))
    assert series.until(date(2024, 3, 30)).values.tolist() == [1, 2]
    assert series.between(date(2024, 2, 1), date(2024, 3, 31)).tolist() == [2, 3]
    with pytest.raises(ValueError, match="last day of a period"):
        daily([1], start=date(2024, 1, 30), cadence=Cadence.MONTHLY)


def reckons_in_weeks(node):
    match node:
        case ast.BinOp(op=ast.Div() | ast.FloorDiv() | ast.Mod(), right=ast.Constant(7) | ast.Name("WEEK")):
            return True
        case ast.Compare(left=ast.Attribute(attr="days"), comparators=[ast.Constant(6)]):
            return True
    return False


def test_nothing_but_the_calendar_divides_by_seven_or_tells_a_week_by_its_days():
    package = Path(epireport.__file__).parent
    found = [
        f"{path.relative_to(package)}:{node.lineno}"
        for path in package.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if path.name != "calendar.py" and reckons_in_weeks(node)
    ]
    assert found == []
