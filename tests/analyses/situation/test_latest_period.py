from datetime import date

import pytest

from analysing import analyse, figures, total_of
from builders import GAP, daily, monthly, notes_text, place, weekly
from epireport.analyses.settings import IndicatorSettings
from epireport.analyses.situation.latest import Base
from epireport.model.calendar import Period


def test_a_month_stands_beside_the_one_before_and_the_same_one_a_year_before():
    report = analyse(place(monthly([100 + 10 * month for month in range(15)]), population=200_000))
    assert report.latest.period == Period(date(2022, 3, 1), date(2022, 3, 31))
    assert figures(report, "last_period", "period_before", "year_before") == (240, 230, 120)
    assert figures(report, "last_12_months", "monthly_rate") == (12 * (130 + 240) / 2, 120)
    assert report.latest.change == pytest.approx(10 / 230)


def test_a_short_monthly_series_has_no_year_to_sum_or_compare_or_rank_in():
    report = analyse(place(monthly([100] * 11)))
    assert figures(report, "last_12_months", "year_before", "level") == (None, None, None)
    assert "week" not in notes_text(*report.notes)


def test_a_month_ranks_among_earlier_months_where_the_config_asks_for_a_rank():
    data = place(monthly([*range(100, 120), 116.5]))
    assert analyse(data, indicators=IndicatorSettings(level_weeks=52)).figure("level") == "high"
    assert analyse(data).figure("level") is None


def test_a_total_of_months_and_weeks_has_no_fortnight_from_the_weekly_places_alone():
    total = total_of(place(monthly([300] * 6), name="A"), place(weekly([70] * 26), name="B"))
    assert figures(total, "cases_14d", "a14") == (None, None)


def test_a_percentage_changes_by_points_and_a_rate_by_a_fraction():
    changes = [analyse(place(weekly([4, 5], name)), measure=name).latest.change for name in ("percent", "rate")]
    assert changes == [1, 0.25]


def test_daily_values_are_averaged_over_the_days_that_have_one():
    samples = [10, GAP, GAP, 20, GAP, GAP, GAP, 30, GAP, GAP, 50]
    latest = analyse(place(daily(samples, "concentration")), measure="concentration").latest
    assert (latest.value, latest.before) == (40, 15)


def test_a_missing_week_is_not_replaced_by_an_earlier_one():
    latest = analyse(place(weekly([4, GAP, 5], "rate")), measure="rate").latest
    assert (latest.value, latest.before, latest.change) == (5, None, None)


@pytest.mark.parametrize(("tests", "few", "level"), [(400, False, "very high"), (4, True, None)])
def test_a_percentage_of_few_tests_is_weak_and_has_no_level(tests, few, level):
    held = weekly([5, 6, 4] * 70 + [50], "percent"), weekly([400] * 210 + [tests], "tests")
    report = analyse(place(*held), measure="percent")
    assert (report.latest.base, report.situation.few, report.figure("level")) == (Base(tests, "tests", few), few, level)
