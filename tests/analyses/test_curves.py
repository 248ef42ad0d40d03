import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from builders import GAP, daily, day, once_a_week, weekly
from epireport.analyses import curves
from epireport.analyses.settings import IndicatorSettings
from epireport.quality.counts import daily_mean, reported_sum

NOISY = np.random.default_rng(1).integers(50, 150, 40).astype(float)
METHODS = ["2020", "2021"]


def papers_rho(n, t):
    return (n[t] + n[t - 1] + n[t - 2]) / (n[t - 5] + n[t - 6] + n[t - 7])


def test_rho_is_plotted_on_the_day_before_its_last():
    rho = curves.rho(daily(NOISY), "2020")
    assert_allclose(rho[6:-1], [papers_rho(NOISY, t) for t in range(7, 40)])
    assert np.isnan(rho[:6]).all() and np.isnan(rho[-1])


def test_rho7_of_2020_is_the_mean_of_seven():
    assert curves.rho7(daily(NOISY), "2020")[-1] == pytest.approx(
        np.mean([papers_rho(NOISY, t) for t in range(33, 40)])
    )


def test_rho7_of_2021_is_taken_once_on_the_weekly_mean():
    means = {t: NOISY[t - 6 : t + 1].mean() for t in range(6, 40)}
    assert curves.rho7(daily(NOISY), "2021")[-1] == pytest.approx(papers_rho(means, 39))


@pytest.mark.parametrize("method", METHODS)
def test_every_way_of_reporting_steady_growth_gives_the_five_day_factor(method):
    counts = 100 * np.exp(0.05 * np.arange(42))
    weeks = counts.reshape(6, 7).sum(axis=1)
    for series in (daily(counts), weekly(weeks), once_a_week(weeks, GAP), once_a_week(weeks, 0, wait=3)):
        assert curves.rho7(series, method)[-1] == pytest.approx(np.exp(0.25))
        assert curves.a14(series, 200_000)[-1] == pytest.approx(counts[-14:].sum() / 2)
        assert daily_mean(series)[-1] == pytest.approx(counts[-7:].mean())


def test_a_weekly_report_that_comes_a_day_late_changes_nothing():
    series = daily([700, *[0] * 6] * 3 + [0, 800, *[0] * 5, 600])
    assert_allclose(reported_sum(series, 14)[-10:], 1400)
    assert curves.rho7(series)[-1] == pytest.approx(1)


@pytest.mark.parametrize("method", METHODS)
def test_a_move_from_daily_to_weekly_reports_is_no_change_in_trend(method):
    assert_allclose(curves.rho7(daily([100] * 21 + [*[0] * 6, 700] * 3), method)[14:], 1)


def test_one_report_for_two_weeks_has_a_14_day_sum_and_no_trend():
    series = once_a_week([700, 700, 700, GAP, 2000], GAP)
    assert reported_sum(series, 14)[-1] == pytest.approx(2000)
    assert np.isnan(curves.rho7(series)[-1])


@pytest.mark.parametrize("method", METHODS)
def test_lost_days_never_look_like_a_fall(method):
    assert curves.rho7(daily([100] * 20 + [GAP, GAP, 100]), method)[-1] == pytest.approx(1)
    assert np.isnan(curves.rho7(daily([100] * 20 + [GAP] * 4 + [100]), method)[-1])


def test_a_sum_goes_by_the_calendar_and_adds_only_what_was_reported():
    assert reported_sum(daily([100] * 20 + [GAP, 100]), 14)[-1] == 1300
    assert np.isnan(reported_sum(daily([100] * 20 + [GAP] * 5 + [100]), 14)[-1])


def test_a_window_longer_than_the_history_is_undefined():
    assert_array_equal(reported_sum(daily([1] * 14), 14), [GAP] * 13 + [14])
    assert_array_equal(reported_sum(weekly([1, 2, GAP, 4]), 14), [GAP, 3, GAP, GAP])


@pytest.mark.parametrize("values", [[0] * 14 + [5], [10] * 14 + [-500]], ids=["zero denominator", "negative"])
@pytest.mark.parametrize("method", METHODS)
def test_rho7_is_undefined_for(values, method):
    assert np.isnan(curves.rho7(daily(values), method)[-1])


def test_a14_needs_a_population():
    assert np.isnan(curves.a14(daily([1] * 20), None)).all()


def test_lethality_follows_the_deaths_calendar_and_stops_with_the_cases():
    deaths = daily([1, 1, 3, 1], "deaths", start=day(1))
    assert_allclose(curves.lethality(daily([50] * 4), deaths), [1, 200 / 150, 2.5, GAP])


def test_lethality_is_undefined_where_deaths_were_counted_for_only_part_of_the_epidemic():
    cases = daily([100] * 200)
    assert np.isnan(curves.lethality(cases, daily([1] * 50, "deaths", start=day(150)))).all()
    assert curves.lethality(cases, daily([1] * 50, "deaths", start=day(150), prior=150))[-1] == 1


def test_cfr_divides_by_the_cases_of_three_weeks_before():
    cases = daily([100] * 14 + [900] * 21)
    assert curves.cfr(cases, daily([2] * 35, "deaths"))[-1] == 2
    assert curves.cfr(cases, weekly([14] * 5, "deaths", start=day(6)))[-1] == 2


def test_five_deaths_on_one_day_imply_500_cases_around_18_and_19_days_before():
    deaths = daily([0] * 30 + [5] + [0] * 10, "deaths")
    estimate = curves.estimated_cases(daily([50] * 41), deaths)
    assert (estimate.start, estimate.end) == (day(0), day(21))
    assert_allclose(estimate.between(day(8), day(15)), [0, 50, 100, 100, 100, 100, 50, 0])


def test_estimates_start_at_the_50th_case_and_follow_the_assumed_lethality():
    deaths = daily([3] * 40, "deaths")
    estimate = curves.estimated_cases(daily([10] * 40), deaths, IndicatorSettings(assumed_lethality=0.02))
    assert estimate.start == day(4)
    assert_allclose(estimate.values, 150)
    assert estimate.cumulative[-1] == pytest.approx(39.5 * 150)


def test_weekly_deaths_move_back_by_18_and_a_half_days_on_average():
    estimate = curves.estimated_cases(weekly([50] * 9), weekly([0] * 5 + [7, 0, 0, 0], "deaths"))
    assert estimate.values.sum() == pytest.approx(700)
    assert np.average(np.arange(len(estimate)) * 7, weights=estimate.values) == pytest.approx(35 - 18.5)


def test_there_is_no_estimate_without_cases_deaths_or_time():
    assert curves.estimated_cases(daily([1] * 40), daily([1] * 40, "deaths")) is None
    assert curves.estimated_cases(daily([60] * 40), daily([0] * 40, "deaths")) is None
    assert curves.estimated_cases(daily([60] * 10), daily([1] * 10, "deaths")) is None
