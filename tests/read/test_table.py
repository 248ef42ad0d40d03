import pytest

from tables import PLAIN_FIGURES, feed_of, figures_of, refusal

WIDE = [
    "place,2021-03-13,2021-03-14,Total\nES,5,1234,1239\n",
    "date,Spain,Total\n2021-03-13,5,5\n2021-03-14,1234,1234\n",
]


@pytest.mark.parametrize("text", WIDE)
def test_a_table_that_runs_across_is_read_and_says_what_it_assumed(text):
    text = text if "ES" in text else text.replace("Total", "Total,France").replace(",5\n", ",5,\n")
    assert figures_of(text) == PLAIN_FIGURES
    assert "read as new cases" in feed_of(text).warnings[0]
    assert figures_of(text, "deaths", values="deaths") == PLAIN_FIGURES
    warnings = [warning.partition(": ")[2] for warning in feed_of(text, values="deaths").warnings]
    assert warnings == ["no row has a figure for 'France'. A place without figures is left out."] * ("France" in text)


def test_unknown_places_across_need_the_layout():
    text = "date,Ward 7,Ward 8\n2021-03-13,1,2\n"
    assert "no column of figures" in refusal(text)
    assert set(figures_of(text, layout="places-across", values="cases")) == {"ward-7", "ward-8"}


def test_measures_can_share_one_column():
    text = "place,date,measure,value\nES,2021-03-13,cases,5\nES,2021-03-14,cases,1234\nES,2021-03-14,Deaths,2\n"
    assert figures_of(text) == PLAIN_FIGURES
    assert figures_of(text, "deaths") == {"ES": {"2021-03-14": 2}}


def test_filters_ignore_case_and_lost_zeros():
    text = "place,date,cases,age,lab\nES,2021-03-13,5,ALL,1\nES,2021-03-14,1234,all,1\nES,2021-03-14,9,old,1\n"
    assert figures_of(text, filters={"age": "all", "lab": "01"}) == PLAIN_FIGURES
    assert figures_of(text, exclude={"age": ["old"]}) == PLAIN_FIGURES
    assert "no row where age is 'olde'. Did you mean 'old'" in refusal(text, filters={"age": "olde"})


def test_of_several_columns_the_first_that_is_filled_counts():
    text = "place,date,A,B\nES,2021-03-13,5,99\nES,2021-03-14,,1234\n"
    assert figures_of(text, columns={"cases": ["A", "B"]}) == PLAIN_FIGURES
