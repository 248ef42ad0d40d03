import numpy as np
import pandas as pd
import pytest

from builders import monthly
from epireport.analyses.seasons.channel import CENTRAL, LOWER, UPPER, expected, textbook_channel
from epireport.quality.cycles import cycles
from seasonal import weeks


def test_the_three_channels_are_those_of_epico(shared):
    weekly = pd.read_csv(shared / "reference/dengue_weekly.csv")
    usual = weekly.query("2012 <= epi_year <= 2021 and epi_year not in (2016, 2019) and epi_week < 53")
    channels = pd.read_csv(shared / "reference/dengue_channel.csv").groupby(["place", "method"])
    assert {method for _, method in channels.groups} == {"median", "mean", "geometric"}
    for (place, method), rows in channels:
        years = usual[usual["place"] == place].pivot(index="epi_year", columns="epi_week", values="cases")
        found = np.array(textbook_channel(years.to_numpy(float), method)).T
        assert found == pytest.approx(rows[["central", "lower", "upper"]].to_numpy(), rel=1e-4, abs=1e-4)


@pytest.mark.parametrize(("by_year", "by_week"), [(0, 0.3), (0.4, 0.1)])
def test_the_channel_that_is_shown_holds_19_in_20_of_a_new_year(by_year, by_week):
    random, inside = np.random.default_rng(0), []
    for _ in range(150):
        logs = np.repeat(random.normal(0, by_year, 6), 52) + random.normal(0, by_week, 312)
        limits, now = expected(cycles(weeks(np.exp(logs), "rate")), 52).limits, np.exp(logs[-52:])
        inside.append((limits[LOWER] <= now) & (now <= limits[UPPER]))
    assert np.mean(inside) == pytest.approx(0.95, abs=0.03)


def test_a_month_is_held_against_the_same_month_of_earlier_years():
    found = expected(cycles(monthly([*range(100, 220, 10)] * 4 + [900])), 1)
    assert (found.years, found.limits[CENTRAL, 0]) == (4, pytest.approx(100))


def test_years_of_zeros_leave_room_for_chance():
    assert expected(cycles(weeks([0] * 260)), 1).limits[UPPER, 0] >= 1


def test_two_earlier_years_give_no_channel():
    assert np.isnan(expected(cycles(weeks([50] * 150)), 1).limits).all()
