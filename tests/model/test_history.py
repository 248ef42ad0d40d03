from datetime import date, timedelta

import numpy as np

from epireport.model.calendar import Cadence
from epireport.model.history import MOST_RELEASES, PERIODS, History, Release
from epireport.model.place import Place
from epireport.model.series import PlaceData, Series, SeriesKey
from epireport.model.strata import EVERYONE

FIRST = date(2024, 1, 31)


def series(values, cadence=Cadence.DAILY):
    return Series(SeriesKey("flu", "a", EVERYONE, "cases"), FIRST, values, cadence)


def release(number, held):
    return Release.of(FIRST + timedelta(days=number), [PlaceData(Place("a", "A"), {"cases": held})], ["a"])


def history_of(releases):
    history = History(("a",))
    for one in releases:
        history = history.with_release(one)
    return history


def test_a_day_on_which_nothing_changed_is_no_release():
    history = history_of(release(number, series(values)) for number, values in enumerate([[1], [1], [2], [2]]))
    assert history.days == [FIRST, FIRST + timedelta(days=2)]


def test_a_release_takes_the_place_of_one_of_the_same_day():
    history = history_of([release(0, series([1])), release(0, series([2]))])
    assert [history.as_released(series([9]), one).values.tolist() for one in history.releases] == [[2]]


def test_daily_releases_are_kept_for_twelve_weeks():
    history = history_of(release(number, series(np.ones(number + 1))) for number in range(150))
    assert history.days == [FIRST + timedelta(days=number) for number in range(149 - 84, 150)]


def test_months_that_are_revised_daily_keep_releases_from_all_along():
    history = history_of(release(number, series([number], Cadence.MONTHLY)) for number in range(400))
    assert len(history.days) == MOST_RELEASES and history.days[0] == FIRST
    assert np.diff(history.days).max() <= timedelta(days=8)


def test_a_series_as_released_has_its_present_values_before_the_periods_that_are_kept():
    kept = PERIODS[Cadence.DAILY]
    history = history_of([release(0, series([1] * (kept + 5) + [np.nan, 3]))])
    then = history.as_released(series([2] * (kept + 20)), history.releases[0])
    np.testing.assert_array_equal(then.values, [2] * 7 + [1] * (kept - 2) + [np.nan, 3])
    assert then.start == FIRST
