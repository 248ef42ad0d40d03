import math
from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysing import analyse, analyse_all, figures, total_of
from builders import GAP, daily, day, notes_text, once_a_week, place, weekly
from epireport.analyses.registry import COLUMNS
from epireport.model.calendar import Cadence

pytestmark = pytest.mark.filterwarnings("error")

STEADY = place(daily([100] * 400), daily([2] * 400, "deaths"), population=2_000_000)
RATINGS = ("epg", "epg_est", "risk", "degree", "controlled")


INDICATORS = [key for key, (_, column) in COLUMNS.items() if column.indicator and not column.after_notes]
NO_TOTAL = {"no_events", "negative_total"}
NO_DEATHS = {"no_deaths", "negative_deaths"}
NO_RATE = {"no_population", "members_without_population"}
NO_WEEKS = {"no_events", "long_periods"}
NO_FORTNIGHT = NO_WEEKS | {"short_history", "last_period_missing", "no_fortnight"}
UNRATED = NO_WEEKS | {"covid_cases_only", "stale", "retracted", "trend_too_old"}
NO_FATALITY = {"no_events", "no_deaths", "no_cases_for_lethality", "deaths_not_summed"}
REASONS_FOR_BLANK = {
    "date": {"no_events"},
    "population": {"no_population"},
    "cases": NO_TOTAL,
    "deaths": NO_DEATHS,
    "attack_rate": NO_TOTAL | NO_RATE,
    "mortality": NO_DEATHS | NO_RATE,
    "cases_14d": NO_FORTNIGHT,
    "a14": NO_FORTNIGHT | NO_RATE,
    "rho7": NO_WEEKS | {"short_history", "rho_without_events", "rho_undefined"},
    "epg": UNRATED | {"no_epg"},
    "epg_est": UNRATED | {"no_epg", "no_estimated_epg"},
    "risk": UNRATED | {"no_epg"},
    "degree": UNRATED | {"no_population", "no_degree"},
    "cfr": NO_FATALITY | {"long_periods", "cfr_undefined"},
    "lethality": NO_FATALITY | {"lethality_undefined"},
    "lethality_lagged": NO_FATALITY | {"long_periods", "lethality_undefined", "lagged_lethality_undefined"},
    "ipc": NO_WEEKS | {"ipc_undefined"},
}
"""The codes of the notes that can explain each indicator's being blank."""


def says(report, words):
    return words in notes_text(*report.notes)


def explanation(report, key):
    """What the notes say of one column's being blank."""
    return notes_text(*(note for note in report.notes if note.code in REASONS_FOR_BLANK[key]))


def unexplained(report):
    return [key for key in INDICATORS if report.figure(key) is None and not explanation(report, key)]


def test_a_steady_epidemic_has_every_figure_and_needs_no_note():
    now = analyse(STEADY)
    assert figures(now, "date", "cases", "deaths", "attack_rate", "mortality") == (day(399), 40_000, 800, 2000, 40)
    assert figures(now, "cases_14d", "a14", "rho7", "epg", "risk", "degree") == (1400, 70, 1, 70, "moderate-high", 6)
    assert figures(now, "last_week", "weekly_change", "weekly_rate", "deaths_14d") == (700, 0, 35, 28)
    assert figures(now, "cfr", "lethality", "lethality_lagged") == pytest.approx((2, 2, 800 / 386))
    assert now.figure("epg_est") == pytest.approx(70 / (0.01 * 39_200 / 800))
    assert now.figure("ipc") == pytest.approx(np.mean([1 / days for days in range(390, 400)]))
    assert (*figures(now, "doubling_days", "level", "controlled"), now.notes) == (None, None, True, ())


def test_a_stale_place_keeps_its_figures_and_has_no_rating():
    now = analyse(STEADY, late=8)
    assert figures(now, "a14", "rho7", "stale") == (70, 1, True)
    assert figures(now, *RATINGS, "level") == (None,) * 6
    assert "4 February 2022" in notes_text(now.notes[0])


def test_a_large_correction_takes_every_rating_away():
    now = analyse(place(daily([100] * 399 + [-400]), daily([2] * 400, "deaths")))
    assert now.figure("a14") == 900
    assert figures(now, *RATINGS, "level") == (None,) * 6
    assert "until that correction" in explanation(now, "risk")


def test_a_correction_that_takes_back_a_quarter_does_not_turn_a_fall_into_a_doubling_time():
    assert analyse(place(daily([1000] * 40 + [500] * 7))).figure("halving_days") == pytest.approx(7)
    now = analyse(place(daily([100] * 40 + [-500] + [30] * 7)))
    assert says(now, "until that correction") and figures(now, "doubling_days", "halving_days") == (None, None)


def test_covid_scales_stay_off_influenza():
    now = analyse(place(daily([100] * 1500), daily([2] * 1500, "deaths")), disease="influenza")
    assert figures(now, *RATINGS, "detection") == (None,) * 6
    assert now.figure("level") == "moderate" and "COVID-19 cases only" in explanation(now, "risk")


def test_admissions_lead_without_case_scales_or_lethality():
    now = analyse(place(weekly([100, 200], "admissions"), weekly([5, 5], "deaths")), measure="admissions")
    assert figures(now, "cases", "a14", "rho7", "doubling_days") == pytest.approx((300, 300, 2 ** (5 / 7), 7))
    assert figures(now, "risk", "degree", "lethality", "cfr") == (None,) * 4
    assert says(now, "count hospital admissions") and says(now, "no level") and not unexplained(now)


def test_deaths_can_lead_and_are_forecast_by_every_model():
    now = analyse(STEADY, measure="deaths", costly=True)
    assert figures(now, "cases", "last_week", "lethality", "risk") == (800, 14, 2, None)
    assert now.figure("forecast") == pytest.approx(14, abs=2)
    assert len({forecast.model for forecast in now.forecasts if forecast.measure == "deaths"}) == 5


def test_monthly_counts_get_their_totals_and_nothing_that_needs_days_or_weeks():
    months = {"start": date(2020, 1, 31), "cadence": Cadence.MONTHLY}
    held = [daily([count] * 30, name, **months) for name, count in (("cases", 500), ("deaths", 10), ("icu", 4))]
    places = [place(*held, daily([9] * 30, "icu_admissions", **months), name=name) for name in "AB"]
    now, _, total = analyse_all(places, summed=True, costly=True)
    assert figures(now, "cases", "attack_rate", "lethality", "icu") == (15_000, 15_000, 2, 4)
    assert total.figure("cases") == 30_000
    for report in (now, total):
        blank = ("a14", "last_week", "rho7", *RATINGS, "ipc", "lethality_lagged", "days_since_50")
        assert set(figures(report, *blank)) == {None}
        assert "monthly" in explanation(report, "rho7") and not unexplained(report)


def test_reported_and_estimated_weeks_are_told_apart():
    now = analyse(place(daily([100] * 30 + [GAP, GAP, 100])))
    assert figures(now, "last_week", "week_before", "cases_14d") == (500, 700, 1200)
    assert figures(now, "last_week_estimated", "week_before_estimated", "distorted") == (700, 700, True)


@pytest.mark.parametrize(
    ("data", "undefined", "words"),
    [
        (place(daily([9] * 30), population=None), "a14", "population is unknown"),
        (place(daily([9] * 10)), "cases_14d", "under 14 days"),
        (place(daily([1] + [0] * 30)), "rho7", "no cases in the last 14 days"),
        (place(daily([90] * 30 + [GAP] * 4 + [90])), "rho7", "too few reports"),
        (place(daily([90] * 30 + [GAP] * 5 + [90])), "cases_14d", "too many reports of cases are missing"),
        (place(daily([5, -9])), "cases", "total of cases negative"),
        (place(daily([90] * 30 + [0] * 20)), "degree", "Without last week's rate"),
        (place(daily([90] * 30 + [-400])), "risk", "until that correction"),
        (place(weekly([90, 90, GAP, 90])), "a14", "week before last"),
        (place(daily([9] * 30)), "lethality", "No deaths"),
        (place(daily([90] * 60), daily([1] * 60, "deaths")), "epg_est", "at least 100 deaths"),
        (place(daily([90] * 20), daily([1] * 20, "deaths")), "cfr", "CFR is undefined"),
        (place(daily([1] * 30, "deaths")), "cases", "No cases"),
    ],
)
def test_an_undefined_figure_has_its_reason(data, undefined, words):
    now = analyse(data)
    assert now.figure(undefined) is None
    assert words in explanation(now, undefined)
    assert not unexplained(now)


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
    now = analyse(place(series))
    assert now.figure("rho7") is not None and says(now, words)
    assert now.situation.few == ("few" in words)


def test_deaths_that_end_earlier_show_their_date_and_are_matched_to_that_days_cases():
    now = analyse(place(daily([100] * 60), daily([2] * 40, "deaths")))
    assert figures(now, "deaths_date", "lethality") == (day(39), 2)
    assert says(now, "Deaths are as of 9 February 2021")


def test_a_new_wave_on_a_large_total_is_not_control():
    now = analyse(place(daily([1000] * 300 + [10] * 60 + [40] * 7), daily([10] * 367, "deaths")))
    assert now.figure("ipc") < 0.001 and now.figure("lethality_error") < 0.01
    assert now.figure("controlled") is False


def test_a_late_member_does_not_pull_the_total_down():
    total = total_of(place(daily([100] * 30), name="A"), place(daily([100] * 27), name="B"))
    assert figures(total, "date", "cases", "cases_14d", "a14") == (day(29), 5700, 2800, 1400)
    assert figures(total, "rho7", "epg", "risk") == (1, 1400, "high")
    assert says(total, "trend is as of 27 January 2021") and not says(total, "add up to")


def test_a_total_says_why_its_weeks_do_not_add_up_to_its_14_days():
    total = total_of(place(daily([100] * 27 + [150] * 3), name="A"), place(daily([100] * 27), name="B"))
    assert figures(total, "last_week", "week_before", "cases_14d") == (1400, 1400, 2950)
    assert says(total, "add up to 2,800 and the 14-day count is 2,950")


def test_a_stale_member_counts_in_the_totals_and_not_in_the_14_day_rate():
    total = total_of(place(daily([100] * 60)), place(daily([500] * 20), population=900_000, name="Stopped"))
    assert figures(total, "cases", "attack_rate", "cases_14d", "a14", "weekly_rate") == (16_000, 1600, 1400, 1400, 700)
    assert says(total, "leave out 1 of 2")


def test_a_total_of_stale_members_is_not_rated_and_does_not_mix_years():
    total = total_of(STEADY, place(daily([100] * 31), name="Long ago"), late=30)
    assert figures(total, "stale", "cases_14d", "risk") == (True, 1400, None)


def test_a_total_with_an_old_trend_is_not_rated():
    total = total_of(STEADY, place(daily([100] * 370), name="Slow"), stale_after=60)
    assert figures(total, "stale", "rho7", *RATINGS, "level") == (False, 1, *[None] * 6)
    assert "too long ago" in explanation(total, "risk")


def test_a_total_with_an_old_trend_has_no_doubling_time():
    rising = 100 * 2 ** (np.arange(60) / 7)
    places = place(daily(rising)), place(daily(rising[:30]), name="Slow")
    assert total_of(*places).figure("doubling_days") == pytest.approx(7, rel=0.01)
    assert total_of(*places, stale_after=60).figure("doubling_days") is None


def test_a_total_says_how_many_places_its_deaths_leave_out():
    total = total_of(STEADY, place(daily([100] * 400), name="Cases only"))
    assert figures(total, "deaths", "mortality") == (800, 40)
    assert says(total, "Deaths leave out 1 of 2 places")


def test_a_weekly_total_is_stale_once_its_daily_members_are():
    members = place(daily([100] * 57)), place(weekly([700] * 4), name="Weekly")
    assert [total_of(*members, late=late).stale for late in (7, 8)] == [False, True]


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


@st.composite
def any_place(draw, name):
    held = [draw(any_series(measure)) for measure in ("cases", "deaths")]
    kept = draw(st.sampled_from([held, held, held, held[:1], held[1:]]))
    return place(*kept, population=draw(st.sampled_from([100_000, 100_000, None])), name=name)


def assert_sound(report):
    values = {key: report.figure(key) for key in COLUMNS}
    assert all(math.isfinite(value) for value in values.values() if isinstance(value, float))
    assert all(values[key] >= 0 for key in INDICATORS if isinstance(values[key], float))
    assert unexplained(report) == []
    last, before, both = figures(report, "last_week", "week_before", "cases_14d")
    if None not in (last, before, both) and min(last, before) >= 1:
        assert last + before == both or (report.is_total and says(report, "add up to"))


@given(any_place("A"), st.sampled_from(["2020", "2021"]), st.sampled_from([0, 0, 0, 30]))
def test_odd_data_give_no_nan_no_warning_and_no_blank_without_a_note_on_that_column(data, method, late):
    report = analyse(data, method=method, late=late)
    assert_sound(report)
    # A note that claimed a column which has its value could stand in for any other.
    claimed = [key for key in INDICATORS if explanation(report, key) and key not in ("date", "lethality_lagged")]
    assert set(figures(report, *claimed)) <= {None}


@given(any_place("A"), any_place("B"))
def test_a_total_of_odd_data_has_no_blank_without_a_note_on_that_column(one, other):
    if "cases" in one.series:
        assert_sound(total_of(one, other))
