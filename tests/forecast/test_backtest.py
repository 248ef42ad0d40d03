from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest

from epireport.analyses.registry import models
from epireport.forecast.backtest import as_it_stood, backtests
from epireport.forecast.model import Task
from epireport.model.calendar import Cadence
from waves import END, noisy, outbreak, place, saturdays


def backtest(view, origins, model, task):
    return backtests(view, origins, {model: models()[model]}, task)[model]


def with_other_future(data, origin):
    def changed(series):
        later = series.dates > np.datetime64(origin)
        return replace(series, values=np.where(later, 9 * series.values[::-1] - 500, series.values))

    return replace(data, series={name: changed(series) for name, series in data.series.items()})


@pytest.mark.parametrize("measure", ["cases", "deaths"])
@pytest.mark.parametrize("model", models())
def test_changing_data_after_the_origin_changes_nothing(model, measure):
    places, [origin] = outbreak(3), saturdays(1, before=6)
    altered = [with_other_future(data, origin) for data in places]
    first, second = (backtest(lambda _, seen=seen: seen, [origin], model, Task(measure)) for seen in (places, altered))
    assert len(first) == 3
    assert [forecast.values.tolist() for forecast in first] == [forecast.values.tolist() for forecast in second]


def test_a_backtest_gives_what_the_model_gave_on_that_day():
    places, origins = outbreak(3), saturdays(3)
    forecasts = backtest(lambda _: places, origins, "ensemble", Task())
    for origin in origins:
        then = models()["ensemble"]([data.until(origin) for data in places], Task())
        assert [forecast.values.tolist() for forecast in forecasts if forecast.origin == origin] == [
            f.values.tolist() for f in then
        ]


def test_a_place_that_stops_is_forecast_once_from_its_last_day_and_a_long_silent_one_never():
    stop = END - timedelta(days=23)
    places = [place(noisy(9), "stops", end=stop), place(noisy(9), "silent", end=END - timedelta(days=90))]
    forecasts = backtest(lambda _: places, saturdays(5, before=0), "baseline", Task())
    assert [(forecast.place, forecast.origin) for forecast in forecasts] == [
        ("stops", END - timedelta(days=28)),
        ("stops", stop),
    ]


def test_each_origin_sees_the_first_release_that_holds_its_week():
    weeks = saturdays(4, before=0)[::-1]
    releases = {
        weeks[0] + timedelta(days=4): place([10, 11], cadence=Cadence.WEEKLY, end=weeks[0]),
        weeks[1] + timedelta(days=4): place([20, 21, 22], cadence=Cadence.WEEKLY, end=weeks[1]),
        weeks[3] + timedelta(days=4): place([30, 31, 32, 33, 34], cadence=Cadence.WEEKLY, end=weeks[3]),
    }
    view = as_it_stood(lambda day: [releases[day]], releases)
    seen = [view(week)[0].series["cases"].values.tolist() for week in weeks]
    assert seen == [[10, 11], [20, 21, 22], [30, 31, 32, 33], [30, 31, 32, 33, 34]]
    assert view(weeks[0] - timedelta(days=7)) == []


def test_without_releases_the_view_cuts_at_the_origin():
    [origin] = saturdays(1)
    assert as_it_stood(lambda _: [place(noisy(9))], ())(origin)[0].series["cases"].end == origin
