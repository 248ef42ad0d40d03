import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from builders import GAP, daily, once_a_week, weekly
from epireport.analyses.biocomsc import spread
from epireport.analyses.biocomsc.risk import a14
from epireport.quality.counts import daily_mean, reported_sum

NOISY = np.random.default_rng(1).integers(50, 150, 40).astype(float)
METHODS = ["2020", "2021"]


def papers_rho(n, t):
    return (n[t] + n[t - 1] + n[t - 2]) / (n[t - 5] + n[t - 6] + n[t - 7])


def test_rho_is_plotted_on_the_day_before_its_last():
    rho = spread.rho(daily(NOISY), "2020")
    assert_allclose(rho[6:-1], [papers_rho(NOISY, t) for t in range(7, 40)])
    assert np.isnan(rho[:6]).all() and np.isnan(rho[-1])


def test_rho7_of_2020_is_the_mean_of_seven():
    assert spread.rho7(daily(NOISY), "2020")[-1] == pytest.approx(
        np.mean([papers_rho(NOISY, t) for t in range(33, 40)])
    )


def test_rho7_of_2021_is_taken_once_on_the_weekly_mean():
    means = {t: NOISY[t - 6 : t + 1].mean() for t in range(6, 40)}
    assert spread.rho7(daily(NOISY), "2021")[-1] == pytest.approx(papers_rho(means, 39))


@pytest.mark.parametrize("method", METHODS)
def test_every_way_of_reporting_steady_growth_gives_the_five_day_factor(method):
    counts = 100 * np.exp(0.05 * np.arange(42))
    weeks = counts.reshape(6, 7).sum(axis=1)
    for series in (daily(counts), weekly(weeks), once_a_week(weeks, GAP), once_a_week(weeks, 0, wait=3)):
        assert spread.rho7(series, method)[-1] == pytest.approx(np.exp(0.25))
        assert a14(series, 200_000)[-1] == pytest.approx(counts[-14:].sum() / 2)
        assert daily_mean(series)[-1] == pytest.approx(counts[-7:].mean())


def test_a_weekly_report_that_comes_a_day_late_changes_nothing():
    series = daily([700, *[0] * 6] * 3 + [0, 800, *[0] * 5, 600])
    assert_allclose(reported_sum(series, 14)[-10:], 1400)
    assert spread.rho7(series)[-1] == pytest.approx(1)


@pytest.mark.parametrize("method", METHODS)
def test_a_move_from_daily_to_weekly_reports_is_no_change_in_trend(method):
    assert_allclose(spread.rho7(daily([100] * 21 + [*[0] * 6, 700] * 3), method)[14:], 1)


def test_one_report_for_two_weeks_has_a_14_day_sum_and_no_trend():
    series = once_a_week([700, 700, 700, GAP, 2000], GAP)
    assert reported_sum(series, 14)[-1] == pytest.approx(2000)
    assert np.isnan(spread.rho7(series)[-1])


@pytest.mark.parametrize("method", METHODS)
def test_lost_days_never_look_like_a_fall(method):
    assert spread.rho7(daily([100] * 20 + [GAP, GAP, 100]), method)[-1] == pytest.approx(1)
    assert np.isnan(spread.rho7(daily([100] * 20 + [GAP] * 4 + [100]), method)[-1])


def test_a_sum_goes_by_the_calendar_and_adds_only_what_was_reported():
    assert reported_sum(daily([100] * 20 + [GAP, 100]), 14)[-1] == 1300
    assert np.isnan(reported_sum(daily([100] * 20 + [GAP] * 5 + [100]), 14)[-1])


def test_a_window_longer_than_the_history_is_undefined():
    assert_array_equal(reported_sum(daily([1] * 14), 14), [GAP] * 13 + [14])
    assert_array_equal(reported_sum(weekly([1, 2, GAP, 4]), 14), [GAP, 3, GAP, GAP])


@pytest.mark.parametrize("values", [[0] * 14 + [5], [10] * 14 + [-500]], ids=["zero denominator", "negative"])
@pytest.mark.parametrize("method", METHODS)
def test_rho7_is_undefined_for(values, method):
    assert np.isnan(spread.rho7(daily(values), method)[-1])


def test_a14_needs_a_population():
    assert np.isnan(a14(daily([1] * 20), None)).all()
