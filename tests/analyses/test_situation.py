import math
from dataclasses import astuple

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from builders import GAP, daily, day, once_a_week, place, said, weekly
from epireport.analyses import curves
from epireport.analyses.situation import situation, total_situation
from epireport.model.calendar import Cadence

pytestmark = pytest.mark.filterwarnings("error")

STEADY = place(daily([100] * 400), daily([2] * 400, "deaths"), population=2_000_000)
RATINGS = ("epg", "epg_est", "risk", "degree", "controlled")


def says(now, words):
    return words in said(*now.notes)


def test_a_steady_epidemic_has_every_figure_and_needs_no_note():
    now = situation(STEADY)
    assert (now.date, now.cases, now.deaths, now.attack_rate, now.mortality) == (day(399), 40_000, 800, 2000, 40)
    assert (now.cases_14d, now.a14, now.rho7, now.epg, now.risk, now.degree) == (1400, 70, 1, 70, "moderate-high", 6)
    assert (now.last_week, now.weekly_change, now.weekly_rate, now.deaths_14d) == (700, 0, 35, 28)
    assert (now.cfr, now.lethality, now.lethality_lagged) == pytest.approx((2, 2, 800 / 386))
    assert now.epg_est == pytest.approx(70 / (0.01 * 39_200 / 800))
    assert now.ipc == pytest.approx(np.mean([1 / days for days in range(390, 400)]))
    assert (now.doubling_days, now.level, now.controlled, now.notes) == (None, "moderate", True, ())


def test_a_stale_place_keeps_its_figures_and_has_no_rating():
    now = situation(STEADY, stale=True)
    assert (now.a14, now.rho7, now.stale) == (70, 1, True)
    assert [getattr(now, name) for name in (*RATINGS, "level")] == [None] * 6
    assert "4 February 2022" in now.notes[0]


def test_covid_scales_stay_off_influenza():
    now = situation(STEADY, disease="influenza")
    assert [getattr(now, name) for name in RATINGS] == [None] * 5
    assert now.level == "moderate" and says(now, "COVID-19 cases only")


def test_admissions_lead_without_case_scales_or_lethality():
    now = situation(place(weekly([100, 200], "admissions"), weekly([5, 5], "deaths")), measure="admissions")
    assert (now.cases, now.a14, now.rho7, now.doubling_days) == pytest.approx((300, 300, 2 ** (5 / 7), 7))
    assert (now.risk, now.degree, now.lethality, now.cfr) == (None,) * 4
    assert says(now, "count hospital admissions") and says(now, "no level")


@pytest.mark.parametrize(
    ("data", "undefined", "words"),
    [
        (place(daily([9] * 30), population=None), "a14", "population is unknown"),
        (place(daily([9] * 10)), "cases_14d", "under 14 days"),
        (place(daily([1] + [0] * 30)), "rho7", "no cases in the last 14 days"),
        (place(daily([90] * 30 + [GAP] * 4 + [90])), "rho7", "4 of the last 14 days"),
        (place(daily([90] * 30 + [0] * 20)), "degree", "drop abruptly to zero after 30 January 2021"),
        (place(daily([90] * 30 + [-400])), "risk", "correction took 400"),
        (place(weekly([90, 90, GAP, 90])), "a14", "week before last"),
        (place(daily([9] * 30)), "lethality", "No deaths"),
        (place(daily([90] * 60), daily([1] * 60, "deaths")), "epg_est", "at least 100 deaths"),
        (place(daily([90] * 20), daily([1] * 20, "deaths")), "cfr", "CFR is undefined"),
        (place(daily([1] * 30, "deaths")), "cases", "No cases"),
    ],
)
def test_an_undefined_figure_has_its_reason(data, undefined, words):
    now = situation(data)
    assert getattr(now, undefined) is None
    assert says(now, words)


@pytest.mark.parametrize(
    ("series", "words"),
    [
        (daily([1] * 30), "rests on few cases"),
        (daily([90] * 30 + [GAP, 90]), "1 of the last 14 days has no report"),
        (daily([90] * 30 + [GAP, 180]), "next report is taken to include"),
        (daily([90] * 30 + [0]), "as of 30 January 2021"),
        (daily([90] * 31 + [0]), "1 of the last 14 days has no report"),
        (daily([90] * 30 + [0] * 4), "as of 30 January 2021"),
        (daily([90] * 30 + [-5]), "correction took 5"),
        (daily([90] * 30 + [2000]), "backlog reported on 31 January 2021"),
        (once_a_week([700] * 4, 0), "up to 7 days"),
        (weekly([90, GAP, 180, 90]), "recent week has no report"),
    ],
)
def test_a_weak_trend_is_marked(series, words):
    now = situation(place(series))
    assert now.rho7 is not None and says(now, words)
    assert now.few == ("few" in words)


def test_deaths_that_end_earlier_show_their_date_and_are_matched_to_that_days_cases():
    now = situation(place(daily([100] * 60), daily([2] * 40, "deaths")))
    assert (now.deaths_date, now.lethality) == (day(39), 2)
    assert says(now, "Deaths are as of 9 February 2021")


def test_a_new_wave_on_a_large_total_is_not_control():
    now = situation(place(daily([1000] * 300 + [10] * 60 + [40] * 7), daily([10] * 367, "deaths")))
    assert now.ipc < 0.001 and now.lethality_error < 0.01
    assert now.controlled is False


def test_a_late_member_does_not_pull_the_total_down():
    members = [situation(place(daily([100] * 30))), situation(place(daily([100] * 27)))]
    total = total_situation(members, place(daily([200] * 27), population=200_000))
    assert (total.date, total.cases, total.cases_14d, total.a14) == (day(29), 5700, 2800, 1400)
    assert (total.rho7, total.epg, total.risk) == (1, 1400, "high")
    assert says(total, "trend is as of 27 January 2021")


def test_a_stale_member_counts_in_the_totals_and_not_in_the_14_day_rate():
    stopped = situation(place(daily([500] * 20), population=900_000), stale=True)
    complete = place(daily([600] * 20 + [100] * 40), population=1_000_000)
    total = total_situation([situation(place(daily([100] * 60))), stopped], complete)
    assert (total.cases, total.attack_rate, total.cases_14d, total.a14) == (16_000, 1600, 1400, 1400)
    assert total.weekly_rate == 700
    assert says(total, "leave out 1 of 2")


def test_the_14_day_count_of_a_stale_total_does_not_mix_years():
    members = [situation(STEADY, stale=True), situation(STEADY.until(day(30)), stale=True)]
    assert total_situation(members, STEADY).cases_14d == 1400


def test_a_total_of_stale_members_or_with_an_old_trend_is_not_rated():
    assert total_situation([situation(STEADY, stale=True)], STEADY).stale
    assert total_situation([situation(STEADY, stale=True)], STEADY).risk is None
    assert total_situation([situation(STEADY)], STEADY.until(day(300))).risk is None
    assert total_situation([], place()).cases is None


VALUE = st.sampled_from([0, 0, GAP, 1, 12, 300, 1e9, -1, -400, 0.5])
RUNS = st.lists(st.tuples(VALUE, st.integers(1, 9)), max_size=16)
EDGE = st.sampled_from([0, 1, 90, -5])


@st.composite
def any_series(draw, measure):
    values = [draw(EDGE), *(value for value, times in draw(RUNS) for _ in range(times)), draw(EDGE)]
    return daily(
        values[: draw(st.sampled_from([1, None, None, None]))],
        measure,
        start=day(draw(st.integers(-40, 40))),
        cadence=draw(st.sampled_from([Cadence.DAILY, Cadence.DAILY, Cadence.WEEKLY])),
        prior=draw(st.sampled_from([0, 500])),
    )


@given(any_series("cases"), any_series("deaths"), st.sampled_from(["2020", "2021"]))
def test_odd_data_give_no_nan_no_warning_and_no_blank_without_a_note(cases, deaths, method):
    now = situation(place(cases, deaths), method=method)
    assert all(math.isfinite(value) for value in astuple(now) if isinstance(value, float))
    columns = [now.cases, now.deaths, now.a14, now.rho7, now.epg, now.epg_est, now.cfr, now.lethality, now.ipc]
    assert all(value >= 0 for value in columns if value is not None)
    assert now.notes or None not in columns
    estimate = curves.estimated_cases(cases, deaths)
    assert estimate is None or estimate.end < deaths.end
    assert len(curves.rho(cases, method)) == len(cases)
