import numpy as np

from epireport.forecast import baseline
from epireport.forecast.model import HUB_LEVELS, Task
from epireport.model.calendar import Cadence
from waves import WEEK_1, WEEK_2, noisy, place


def test_the_median_repeats_the_same_days_of_the_last_week():
    [made] = baseline.forecast([place([9] * 70 + [1, 2, 3, 4, 5, 6, 7])], Task())
    assert made.values[:, HUB_LEVELS.index(0.5)].tolist() == [1, 3, 6, 10, 15, 21, 28, 28]


def test_the_range_is_that_of_its_own_past_errors_at_each_horizon():
    weeks = noisy(10_000, 40)
    [made] = baseline.forecast([place(weeks, cadence=Cadence.WEEKLY)], Task())
    for ahead, values in enumerate(made.values, start=1):
        errors = np.abs(weeks[ahead:] - weeks[:-ahead])
        assert abs(values[HUB_LEVELS.index(0.75)] - weeks[-1] - np.median(errors)) <= 0.5
        assert abs(weeks[-1] - values[HUB_LEVELS.index(0.025)] - np.quantile(errors, 0.95)) <= 0.5


def test_three_equal_weeks_do_not_make_it_sure():
    [made] = baseline.forecast([place([100] * 21)], Task())
    assert made.quantile(WEEK_2, 0.025) < made.quantile(WEEK_1, 0.025) < 350
    assert [note.code for note in made.notes] == ["few_past_errors"]
