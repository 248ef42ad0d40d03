import numpy as np
import pytest

from epireport.forecast.panel import stack
from epireport.forecast.views import weekly_views
from epireport.model.calendar import Cadence
from epireport.quality.counts import tally
from waves import series


def views_of(values, cadence=Cadence.DAILY):
    return weekly_views(stack([series(values, cadence=cadence)], 8))


def test_a_late_report_is_spread_back_and_a_correction_filled_in():
    assert views_of([100] * 52 + [0, 200, -50, 100]).days[0, -1, :6] == pytest.approx(100)


def test_a_backlog_is_cut_down_to_near_its_neighbours():
    assert views_of([100] * 53 + [5000, 100, 100]).days[0, -1, 2] == pytest.approx(108, abs=0.5)


def test_doubling_every_four_days_is_left_alone():
    counts = 10 * 2 ** (np.arange(42) / 4)
    assert views_of(counts).days[0, -1] == pytest.approx(counts[::-1])


def test_zeros_among_small_counts_are_believed():
    assert views_of([0, 1, 0, 0, 2, 0, 0] * 8).days[0, -1, :7].tolist() == [0, 0, 2, 0, 0, 1, 0]


def test_only_an_unusual_silence_is_overdue():
    week = [300, 100, 100, 100, 100, 0, 0]
    assert views_of(week * 8).overdue[0, -1] == 0
    assert views_of(week * 7 + [300, 100, 100, 100, 0, 0, 0]).overdue[0, -1] == 1


@pytest.mark.parametrize("odd", [np.nan, -40, 0, 50_000])
def test_an_odd_week_of_weekly_data_is_replaced(odd):
    assert views_of([500] * 6 + [odd, 500], Cadence.WEEKLY).weeks[0, -1] == pytest.approx(500, rel=0.1)


@pytest.mark.parametrize(
    ("recent", "week"),
    [([350, 100, 100], 807), ([0, 0, 0, 100, 100], 700), ([np.nan, np.nan, 100], 700), ([-50, 100], 700)],
    ids=["backlog", "hole of zeros", "hole of blanks", "correction"],
)
def test_the_model_starts_from_the_estimate_that_the_tables_show(recent, week):
    values = [100] * 50 + recent
    assert views_of(values).weeks[0, -1, 0] == pytest.approx(tally(series(values)).estimated)
    assert tally(series(values)).estimated == pytest.approx(week, abs=0.5)
