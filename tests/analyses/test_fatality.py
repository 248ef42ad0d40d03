import numpy as np
from numpy.testing import assert_allclose

from builders import GAP, daily, day, weekly
from epireport.analyses.fatality import cfr, lethality


def test_lethality_follows_the_deaths_calendar_and_stops_with_the_cases():
    deaths = daily([1, 1, 3, 1], "deaths", start=day(1))
    assert_allclose(lethality(daily([50] * 4), deaths), [1, 200 / 150, 2.5, GAP])


def test_lethality_is_undefined_where_deaths_were_counted_for_only_part_of_the_epidemic():
    cases = daily([100] * 200)
    assert np.isnan(lethality(cases, daily([1] * 50, "deaths", start=day(150)))).all()
    assert lethality(cases, daily([1] * 50, "deaths", start=day(150), prior=150))[-1] == 1


def test_cfr_divides_by_the_cases_of_three_weeks_before():
    cases = daily([100] * 14 + [900] * 21)
    assert cfr(cases, daily([2] * 35, "deaths"))[-1] == 2
    assert cfr(cases, weekly([14] * 5, "deaths", start=day(6)))[-1] == 2
