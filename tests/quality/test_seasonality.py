from datetime import date

import numpy as np
import pandas as pd
import pytest

from builders import daily, monthly
from epireport.model.calendar import Period
from epireport.model.time_of_year import day_of_year, in_year
from epireport.quality.seasonality import Basis, seasonalities
from seasonal import FIRST_SUNDAY, drawn, waves, weeks

PEAKS = [400, 900, 300, 600, 500]


def verdict(series, **choices):
    return seasonalities([series], **choices)[0]


def month(day):
    return in_year(day, 2001).month


@pytest.mark.parametrize(("peak_week", "peak_month", "starts"), [(24, 1, (6, 7, 8, 9)), (49, 7, (12, 1, 2, 3))])
def test_the_year_starts_in_the_trough_in_either_hemisphere(peak_week, peak_month, starts):
    rhythm = 60 + 40 * np.cos(2 * np.pi * (np.arange(261) - peak_week) / 52.18)
    found = verdict(weeks(drawn(rhythm + waves(PEAKS, peak_week))))
    assert (found.seasonal, month(found.peak)) == (True, peak_month)
    assert month(found.start) in starts


def test_days_months_and_shares_have_seasons_too():
    by_day = daily(drawn(np.repeat(waves(PEAKS, 24), 7) / 7), start=FIRST_SUNDAY)
    by_month = monthly(drawn(np.tile([900, 400, 100, 40, 30, 20, 20, 20, 30, 40, 100, 400], 4)))
    share = weeks(waves(PEAKS, 24) / 100, "percent")
    assert [month(verdict(series).peak) for series in (by_day, by_month, share)] == [1, 1, 1]


@pytest.mark.parametrize(
    "means",
    [
        np.full(400, 50),
        np.zeros(400),
        np.geomspace(5, 5000, 400),
        200 + 150 * np.sin(2 * np.pi * np.arange(400) / 37),
        waves([0, 0, 5000, 0, 0, 0]),
        np.where(np.arange(400) % 52 == 21, 300, 1000),
    ],
    ids=["noise", "zeros", "trend", "other waves", "one outbreak", "holiday dip"],
)
def test_what_does_not_return_each_year_is_no_season(means):
    assert verdict(weeks(drawn(means))).seasonal is False


def test_a_random_walk_seldom_passes_for_a_season():
    walks = np.exp(np.cumsum(np.random.default_rng(0).normal(0, 0.1, (60, 260)), axis=1))
    assert sum(verdict(weeks(walk, "rate")).seasonal for walk in walks) <= 4


def test_two_years_are_too_few_to_tell():
    assert verdict(weeks(drawn(waves(PEAKS[:2])))).seasonal is None


def test_atypical_years_do_not_count():
    spans = [Period(date(2012, 8, 1), date(2015, 12, 31))]
    assert verdict(weeks(drawn(waves(PEAKS))), atypical=spans).seasonal is None


def test_reports_that_pause_each_summer_mark_the_season():
    values = np.where(np.arange(85) % 52 < 33, 5.0, np.nan)
    found = verdict(weeks(values, "rate", date(2010, 10, 10)))
    assert (found.basis, month(found.start)) == (Basis.PAUSES, 8)


def test_a_newcomer_borrows_from_places_that_agree_unless_its_own_year_differs():
    old = [weeks(drawn(waves(PEAKS), seed)) for seed in range(3)]
    new = [weeks(drawn(waves([500], peak)), start=date(2014, 8, 3)) for peak in (26, 48)]
    *_, alike, unlike = seasonalities([*old, *new])
    assert (alike.basis, month(alike.peak)) in [(Basis.BORROWED, 1), (Basis.BORROWED, 2)]
    assert unlike.seasonal is None


def test_nothing_is_borrowed_from_places_in_two_hemispheres():
    old = [weeks(drawn(waves(PEAKS, peak))) for peak in (24, 25, 26, 50)]
    assert seasonalities([*old, weeks([5, 6, 7])])[-1].seasonal is None


def test_a_config_sets_the_start_or_denies_the_season():
    assert verdict(weeks([5, 6, 7]), choice=day_of_year(10, 1)).start == 273
    assert verdict(weeks(drawn(waves(PEAKS))), choice=False).seasonal is False


def test_dengue_in_fortaleza_peaks_after_the_rains(shared):
    table = pd.read_csv(shared / "data/own/infodengue_fortaleza.csv").sort_values("data_iniSE")
    found = verdict(weeks(table["casos"], start=date(2014, 1, 4)))
    assert month(found.peak) in (4, 5)
    assert month(found.start) in (11, 12)
