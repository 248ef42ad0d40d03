from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest

from builders import GAP, daily, day, notes_text, place, weekly
from epireport.model.measures import OF_TESTS, OF_VISITS
from epireport.quality.caveats import caveats
from epireport.quality.checks import check
from epireport.quality.ratios import Member, percent_from_counts, pooled, with_percent
from epireport.quality.reading import reading
from epireport.quality.totals import total


def lab(name, percent, tests=None, unit=OF_TESTS, population=100_000, **counts):
    counts |= {"tests": tests} if tests else {}
    series = [weekly(percent, "percent", unit=unit), *(weekly(values, measure) for measure, values in counts.items())]
    return place(*series, name=name, population=population)


def pool(*places, measure="percent"):
    return pooled([Member(data.series, data.place.population) for data in places], measure)


def test_percentages_are_weighted_by_their_tests():
    whole = pool(lab("A", [10, 50], [100, 10]), lab("B", [20, 0], [300, 90]))
    assert (whole.values.tolist(), whole.unit, whole.key.place) == ([17.5, 5], OF_TESTS, "total")


def test_a_share_of_visits_is_weighted_by_visits_and_never_by_tests():
    places = [lab("A", [10], [900], OF_VISITS, visits=[100]), lab("B", [20], [100], OF_VISITS, visits=[300])]
    assert pool(*places).values.tolist() == [17.5]
    assert "is not given" in notes_text(pool(lab("A", [10], [900], OF_VISITS), places[1]))


def test_rates_are_weighted_by_population():
    places = [place(weekly([rate], "rate"), population=people) for rate, people in ((10, 1e6), (50, 250_000))]
    assert pool(*places, measure="rate").values.tolist() == [18]  # 100 and 125 cases among 1.25 million
    assert "population" in notes_text(pool(places[0], place(weekly([5], "rate"), population=None), measure="rate"))


def test_shares_of_different_things_are_not_pooled():
    assert "differ" in notes_text(pool(lab("A", [10], [100]), lab("B", [20], None, OF_VISITS, visits=[300])))


def test_a_week_that_lacks_a_large_member_has_no_value_but_one_without_tests_has():
    steady = lab("A", [10, 10, 10], [100] * 3)
    assert np.isnan(pool(steady, lab("B", [30, GAP, 30], [100, GAP, 100])).values[1])
    assert pool(steady, lab("B", [30, GAP, 30], [100, 0, 100])).values.tolist() == [20, 10, 20]


def test_a_sections_total_is_pooled_up_to_the_week_that_all_have_reported():
    summed = total([lab("A", [10, 20], [100, 100]), lab("B", [20], [300])], "All", "percent", day(8))
    assert summed.complete.series["percent"].values.tolist() == [17.5]
    assert summed.reported.series["tests"].values.tolist() == [400, 100]
    assert "still to come from B" in notes_text(*summed.notes)


def test_a_small_place_that_stopped_is_left_out_of_the_whole_pool():
    places = [lab("A", [10] * 8, [100] * 8), lab("B", [90] * 2, [100] * 2, population=1000)]
    summed = total(places, "All", "percent", day(49))
    assert summed.complete.series["percent"].values.tolist() == [10] * 8
    assert "nothing recent from B" in notes_text(*summed.notes)


@pytest.mark.parametrize(("measure", "reason"), [("percent", "tests or visits"), ("concentration", "its own way")])
def test_without_a_denominator_there_is_no_total_and_a_note_says_why(measure, reason):
    summed = total([place(weekly([5], measure), name=name) for name in "AB"], "All", measure, day(0))
    assert (summed.members, summed.complete.series) == ((), {})
    assert reason in notes_text(*summed.notes)


def test_a_percentage_comes_from_one_sources_cases_and_tests():
    data = place(weekly([1, 30, 5, -2, 9, 0]), weekly([0, 200, 4, 50, 90, 10], "tests"))
    share = with_percent(data).series["percent"]
    assert (share.start, share.unit) == (data.series["cases"].start + timedelta(weeks=1), OF_TESTS)
    assert share.values.tolist() == pytest.approx([15, GAP, GAP, 10, 0], nan_ok=True)
    assert percent_from_counts({**data.series, "tests": replace(data.series["tests"], source="Another")}) is None


def test_a_ratio_has_gaps_but_no_backlog_and_no_false_zero():
    values = [900, 900, 900, 900, 90_000, 900, GAP, 900, 900, 0, 0]
    series = check(place(weekly(values, "concentration"))).series["concentration"]
    assert [(flag.kind, flag.day) for flag in series.flags] == [("gap", day(42))]
    assert reading(series).estimated.tolist() == np.nan_to_num(values, nan=900).tolist()
    assert not list(caveats(series))


def test_the_days_between_samples_are_no_gap():
    sampled = daily([5, GAP, GAP, 6, GAP, GAP, GAP, GAP, 7, GAP, 6], "concentration")
    assert not check(place(sampled)).series["concentration"].flags
