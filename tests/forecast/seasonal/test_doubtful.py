from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

from builders import holding
from epireport.forecast import ensemble
from epireport.forecast.model import HUB_LEVELS, Task
from epireport.forecast.seasonal.doubtful import allowing_for, barely_reported, lone_jumps
from epireport.forecast.seasonal.grid import grid_of
from epireport.model.calendar import Cadence
from epireport.model.revisions import Revisions
from epireport.places import known
from waves import series

pytestmark = pytest.mark.filterwarnings("error")
END = date(2024, 11, 23)
OTHERS = ("BE", "CZ", "DE", "DK", "ES", "FR", "IT", "NL")


def among(own, others=(500, 500, 500), disease="rsv", countries=OTHERS):
    held = {"AT": own} | dict.fromkeys(countries, others)
    return [
        holding(known(country), series(list(values), "cases", Cadence.WEEKLY, END)).of_disease(disease)
        for country, values in held.items()
    ]


def jump(places):
    return lone_jumps(grid_of(places, "cases", END))[0]


@pytest.mark.parametrize("last", [99, 2499])
def test_a_count_that_alone_falls_or_rises_fivefold_is_doubted(last):
    assert jump(among([499, 499, last])) == pytest.approx(np.log((last + 1) / 500))


@pytest.mark.parametrize(
    "places",
    [
        pytest.param(among([500, 500, 2500], others=[500, 500, 2400]), id="all places jump"),
        pytest.param(among([100, 300, 900]), id="a trend goes on"),
        pytest.param(among([500, 100, 500]), id="back from a dip"),
        pytest.param(among([1, 1, 5]), id="few events"),
        pytest.param(among([500, 500, 2500], disease="measles"), id="an outbreak"),
        pytest.param(among([500, 500, 2500], countries=OTHERS[:3]), id="few places"),
        pytest.param(among([500], others=[500]), id="one week"),
    ],
)
def test_a_change_with_another_explanation_is_believed(places):
    assert jump(places) == 0


def test_the_range_after_a_lone_jump_holds_both_the_old_level_and_the_new():
    made = ensemble.forecast(among([800, 6000], others=[500, 500]), Task())[0]
    low, median, high = (made.quantile(made.windows[0], level) for level in (0.025, 0.5, 0.975))
    assert low < 800 < median < 3000 and high > 6000


def test_a_third_of_the_chance_stays_with_the_figure_as_reported():
    mixed = allowing_for(np.log(100), np.linspace(900, 1100, 23)[None])[0]
    assert np.array_equal(mixed > 899, np.array(HUB_LEVELS) > 2 / 3)


def test_a_nowcast_from_a_handful_of_reports_is_compared_with_the_last_usable_week():
    def fault(reported):
        late = Revisions({END: 0.02}, 0.8, {END: 19.0}, unusable_from=END - timedelta(weeks=1))
        return barely_reported(replace(series([99, 99, 5, reported], "cases", Cadence.WEEKLY, END), revisions=late))

    assert fault(0) == pytest.approx(np.log(20 / 100))
    assert fault(40) == 0
