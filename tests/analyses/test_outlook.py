import numpy as np

from analysing import analyse
from builders import daily, day, place
from epireport.analyses.outlook import fan
from epireport.forecast.model import Forecast, windows


def test_a_fan_mixes_the_known_days_with_the_forecast_ones():
    series = daily([100] * 28)
    medians = np.array([[170.0 * days] for days in (1, 2, 3, 4, 5, 6, 7, 7)])
    paths = fan(
        series, Forecast(series.key, "ensemble", series.end, windows(series.end, series.calendar), (0.5,), medians)
    )
    assert paths.paths[0.5].tolist() == [110, 120, 130, 140, 150, 160, 170, 170]
    assert (paths.dates[0], paths.dates[-1]) == (day(28), day(41))


def test_a_place_whose_cases_stopped_has_no_forecast_of_its_deaths_either():
    deaths = daily([5] * 40, "deaths")
    assert "deaths" in analyse(place(daily([100] * 33), deaths), late=7, costly=True).outlook
    assert not analyse(place(daily([100] * 32), deaths), late=8, costly=True).forecasts


def test_tests_and_patients_are_forecast_only_where_they_lead():
    data = place(daily([100] * 20), daily([900] * 20, "tests"), daily([40] * 20, "hospital"))
    assert set(analyse(data, costly=True).outlook) == {"cases"}
    for measure in ("tests", "hospital"):
        assert set(analyse(data, measure=measure, costly=True).outlook) == {"cases", measure}
