"""What the baseline and the ensemble both promise."""

from datetime import timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from builders import notes_text
from epireport.analyses.outlook import LEADING_MODEL
from epireport.analyses.registry import models
from epireport.forecast.model import HUB_LEVELS, Forecast, NoForecast, Task, windows
from epireport.model.calendar import Cadence
from epireport.model.measures import EVENTS
from waves import END, noisy, place

pytestmark = pytest.mark.filterwarnings("error")
MODELS = models()
both = pytest.mark.parametrize("model", ["baseline", "ensemble"])
COUNTS = st.one_of(st.just(0.0), st.integers(-50, 500).map(float), st.floats(0, 1e12))
SERIES = st.tuples(COUNTS, st.lists(COUNTS | st.just(np.nan), min_size=5, max_size=70), COUNTS).map(
    lambda parts: [parts[0], *parts[1], parts[2]]
)


def test_the_five_models_are_registered_and_the_ensemble_leads():
    assert set(MODELS) == {"ensemble", "baseline", "gompertz", "ubrisk", "ipc"}
    assert LEADING_MODEL == "ensemble"


@both
@given(
    cases=SERIES,
    other=SERIES,
    cadence=st.sampled_from([Cadence.DAILY, Cadence.WEEKLY]),
    measure=st.sampled_from(EVENTS),
)
def test_quantiles_are_finite_ordered_and_not_negative_on_any_counts(model, cases, other, cadence, measure):
    places = [place(**{"cases": cases, measure: other}, cadence=cadence), place(**{measure: cases}, id="b")]
    for result in MODELS[model](places, Task(measure)):
        assert result.levels == HUB_LEVELS
        assert np.isfinite(result.values).all() and (result.values >= 0).all()
        assert (np.diff(result.values) >= 0).all()
    assert (np.diff(result.values[:7], axis=0) >= 0).all()


@both
def test_each_place_is_forecast_in_order_from_its_own_last_day(model):
    late, stale = END - timedelta(days=3), END - timedelta(days=400)
    places = [
        place(noisy(50)),
        place(noisy(350, 30), "weekly", Cadence.WEEKLY),
        place(noisy(50), "late", end=late),
        place(noisy(50), "stale", end=stale),
    ]
    result = MODELS[model](places, Task())
    assert [(forecast.place, forecast.origin) for forecast in result] == [
        ("a", END),
        ("weekly", END),
        ("late", late),
        ("stale", stale),
    ]
    for forecast, data in zip(result, places, strict=True):
        assert forecast.windows == windows(forecast.origin, data.series["cases"].calendar)
        assert forecast.quantile(forecast.windows[-1], 0.5) == pytest.approx(350, rel=0.2)


@both
def test_a_place_that_cannot_be_forecast_says_why(model):
    short, absent, fine = MODELS[model]([place([5] * 6), place(deaths=[1] * 30), place([5] * 7)], Task())
    assert "at least a week" in notes_text(short.reason)
    assert notes_text(absent.reason) == "No cases are reported."
    assert isinstance(fine, Forecast)
    assert isinstance(MODELS[model]([place(beds=[5] * 30)], Task("beds"))[0], NoForecast)
    assert MODELS[model]([], Task()) == []


@both
def test_history_older_than_about_a_year_changes_nothing(model):
    counts = noisy(80, 2200)
    long, short = (MODELS[model]([place(values)], Task())[0] for values in (counts, counts[-420:]))
    assert np.array_equal(long.values, short.values)


@both
def test_after_a_long_gap_only_the_new_reports_count(model):
    before, after = [*noisy(900), *[np.nan] * 60], noisy(100, 10)
    back, fresh, too_soon = (
        MODELS[model]([place(values)], Task())[0] for values in ([*before, *after], after, [*before, *after[:3]])
    )
    assert np.array_equal(back.values, fresh.values) and back.notes
    assert "resumed" in notes_text(too_soon.reason)
