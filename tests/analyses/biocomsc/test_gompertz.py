from datetime import timedelta

import numpy as np
import pytest

from builders import notes_text
from epidemic_curves import START, gompertz_totals, place, wave
from epireport.analyses.biocomsc.gompertz import analyse, forecast
from epireport.analyses.settings import ForecastSettings, Settings
from epireport.forecast.model import Task
from epireport.model.calendar import Cadence

PAPER = Settings(method="2020")


def test_an_exact_curve_gives_back_its_parameters_and_next_days():
    short = analyse([place(wave(30))], "cases", PAPER)[0].short
    assert [short.a.value, short.k.value, short.r2] == pytest.approx([0.08, 50_000, 1], rel=1e-5)
    assert short.dates == tuple(START + timedelta(days=day) for day in range(15, 30))
    assert [step.day for step in short.predictions] == [START + timedelta(days=day) for day in range(30, 35)]
    assert [step.total for step in short.predictions] == pytest.approx(gompertz_totals(np.arange(30, 35)))
    assert [step.new for step in short.predictions] == pytest.approx(wave(35)[30:], rel=1e-5)


@pytest.mark.parametrize("settings", [PAPER, Settings()])
def test_exponential_growth_is_predicted_but_has_no_k(settings):
    totals = 150 * 1.25 ** np.arange(21)
    short = analyse([place(np.diff(totals[:20], prepend=0))], "cases", settings)[0].short
    assert short.k is None
    assert "exponential" in notes_text(short.k_reason)
    assert short.predictions[0].total == pytest.approx(totals[20], rel=1e-3)


def test_the_table_and_the_forecast_agree_and_never_fall_below_the_last_total():
    data = place(np.random.default_rng(3).poisson(wave(90, k=5000)))
    last = data.series["cases"].cumulative[-1]
    table = [[step.low, step.total, step.high] for step in analyse([data], "cases", PAPER)[0].short.predictions]
    assert forecast([data], Task(), PAPER)[0].values + last == pytest.approx(np.array(table))
    assert min(row[0] for row in table) == last


def test_the_history_is_the_fit_as_it_stood_on_each_day():
    counts = np.random.default_rng(1).poisson(wave(50))
    history = analyse([place(counts)])[0].history
    then = analyse([place(counts[:41])])[0].short
    assert len(history) == 30
    assert (history[20].day, history[20].a, history[20].k) == (then.dates[-1], then.a, then.k)
    assert all(past.k.low >= counts[: 21 + index].sum() for index, past in enumerate(history))


def test_a_fit_with_a_above_a_fifth_is_discarded():
    today = analyse([place(wave(12, a=0.3))], "cases", PAPER)[0].history[-1]
    assert (today.a, today.k) == (None, None)
    assert notes_text(today.reason).startswith("Not enough data")


@pytest.mark.parametrize(
    ("k", "settings", "shown"),
    [
        (1.2e6, PAPER, False),
        (1.2e6, Settings(), True),
        (3e7, PAPER, True),
        (3e7, Settings(forecast=ForecastSettings(gompertz_k_limit=1e6)), False),
    ],
)
def test_the_limit_of_a_million_applies_to_smaller_places_under_method_2020_or_when_set(k, settings, shown):
    assert (analyse([place(wave(35, k=k))], "cases", settings)[0].short.k is not None) == shown


def test_places_that_cannot_be_fitted_say_why_among_those_that_can():
    places = [place([5] * 9), place(wave(30), cadence=Cadence.WEEKLY), place(deaths=[1]), place(wave(30))]
    small, weekly, without, good = analyse(places)
    assert "four days" in notes_text(small.reason)
    assert "weekly" in notes_text(weekly.reason)
    assert notes_text(without.reason) == "There are no data on cases."
    assert good.reason is None
    assert good.long.k.value == pytest.approx(50_000, rel=1e-4)


def test_a_curve_that_passes_the_population_is_not_shown():
    assert "population" in notes_text(
        forecast([place(100 * 2.0 ** np.arange(16), population=1e7)], Task(), PAPER)[0].reason
    )
