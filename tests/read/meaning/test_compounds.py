import pytest

from epireport.read.meaning.compounds import meaning_of


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Cases_SierraLeone", {"measure": "cases", "rest": "Sierra Leone"}),
        ("New York deaths", {"measure": "deaths", "rest": "New York"}),
        ("New cases, Isle of Man", {"measure": "cases", "rest": "Isle of Man"}),
        ("Influenza visits 65+", {"measure": "cases", "disease": "influenza", "age": "65+"}),
        (
            "0-4 years: COVID-19 deaths (female)",
            {"measure": "deaths", "disease": "covid-19", "age": "0-4", "sex": "female"},
        ),
        (
            "RSV cases by borough: Queens",
            {"measure": "cases", "disease": "rsv", "rest": "Queens", "division": "borough"},
        ),
        ("rsv_positive_tests", {"measure": "cases", "disease": "rsv"}),
        ("flu_tests", {"measure": "tests", "disease": "influenza"}),
        ("Casos acumulados de sarampión", {"measure": "total_cases", "disease": "measles"}),
        ("Décès dus au choléra", {"measure": "deaths", "disease": "cholera"}),
        ("Óbitos por dengue grave", {"measure": "deaths", "disease": "severe dengue"}),
        ("Masernfälle", {"measure": "cases", "disease": "measles"}),
        ("pct_ili", {"measure": "percent", "disease": "influenza-like illness", "unit": "percent_of_visits"}),
        ("Taux de positivité", {"measure": "percent", "unit": "percent_of_tests"}),
        ("incidence per 100,000", {"measure": "rate", "per": 100_000}),
        ("casos por 100 mil habitantes", {"measure": "rate", "per": 100_000}),
        ("new_cases_per_million", {"measure": "rate", "per": 1_000_000}),
        ("copies_per_litre", {"measure": "concentration", "unit": "copies_per_litre"}),
    ],
)
def test_a_heading_is_taken_apart_in_any_order(text, expected):
    assert {
        name: said for name, said in vars(meaning_of(text)).items() if said and name not in ("kinds", "spelling")
    } == expected


@pytest.mark.parametrize(
    "text",
    [
        "new_cases_smoothed",
        "cases_14d",
        "Active cases",
        "total_cases_per_million",
        "% of cases",
        "negative tests",
        "CFR %",
    ],
)
def test_averages_windows_and_other_derived_figures_mean_nothing_to_read(text):
    assert meaning_of(text) is None
