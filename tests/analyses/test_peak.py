from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest

from analysing import analyse
from builders import daily, monthly, place
from epireport.analyses.peak import PEAK, Peak
from epireport.forecast.model import HUB_LEVELS, Forecast, windows
from epireport.forecast.peak import chance_passed, evidence
from epireport.model.revisions import Revisions
from epireport.model.time_of_year import day_of_year
from epireport.wording.peak import passed
from seasonal import FIRST_SUNDAY, drawn, waves, weeks

YEARS = [400, 600, 450, 550]
AUGUST = day_of_year(8, 1)


def season(week, peak=500, earlier=YEARS):
    """The counts up to a week of the last season, whose peak is in week 26 as all the others' were."""
    return drawn(waves([*earlier, peak], length=round(52.18 * len(earlier)) + week + 1))


def report(series):
    return analyse(place(series), disease="influenza", costly=True)


def chance(series, next_weeks):
    """With a forecast whose quantiles run from half of `next_weeks` to twice as much."""
    values = np.tile(next_weeks * np.geomspace(0.5, 2, len(HUB_LEVELS)), (4, 1))
    made = Forecast(series.key, "ensemble", series.end, windows(series.end, series.calendar), HUB_LEVELS, values)
    return chance_passed(evidence(series, made, AUGUST).signs)


def test_the_chance_grows_through_the_season_and_is_never_certain():
    rising, top, fallen = (report(weeks(season(week))).figure("peak_passed") for week in (21, 27, 32))
    assert 0 < rising < 0.15 < top < 0.9 < fallen < 1


@pytest.mark.parametrize(
    "values",
    [season(8), season(45), season(30, earlier=[]), drawn(np.full(260, 300)), np.round(season(30) / 200)],
    ids=["before the season", "after it", "first year", "no season", "few cases"],
)
def test_there_is_no_chance_without_a_season_under_way(values):
    found = report(weeks(values))
    assert (found.figure("peak_passed"), passed(found)) == (None, "")


def test_a_fall_from_an_early_low_wave_leaves_room_for_a_second_peak():
    early = season(19, peak=0)
    early[-9:] = [60, 110, 180, 240, 260, 240, 200, 170, 150]
    assert chance(weeks(early), 130) < 0.5 < chance(weeks(season(30)), 250)


def test_a_fall_that_late_reports_will_fill_is_not_taken_for_one():
    values = season(25)
    values[-1] *= 0.6
    short = weeks(values)
    known_short = replace(short, revisions=Revisions({short.end: 0.6}, 0.1))
    assert chance(known_short, 480) < chance(short, 480)


def test_days_and_months_have_a_chance_too():
    by_day = daily(drawn(np.repeat(season(31), 7) / 7), start=FIRST_SUNDAY - timedelta(days=6))
    shape = np.array([100, 40, 10, 4, 3, 2, 2, 2, 3, 4, 10, 40])
    by_month = monthly([*np.outer([8, 12, 9, 11, 10], shape).ravel(), 1050, 400])
    assert all(report(series).figure("peak_passed") > 0.8 for series in (by_day, by_month))


@pytest.mark.parametrize(
    ("stated", "words"),
    [
        (0.01, "very likely still to come: the chance that it has passed is 5% or less"),
        (0.21, "probably still to come: the chance that it has passed is about 20%"),
        (0.5, "not clear whether"),
        (0.83, "probably passed: the chance is about 85%"),
        (0.99, "95% or more. The highest figure was in the week"),
    ],
)
def test_the_sentence_rounds_the_chance_and_claims_no_certainty(stated, words):
    found = analyse(place(series := weeks([5, 6, 7])))
    assert words in passed(replace(found, results={PEAK.name: Peak(stated, series.period(1))}))
