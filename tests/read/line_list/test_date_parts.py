import pytest

from tables import figures_of


@pytest.mark.parametrize(
    ("headings", "cells", "keys", "day"),
    [
        ("year,week", "2024,10", {"weeks": "mmwr"}, "2024-03-09"),
        ("onset_year,onset_week", "2024,10", {"weeks": "iso"}, "2024-03-10"),
        ("epi_week", "2024-W10", {"weeks": "iso"}, "2024-03-10"),
        ("año,mes", "2024,febrero", {}, "2024-02-29"),
        ("day,month,year", "5,3,2024", {}, "2024-03-05"),
    ],
)
def test_cases_are_dated_by_the_parts_of_a_date(headings, cells, keys, day):
    text = f"id,{headings},age\n" + "".join(f"K{number},{cells},{20 + number}\n" for number in range(9))
    assert figures_of(text, **keys) == {"all": {day: 9}}


def test_the_places_tell_how_a_lists_weeks_are_counted():
    rows = "".join(f"2024,10,{place},{20 + age}\n" for age in range(9) for place in ("Loreto", "Piura"))
    assert figures_of(f"ano,semana,departamento,edad\n{rows}")["PE-LOR"] == {"2024-03-09": 9}
