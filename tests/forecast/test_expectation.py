import numpy as np
import pytest
from scipy.special import ndtri

from epireport.forecast.expectation import expectation
from epireport.forecast.model import HUB_LEVELS
from waves import next_week, series

FLAT = series([100] * 42)


def normal(mean, deviation):
    return next_week(np.maximum(mean + deviation * ndtri(HUB_LEVELS), 0), HUB_LEVELS)


@pytest.mark.parametrize("probability", [0.95, 0.8, 0.6, 0.2, 0.05])
def test_the_chance_of_a_rise_is_the_forecasts_share_above_last_week(probability):
    found = expectation(normal(700 + 80 * ndtri(probability), 80), FLAT)
    assert (found.probability, found.falling) == pytest.approx((probability, 1 - probability), abs=0.011)
    assert not found.adjusted and not found.too_few


def test_zero_after_zero_is_no_fall():
    found = expectation(next_week([0] * 21 + [1, 2], HUB_LEVELS), series([0] * 42))
    assert found.probability < 0.05 and found.falling < 0.05


def test_a_handful_of_cases_is_too_few():
    assert expectation(normal(4, 1), series([0] * 41 + [1])).too_few


def test_the_week_after_a_backlog_is_compared_with_an_estimate():
    found = expectation(normal(700, 80), series([100] * 40 + [5000, 100]))
    assert found.adjusted and found.falling < 0.75


def test_nothing_is_expected_from_three_quantiles_or_without_the_last_week():
    assert expectation(next_week([1, 2, 3], (0.005, 0.5, 0.995)), FLAT) is None
    assert expectation(normal(700, 80), FLAT.until(FLAT.day(30))) is None
