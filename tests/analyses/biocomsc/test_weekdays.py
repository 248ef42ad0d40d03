import numpy as np
import pytest

from epidemic_curves import WEEKEND
from epireport.analyses.biocomsc.weekdays import weekday_weights


def weights(values):
    return weekday_weights(values[None], values[None] < 0)[0][0]


def test_a_weight_is_the_mean_ratio_to_the_centred_week():
    values = np.random.default_rng(1).poisson(500 * np.tile(WEEKEND, 13)).astype(float)
    ratios = {day: values[day] / values[day - 3 : day + 4].mean() for day in range(4, 88)}  # none with day 0
    means = np.array([np.mean([ratio for day, ratio in ratios.items() if day % 7 == weekday]) for weekday in range(7)])
    assert weights(values) == pytest.approx(means / means.mean())


def test_steady_growth_is_no_weekday_effect():
    assert weights(100 * 1.1 ** np.arange(40)) == pytest.approx(1)


def test_chance_alone_is_seldom_taken_for_a_weekday_effect():
    values = np.random.default_rng(1).poisson(100, (1000, 91)) * 1.0
    assert (weekday_weights(values, values < 0)[0] != 1).any(axis=1).mean() < 0.05


def test_the_weeks_around_a_correction_are_left_out():
    values = 100 * np.tile(WEEKEND, 8)
    values[30] = -5000
    assert weights(values) == pytest.approx(WEEKEND)


@pytest.mark.parametrize("values", [100 * np.tile(WEEKEND, 2), np.tile(WEEKEND, 13), np.zeros(91)])
def test_too_few_weeks_or_events_give_no_correction(values):
    assert weights(values) == pytest.approx(1)
