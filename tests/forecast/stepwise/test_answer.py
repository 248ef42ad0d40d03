from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from builders import GAP, daily, monthly, notes_text, place, weekly
from epireport.analyses.outlook import fan
from epireport.forecast import baseline, ensemble
from epireport.forecast.backtest import backtests, month_ends
from epireport.forecast.expectation import expectation
from epireport.forecast.model import HUB_LEVELS, Task
from epireport.forecast.scores import score, summarise
from epireport.model.calendar import Period
from epireport.model.measures import OF_TESTS

MODELS = {"ensemble": ensemble.forecast, "baseline": baseline.forecast}
SEASON = [20, 20, 25, 30, 60, 200, 500, 400, 150, 50, 25, 20]
LOW, MEDIAN, HIGH = (HUB_LEVELS.index(level) for level in (0.025, 0.5, 0.975))
both_models = pytest.mark.parametrize("model", MODELS)


def made(series, *others, model="ensemble"):
    (forecast,) = MODELS[model]([place(series, *others, population=None)], Task(series.measure))
    return forecast


def noisy(level, size, spread=0.1):
    return level * np.random.default_rng(1).lognormal(0, spread, size)


def chances(series):
    found = expectation(made(series), series)
    return found.probability, found.falling


@both_models
@pytest.mark.parametrize("cadence", [daily, weekly, monthly])
@pytest.mark.parametrize("measure", ["percent", "rate", "concentration", "hospital"])
def test_a_measure_that_is_never_summed_is_forecast_at_its_value_in_every_window(model, cadence, measure):
    values = made(cadence(noisy(4.5, 70, 0.02), measure), model=model).values
    assert values[:, MEDIAN] == pytest.approx(4.5, rel=0.08)
    assert (np.diff(values) > 0).all()


@both_models
@pytest.mark.parametrize("cadence", [daily, weekly, monthly])
@pytest.mark.parametrize("factor", [1e-9, 1e6])
def test_the_unit_of_a_concentration_makes_no_difference(model, cadence, factor):
    values = np.concatenate([[0, 0], noisy(30, 30, 0.5), [GAP, 0], noisy(60, 30, 0.5)])
    one, other = (made(cadence(values * unit, "concentration"), model=model).values for unit in (1, factor))
    assert other / factor == pytest.approx(one)


@both_models
def test_a_percentage_stays_from_0_to_100(model):
    assert made(weekly([60, 70, 80, 88, 94, 97, 99], "percent"), model=model).values.max() == 100
    assert made(weekly([9, 3, 1, 0.2, 0], "percent"), model=model).values.min() == 0


def test_counting_noise_comes_only_from_a_denominator():
    share = weekly(noisy(10, 40, 0.02), "percent", unit=OF_TESTS)
    unknown, many, few = (
        np.ptp(made(share, *tests).values[0, [LOW, HIGH]])
        for tests in ([], [weekly([1e6] * 40, "tests")], [weekly([50] * 40, "tests")])
    )
    assert unknown == pytest.approx(many, rel=0.02)
    assert few > 2 * 1.96 * 100 * np.sqrt(0.1 * 0.9 / 50) * 0.6 > 3 * many


@both_models
def test_monthly_counts_are_forecast_in_whole_numbers_for_three_calendar_months(model):
    forecast = made(monthly(range(101, 113)), model=model)
    assert forecast.periods == [
        Period(date(2022, month, 1), date(2022, month, last)) for month, last in ((1, 31), (2, 28), (3, 31))
    ]
    assert forecast.levels == HUB_LEVELS
    assert (forecast.values == forecast.values.round()).all()
    assert forecast.values[:, MEDIAN] == pytest.approx(112, rel=0.1)


def test_the_yearly_season_is_used_where_there_are_years_of_it():
    counts = np.random.default_rng(1).poisson(np.tile(SEASON, 6))
    rising, falling = made(monthly(counts[:-7])), made(monthly(counts[:-4]))
    assert rising.values[:, MEDIAN] == pytest.approx(SEASON[5:8], rel=0.35)
    assert falling.values[:, MEDIAN] == pytest.approx(SEASON[8:11], rel=0.35)
    assert not rising.notes
    assert "yearly season" in notes_text(*made(monthly(counts[:12])).notes)


def test_a_missing_month_does_not_throw_away_the_years_before_it():
    assert made(monthly([*SEASON * 5, 20, 20, 25, GAP, 60])).values[0, MEDIAN] == pytest.approx(200, rel=0.35)


def test_months_of_mostly_zeros_expect_none_but_allow_for_some():
    values = made(monthly([0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 0, 0])).values
    assert not values[:, MEDIAN].any()
    assert ((values[:, HIGH] >= 1) & (values[:, HIGH] <= 5)).all()


def test_zeros_without_a_denominator_give_zero_and_a_note():
    forecast = made(weekly([0] * 10, "concentration"))
    assert not forecast.values.any()
    assert "Every figure so far is zero" in notes_text(*forecast.notes)


def test_two_figures_are_too_few_and_a_lasting_level_is_not_forecast():
    assert "at least 3" in notes_text(made(monthly([5, 6])).reason)
    assert "no forecast of hospital beds" in notes_text(made(daily([5] * 30, "beds")).reason)


def test_the_baseline_repeats_the_last_value_with_the_errors_of_that_rule():
    forecast = made(monthly([4, 5] * 10, "percent"), model="baseline")
    assert [forecast.quantile(forecast.periods[0], level) for level in (0.25, 0.5, 0.75)] == [4, 5, 6]


def test_the_expected_change_of_a_small_share_is_not_lost_in_rounding():
    assert chances(weekly(0.001 * 1.3 ** np.arange(15), "percent"))[0] >= 0.75
    assert chances(weekly(0.3 * 0.85 ** np.arange(10), "percent"))[1] >= 0.75
    assert max(chances(weekly([0.3] * 15, "percent"))) < 0.75


def test_a_fall_is_expected_after_the_seasons_usual_peak():
    assert chances(monthly([*SEASON * 5, *SEASON[:8]]))[1] >= 0.9


def test_the_fan_of_a_daily_share_goes_on_from_its_seven_day_mean():
    series = daily([10] * 30, "percent")
    forecast = made(series)
    paths = fan(series, replace(forecast, values=np.full(forecast.values.shape, 17.0))).paths
    assert paths[0.5].tolist() == pytest.approx([11, 12, 13, 14, 15, 16, 17, 17])


def test_a_ratio_is_scored_against_its_mean_in_the_window():
    series = daily([*[5] * 14, 4, GAP, 8], "rate")
    scores = score([made(series.until(series.day(13)))], [place(series)])
    assert [scored.observed for scored in scores] == [4, 4, 6]


def test_months_of_any_length_are_summarised_by_how_far_ahead_they_are():
    places, origins = [place(monthly(SEASON * 2))], month_ends(date(2022, 1, 15), date(2022, 6, 29))
    assert origins == [date(2022, month, last) for month, last in enumerate((31, 28, 31, 30, 31), 1)]
    forecasts = backtests(lambda _: places, origins, MODELS, Task())
    rows = summarise(score(forecasts["ensemble"] + forecasts["baseline"], places))[:3]
    assert [(row.horizon, row.count) for row in rows] == [("month 1", 5), ("month 2", 5), ("month 3", 5)]
    assert all(row.relative_wis < 1 for row in rows)
