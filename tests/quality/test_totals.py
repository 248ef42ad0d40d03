from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from builders import key, notes_text, place
from epireport.forecast import baseline
from epireport.forecast.model import Task
from epireport.model.calendar import Cadence
from epireport.model.place import Place
from epireport.model.series import PlaceData, Sequences, Series
from epireport.places import known
from epireport.quality.counts import outcome, tally, weekly_ratio
from epireport.quality.totals import total
from epireport.quality.verdicts import is_stale
from epireport.read.merge import merge

START = date(2021, 3, 1)  # a Monday
NAN = np.nan


def day(number):
    return START + timedelta(days=number - 1)


def member(id, population=100, first=1, cadence=Cadence.DAILY, prior=0, **measures):
    series = {name: Series(key(name, id), day(first), values, cadence, prior) for name, values in measures.items()}
    return PlaceData(replace(known(id) or Place(id, id), name=id, population=population), series)


def summed(members, on, **options):
    return total(members, "All", "cases", day(on), **options)


def values(data, measure="cases"):
    return data.series[measure].values.tolist()


def test_the_earlier_source_wins_and_later_ones_fill_in():
    sequences = Sequences((START,), np.ones(1), {"Alpha": np.ones(1)})
    later = PlaceData(Place("ES", "Spain", 7), member("ES", cases=[9], deaths=[2]).series, sequences)
    spain, uk, ward = merge([[member("ES", None, cases=[1])], [later, member("GB", None), member("ward", None)]])
    assert (values(spain), values(spain, "deaths"), spain.sequences) == ([1], [2], sequences)
    assert [data.place.population for data in (spain, uk, ward)] == [7, 67_886_004, None]


@pytest.mark.parametrize(("cadence", "after", "limit"), [("daily", None, 7), ("weekly", None, 21), ("daily", 0, 0)])
def test_a_series_turns_stale_the_day_after_its_limit(cadence, after, limit):
    series = Series(key(), START, [1], Cadence(cadence))
    assert [is_stale(series, day(1 + age), after) for age in (limit, limit + 1)] == [False, True]


def test_a_late_member_does_not_make_the_total_fall():
    result = summed([member("a", cases=[1, 2, 3], prior=5), member("b", cases=[10, 20])], on=3)
    assert (values(result.reported), values(result.complete)) == ([11, 22, 3], [11, 22])
    assert result.reported.series["cases"].cumulative[-1] == 41
    assert result.reported.place == Place("total", "All", 200)
    assert [note.code for note in result.notes] == ["total_awaits"] and notes_text(*result.notes).endswith("from b.")
    assert "2 March 2021" in notes_text(result.notes[0])


@pytest.mark.parametrize("on", [20, 400])
def test_a_stopped_member_is_named_and_does_not_hold_the_total_back(on):
    result = summed([member("a", cases=[1] * 20), member("b", cases=[5] * 3), member("c", cases=[1] * 19)], on)
    assert result.complete.series["cases"].end == day(19) and "still to come from c." in notes_text(*result.notes)
    assert "from b (last report 3 March 2021)," in notes_text(*result.notes)


@pytest.mark.parametrize("whole", ["US", "Total", "EU/EEA"])
def test_a_row_that_sums_the_others_is_left_out(whole):
    result = summed([member(whole, cases=[3]), member("US-CA", cases=[1]), member("US-TX", cases=[2])], on=1)
    assert (result.members, values(result.reported)) == (("US-CA", "US-TX"), [3])
    assert whole in notes_text(result.notes[0])


def test_a_member_without_the_lead_measure_adds_no_population():
    result = summed([member("ES", cases=[3]), member("ES-MD", mobility=[-5])], on=1)
    assert (result.members, result.reported.place.population) == (("ES",), 100)


def test_a_measure_is_summed_only_where_it_covers_nine_tenths_of_the_people():
    big = member("big", 90, cases=[1], deaths=[4], mobility=[-9])
    result = summed([big, member("small", 10, cases=[1], icu=[2], mobility=[-9])], on=1)
    assert set(result.reported.series) == {"cases", "deaths"}
    assert "leaves out small" in notes_text(result.reported.series["deaths"].flags[0].note)
    assert "no total of patients in intensive care" in notes_text(result.notes[0])


def test_one_missing_population_leaves_the_total_without_one():
    assert summed([member("a", None, cases=[1]), member("b", cases=[1])], on=1).complete.place.population is None


def test_levels_are_carried_over_short_gaps_only():
    members = [member("a", cases=[1], icu=[5, *[NAN] * 15, 7]), member("b", cases=[1], icu=[1] * 17)]
    np.testing.assert_array_equal(values(summed(members, on=17).complete, "icu"), [*[6] * 15, NAN, 8])


def test_a_level_does_not_fall_when_a_small_member_stops():
    result = summed([member("a", 95, cases=[1], icu=[50] * 40), member("b", 5, cases=[1], icu=[9] * 3)], on=40)
    assert values(result.complete, "icu") == [50] * 40


def test_beds_counted_in_different_years_add_up():
    members = [member("a", first=-700, cases=[1], beds=[30]), member("b", first=-335, cases=[1], beds=[40])]
    assert values(summed(members, on=1).complete, "beds") == [70]


def test_daily_and_weekly_members_sum_by_whole_weeks():
    weekly = member("w", first=7, cadence=Cadence.WEEKLY, cases=[100, 200])
    saturdays = member("s", first=6, cadence=Cadence.WEEKLY, cases=[10, 20])
    result = summed([member("d", cases=[1] * 16), weekly, saturdays], on=16)
    assert (values(result.complete), values(result.reported)) == ([117, 227], [117, 229])
    assert [note.code for note in result.notes] == ["total_weekly"]
    assert result.reported.series["cases"].end == day(14)


def test_recent_gaps_and_newcomers_are_told():
    members = [member("a", cases=[1] * 28 + [NAN, 1]), member("b", first=29, cases=[9, 9])]
    assert [flag.kind for flag in summed(members, on=30).complete.series["cases"].flags] == ["gap", "joined"]


def test_no_members_give_an_empty_total():
    assert summed([], on=1).reported.series == {}


@given(
    st.lists(
        st.tuples(
            st.integers(1, 30),
            st.sampled_from([Cadence.DAILY, Cadence.WEEKLY]),
            st.lists(st.integers(-5, 99), min_size=1, max_size=9),
        ),
        min_size=1,
        max_size=5,
    )
)
def test_the_reported_total_loses_no_event(rows):
    members = [member(f"p{i}", 9, first, cadence, 3, cases=cases) for i, (first, cadence, cases) in enumerate(rows)]
    on = max(data.series["cases"].end for data in members)
    series = total(members, "All", "cases", on).reported.series["cases"]
    assert series.cumulative[-1] == sum(3 + sum(cases) for _, _, cases in rows)
    assert series.end <= on


def test_days_and_months_sum_by_whole_months():
    months = member("a", first=31, cadence=Cadence.MONTHLY, cases=[1000, 2000])
    result = summed([months, member("b", cases=[1] * 70)], 70)
    assert (values(result.complete), values(result.reported)) == ([1031, 2030], [1031, 2039])


def test_a_member_whose_zeros_are_a_hole_is_named_as_one_with_blanks_is():
    result = summed([member("a", cases=[100] * 30), member("b", cases=[100] * 25 + [0, 0, 0, 100, 100])], 30)
    assert notes_text(*result.notes) == "The total of cases lacks some of the last two weeks' reports from b."


def test_a_hole_in_one_member_is_estimated_in_the_sum_and_is_no_fall():
    holed = member("A", cases=[100] * 28 + [0, 0, 0, 100, 100])
    cases = summed([holed, member("B", cases=[30] * 33)], 33).complete.series["cases"]
    assert (tally(cases).reported, tally(cases).estimated) == (610, 910)
    assert weekly_ratio(cases)[-1] == 1
    assert outcome(cases, tally(cases).period) is None
    (forecast,) = baseline.forecast([place(cases)], Task())
    assert forecast.quantile(forecast.weeks[0], 0.5) == 910


def test_a_members_hole_that_is_lost_in_the_sum_is_left_as_it_is():
    members = [member("A", cases=[100] * 28 + [0, 100]), member("B", cases=[3000] * 30)]
    assert tally(summed(members, 30).complete.series["cases"]).estimated == 21_600
