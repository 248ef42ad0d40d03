"""Tables that need several parts of the reader at once, each read as the FILE of a command."""

import shlex
from datetime import date, timedelta

import pytest

from epireport.read.cells import LoadedColumns, grid_of
from epireport.read.questions import Dialect, Question, parse_settings, written_keys
from tables import places_of, reported, typed_feed

FIGURES = [12, 9, 15, 22, 18, 30, 26, 41, 35, 28, 33, 19]


def weekly(header, row, figures=FIGURES):
    rows = (row.format(day=date(2026, 1, 10) + timedelta(weeks=at), n=figure) for at, figure in enumerate(figures))
    return "\n".join([header, *rows, ""])


def totals(text, measure="cases", **keys):
    places = places_of(typed_feed(text, **keys))
    return {id: sum(reported(data.series[measure]).values()) for id, data in places.items()}


def answers(text, **keys):
    with pytest.raises(Question) as caught:
        typed_feed(text, **keys)
    return [answer.keys for answer in caught.value.answers]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("date   cases", "{day}\t {n}"),
        ("date,cases", "{day},{n}*"),
        ("sample_date,cases", "{day},{n}"),
        ("date,cases,state", "{day},{n},0"),
        ("date,cases,visits", "{day},{n},on foot"),
    ],
    ids=["spaces", "footnote marks", "the only dates", "an outbreak flag", "remarks under a measure"],
)
def test_a_table_of_one_place_is_read_with(header, row):
    assert totals(weekly(header, row)) == {"all": 288}


def test_a_diseases_total_that_often_falls_holds_new_events():
    text = weekly("date,Total COVID-19 Admissions,Total Influenza Admissions", "{day},5,{n}")
    assert totals(text, "admissions", disease="influenza") == {"all": 288}


def test_a_total_that_falls_twice_in_a_short_table_is_a_question():
    text = weekly("date,Total cases", "{day},{n}", FIGURES[:6])
    assert totals(text, **answers(text)[0]) == {"all": 106}


def test_a_single_999_is_a_question_but_not_under_the_manuals_headings():
    text = weekly("district,date,cases", "Hill,{day},{n}", [*FIGURES, 999])
    assert [totals(text, **keys)["hill"] for keys in answers(text)] == [288, 1287]
    assert totals(text.replace("district", "place")) == {"hill": 1287}


def test_groups_with_equal_figures_are_not_taken_for_duplicates():
    text = weekly("date,district,origin,cases", "{day},Hill,local,{n}\n{day},Hill,imported,{n}")
    assert [totals(text, **keys)["hill"] for keys in answers(text)] == [576, 288]


def test_a_quarter_among_weeks_is_left_out():
    assert totals("date,cases\n2025-Q4,400\n2026-W01,5\n2026-W02,4\n") == {"all": 9}


def test_a_column_of_figures_headed_disease_names_no_disease():
    text = weekly("date,Disease", "{day},{n}")
    assert totals(text, **answers(text)[0]) == {"all": 288}


def test_brazils_states_are_no_countries_though_one_code_is_a_name_in_fiji():
    rows = "\n".join(f"{{day}},{state},{{n}}" for state in ("AM", "BA", "MA", "PA", "PE", "SE"))
    assert totals(weekly("date,state,cases", rows))["BR-BA"] == 288


def test_a_reading_of_many_headings_is_offered_in_a_few_words():
    text = weekly("date,cases_alpha,cases_beta,cases_gamma", "{day},{n},{n},1")
    assert answers(text)[0] == {"reading": "each is a place"}
    assert totals(text, **answers(text)[0]) == {"alpha": 288, "beta": 288, "gamma": 12}


def test_the_flags_for_a_label_give_that_label():
    keys = {"labels": {"No. ill": {"measure": "rate", "age": "0-4"}}}
    assert parse_settings(shlex.split(written_keys(keys, Dialect.FLAGS))[1::2]) == keys


def people(header, row):
    return header + "".join(f"\n{row(n)},2026-03-{10 + n % 5},{20 + n}" for n in range(1, 13))


def test_a_line_lists_diseases_are_found_under_any_heading():
    text = people("id,diagnosis,onset,age", lambda n: f"K{n},{('Measles', 'Cholera', 'Mpox')[n % 3]}")
    assert totals(text, disease="measles") == {"all": 4}


def test_peoples_weights_are_no_counts():
    assert totals(people("N°,weight,onset,age", lambda n: f"{n},{60 + n}")) == {"all": 12}


def test_a_state_among_a_line_lists_counties_is_not_their_sum():
    text = people("id,place,onset,age", lambda n: f'K{n},"{"Ohio" if n > 6 else "Lake, OH"}"')
    assert totals(text) == {"US-39085": 6, "unnamed-ohio": 6}


def test_columns_are_loaded_once_for_all_of_a_files_diseases():
    loaded = LoadedColumns()
    first, again = (loaded.remembering(grid_of([["cases"], ["3"]])).load([0]) for _ in range(2))
    assert first is again
