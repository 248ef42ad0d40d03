import numpy as np
import pytest

from builders import daily, once_a_week, weekly
from epireport.analyses.growth import doubling_days, doubling_time


def test_a_rate_of_016_a_day_doubles_in_43_days_as_in_the_report():
    assert round(doubling_time(0.16), 1) == 4.3


@pytest.mark.parametrize("rate", [0.16, -0.05])
def test_weekend_dips_do_not_move_the_doubling_time(rate):
    counts = 1000 * np.exp(rate * np.arange(21)) * np.tile([1, 1.3, 1.2, 1.1, 1, 0.5, 0], 3)
    assert doubling_days(daily(counts)) == pytest.approx(np.log(2) / rate)


def test_weekly_reports_have_a_doubling_time():
    assert doubling_days(weekly([350, 700])) == pytest.approx(7)
    assert doubling_days(once_a_week([700, 700, 350], 0, wait=2)) == pytest.approx(-7)


@pytest.mark.parametrize("weeks", [[4, 8], [100_000, 102_000], [0, 50], [50, 0], [50]])
def test_chance_and_slight_changes_have_none(weeks):
    assert doubling_days(weekly(weeks)) is None


def test_one_backlog_is_not_growth():
    assert doubling_days(daily([100] * 12 + [900, 100])) is None


def test_flat_noisy_counts_are_seldom_given_a_doubling_time():
    draws = np.random.default_rng(2).negative_binomial(10, 0.1, (400, 14))
    assert np.mean([doubling_days(daily(counts)) is not None for counts in draws]) < 0.13
