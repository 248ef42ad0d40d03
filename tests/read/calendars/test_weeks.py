import pytest

from tables import as_csv, feed_of, figures_of, refusal, typed_answers, typed_days, typed_feed

MMWR, ISO = ["2026-03-14"], ["2026-03-08"]
"""Week 10 of 2026 ends on these days."""


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("MMWR Year,MMWR Week,cases\n2026,10,1", MMWR),
        ("SE,casos\n202610,1", MMWR),
        ("Semana epidemiológica,Año,casos\n10,2026,1", MMWR),
        ("state,year,week,cases\nOhio,2026,10,1", MMWR),
        ("state,week,cases\nOhio,2026-W10,1", MMWR),
        ("period,cases\n2026SunW10,1", MMWR),
        ("KW,Jahr,Fälle\n10,2026,1", ISO),
        ("country,iso_week,cases\nBrazil,202610,1", ISO),
        ("país,año,semana epidemiológica,casos\nSpain,2026,10,1", ISO),
        ("country,period,cases\nNicaragua,2026W10,1", ISO),
        ("place,week,cases\nHill,2026-W10,1", ISO),
        ("state,date,cases\nOhio,2026-W10,1", ISO),
    ],
)
def test_headings_spellings_and_countries_settle_the_system(text, days):
    assert typed_days(text) == days


@pytest.mark.parametrize(
    "text",
    [
        "epi_week,cases\n2026-W10,1",
        "place,year,week,cases\nHill,2026,10,1",
        "country,year,week,cases\nPeru,2026,10,1\nSpain,2026,10,1",
        "país,SE,casos\nMozambique,202610,1",
    ],
)
def test_without_evidence_the_system_is_asked(text):
    assert typed_answers(text) == [MMWR, ISO]


def test_a_config_keeps_iso_weeks_and_says_so():
    text = "place,year,week,cases\nHill,2026,10,1"
    assert list(figures_of(text)["hill"]) == ISO
    assert [inference.keys for inference in feed_of(text).inferences] == [{"weeks": "iso"}]


def test_a_week_53_that_one_system_has_outweighs_the_country():
    assert typed_days("country,year,week,cases\nSpain,2025,53,1") == ["2026-01-03"]
    assert typed_days("state,year,week,cases\nOhio,2015,53,1") == ["2016-01-03"]
    assert typed_feed("date,cases\n2025-W53,1").inferences[0].clause == "weeks are MMWR, as 2025 has a week 53"
    assert typed_answers("year,week,cases\n2020,53,1") == [["2021-01-02"], ["2021-01-03"]]


def test_only_a_long_file_that_skips_a_week_53_is_in_the_other_system():
    def table(first):
        return as_csv([["year", "week", "cases"], *([2025, week, 1] for week in range(first, 53)), [2026, 1, 1]])

    assert typed_days(table(30))[-1] == "2026-01-04"
    assert [days[-1] for days in typed_answers(table(50))] == ["2026-01-10", "2026-01-04"]


def test_a_week_53_against_the_declared_system_names_the_other():
    assert 'week 53 only with weeks = "mmwr"' in refusal("week,cases\n2025-W52,1\n2025-W53,1", weeks="iso")
