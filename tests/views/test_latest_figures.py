import re
from datetime import date

import pytest

from analysing import analyse_all
from builders import monthly, place, weekly
from epireport.config import Section
from epireport.model.measures import OF_TESTS
from epireport.quality.ratios import with_percent
from epireport.report.value import Past, SectionReport
from epireport.site.compared import compared
from epireport.views.section import section_view
from epireport.wording import amounts

MONTHS = [100 + 10 * month for month in range(14)] + [460]


def view_of(measure, *places, **choices):
    reports = tuple(analyse_all(places, measure, "influenza", costly=True, **choices))
    section = Section(id="all", sources=())
    day = max(report.lead.end for report in reports)
    return section_view(SectionReport(section, day, measure, "influenza", (), reports, parts=reports), Past())


def words(view):
    """All that the section's page and its places' pages say."""
    texts = [view.dateline, view.summary]
    for page in (view, *view.places):
        texts += [page.tables, *((topic.title, topic.text, topic.notes) for topic in page.topics)]
        texts += [(chart.title, chart.units, chart.summary, chart.note) for chart in page.charts.values()]
    for page in view.places:
        texts += [page.facts, page.alerts, page.sentence, page.context, page.cautions, page.stats, page.notes]
    return repr(texts)


def positivity(name="Here", tests=1200):
    return place(weekly([4.0] * 8 + [4.7, 5.9], "percent", unit=OF_TESTS), weekly([tests] * 10, "tests"), name=name)


def test_a_percentage_is_told_with_its_change_in_points_and_its_tests():
    page = view_of("percent", positivity()).places[0]
    assert page.context[0] == (
        "In the week to 5 March 2021, the share of positive tests was 5.9%. That is up 1.2 points from 4.7% the week "
        "before. The latest figure rests on 1,200 tests."
    )
    assert re.match(r"We expect the share of positive tests to be about [\d.]+% in the week to 12 March", page.sentence)


def test_a_percentage_of_few_tests_is_marked_in_the_table():
    table = view_of("percent", positivity("A"), positivity("B", tests=12)).tables["situation"]
    assert [row[1].text for row in table.rows] == ["5.9%", "5.9%*"]
    assert "*\u00a0Rests on small counts." in table.note


@pytest.mark.parametrize("measure", ["percent", "rate", "concentration", "hospital"])
def test_what_is_not_a_count_is_never_called_cases_or_added_up(measure):
    view = view_of(measure, *(place(weekly([40, 42, 45, 47, 50], measure), name=name) for name in "AB"))
    assert not re.findall(
        r"(?i)cases|(?:totals|100,000) so far|running total|incidence|14.day|ρ|EPG|Gompertz", words(view)
    )
    assert "totals" not in view.tables and {"forecast"} <= set(view.places[0].charts)


def test_places_with_unlike_units_each_show_their_own_and_are_not_ranked():
    units = {"A": "per 1,000 consultations", "B": ""}
    view = view_of("rate", *(place(weekly([4, 5, 6], "rate", unit=unit), name=name) for name, unit in units.items()))
    assert [row[1].detail for row in view.tables["situation"].rows] == ["per 1,000 consultations", "per 100,000"]
    assert "highest" not in " ".join(view.summary.sentences)


def test_the_share_of_positive_tests_stands_beside_the_cases():
    view = view_of("cases", with_percent(place(weekly([30] * 6), weekly([200] * 6, "tests"))))
    stats = {stat.label: stat for stat in view.places[0].stats}
    assert stats["Share of positive tests"][1:] == ("15.0%", "in the week to 5 Feb 2021; out of 200 tests")


@pytest.mark.parametrize("late", [0, 200])
def test_monthly_pages_speak_of_months_and_never_of_weeks(late):
    places = (place(monthly(MONTHS), monthly([6] * 15, "deaths"), name=name) for name in "AB")
    view = view_of("cases", *places, late=late)
    assert not re.findall(r"(?i)week|\d+.days?\b", words(view))
    assert view.places[0].context[0] == "March 2022 had 460 cases, 100% more than the month before."


def test_a_month_is_drawn_as_a_bar_over_its_own_days_and_downloaded_by_its_last():
    chart = view_of("cases", place(monthly(MONTHS))).places[0].charts["new"]
    bars = chart.traces[0]
    assert bars.x[-3:-1].astype("datetime64[D]").tolist() == [date(2022, 3, 3), date(2022, 3, 29)]
    assert list(chart.table())[-1][:3] == ("Reported", "2022-03-31", 460)


def test_a_section_of_months_and_weeks_says_which_each_figure_covers():
    view = view_of("cases", place(monthly(MONTHS), name="A"), place(weekly([70] * 65), name="B"))
    table = view.tables["situation"]
    column = [heading.label for heading in table.headings].index("Last period")
    assert [(row[column].text, row[column].detail) for row in table.rows] == [
        ("460", "in a month"),
        ("70", "in a week"),
    ]
    assert [measure["id"] for measure in compared(view.section)["measures"]] == ["cases:monthly", "cases"]


@pytest.mark.parametrize(
    ("measure", "value", "reported", "estimated"),
    [
        ("percent", 0.05, "0.05%", "0.05%"),
        ("percent", 23.44, "23.4%", "23%"),
        ("rate", 0.996, "1.0", "1.0"),
        ("concentration", 1220.6, "1,221", "1,200"),
        ("cases", 12345, "12,345", "12,000"),
    ],
)
def test_each_measure_is_written_with_the_digits_that_suit_it(measure, value, reported, estimated):
    assert (amounts.figure(measure, value), amounts.estimate(measure, value)) == (reported, estimated)
