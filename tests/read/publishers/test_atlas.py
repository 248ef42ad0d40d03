"""Exports of ECDC's Atlas, with invented figures."""

from tables import answered, feed_of, figures_of, refusal

HEADER = "HealthTopic,Population,Indicator,Unit,Time,RegionCode,RegionName,NumValue,TxtValue\n"
CASES = (
    "Measles,All cases,Reported cases,N,2024-01,EL,Greece,12.000000000,\n"
    "Measles,All cases,Reported cases,N,2024-02,EL,Greece,-,\n"
    "Measles,All cases,Reported cases,N,2024-03,EL,Greece,5.000000000,\n"
    "Measles,All cases,Reported cases,N,2024-03,EU_EEA30_21,EU/EEA (without UK),700.000000000,\n"
)
YEAR = "Measles,All cases,Reported cases,N,2024,EL,Greece,40.000000000,\n"
RATE = "Measles,All cases,Notification rate,N/1000000,2024-01,EL,Greece,1.250000000,\n"


def test_monthly_cases_are_read_once_without_years_rates_or_the_eu():
    text = HEADER + CASES + CASES + YEAR + RATE
    assert figures_of(text) == {"GR": {"2024-01-31": 12, "2024-03-31": 5}}
    assert (feed_of(text).disease, feed_of(text).warnings) == ("measles", ())


def test_a_rate_per_million_becomes_one_per_100000():
    assert figures_of(HEADER + RATE, "rate") == {"GR": {"2024-01-31": 0.125}}


def test_overlapping_groups_of_cases_are_a_question():
    text = HEADER + CASES + "Measles,Confirmed cases,Reported confirmed cases,N,2024-01,EL,Greece,9.000000000,\n"
    assert [figures_of(text, **keys)["GR"]["2024-01-31"] for keys in answered(text)] == [12, 9]


def test_years_alone_and_other_indicators_are_refused():
    assert "only yearly" in refusal(HEADER + YEAR)
    assert "Export reported cases" in refusal(HEADER + "Measles,Coverage,First dose,%,2024,EL,Greece,97.0,\n")
