import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

from builders import GAP, daily, once_a_week, weekly
from epireport.analyses.camaguey.increase import (
    Increase,
    days_to_target,
    idc,
    lagged_lethality,
    lethality_error,
    mean_increase,
)


def growing(increases):
    return daily(np.diff(1000 * np.cumprod([1, *(1 + daily_rise for daily_rise in increases)])), prior=1000)


def test_the_daily_increase_is_over_the_total_of_the_day_before():
    assert_allclose(idc(daily([0, 100, 20, 30])), [GAP, GAP, 0.2, 0.25])


def test_only_the_last_ten_days_make_the_mean():
    increase = mean_increase(growing([0.5] * 5 + [0.01, 0.03] * 5))
    assert (increase.mean, increase.s) == pytest.approx((0.02, 0.01))
    assert increase.high - increase.mean == pytest.approx(1.8331 * 0.01 / math.sqrt(10), rel=1e-4)


def test_the_interval_gives_the_papers_projection_for_the_world():
    increase = Increase.of(0.0202, 0.001536)
    ends = [4_766_468 * (1 + end) ** 5 for end in (increase.low, increase.high)]
    assert ends == pytest.approx([5_244_783, 5_290_731], rel=1e-5)


def test_a_million_deaths_are_42_days_away_in_the_paper():
    assert math.ceil(days_to_target(731_263, 1_000_000, 0.007527)) == 42


def test_a_target_is_already_passed_or_out_of_reach():
    assert days_to_target(10, 5, 0.1) == 0
    assert days_to_target(10, 20, Increase(0, 0, 0, 0)) is None
    assert days_to_target(0, 20, 0.1) is None


def test_weekly_increases_are_given_by_the_day():
    weeks = np.diff(1000 * 1.02 ** (7 * np.arange(6)))
    assert mean_increase(weekly(weeks, prior=1000)).mean == pytest.approx(0.02)
    assert mean_increase(once_a_week([700] * 101, 0, wait=4)).mean == pytest.approx(100 / 70_150, rel=0.001)


@pytest.mark.parametrize("values", [[5] * 6, [0] * 20, [100] * 12 + [-1000], [100] * 10 + [GAP] * 4 + [100]])
def test_there_is_no_mean_without_ten_usable_days(values):
    assert mean_increase(daily(values)) is None


def test_lagged_lethality_uses_the_cases_of_14_days_before():
    assert lagged_lethality(daily([100] * 20), daily([3] * 20, "deaths"))[-1] == 10
    assert lethality_error(4.06, 7.08) == pytest.approx(0.4266, abs=1e-4)
    assert lethality_error(0, 0) is None
