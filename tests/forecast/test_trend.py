import numpy as np
import pytest
from scipy.special import ndtri

from epireport.forecast.model import HUB_LEVELS
from epireport.forecast.trend import trend
from epireport.wording.ratings import trend_name
from waves import next_week, series

FLAT = series([100] * 42)


def normal(mean, deviation):
    return next_week(np.maximum(mean + deviation * ndtri(HUB_LEVELS), 0), HUB_LEVELS)


@pytest.mark.parametrize(
    ("probability", "word"),
    [(0.95, "growing"), (0.8, "likely growing"), (0.6, "steady"), (0.2, "likely falling"), (0.05, "falling")],
)
def test_the_word_follows_the_probability_that_next_week_is_higher(probability, word):
    found = trend(normal(700 + 80 * ndtri(probability), 80), FLAT)
    assert (trend_name(found), found.uncertain, found.adjusted) == (word, False, False)
    assert found.probability == pytest.approx(probability, abs=0.011)


def test_a_wide_range_is_steady_only_for_lack_of_knowledge():
    found = trend(normal(700, 400), FLAT)
    assert (trend_name(found), found.uncertain) == ("steady", True)


def test_zero_after_zero_is_not_falling():
    found = trend(next_week([0] * 21 + [1, 2], HUB_LEVELS), series([0] * 42))
    assert (trend_name(found), found.uncertain) == ("steady", False)
    assert found.probability < 0.05 and found.falling < 0.05


def test_a_handful_of_cases_makes_no_trend():
    found = trend(normal(4, 1), series([0] * 41 + [1]))
    assert (trend_name(found), found.uncertain) == ("steady", True)


def test_the_week_after_a_backlog_is_not_called_falling():
    found = trend(normal(700, 80), series([100] * 40 + [5000, 100]))
    assert (trend_name(found), found.adjusted) == ("steady", True)


def test_there_is_no_trend_from_three_quantiles_or_without_the_last_week():
    assert trend(next_week([1, 2, 3], (0.005, 0.5, 0.995)), FLAT) is None
    assert trend(normal(700, 80), FLAT.until(FLAT.day(30))) is None
