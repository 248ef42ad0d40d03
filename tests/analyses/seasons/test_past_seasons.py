from datetime import date

import numpy as np

from epireport.analyses.seasons.past_seasons import ended_seasons, season_window
from epireport.model.calendar import Period
from epireport.model.time_of_year import day_of_year
from epireport.quality.cycles import cycles
from epireport.quality.seasonality import Seasonality
from seasonal import waves, weeks

NORTH = Seasonality(True, start=day_of_year(8, 1), peak=day_of_year(2, 1))


def first_years(values, day=date(2020, 1, 1), atypical=()):
    return [season.year.first.year for season in ended_seasons(cycles(weeks(values, "rate")), NORTH, day, atypical)]


def test_a_northern_winter_runs_from_october_to_may():
    assert season_window(Period(date(2010, 8, 1), date(2011, 7, 31)), NORTH) == (date(2010, 10, 1), date(2011, 5, 19))


def test_any_other_season_is_the_33_weeks_around_its_peak():
    south = Seasonality(True, start=0, peak=day_of_year(7, 15))
    assert season_window(Period(date(2011, 1, 1), date(2011, 12, 31)), south) == (date(2011, 3, 22), date(2011, 11, 7))


def test_a_season_counts_once_it_has_ended():
    assert first_years(waves([100] * 3), date(2013, 4, 20)) == [2010, 2011]
    assert first_years(waves([100] * 3), date(2013, 5, 20)) == [2010, 2011, 2012]


def test_a_season_is_left_out_if_atypical_or_if_its_peak_is_missing():
    values = waves([100] * 4)
    values[24:29] = values[62:66] = np.nan
    assert first_years(values, atypical=[Period(date(2013, 1, 1), date(2013, 6, 30))]) == [2011, 2013]
