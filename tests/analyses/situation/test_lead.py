import pytest

from analysing import analyse, figures
from builders import daily, monthly, place, weekly

LEAD = ("measure", "unit", "period", "latest")


@pytest.mark.parametrize(
    ("series", "expected"),
    [
        (daily([5] * 20 + [7]), ("cases", "count", "day", 7)),
        (monthly([50, 60, 70], "deaths"), ("deaths", "count", "month", 70)),
        (weekly([4.7, 5.9], "percent", unit="percent_of_tests"), ("percent", "percent_of_tests", "week", 5.9)),
        (weekly([12, 0], "rate"), ("rate", "per_100000", "week", 0)),
        (daily([40, 44], "hospital"), ("hospital", "count", "day", 44)),
    ],
)
def test_the_lead_is_given_with_its_unit_its_period_and_its_last_value(series, expected):
    assert figures(analyse(place(series), measure=series.measure), *LEAD) == expected


def test_a_correction_is_not_the_latest_count():
    assert analyse(place(daily([50] * 20 + [-7]))).figure("latest") is None


@pytest.mark.parametrize("measure", ["percent", "rate", "concentration", "hospital"])
def test_a_measure_that_is_never_summed_has_no_cases_and_nothing_that_derives_from_them(measure):
    report = analyse(place(daily([5.0] * 40, measure)), measure=measure)
    derived = ("cases", "attack_rate", "cases_14d", "a14", "rho7", "epg", "degree", "ipc", "last_week", "weekly_rate")
    assert set(figures(report, *derived)) == {None}
    assert report.figure("date") == report.lead.end
