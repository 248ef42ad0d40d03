import numpy as np
import pytest
from numpy.testing import assert_array_equal

from epireport.forecast.gaps import bridged

WEEK = [50.0, 140, 120, 110, 100, 90, 60]


def test_lost_days_take_the_counts_of_a_week_before():
    assert bridged(np.array([*WEEK, 50, np.nan, np.nan, 110])).tolist() == [*WEEK, 50, 140, 120, 110]


@pytest.mark.parametrize(
    "days",
    [[*WEEK, 50, np.nan, np.nan, 370], [100, 100, 100, 100, 100, np.nan, np.nan] * 3 + [100], [*WEEK, np.nan]],
    ids=["caught up", "weekly habit", "no report since"],
)
def test_other_blanks_stay(days):
    assert_array_equal(bridged(np.array(days)), days)
