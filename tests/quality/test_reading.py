from datetime import date

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from builders import GAP, daily, notes_text, once_a_week, place, weekly
from epireport.analyses.recent_counts import last_days
from epireport.forecast import baseline
from epireport.forecast.model import Task
from epireport.model.calendar import Cadence
from epireport.quality.caveats import caveats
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


def test_months_can_have_a_hole_but_an_outbreak_month_is_no_backlog():
    read = reading(daily([100, 100, 100, 100, 0, 100, 900, 100], start=date(2021, 1, 31), cadence=Cadence.MONTHLY))
    assert (np.flatnonzero(read.holes).tolist(), np.flatnonzero(read.backlogs).tolist()) == ([4], [])


QUIET_WEEKENDS = [120, 130, 120, 120, 120, 55, 35]
SILENT_WEEKENDS = [300, 100, 100, 100, 100, 0, 0]


@pytest.mark.parametrize("first", range(7))
@pytest.mark.parametrize("length", [3, 5, 7, 10])
def test_a_hole_is_estimated_at_its_own_weekdays_level_wherever_it_starts(first, length):
    true = np.array(QUIET_WEEKENDS * 9, dtype=float)
    values, hole = true.copy(), slice(42 + first, 42 + first + length)
    values[hole] = 0
    read = reading(daily(values))
    assert read.holes[hole].all()
    assert read.estimated[hole].sum() == pytest.approx(true[hole].sum(), rel=0.1)


@pytest.mark.parametrize(
    ("week", "holes"), [([0, 100, 100, 100, 100, 0, 0], [35]), ([300, 100, 100, 0, 0, 0, 0], [38, 39])]
)
def test_reports_missed_beside_a_silent_weekend_are_holes_and_the_weekend_is_none(week, holes):
    read = reading(daily(SILENT_WEEKENDS * 5 + week + SILENT_WEEKENDS[:3]))
    assert np.flatnonzero(read.holes).tolist() == holes
    assert read.filled[35:42].tolist() == SILENT_WEEKENDS


@pytest.mark.parametrize(
    "values",
    [
        [8] * 28 + [0, 0, 0, 8, 8],
        [100, 100, 0, 0, 0] + [100] * 10,
        [1] * 28 + [9, 12, 14, 16, 18, 0, 0, 0, 22, 24, 26],
    ],
    ids=["small counts", "a short history", "a young wave"],
)
def test_three_zeros_are_a_hole_in(values):
    assert_array_equal(reading(daily(values)).holes, np.array(values) == 0)


@pytest.mark.parametrize("late", [[0, 0, 200, 200], [0, 0, 100, 300], [0, 0, 0, 0, 200, 400], [GAP] * 5 + [350, 350]])
def test_two_reports_can_make_up_for_a_silence_together(late):
    series = daily([100] * 35 + late + [100])
    read = reading(series)
    assert not (read.holes | read.backlogs).any()
    assert_array_equal(read.estimated, 100)
    assert_array_equal(last_days([series], 21).daily, 100)


def test_an_outbreak_that_tails_off_has_ended():
    assert not reading(daily([3, 5, 9, 12, 14, 10, 12, 8, 6, 7, 4, 2, 3, 1, 1] + [0] * 25)).silent.any()


def test_the_papers_models_fit_the_readings_estimate_of_a_hole():
    series = daily(QUIET_WEEKENDS * 6 + [0] * 5 + QUIET_WEEKENDS[5:])
    assert last_days([series], 7).daily.sum() == pytest.approx(700, rel=0.05)


@pytest.mark.parametrize("series", [daily([100] * 28 + [0] * 3), daily([100] * 28 + [0] * 10), weekly([700] * 8 + [0])])
def test_the_baseline_does_not_repeat_a_final_silence(series):
    (forecast,) = baseline.forecast([place(series)], Task())
    assert forecast.quantile(forecast.weeks[0], 0.5) == 700


@pytest.mark.parametrize(
    ("last", "text"),
    [
        ([100, 100], ""),
        ([0, 100], "There is no report of cases in May 2021, so the total is too low."),
        ([0, 200], "There is no report of cases in May 2021; the next month's is taken"),
        ([100, -20], "A correction took 20 off the cases in June 2021"),
        ([100, 900], ""),
    ],
)
def test_the_caveats_of_monthly_data_speak_of_months(last, text):
    notes = list(caveats(daily([100] * 4 + last, start=date(2021, 1, 31), cadence=Cadence.MONTHLY)))
    assert len(notes) == bool(text)
    assert notes_text(*notes).startswith(text)


def test_a_usual_report_on_a_weekday_that_seldom_has_one_makes_up_for_nothing():
    week = [175, 175, 175, 175, 0, 0, 0]
    assert reading(daily(week * 5 + [175, 175, 175, 0, 140])).holes[-2]


def test_a_small_outbreak_can_end_within_a_month_but_a_large_one_cannot():
    ended, cut_off = (
        reading(daily([*counts, 0, 0], start=date(2021, 1, 31), cadence=Cadence.MONTHLY))
        for counts in ([33, 76, 129, 66], [25, 249, 944, 708])
    )
    assert not ended.silent.any()
    assert np.flatnonzero(cut_off.silent).tolist() == [4, 5]
