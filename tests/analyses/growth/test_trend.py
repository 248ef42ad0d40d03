from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

from analysing import analyse, analyse_all
from builders import GAP, daily, holding, monthly, once_a_week, place, weekly
from epireport.analyses.growth.rates import growth_rates
from epireport.analyses.growth.steps import steps_of
from epireport.analyses.growth.trend import trend
from epireport.model.series import Revisions
from epireport.places import resolve

MAY = date(2021, 5, 1)
"""No holiday falls in the half year after it, for a place in no country."""


def trend_of(series, *others, generation=None):
    return trend(growth_rates(steps_of(place(series, *others), series.measure), generation))


def weeks(values, measure="cases", end=date(2021, 11, 27), **more):
    return weekly(values, measure, start=end - timedelta(weeks=len(values) - 1), **more)


@pytest.mark.parametrize("rate", [0.16, -0.05])
def test_weekend_dips_do_not_move_the_doubling_time(rate):
    counts = 1000 * np.exp(rate * np.arange(21)) * np.tile([1, 1.3, 1.2, 1.1, 1, 0.5, 0], 3)
    assert trend_of(daily(counts, start=MAY)).doubling_days == pytest.approx(np.log(2) / rate, rel=1e-3)


def test_weekly_reports_have_a_doubling_time():
    assert trend_of(weeks([350, 700])).doubling_days == pytest.approx(7, rel=0.01)
    assert trend_of(once_a_week([700, 700, 350], 0, wait=2)).doubling_days == pytest.approx(-7, rel=0.01)


@pytest.mark.parametrize("counts", [[4, 8], [100_000, 102_000], [0] * 9 + [3], [0] * 10])
def test_chance_and_slight_changes_are_steady_and_have_no_doubling_time(counts):
    found = trend_of(weeks(counts))
    assert (found.key, found.doubling_days) == ("steady", None)


def test_one_week_has_no_trend():
    assert trend_of(weeks([50])) is None


@pytest.mark.parametrize("generation", [None, 2.6, 23])
@pytest.mark.parametrize("end", [date(2021, 11, 27), date(2022, 1, 8)])
def test_a_rise_of_a_quarter_on_large_counts_is_never_falling(generation, end):
    for seed in range(15):
        before = 9000 * 0.7 ** np.arange(9) * np.random.default_rng(seed).lognormal(0, 0.25, 9)
        assert trend_of(weeks([*before, 1.25 * before[-1]], end=end), generation=generation).probability > 0.25


def test_a_rise_of_a_quarter_after_a_flat_stretch_is_growing():
    found = trend_of(weeks([2000] * 20 + [2500]))
    assert (found.key, found.steps, round(found.change, 2)) == ("growing", 2, 0.25)


def test_small_counts_and_slow_diseases_are_judged_over_more_weeks():
    waning = trend_of(weeks([30, 24, 17, 12, 9, 8, 5]))
    assert waning.key == "falling" and waning.steps >= 4
    large = 1000 * 1.3 ** np.arange(10)
    assert [trend_of(weeks(large), generation=days).steps for days in (2.6, 22.8)] == [2, 5]


def test_a_slow_and_steady_fall_is_seen():
    assert trend_of(weeks(5 * 0.93 ** np.arange(25), "percent")).key == "falling"


def test_flat_noisy_counts_are_seldom_called_growing():
    draws = np.random.default_rng(2).negative_binomial(10, 0.1, (100, 56))
    assert np.mean([trend_of(daily(counts, start=MAY)).direction == "growing" for counts in draws]) < 0.1


@pytest.mark.parametrize("after", [[], [650], [650, 1000], [650, 1100, 1000]])
def test_a_dip_at_christmas_makes_no_trend(after):
    end = date(2021, 12, 26) + timedelta(weeks=len(after))
    assert trend_of(weeks([1000] * 20 + [600, *after], end=end)).key == "steady"


def test_a_countrys_own_holiday_is_allowed_for_in_its_regions_and_their_total():
    thanksgiving = weeks([1000] * 20 + [780])
    states = [holding(resolve(id), thanksgiving) for id in ("US-TX", "US-OH")]
    assert [report.trend.key for report in analyse_all(states, summed=True)] == ["steady"] * 3
    assert trend_of(thanksgiving).key == "falling"


@pytest.mark.parametrize("last", [[900, 100], [900, *[100] * 8], [10, 100], [GAP, GAP, 100], [0, 0, 300]])
def test_a_backlog_an_odd_day_or_a_hole_makes_no_trend(last):
    assert trend_of(daily([100] * 60 + last, start=MAY)).key == "steady"


def test_an_incomplete_week_is_no_fall():
    series = weeks([1000] * 20 + [600])
    found = trend_of(replace(series, revisions=Revisions({series.end: 0.6}, 0.05)))
    assert (found.key, found.last_week, found.adjusted) == ("steady", 1000, True)


def test_a_share_of_few_tests_needs_a_larger_change():
    share = weeks([10] * 12 + [20], "percent")
    assert [trend_of(share, weeks([tests] * 13, "tests")).key for tests in (20, 5000)] == ["steady", "growing"]


def test_a_short_month_is_no_fall_and_a_surge_is_growth():
    lengths = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
    assert trend_of(monthly(1000 * np.array([*lengths, 31, 28]))).change == pytest.approx(0, abs=1e-3)
    assert trend_of(monthly([3, 5, 2, 4, 3, 6, 2, 4, 3, 5, 4, 200])).key == "growing"


def test_a_stale_place_has_no_trend_and_no_current_rt():
    data = place(weeks(100 * 1.5 ** np.arange(8)))
    assert analyse(data).figure("trend") == "growing" and analyse(data).figure("rt") > 1
    assert [analyse(data, late=60).figure(key) for key in ("trend", "doubling_days", "rt")] == [None] * 3
