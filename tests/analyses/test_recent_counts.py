import numpy as np
import pytest

from builders import daily
from epireport.analyses.recent_counts import last_days, tails

WEEK = [100.0] * 7
BLANK = np.nan


@pytest.mark.parametrize(
    "odd",
    [[BLANK, BLANK, 300], [0, 0, 300], [BLANK, BLANK, 100], [-500, 100], [900, 100], [900], [0, 0], [0] * 11 + [1200]],
    ids=["caught up", "zeros caught up", "lost", "correction", "backlog", "last-day backlog", "awaited", "long gap"],
)
def test_a_steady_hundred_a_day_is_recovered_and_the_change_is_told(odd):
    counts = last_days([daily(WEEK + odd)], len(WEEK + odd))
    assert counts.daily[0] == pytest.approx(100)
    assert len(counts.notes(0, len(odd))) == 1


def test_small_counts_and_their_zeros_are_left_as_they_are():
    values = [3.0, 0, 0, 5, 1, 0, 15, 0]
    counts = last_days([daily(values)], 8)
    assert counts.daily[0].tolist() == values
    assert counts.notes(0, 8) == ()


def test_short_rows_are_padded_at_the_front():
    np.testing.assert_equal(tails([np.arange(5.0), np.ones(1)], 3), [[2, 3, 4], [BLANK, BLANK, 1]])
