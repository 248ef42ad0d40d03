import numpy as np
from numpy.testing import assert_array_equal

from epireport.forecast.panel import recent, stack, tidy
from epireport.model.calendar import Cadence, Calendar
from waves import series


def test_outcomes_are_the_standard_windows_after_each_week():
    outcomes = stack([series([1] * 7 + [2] * 7 + [3] * 7)], 4).outcomes()[0]
    assert outcomes[1].tolist() == [2, 4, 6, 8, 10, 12, 14, 21]
    assert_array_equal(outcomes[2], [3, 6, 9, 12, 15, 18, 21, np.nan])
    assert np.isnan(outcomes[3]).all()


def test_a_leading_series_is_cut_at_the_last_day_of_the_one_it_leads():
    cases = series(np.arange(14))
    assert stack([cases], 1, like=[cases.until(cases.day(9))]).counts.ravel().tolist() == list(range(3, 10))


def test_older_weeks_fade_from_a_running_sum():
    assert recent(np.array([[4, 2, 1]]), 0.5).tolist() == [[4, 4, 3]]


def test_quantiles_that_cross_are_put_in_order():
    weeks = Calendar(Cadence.WEEKLY)
    assert tidy(np.array([[[12.2, 9.8, -3.0]]]), weeks).tolist() == [[[0, 10, 12]]]
