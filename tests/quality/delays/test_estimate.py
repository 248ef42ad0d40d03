from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

from epireport.model.calendar import Cadence
from epireport.places import resolve
from epireport.quality.checks import check
from epireport.quality.reading import reading
from epireport.quality.revisions import completed, late_errors, with_late_reports, with_revisions
from epireport.quality.totals import total
from late import TODAY, filling, learned, releases, together

WEEKS = releases(12, every=7)


def weekly(shares, **more):
    return filling(shares, cadence=Cadence.WEEKLY, **more)


def test_a_feed_that_is_never_revised_has_no_nowcast():
    series = learned(weekly([1]), WEEKS)
    assert completed(series) is series and series.revisions.pending is None and not late_errors(series).any()


def test_one_late_report_is_no_habit():
    series = learned(weekly(lambda day: [0.2] if day == WEEKS[1] else [1]), WEEKS)
    assert series.revisions.pending is None


def test_one_late_report_barely_moves_a_habit():
    series = learned(weekly(lambda day: [0.1] if day == WEEKS[1] else [0.95]), WEEKS)
    assert completed(series).values[-1] == pytest.approx(1000, rel=0.06)


@pytest.mark.parametrize("factor", [0.7, 1.5])
def test_a_restatement_of_the_whole_history_is_not_learned(factor):
    before, after = weekly([0.8]), weekly([0.8], final=1000 * factor)
    series = learned(lambda day: after(day) if day >= WEEKS[1] else before(day), WEEKS)
    assert completed(series).values == pytest.approx(1000 * factor, rel=0.01)


def test_figures_that_are_revised_down_are_expected_to_fall():
    assert completed(learned(weekly([1.3, 1.1]), WEEKS)).values == pytest.approx(1000, rel=0.01)


def test_delays_of_many_weeks_are_allowed_for():
    series = learned(weekly(list(np.linspace(0.3, 1, 15))), WEEKS[:4])
    assert completed(series).values == pytest.approx(1000, rel=0.01)


def test_a_share_is_completed_in_its_own_unit():
    series = learned(weekly([0.8], final=0.37, measure="percent"), WEEKS, "percent")
    assert completed(series).values == pytest.approx(0.37, rel=0.01)


def test_a_rate_of_few_events_is_as_unsure_as_their_count():
    counts = [0, 2, 0, 4, 2, 0, 2]
    count = learned(weekly([0.5], final=counts), WEEKS)
    rate = learned(weekly([0.5], final=np.array(counts) / 37, measure="rate"), WEEKS, "rate")
    assert late_errors(rate)[-1] == pytest.approx(late_errors(count)[-1])


def test_a_place_with_no_past_takes_the_delays_of_the_others_and_a_large_one_keeps_its_own():
    new = weekly([0.5], id="new")
    view = together(weekly([0.5], final=5000), weekly([0.5], final=5000, id="b"), weekly([0.9], id="prompt"))
    places = with_revisions(lambda day: view(day) + (new(day) if day == TODAY else []), WEEKS, TODAY)
    prompt, newcomer = (completed(data.series["cases"]).values[-1] for data in places[2:])
    assert prompt == pytest.approx(1000, rel=0.02) and newcomer == pytest.approx(1000, rel=0.1)


def test_zeros_so_far_are_no_silence_and_are_left_out_of_the_completed_series():
    [data] = with_revisions(filling([0, 0, 0.5], final=100), releases(40), TODAY)
    series = check(data).series["cases"]
    assert series.end == TODAY and not series.flags and not reading(series).silent.any()
    assert completed(series).end == TODAY - timedelta(days=2) and len(late_errors(series)) == len(series) - 2
    assert with_late_reports(series).values == pytest.approx(100, rel=0.1)


def test_a_zero_where_most_is_usually_known_stays_a_missing_report():
    [data] = with_revisions(weekly(lambda day: [0] if day == TODAY else [0.8]), WEEKS, TODAY)
    assert with_late_reports(data.series["cases"]).values[-1] == 0 and reading(data.series["cases"]).silent[-1]


def test_a_place_without_cases_is_given_none():
    places = with_revisions(together(weekly([0.5]), weekly([0.5], final=0, id="b")), WEEKS, TODAY)
    assert not with_late_reports(places[1].series["cases"]).values.any()


def test_more_is_awaited_after_a_holiday_and_less_surely():
    days = releases(40, last=date(2024, 5, 27))  # Memorial Day
    plain, american = (learned(filling([0.5, 0.8], parent=parent), days) for parent in (None, resolve("US")))
    assert completed(american).values[-1] > 1.1 * completed(plain).values[-1]
    assert late_errors(american)[-1] > late_errors(plain)[-1]


def test_uneven_delays_give_a_larger_error_than_steady_ones():
    steady = learned(weekly([0.7]), WEEKS)
    uneven = learned(weekly(lambda day: [0.55 if day.toordinal() % 2 else 0.85]), WEEKS)
    assert late_errors(uneven)[-1] > 2 * late_errors(steady)[-1] > 0 == late_errors(steady)[-3]


def test_a_total_expects_what_its_members_do():
    places = with_revisions(together(weekly([0.5]), weekly([0.9], final=3000, id="b")), WEEKS, TODAY)
    summed = total(places, "All", "cases", TODAY).complete.series["cases"]
    assert summed.values[-1] == 3200 and completed(summed).values[-1] == pytest.approx(4000, rel=0.01)
    assert 0 < late_errors(summed)[-1] < late_errors(places[0].series["cases"])[-1]


def test_a_pooled_rate_expects_the_weighted_mean_of_its_members():
    view = together(weekly([0.5], final=10, measure="rate"), weekly([0.9], final=30, measure="rate", id="b"))
    one, other = with_revisions(view, WEEKS, TODAY)
    places = [one, replace(other, place=replace(other.place, population=300_000))]
    assert completed(total(places, "All", "rate", TODAY).complete.series["rate"]).values == pytest.approx(25, rel=0.01)
