"""What the three papers' models have in common, on made-up and on real data."""

import dataclasses
import math
from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from builders import holding, notes_text
from epidemic_curves import place, wave
from epireport.analyses.biocomsc import gompertz
from epireport.analyses.camaguey import ipc
from epireport.analyses.registry import models
from epireport.analyses.settings import Settings
from epireport.analyses.ubrisk import model as ubrisk
from epireport.analyses.ubrisk import projection
from epireport.forecast.model import Forecast, NoForecast, Task, windows
from epireport.model.calendar import DAYS, Cadence
from epireport.model.place import Place
from epireport.quality.sums import add_events
from epireport.read.merge import merge
from epireport.read.reader import read
from epireport.read.source import Source

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
MODELS = (gompertz, ubrisk, ipc)
COUNT = st.one_of(st.just(0), st.integers(0, 300), st.integers(-(10**4), 10**9))
RUNS = st.lists(st.tuples(st.one_of(COUNT, st.just(math.nan)), st.integers(1, 12)), max_size=20)
ODD = st.builds(lambda a, runs, b: [a, *(value for value, days in runs for _ in range(days)), b], COUNT, RUNS, COUNT)


def is_finite(value):
    """Whether every single number is. Curves are arrays, in which NaN stands for undefined."""
    if dataclasses.is_dataclass(value):
        value = tuple(vars(value).values())
    if isinstance(value, tuple | list):
        return all(map(is_finite, value))
    return not isinstance(value, float) or math.isfinite(value)


def assert_sound(places, measure, method):
    task, settings = Task(measure, all_windows=True), Settings(method=method)
    for model in MODELS:
        for data, result in zip(places, models(settings)[model.NAME](places, task), strict=True):
            assert (result.place, result.model, result.measure) == (data.place.id, model.NAME, task.measure)
            if isinstance(result, NoForecast):
                assert notes_text(result.reason).endswith(".")
                continue
            assert result.windows == windows(data.series[task.measure].end, DAYS)
            assert np.isfinite(result.values).all()
            assert (np.diff(result.values, prepend=0) >= 0).all()
    assert is_finite(gompertz.analyse(places, measure, settings))
    assert is_finite(projection.project(places[1:], measure, nation=places[0]))
    assert is_finite([ipc.project(data.series[task.measure]) for data in places if task.measure in data.series])


@given(st.lists(ODD, min_size=2, max_size=4), st.sampled_from(["2020", "2021"]), st.sampled_from([None, 5e4]))
def test_odd_counts_give_sound_numbers_or_a_reason(rows, method, population):
    places = [place(row, population=population, admissions=rows[0]) for row in rows]
    for measure in ("cases", "admissions"):
        assert_sound(places, measure, method)


@pytest.mark.parametrize(("model", "count"), [(gompertz, 5), (ubrisk, 7), (ipc, 8)])
def test_a_model_keeps_to_its_own_horizon_unless_asked_for_all_windows(model, count):
    own, every = (model.forecast([place(wave(30))], Task(all_windows=flag))[0] for flag in (False, True))
    assert isinstance(own, Forecast)
    assert (own.windows, len(every.windows)) == (every.windows[:count], 8)
    assert own.values.tolist() == every.values[:count].tolist()


@pytest.mark.parametrize("model", MODELS)
def test_a_forecast_does_not_depend_on_the_other_places(model):
    rng = np.random.default_rng(1)
    places = [place(rng.poisson(wave(days))) for days in (12, 30, 70)]
    for data, together in zip(places, model.forecast([*places, place([1])], Task()), strict=False):
        assert together.values == pytest.approx(model.forecast([data], Task())[0].values, rel=1e-12)


@pytest.mark.parametrize("model", MODELS)
def test_weekly_data_other_measures_and_no_places_are_handled(model):
    assert "weekly" in notes_text(model.forecast([place(wave(30), cadence=Cadence.WEEKLY)], Task())[0].reason)
    assert "new events" in notes_text(model.forecast([place(hospital=wave(30))], Task("hospital"))[0].reason)
    assert model.forecast([], Task()) == []


ECDC = "ecdc/casedistribution_2020-05-01.csv"
EUROPE = "AT BE BG HR CY CZ DK EE FI FR DE GR HU IE IT LV LT LU MT NL PL PT RO SK SI ES SE IS LI NO CH GB"


def real(shared, preset, path, day):
    return merge([read(shared / "data" / path, Source(preset=preset).resolved()).at(day)])


@pytest.mark.parametrize("method", ["2020", "2021"])
def test_the_final_size_for_europe_on_1_may_2020_is_1_52_million(shared, method):
    places = real(shared, "ecdc-daily", ECDC, date(2020, 5, 1))
    cases = add_events([data.series["cases"] for data in places if data.place.id in EUROPE.split()])
    (result,) = gompertz.analyse([holding(Place("total", "Europe"), cases)], "cases", Settings(method=method))
    assert round(result.long.k.value / 1e6, 2) == 1.52
    assert result.long.whole_series


@pytest.mark.parametrize(
    ("preset", "path", "days"),
    [
        ("ecdc-daily", ECDC, [date(2020, 3, 15), date(2020, 5, 1)]),
        ("isciii", "isciii/serie_historica_acumulados_2020-05-01.csv", [date(2020, 5, 1)]),
        ("jhu-cases", "jhu/time_series_covid19_confirmed_global.csv", [date(2021, 5, 21), date(2021, 7, 9)]),
    ],
)
def test_every_real_place_gives_sound_numbers_or_a_reason(shared, preset, path, days):
    places = real(shared, preset, path, days[-1])
    for day in days:
        assert_sound([data.until(day) for data in places], "cases", str(day.year))
