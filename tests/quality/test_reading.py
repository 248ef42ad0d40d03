from datetime import date

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from builders import GAP, daily, once_a_week, weekly
from epireport.model.calendar import Cadence
from epireport.quality.reading import reading

BUSY = [100] * 14


def test_a_report_as_large_as_its_gap_is_shared_among_its_days():
    assert_array_equal(reading(daily([*BUSY, GAP, GAP, 300])).reported[-3:], [100, 100, 100])


def test_a_report_of_one_days_size_leaves_its_gap_lost():
    assert_array_equal(reading(daily([*BUSY, GAP, GAP, 100])).reported[-3:], [GAP, GAP, 100])


def test_a_gap_that_comes_every_weekend_is_never_lost():
    read = reading(daily([90] * 5 + [GAP, GAP, 90, 90, 90, 90, 90] * 3))
    assert not read.holes.any()
    assert read.reported.sum() == 1800


@pytest.mark.parametrize("filler", [0, GAP])
def test_weekly_reports_are_shared_over_their_week_even_when_they_plunge(filler):
    counts = reading(once_a_week([700, 700, 70], filler)).reported
    assert_array_equal(counts, [GAP] + [100] * 7 + [10] * 7)


@pytest.mark.parametrize("wait", range(1, 10))
def test_zeros_after_a_weekly_report_wait_for_the_next(wait):
    assert reading(once_a_week([70, 70, 70], 0, wait)).last == 14


def test_a_skipped_weekly_report_is_lost_unless_the_next_makes_up_for_it():
    assert reading(once_a_week([700, 700, 700, GAP, 700], GAP)).holes[-14:].sum() == 7
    assert_array_equal(reading(once_a_week([700, 700, 700, GAP, 1400], GAP)).reported[-14:], [100] * 14)


@pytest.mark.parametrize(
    "values",
    [
        [1, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 1, 0, 0],
        [0] * 10 + [15] + [0] * 10,
        [0] * 10 + [15, 20, 30],
        [50, 60, 40, 30, 20, 0, 0] * 3,
        [50, 20, 5, 2, 1, 1] + [0] * 20,
    ],
    ids=["sporadic", "one cluster", "outbreak", "weekends", "died out"],
)
def test_believable_zeros_stay_zeros(values):
    assert_array_equal(reading(daily(values)).reported, values)


def test_a_zero_among_blanks_is_a_report():
    assert_array_equal(reading(once_a_week([70, 70, 70, 0], GAP)).reported[-8:], [10] + [0] * 7)


def test_a_busy_place_that_shows_only_zeros_is_late_and_then_lost():
    assert reading(daily(BUSY + [0] * 3)).last == 13
    assert reading(daily(BUSY + [0] * 30)).holes[14:].all()


def test_a_missing_week_of_weekly_data_is_left_alone():
    assert np.isnan(reading(weekly([5, GAP, 10])).reported[1])


def test_zeros_that_no_report_makes_up_for_are_a_hole_as_blanks_are():
    zeros, blanks = (reading(daily([100] * 30 + [filler] * 3 + [100, 100])) for filler in (0, GAP))
    for read in (zeros, blanks):
        assert np.flatnonzero(read.holes).tolist() == [30, 31, 32]
        assert_array_equal(read.estimated, 100)


def test_zeros_that_the_next_report_makes_up_for_stay_as_published_and_are_estimated_evenly():
    read = reading(daily([100] * 30 + [0, 0, 300, 100]))
    assert not read.holes.any()
    assert read.reported[-4:].tolist() == [0, 0, 300, 100]
    assert_array_equal(read.estimated, 100)


def test_a_holiday_beside_a_silent_weekend_is_no_hole():
    week = [50, 50, 50, 50, 50, 0, 0]
    assert not reading(daily(week * 4 + [50, 50, 50, 50, 0, 0, 0] + week + [50])).holes.any()


def test_a_long_gap_is_no_habit_for_having_single_gaps_a_week_before_its_ends():
    values = np.full(40, 100.0)
    values[[23, 27]] = values[30:35] = GAP
    assert reading(daily(values)).holes[30:35].all()


@pytest.mark.parametrize(("count", "estimate"), [(240, 240), (350, 207), (5000, 108), (-50, 100)])
def test_a_backlog_or_correction_is_evened_out_in_the_estimate_alone(count, estimate):
    read = reading(daily([100] * 40 + [count, 100, 100]))
    assert (read.reported[40], read.filled[40], round(read.estimated[40])) == (count, count, estimate)
    assert (read.backlogs[40], read.corrections[40]) == (count > estimate, count < 0)


@pytest.mark.parametrize(
    "values",
    [[700, 0, 0, 0, 0, 0, 0] * 3, 2.0 ** np.arange(21), [300, 100, 100, 100, 100, 40, 40] * 6, [1, 2, 0, 1] * 5 + [30]],
    ids=["weekly reports", "fast growth", "busy Mondays", "a cluster"],
)
def test_no_backlog_is_found_in(values):
    assert not reading(daily(values)).backlogs.any()


def test_months_are_read_by_the_same_rules():
    read = reading(daily([100, 100, 100, 100, 0, 100, 900, 100], start=date(2021, 1, 31), cadence=Cadence.MONTHLY))
    assert (np.flatnonzero(read.holes).tolist(), np.flatnonzero(read.backlogs).tolist()) == ([4], [6])
