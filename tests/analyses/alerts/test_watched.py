from dataclasses import replace

import numpy as np
import pytest

from alerting import alerts_of, noise
from builders import GAP, daily, once_a_week, place, weekly
from epireport.model.series import Group, Revisions

CHILDREN = (("age", "0-4"),)


def filling_up(last, share, error=0.02):
    series = weekly([*noise(100, 230), last])
    return replace(series, revisions=Revisions({series.end: share}, error))


def with_children(whole, children, withheld=()):
    group = Group({"cases": children}, withheld={"cases": frozenset(map(children.day, withheld))})
    return replace(place(whole), groups={CHILDREN: group})


def test_the_nowcast_alone_raises_no_alert():
    assert not alerts_of(filling_up(100, share=0.5)).alerts


def test_late_reports_lift_a_figure_that_is_already_high_unless_they_are_unsure():
    assert not alerts_of(filling_up(124, share=1)).alerts
    assert not alerts_of(filling_up(124, share=0.7, error=0.3)).alerts
    (alert,) = alerts_of(filling_up(124, share=0.7)).alerts
    assert (alert.observed, alert.provisional) == (124, True)


def test_a_backlog_is_unconfirmed_until_the_next_week_bears_it_out():
    found = alerts_of(weekly([*noise(100, 230), 900]))
    assert not found.own.alarms[-1] and not found.alerts and found.unconfirmed[0].observed == 900
    assert alerts_of(weekly([*noise(100, 230), 900, 800])).alerts


def test_a_report_that_makes_up_for_silent_weeks_is_no_alert():
    for silence in (0, GAP):
        assert not alerts_of(weekly([*noise(25, 230), silence, silence, 75])).alerts


def test_a_leap_from_few_cases_is_an_alert_with_a_caution():
    (alert,) = alerts_of(weekly([*noise(5, 230), 200])).alerts
    assert alert.sudden


def test_weekly_batches_in_daily_data_are_tested_as_weeks():
    found = alerts_of(once_a_week(noise(700, 20), 0))
    assert not found.own.calendar.is_daily and not found.own.alarms.any()


def test_a_group_can_alarm_where_its_place_does_not():
    (alert,) = alerts_of(with_children(weekly([*noise(500, 59), 520]), weekly([*noise(4, 59), 24]))).alerts
    assert alert.stratum == CHILDREN


def test_a_place_s_backlog_is_no_alert_in_its_groups():
    assert not alerts_of(with_children(daily([*noise(100, 59), 900]), daily([*noise(4, 59), 36]))).alerts


def test_withheld_counts_have_no_row_and_are_not_taken_for_zeros():
    counts = np.array([0, *noise(3, 58), 6.0])
    hidden = np.flatnonzero((counts > 0) & (counts < 5))
    counts[hidden] = GAP
    found = alerts_of(with_children(weekly(noise(500, 60)), weekly(counts), hidden.tolist()))
    checks = found.checks[1]
    assert not found.alerts and set(checks.observed) <= set(counts) and checks.expected.min() > 1.5


def test_a_group_that_keeps_its_share_of_a_growing_outbreak_is_no_alert_after_withheld_weeks():
    whole = np.array([*[20] * 12, 30, 50, 80, 120, 170, 220, 250, 260, 270, 270])
    half, hidden = whole / 2, list(range(12, 21))
    half[hidden] = GAP
    found = alerts_of(with_children(weekly(whole), weekly(half), hidden))
    assert not [alert for alert in found.alerts if alert.stratum]
    assert found.checks[1].expected[-1] == pytest.approx(np.mean(whole[-10:-3]) / 2)
