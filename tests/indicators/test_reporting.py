import numpy as np
import pytest
from numpy.testing import assert_array_equal

from epireport.indicators.reporting import fortnight, reporting
from indicators.builders import GAP, daily, once_a_week, weekly

BUSY = [100] * 14


def test_a_report_as_large_as_its_gap_is_shared_among_its_days():
    assert_array_equal(reporting(daily([*BUSY, GAP, GAP, 300])).counts[-3:], [100, 100, 100])


def test_a_report_of_one_days_size_leaves_its_gap_lost():
    assert_array_equal(reporting(daily([*BUSY, GAP, GAP, 100])).counts[-3:], [GAP, GAP, 100])


def test_a_gap_that_comes_every_weekend_is_never_lost():
    read = reporting(daily([90] * 5 + [GAP, GAP, 90, 90, 90, 90, 90] * 3))
    assert not read.lost.any()
    assert read.counts.sum() == 1800


@pytest.mark.parametrize("filler", [0, GAP])
def test_weekly_reports_are_shared_over_their_week_even_when_they_plunge(filler):
    counts = reporting(once_a_week([700, 700, 70], filler)).counts
    assert_array_equal(counts, [GAP] + [100] * 7 + [10] * 7)


@pytest.mark.parametrize("wait", range(1, 10))
def test_zeros_after_a_weekly_report_wait_for_the_next(wait):
    assert reporting(once_a_week([70, 70, 70], 0, wait)).last == 14


def test_a_skipped_weekly_report_is_lost_unless_the_next_makes_up_for_it():
    assert reporting(once_a_week([700, 700, 700, GAP, 700], GAP)).lost[-14:].sum() == 7
    assert_array_equal(reporting(once_a_week([700, 700, 700, GAP, 1400], GAP)).counts[-14:], [100] * 14)


@pytest.mark.parametrize(
    "values",
    [
        [1, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 1, 0, 0],
        [0] * 10 + [15] + [0] * 10,
        [0] * 10 + [15, 20, 30],
        [50, 60, 40, 30, 20, 0, 0] * 3,
        [50, 20, 5, 1] + [0] * 20,
    ],
    ids=["sporadic", "one cluster", "outbreak", "weekends", "died out"],
)
def test_believable_zeros_stay_zeros(values):
    assert_array_equal(reporting(daily(values)).counts, values)


def test_a_zero_among_blanks_is_a_report():
    assert_array_equal(reporting(once_a_week([70, 70, 70, 0], GAP)).counts[-8:], [10] + [0] * 7)


def test_a_busy_place_that_shows_only_zeros_is_late_and_then_lost():
    assert reporting(daily(BUSY + [0] * 3)).last == 13
    assert reporting(daily(BUSY + [0] * 30)).lost[14:].all()


def test_a_missing_week_of_weekly_data_is_left_alone():
    assert np.isnan(reporting(weekly([5, GAP, 10])).counts[1])


def test_the_last_fortnight_reads_as_it_does_in_the_whole_series():
    random = np.random.default_rng(0)
    for silent in np.linspace(0, 0.6, 200):
        counts = random.poisson(50, 60) * (random.random(60) > silent) * (np.arange(60) // 6 != random.integers(10))
        read = reporting(daily(counts))
        assert_array_equal(fortnight(daily(counts)), read.counts[: read.last + 1][-14:])
