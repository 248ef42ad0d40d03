from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

from builders import holding
from epireport.forecast import ensemble
from epireport.forecast.model import Task
from epireport.forecast.seasonal.blend import SHARES, share
from epireport.forecast.seasonal.features import features
from epireport.forecast.seasonal.grid import family, grid_of
from epireport.forecast.seasonal.member import member
from epireport.forecast.seasonal.model import model_for
from epireport.model.calendar import Cadence
from epireport.places import known
from waves import series

pytestmark = pytest.mark.filterwarnings("error")
NOVEMBER, MAY = date(2024, 11, 23), date(2025, 5, 24)


def flu(values, country="US", end=NOVEMBER, measure="cases", **others):
    held = (series(one, name, Cadence.WEEKLY, end) for name, one in {measure: values, **others}.items())
    return holding(known(country), *held).of_disease("influenza")


def medians(data, measure="cases"):
    return ensemble.forecast([data], Task(measure))[0].values[:, 11]


def seasons(weeks, peak):
    return np.random.default_rng(0).poisson(50 + 3000 * np.exp(-(((np.arange(weeks) - peak + 26) % 52 - 26) ** 2) / 40))


def test_a_rise_goes_on_before_winter_in_either_hemisphere_and_not_before_summer():
    rise = [100, 105, 110, 118, 130, 150, 175, 210]
    north, south = (medians(flu(rise, *where))[-1] for where in [("US", NOVEMBER), ("AU", MAY)])
    assert min(north, south) > 1.5 * 210
    assert medians(flu(rise, "US", MAY))[-1] < 0.7 * north


def test_christmas_is_no_signal_in_australia():
    def christmas(country):
        return features(grid_of([flu([5] * 9, country, date(2024, 12, 28))], "cases", date(2024, 12, 28)), 1)

    assert christmas("US").named["christmas"].item() == pytest.approx(3 / 7)
    assert np.isnan(christmas("AU").named["christmas"].item())


@pytest.mark.parametrize(("measure", "unit"), [("cases", 1), ("percent", 0.002), ("rate", 0.03)])
def test_the_median_keeps_up_with_a_season_that_rises_as_it_did_before(measure, unit):
    values = seasons(220, peak=9) * unit
    assert medians(flu(values[:210], measure=measure), measure) == pytest.approx(values[210:214], rel=0.4)


def test_a_rising_share_of_visits_raises_the_forecast_of_admissions():
    def expected(last_shares):
        return medians(flu([200] * 20, measure="admissions", percent=[1] * 18 + last_shares), "admissions")[1]

    assert expected([1.5, 2.3]) > expected([0.7, 0.45])


def test_no_feature_looks_ahead():
    values = seasons(150, peak=30)
    earlier = NOVEMBER - timedelta(weeks=5)
    now = features(grid_of([flu(values)], "cases", NOVEMBER), 6)
    then = features(grid_of([flu(values[:-5], end=earlier)], "cases", earlier), 1)
    for name, feature in now.named.items():
        np.testing.assert_allclose(feature[:, 0], then.named[name][:, 0], err_msg=name)


def test_the_member_with_the_better_record_gains_weight():
    grid = grid_of([flu(seasons(60, peak=3))], "cases", NOVEMBER)
    seasonal = member(grid, model_for(NOVEMBER), np.zeros(1))
    perfect = np.exp(np.nan_to_num(seasonal.outcomes, nan=9)) - seasonal.offset[..., None]
    assert share(grid, seasonal, perfect) < SHARES["influenza"]
    assert share(grid, replace(seasonal, medians=seasonal.outcomes), 2 * perfect) > SHARES["influenza"]


def test_types_and_syndromes_share_their_diseases_seasons():
    assert [family(name) for name in ("flu a", "ili", "rsv", "measles")] == ["influenza", "influenza", "rsv", "other"]


def test_a_new_outbreak_that_keeps_doubling_is_not_expected_to_turn_like_a_season():
    doubling = flu([10 * 2**week for week in range(9)]).of_disease("measles")
    assert medians(doubling)[:2] == pytest.approx([5120, 10240], rel=0.3)
