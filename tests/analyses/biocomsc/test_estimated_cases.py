import numpy as np
import pytest
from numpy.testing import assert_allclose

from builders import daily, day, weekly
from epireport.analyses.biocomsc.estimated_cases import estimated_cases
from epireport.analyses.settings import IndicatorSettings


def test_five_deaths_on_one_day_imply_500_cases_around_18_and_19_days_before():
    deaths = daily([0] * 30 + [5] + [0] * 10, "deaths")
    estimate = estimated_cases(daily([50] * 41), deaths)
    assert (estimate.start, estimate.end) == (day(0), day(21))
    assert_allclose(estimate.between(day(8), day(15)), [0, 50, 100, 100, 100, 100, 50, 0])


def test_estimates_start_at_the_50th_case_and_follow_the_assumed_lethality():
    deaths = daily([3] * 40, "deaths")
    estimate = estimated_cases(daily([10] * 40), deaths, IndicatorSettings(assumed_lethality=0.02))
    assert estimate.start == day(4)
    assert_allclose(estimate.values, 150)
    assert estimate.cumulative[-1] == pytest.approx(39.5 * 150)


def test_weekly_deaths_move_back_by_18_and_a_half_days_on_average():
    estimate = estimated_cases(weekly([50] * 9), weekly([0] * 5 + [7, 0, 0, 0], "deaths"))
    assert estimate.values.sum() == pytest.approx(700)
    assert np.average(np.arange(len(estimate)) * 7, weights=estimate.values) == pytest.approx(35 - 18.5)


def test_there_is_no_estimate_without_cases_deaths_or_time():
    assert estimated_cases(daily([1] * 40), daily([1] * 40, "deaths")) is None
    assert estimated_cases(daily([60] * 40), daily([0] * 40, "deaths")) is None
    assert estimated_cases(daily([60] * 10), daily([1] * 10, "deaths")) is None


@pytest.mark.parametrize("days_of_cases", [60, 80, 100])
def test_cases_are_never_estimated_up_to_the_last_deaths(days_of_cases):
    deaths = daily([5] * 80, "deaths")
    assert (deaths.end - estimated_cases(daily([100] * days_of_cases), deaths).end).days >= 19
