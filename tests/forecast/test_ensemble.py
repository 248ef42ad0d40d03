from datetime import date

import numpy as np
import pytest

from builders import holding, notes_text
from epireport.analyses.registry import models
from epireport.forecast import ensemble
from epireport.forecast.backtest import backtests
from epireport.forecast.learned import starting_values
from epireport.forecast.model import HUB_LEVELS, Task
from epireport.forecast.scores import score, summarise
from epireport.model.calendar import Cadence, Calendar
from epireport.model.place import TOTAL
from epireport.model.series import PlaceData
from epireport.places import known
from waves import END, WEEK_1, WEEK_2, WEEKDAYS, noisy, outbreak, place, saturdays, series

pytestmark = pytest.mark.filterwarnings("error")


def one(*values, measure="cases", **named):
    return ensemble.forecast([place(*values, **named)], Task(measure))[0]


def width(made, window=WEEK_1):
    return made.quantile(window, 0.975) - made.quantile(window, 0.025)


def record(places, measure, seen=None):
    made = backtests(
        lambda _: seen or places,
        saturdays(12),
        {name: models()[name] for name in ("ensemble", "baseline")},
        Task(measure),
    )
    summaries = summarise(score(made["ensemble"] + made["baseline"], places))
    return [summary for summary in summaries if summary.model == "ensemble" and summary.weeks]


@pytest.mark.parametrize("measure", ["cases", "deaths"])
def test_it_beats_the_baseline_on_simulated_waves_with_honest_intervals(measure):
    for week in record(outbreak(), measure):
        assert week.relative_wis < 0.8
        assert 0.4 < week.cover50 < 0.75 and week.cover95 > 0.9


def test_cases_improve_the_forecast_of_deaths():
    places = outbreak()
    without = [PlaceData(data.place, {"deaths": data.series["deaths"]}) for data in places]
    assert record(places, "deaths")[1].relative_wis < 0.9 * record(places, "deaths", without)[1].relative_wis


@pytest.mark.parametrize(("measure", "lag"), [("deaths", 14), ("admissions", 7), ("icu_admissions", 10)])
def test_a_surge_of_cases_after_months_of_calm_raises_what_follows_it(measure, lag):
    def surge(delay):
        return np.exp(0.06 * np.maximum(np.arange(140) - 125 - delay, 0))

    follower = {measure: noisy(30 * surge(lag))}
    calm, warned = (one(noisy(2000 * cases), measure=measure, **follower) for cases in (1, surge(0)))
    assert warned.quantile(WEEK_2, 0.5) > 1.2 * calm.quantile(WEEK_2, 0.5)


def test_cases_that_stopped_long_ago_do_not_lead_deaths():
    deaths = place(deaths=noisy(30))
    old = place(noisy(2000)).until(saturdays(1, before=8)[0])
    both = PlaceData(deaths.place, {**old.series, **deaths.series})
    assert np.array_equal(*(ensemble.forecast([data], Task("deaths"))[0].values for data in (deaths, both)))


@pytest.mark.parametrize("rate", [0.03, -0.03])
def test_one_place_alone_follows_steady_growth_and_decline(rate):
    mean = 3000 * np.exp(rate * (np.arange(147) - 140))
    assert one(noisy(mean[:140])).quantile(WEEK_1, 0.5) == pytest.approx(mean[140:].sum(), rel=0.08)


@pytest.mark.parametrize("cadence", [Cadence.DAILY, Cadence.WEEKLY])
@pytest.mark.parametrize("factor", [2, 3])
def test_steep_growth_that_has_not_slowed_for_weeks_is_carried_on(factor, cadence):
    mean = 2000 * factor ** (np.arange(-139, 15) / 7)
    waves = (noisy(mean[:140], seed=seed).reshape(-1, Calendar(cadence).period_days).sum(axis=1) for seed in range(5))
    made = [one(counts, cadence=cadence) for counts in waves]
    medians = np.median([[one.quantile(week, 0.5) for week in (WEEK_1, WEEK_2)] for one in made], axis=0)
    assert medians[0] == pytest.approx(mean[140:147].sum(), rel=0.15)
    assert medians[1] == pytest.approx(mean[147:].sum(), rel=0.25)
    assert all(one.quantile(WEEK_2, 0.975) > mean[147:].sum() for one in made)


def test_even_reports_through_a_holiday_have_nothing_to_catch_up():
    made = one([5000] * 40 + [40] * 100, end=END.replace(month=4, day=4))
    assert made.quantile(made.windows[6], 0.5) == pytest.approx(280, rel=0.07)


def test_the_first_days_follow_the_weekly_rhythm():
    made = one(noisy(1000 * np.tile(WEEKDAYS, 20)))
    assert made.values[:7, HUB_LEVELS.index(0.5)] == pytest.approx(1000 * WEEKDAYS.cumsum(), rel=0.08)


def test_three_weeks_of_history_give_a_wider_range_and_say_so():
    counts = noisy(500)
    short, long = one(counts[-21:]), one(counts)
    assert short.quantile(WEEK_1, 0.5) == pytest.approx(3500, rel=0.1)
    assert width(short) > 1.3 * width(long)
    assert "only 21 days" in notes_text(short.notes[0]) and not long.notes


@pytest.mark.parametrize("cadence", [Cadence.DAILY, Cadence.WEEKLY])
def test_a_run_of_zeros_gives_zero_without_ruling_out_a_case(cadence):
    made = one([0] * 100, cadence=cadence)
    assert made.quantile(WEEK_1, 0.5) == 0
    assert 1 <= made.quantile(WEEK_1, 0.99) <= 10
    assert "so small" in notes_text(made.notes[0])


def test_intervals_hold_counts_near_zero():
    places = [place(noisy(0.3, 280, seed), f"p{seed}") for seed in range(12)]
    for week in record(places, "cases"):
        assert week.cover95 > 0.94 and week.relative_wis < 1


@pytest.mark.parametrize("between", [0, np.nan])
@pytest.mark.parametrize("weeks", [1, 2, 8])
def test_a_move_to_weekly_reports_keeps_the_level(between, weeks):
    counts = noisy(100)
    batches = counts[-7 * weeks :].reshape(weeks, 7)
    batches[:, -1], batches[:, :-1] = batches.sum(axis=1), between
    made = one(counts)
    assert made.quantile(WEEK_1, 0.5) == pytest.approx(700, rel=0.1)
    assert "once or twice a week" in notes_text(made.notes[0])
    if weeks > 1:
        assert made.quantile(made.windows[5], 0.5) < 20


@pytest.mark.parametrize(("day", "value"), [(-1, 5000), (-4, 5000), (-2, -3000), (-1, 0), (slice(-5, -2), np.nan)])
def test_a_backlog_a_correction_or_a_lost_report_is_not_taken_for_a_trend(day, value):
    counts = noisy(100)
    counts[day] = value
    made = one(counts)
    assert made.quantile(WEEK_1, 0.5) == pytest.approx(700, rel=0.3)
    assert "backlog, a correction or a missed report" in notes_text(made.notes[0])


def test_the_range_widens_over_christmas_where_that_is_a_holiday():
    counts = noisy(1000)

    def before_christmas(country):
        data = holding(known(country), series(counts, end=date(2021, 12, 19)))
        made = ensemble.forecast([data], Task())[0]
        return width(made, made.windows[6])

    assert before_christmas("CZ") > 1.2 * before_christmas("SA")


def test_growth_elsewhere_raises_the_forecast_of_a_noisy_place():
    def among(rate):
        mean = 1000 * np.exp(rate * np.maximum(np.arange(140) - 130, 0))
        others = [place(noisy(mean, seed=seed), f"p{seed}") for seed in range(8)]
        return ensemble.forecast([place(noisy(6)), *others], Task())[0].quantile(WEEK_1, 0.5)

    assert among(0.05) > 1.1 * among(-0.05)


def test_a_total_is_forecast_without_changing_its_members():
    places = outbreak(4)
    total = place(sum(data.series["cases"].values for data in places), TOTAL)
    *members, summed = ensemble.forecast([*places, total], Task())
    for made, alone in zip(members, ensemble.forecast(places, Task()), strict=True):
        assert np.array_equal(made.values, alone.values)
    assert summed.quantile(WEEK_1, 0.5) == pytest.approx(sum(m.quantile(WEEK_1, 0.5) for m in members), rel=0.15)


@pytest.mark.parametrize("measure", ["cases", "deaths"])
def test_the_errors_that_set_the_range_are_out_of_sample(measure):
    places = outbreak(4, weeks=30)
    prior = starting_values(f"daily_{'alone' if measure == 'cases' else measure}", END)
    earlier = [data.until(saturdays(1, before=5)[0]) for data in places]
    now = ensemble.medians(ensemble.history(places, measure, 30), prior.trends)
    then = ensemble.medians(ensemble.history(earlier, measure, 25), prior.trends)
    assert now[:, :25] == pytest.approx(then)


@pytest.mark.parametrize("model", ["ensemble", "baseline"])
def test_three_zeros_that_nothing_makes_up_for_are_no_fall(model):
    [made] = models()[model]([place([100] * 58 + [0, 0, 0, 100, 100])], Task())
    assert made.quantile(WEEK_1, 0.5) == pytest.approx(700, rel=0.05)
