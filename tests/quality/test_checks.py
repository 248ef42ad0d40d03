from datetime import date, timedelta

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from builders import holding, key
from epireport.model.calendar import Cadence
from epireport.model.place import Place
from epireport.model.series import PlaceData, Series
from epireport.places import resolve
from epireport.quality.checks import check
from epireport.quality.renames import renamed

START = date(2021, 3, 1)
NAN = np.nan
STEADY = [100] * 21


def checked(values, cadence=Cadence.DAILY, start=START):
    return check(PlaceData(Place("a", "A"), {"cases": Series(key(), start, values, cadence)})).series["cases"]


def found(values, cadence=Cadence.DAILY):
    return [(flag.kind, flag.day and (flag.day - START).days) for flag in checked(values, cadence).flags]


@pytest.mark.parametrize(
    ("odd", "kind"),
    [
        ([-30], "fall"),
        ([900, 100, -700], "spike"),
        ([900], "dump"),
        ([NAN, NAN], "gap"),
        ([0] * 9, "silent"),
        ([0] * 3, "silent"),
    ],
)
def test_each_fault_gets_one_flag_and_no_value_changes(odd, kind):
    values = STEADY + odd + STEADY
    assert found(values) == [(kind, 21)]
    np.testing.assert_array_equal(checked(values).values, values)


@pytest.mark.parametrize(
    "values",
    [
        [300, 100, 100, 100, 100, 0, 0] * 8 + [300],
        [0, 0, 0, 0, 0, 0, 700] * 8,
        np.round(1.4 ** np.arange(30)),
        [0, 1, 0, 0, 12, 0, 2, 0, 0, 1] + [0] * 30,
        [0] * 30 + [80] + [0] * 30,
        [90, 60, 40, 20, 12, 8, 4, 2, 1, 1] + [0] * 30,
        [0] * 30,
        [5],
    ],
    ids=["weekends", "weekly batches", "growth", "tiny counts", "one cluster", "ended outbreak", "nothing", "one day"],
)
def test_ordinary_patterns_raise_no_alarm(values):
    assert found(values) == []


def test_weekly_growth_is_no_dump_but_a_lone_peak_is():
    assert found([50, 50, 50, 60, 200, 800], Cadence.WEEKLY) == []
    assert found([50, 50, 50, 60, 800, 50], Cadence.WEEKLY) == [("dump", 28)]


def test_a_long_gap_keeps_its_flag_beside_single_gaps_a_week_before_its_ends():
    values = np.full(40, 100.0)
    values[[23, 27]] = values[30:35] = NAN
    assert ("gap", 30) in found(values)


def test_gaps_that_recur_weekly_are_told_once():
    assert found([9, 9, 9, 9, 9, NAN, NAN] * 8 + [9]) == [("gap", None)]


@pytest.mark.parametrize("cadence", [Cadence.DAILY, Cadence.WEEKLY])
@pytest.mark.parametrize("zeros", [2, 300])
def test_implausible_final_zeros_are_cut(cadence, zeros):
    series = checked(STEADY + [0] * zeros, cadence)
    assert (len(series), [flag.kind for flag in series.flags]) == (21, ["silent"])


def test_a_lone_final_zero_is_flagged_on_a_working_day_and_cut_at_a_weekend_or_where_zeros_recur():
    monday, saturday, again = checked([*STEADY, 0]), checked([100] * 19 + [0]), checked([100, 0, *STEADY, 0])
    assert [series.values[-1] for series in (monday, saturday, again)] == [0, 100, 100]
    assert [(flag.kind, flag.day) for flag in monday.flags] == [("silent", monday.end)]


def test_after_five_a_day_one_zero_is_believed_and_a_week_of_them_is_not():
    assert [len(checked([5] * 21 + [0] * zeros)) for zeros in (1, 7)] == [22, 21]


def test_deaths_fall_silent_with_the_cases_and_levels_stay():
    values = {"cases": [*STEADY, 0, 0], "deaths": [1] * 20 + [0] * 3, "admissions": [1] * 23, "icu": [*STEADY, 0, 0]}
    data = check(PlaceData(Place("a", "A"), {name: Series(key(name), START, own) for name, own in values.items()}))
    assert [len(series) for series in data.series.values()] == [21, 21, 23, 23]


@given(
    st.lists(st.sampled_from([0, 0, 1, 40, 900, -800, NAN]), max_size=60),
    st.sampled_from([Cadence.DAILY, Cadence.WEEKLY]),
)
def test_checking_keeps_the_total_and_repeats_no_flag(middle, cadence):
    once = checked([1, *middle, 0], cadence)
    assert once.cumulative[-1] == 1 + np.nansum(middle)
    assert check(PlaceData(Place("a", "A"), {"cases": once})).series["cases"].flags == once.flags


@pytest.mark.parametrize(
    ("old", "new", "start", "count"),
    [
        ("Northside", "Northside District", 10, 1),
        ("Milltown", "Miltown", 11, 1),
        ("Milltown", "Miltown", 40, 0),
        ("Milltown", "Harbour", 10, 0),
        ("Ward 7", "Ward 8", 10, 0),
        ("Niger", "Nigeria", 10, 0),
    ],
)
def test_a_similar_name_that_takes_over_is_reported(old, new, start, count):
    places = [
        holding(resolve(name), Series(key(), START + timedelta(days=days), [1] * 10))
        for name, days in ((old, 0), (new, start))
    ]
    assert len(renamed(places)) == count


def test_tanzania_stops_and_turkeys_backlog_shows_in_the_jhu_file(shared):
    table = pd.read_csv(shared / "data/jhu/time_series_covid19_confirmed_global.csv", index_col=1)
    tanzania, turkey, germany = (
        checked(np.diff(table.loc[name, "1/22/20":"7/9/21"].astype(float), prepend=0), start=date(2020, 1, 22))
        for name in ("Tanzania", "Turkey", "Germany")
    )
    assert tanzania.end == date(2020, 5, 8)
    assert [(flag.kind, flag.day) for flag in turkey.flags] == [("dump", date(2020, 12, 10))]
    assert germany.flags == ()


def test_no_cases_behind_the_report_of_1_may_2020_are_cut(shared):
    printed = set(pd.read_csv(shared / "expected/2020-05-01.csv").place)
    ecdc = pd.read_csv(shared / "data/ecdc/casedistribution_2020-05-01.csv").iloc[::-1]
    dpc = pd.read_csv(shared / "data/dpc/dpc-covid19-ita-regioni_2020-05-01.csv")
    isciii = pd.read_csv(shared / "data/isciii/serie_historica_acumulados_2020-05-01.csv", encoding="latin-1")
    isciii = isciii.dropna(subset="FECHA").assign(total=lambda rows: rows.CASOS.fillna(rows["PCR+"]).fillna(0))
    daily = {resolve(code).id: rows.cases for code, rows in ecdc.groupby("geoId")}
    for country, totals in (
        ("IT", dpc.groupby("denominazione_regione").totale_casi),
        ("ES", isciii.groupby("CCAA").total),
    ):
        daily |= {resolve(name, country).id: np.diff(running, prepend=0) for name, running in totals}
    assert [id for id in printed if len(checked(daily[id])) < len(daily[id])] == []
