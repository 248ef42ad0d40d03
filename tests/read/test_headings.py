import pytest

from epireport.read.headings import role_of


@pytest.mark.parametrize(
    ("role", "headings"),
    [
        ("place", ["Place", " COUNTRY ", "Country/Region", "areaName", "País"]),
        ("date", ["Date (dd/mm/yyyy)", "report_date", "Fecha", "Week ending"]),
        ("cases", ["New cases", "newcases", "Number of cases", "COVID-19 cases", "Fälle", "Total new cases"]),
        ("total_cases", ["total_cases", "Cases (cumulative)", "cumCases", "Casos acumulados"]),
        ("icu_admissions", ["New ICU admissions", "icu_admissions"]),
        ("vaccinated", ["people_vaccinated", "Total vaccinated"]),
        ("mobility", ["Mobility (%)"]),
    ],
)
def test_usual_headings_are_known(role, headings):
    assert [role_of(heading)[0] for heading in headings] == [role] * len(headings)


@pytest.mark.parametrize(
    "heading", ["cases per 100k", "new_cases_smoothed", "cases_14d", "Active cases", "Positive %", "New vaccinated", ""]
)
def test_rates_averages_and_other_things_are_not_counts(heading):
    assert role_of(heading) is None
