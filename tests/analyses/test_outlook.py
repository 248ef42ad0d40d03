import numpy as np

from builders import daily, day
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
