from analysing import analyse, figures
from builders import GAP, daily, day, notes_text, place
from epireport.analyses.registry import COLUMNS


def test_only_measures_without_a_chart_of_their_own_are_shown_this_way():
    assert [key for key, (_, column) in COLUMNS.items() if column.key_figure] == [
        "latest_cases",
        "latest_icu_admissions",
        "latest_tests",
        "latest_visits",
        "latest_percent",
        "latest_rate",
        "latest_concentration",
    ]


def test_the_latest_value_of_events_is_the_last_reported_week_with_its_own_date():
    report = analyse(place(daily([100] * 30), daily([3] * 20, "icu_admissions")))
    assert figures(report, "latest_icu_admissions", "latest_cases") == (21, None)
    assert report.figure_date("latest_icu_admissions") == day(19)


def test_cases_are_shown_where_another_measure_leads_and_a_faulty_week_says_so():
    report = analyse(place(daily([100] * 27 + [GAP, GAP, 100]), daily([2] * 30, "deaths")), measure="deaths")
    assert report.figure("latest_cases") == 500
    assert "distort the last week of cases" in notes_text(*report.notes)
