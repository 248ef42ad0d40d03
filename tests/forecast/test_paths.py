from datetime import date

import numpy as np
import pytest

from epireport.forecast import ensemble
from epireport.forecast.model import Task
from epireport.forecast.paths import believable, smoothed
from epireport.model.calendar import Cadence
from epireport.quality.checks import check_keeping_pauses
from waves import place, series

SPREAD = np.geomspace(0.5, 2, 23)


def test_a_zigzag_is_smoothed_and_steady_growth_is_kept():
    assert np.all(np.diff(smoothed(np.outer([12700, 10200, 19000, 20500], SPREAD))[:, 11]) > 0)
    assert smoothed(np.outer([100, 150, 225, 338], SPREAD))[:, 11] == pytest.approx([100, 150, 225, 338], rel=0.01)


def test_a_seasonal_disease_stays_under_twice_its_record_but_a_new_outbreak_does_not():
    def last_median(weeks):
        values = 100 + 900 * np.sin(np.arange(weeks) / 16.6) ** 2
        flu = place(values, cadence=Cadence.WEEKLY).of_disease("influenza").series["cases"]
        return believable(np.outer([1000, 2000, 4000, 8000], SPREAD), flu)[-1, 11]

    assert 1500 < last_median(80) < 2000
    assert last_median(30) > 7500


def test_a_percentage_never_passes_100():
    assert believable(np.outer([80] * 4, SPREAD), series([70, 75, 80], "percent", Cadence.WEEKLY)).max() == 100


@pytest.mark.parametrize("zeros", [2, 3])
def test_a_series_that_ends_in_zero_weeks_is_forecast_from_its_end_and_may_stay_at_zero(zeros):
    end = date(2024, 10, 5)
    data = check_keeping_pauses(place([40, 45, 38, 42, 41, 39] + [0] * zeros, cadence=Cadence.WEEKLY, end=end))
    made = ensemble.forecast([data], Task())[0]
    assert made.origin == end
    assert made.quantile(made.windows[0], 0.25) == 0 and 30 < made.quantile(made.windows[0], 0.9) < 120


@pytest.mark.parametrize(("disease", "season", "held_back"), [("influenza", False, False), ("measles", 273, True)])
def test_the_configs_season_says_whether_the_record_bounds_a_forecast(disease, season, held_back):
    data = place([100] * 60 + [150, 300, 600, 1200], cadence=Cadence.WEEKLY, end=date(2021, 1, 2)).of_disease(disease)
    told, untold = (ensemble.forecast([data], Task(season=choice))[0].values.max() for choice in (season, None))
    assert (told <= 5 * 1200) == held_back
    assert (untold <= 5 * 1200) != held_back
