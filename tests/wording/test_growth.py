from dataclasses import replace
from datetime import date

from analysing import analyse
from builders import place, weekly
from epireport.analyses.growth.analysis import GROWTH
from epireport.wording.growth import trend


def report_of(counts):
    return analyse(place(weekly(counts, start=date(2021, 5, 1))))


def test_the_trend_is_told_with_its_window_its_pace_and_its_chance():
    assert trend(report_of([8000, 4000, 2000, 1000])) == (
        "The trend over 2 weeks is a fall of about 50% a week. That is a halving in about 7 days. "
        "The chance that it is real is over 95%."
    )
    assert trend(report_of([1, 0, 2, 1])) == "The counts are too small to show a trend."


def test_a_chance_never_rounds_up_to_that_of_a_stronger_word():
    report = report_of([1000, 2000])
    growth = replace(report.result(GROWTH), trend=replace(report.trend, probability=0.89, likely=True))
    assert "about 85%" in trend(replace(report, results={GROWTH.name: growth}))


def test_a_week_of_failed_reports_is_no_explosion_in_the_next():
    report = report_of([400, 410, 390, 405, 395, 400, 20, 420])
    assert report.trend.key == "steady" and "missing reports" in trend(report)


def test_a_last_week_against_the_trend_is_remarked_on():
    report = report_of([3, 5, 9, 16, 28, 45, 41])
    assert report.trend.direction == "growing" and "The last week went the other way" in trend(report)
    assert "other way" not in trend(report_of([3, 5, 9, 16, 28, 45, 70]))


def test_weeks_without_a_case_are_not_both_steady_and_too_small_to_tell():
    assert trend(report_of([0] * 10)).startswith("There has been little change")
