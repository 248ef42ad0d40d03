from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from builders import GAP, daily, weekly
from epireport.model.calendar import Cadence
from epireport.quality.counts import estimated_mean, reported_sum, tally
from epireport.quality.verdicts import has_distorted_week, is_retracted

STEADY = [100] * 42


def test_a_week_with_a_hole_has_a_reported_and_an_estimated_count():
    week = tally(daily([*STEADY, GAP, GAP, 100, 100, 100]))
    assert (week.reported, week.estimated) == (500, 700)


@given(st.lists(st.sampled_from([100, 100, 100, 90, 0, GAP, 900, -40]), min_size=20, max_size=20))
def test_two_weeks_add_up_to_their_14_days_both_as_reported_and_as_estimated(recent):
    series = daily([*STEADY, *recent, 100])
    last, before, both = tally(series), tally(series, back=1), tally(series, 14)
    assert (last.reported or 0) + (before.reported or 0) == pytest.approx(both.reported)
    assert last.estimated + before.estimated == pytest.approx(both.estimated)
    assert np.isnan(whole := reported_sum(series, 14)[-1]) or whole == pytest.approx(both.reported)
    assert 7 * estimated_mean(series)[-1] == pytest.approx(last.estimated)


def test_there_is_no_week_in_a_shorter_series_or_in_months():
    assert tally(daily([1] * 6)) is tally(weekly([5]), back=1) is None
    assert tally(daily([1, 2], start=date(2024, 1, 31), cadence=Cadence.MONTHLY)) is None


@pytest.mark.parametrize(
    ("values", "distorted", "retracted"),
    [
        ([*STEADY, 350, 100], True, False),
        ([*STEADY, 0, 0, 0, 100], True, False),
        ([*STEADY, -500, 100], True, True),
        ([*STEADY, 150, 100], False, False),
        ([5] * 42 + [-1, 5], False, False),
        ([300, 100, 100, 100, 100, 0, 0] * 6 + [300], False, False),
        ([30, 10, 10, 10, 10, 0, 0] * 6 + [30, 10, 10, 10, 10, 0], False, False),
    ],
    ids=["backlog", "hole", "large correction", "busy day", "correction within chance", "weekends", "on a Saturday"],
)
def test_a_week_is_distorted_where_its_report_is_far_from_its_estimate(values, distorted, retracted):
    assert (has_distorted_week(daily(values)), is_retracted(daily(values))) == (distorted, retracted)
