from datetime import date, timedelta

import numpy as np
import pandas as pd
import pytest

from analysing import analyse
from builders import daily, monthly, place, weekly
from epireport.analyses.growth.analysis import GROWTH
from epireport.analyses.growth.rates import growth_rates
from epireport.analyses.growth.reproduction import reproduction_number, rt_curve, usual_delay
from epireport.analyses.growth.steps import steps_of
from epireport.model.serial_interval import SerialInterval

MAY = date(2021, 5, 1)
SEIR = SerialInterval(8, 32**0.5)


def curve_of(series, interval, delay=0):
    return rt_curve(growth_rates(steps_of(place(series), "cases"), interval.mean), interval, delay)


def test_r_is_that_of_the_seir_model_with_two_stages_of_four_days():
    assert reproduction_number(np.array([0.1, -0.05]), SEIR) == pytest.approx([1.4 * 1.4, 0.8 * 0.8])


def test_weekly_counts_give_the_same_rt_as_daily_ones_for_an_interval_under_a_week():
    counts, flu = 500 * np.exp(0.05 * np.arange(70)), SerialInterval(2.5, 2.5)
    for series in (daily(counts, start=MAY), weekly(counts.reshape(-1, 7).sum(axis=1), start=MAY)):
        assert curve_of(series, flu).median[-1] == pytest.approx(1 + 0.05 * 2.5, rel=1e-3)


def test_the_newest_estimate_is_dated_by_the_delay_before_its_windows_middle():
    series = daily(500 * np.exp(0.05 * np.arange(70)), start=MAY)
    dates = curve_of(series, SEIR, delay=9).dates
    assert dates[-1].item() == series.end - timedelta(days=7 + 9)
    assert (np.diff(dates).astype(int) == 1).all()


def test_onset_dates_are_nearer_to_infection_than_reports_and_deaths():
    kinds = daily([1], dated_by="onset"), daily([1]), daily([1], "deaths")
    assert [usual_delay(series, SEIR) for series in kinds] == [4, 8, 22]


@pytest.mark.parametrize(
    ("series", "disease", "reason"),
    [
        (weekly([100, 200, 400], start=MAY), "dengue", "no_serial_interval"),
        (monthly([100, 200, 400]), "measles", "no_rt_for_months"),
        (weekly([1.1, 2.3, 4.4, 9.1], "percent", start=MAY), "influenza", "no_rt_for_measure"),
    ],
)
def test_without_a_sound_rt_there_is_still_a_doubling_time(series, disease, reason):
    report = analyse(place(series), measure=series.measure, disease=disease)
    assert (report.figure("rt"), report.result(GROWTH).no_rt.code) == (None, reason)
    assert report.figure("doubling_days") == pytest.approx(series.calendar.period_days, rel=0.2)


def test_an_outbreak_that_is_over_shows_no_old_rt_as_the_latest():
    report = analyse(place(weekly([5, 20, 80, 40, 10, 3, *[0] * 9], start=MAY, true_zeros=True)))
    assert report.figure("rt") is None and report.result(GROWTH).curve.dates.size


def test_the_interval_holds_the_known_truth_and_is_narrow_enough_to_use(shared):
    table = pd.read_csv(shared / "reference/rt_known_truth.csv")
    series = daily(table.reported)
    curve = curve_of(series, SEIR, usual_delay(series, SEIR))
    days = (curve.dates - np.datetime64(series.start)).astype(int)
    kept = (days >= 29) & (days < 280)
    truth = table.true_rt.to_numpy()[days[kept]]
    assert np.mean((curve.low[kept] <= truth) & (truth <= curve.high[kept])) >= 0.9
    assert kept.sum() == 251 and np.median((curve.high - curve.low)[kept]) < 0.3
