import numpy as np
from numpy.testing import assert_array_equal

from builders import GAP, day, weekly
from epireport.model.arrays import change, lag, rate, ratio, window_sum


def test_a_lag_moves_either_way_and_may_exceed_the_length():
    values = np.array([1.0, 2, 3])
    assert_array_equal(lag(values, 1), [GAP, 1, 2])
    assert_array_equal(lag(values, -2), [3, GAP, GAP])
    assert np.isnan(lag(values, 5)).all() and np.isnan(lag(values, -5)).all()


def test_a_window_sum_needs_its_whole_window():
    assert_array_equal(window_sum(np.array([1.0, 2, 3, GAP, 5]), 2), [GAP, 3, 5, GAP, GAP])


def test_a_ratio_needs_a_positive_denominator_and_no_negative_numerator():
    assert_array_equal(ratio(np.array([6.0, 0, 1, -1, -1]), np.array([3.0, 2, 0, 2, -2])), [2, 0, GAP, GAP, GAP])


def test_a_weekly_curve_holds_until_the_next_week_ends():
    series = weekly([1, 2])
    assert_array_equal(series.on_days(series.values, [day(-1), day(6), day(7), day(14)]), [GAP, 1, 2, GAP])


def test_rates_and_changes_are_none_without_a_base():
    assert (rate(50, 200_000), change(100, 80)) == (25, 0.25)
    assert (rate(50, None), rate(-1, 10), change(5, 0), change(None, 3)) == (None,) * 4
