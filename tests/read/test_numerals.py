import pytest
from hypothesis import given
from hypothesis import strategies as st

from tables import as_csv, feed_of, figures_of, refusal


def table(cells, delimiter=",", heading="cases"):
    return as_csv([["date", heading], *([f"2021-03-{day}", cell] for day, cell in enumerate(cells, 13))], delimiter)


def values(cells, delimiter=",", heading="cases", **keys):
    return list(figures_of(table(cells, delimiter, heading), heading, **keys)["all"].values())


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["12", "1,234"], [12, 1234]),
        (["12", "1.234"], [12, 1234]),
        (["1.234.567", "1.234"], [1234567, 1234]),
        (["1,5", "1,234"], [1.5, 1.234]),
        (["0.125", "1.234"], [0.125, 1.234]),
        (["1 234", "1\u202f234,5", "1'234"], [1234, 1234.5, 1234]),
        (["12,34,567", "1,234.0"], [1234567, 1234]),
        (["−3", "(4)", "5-", "+6", "1.5E+3", "１２"], [-3, -4, -5, 6, 1500, 12]),
    ],
)
def test_separators_are_settled_from_the_whole_column(cells, expected):
    assert values(cells) == expected


@given(st.lists(st.integers(-999, 10**9), max_size=12), st.sampled_from([",", ".", " ", "\xa0", "'"]))
def test_counts_survive_any_thousands_separator(counts, separator):
    counts = [7, *counts]
    assert values([f"{count:,}".replace(",", separator) for count in counts], ";") == counts


def test_mobility_has_decimals_and_percent_signs():
    assert values(["-12", "-1,234", "5 %"], ";", "mobility") == [-12, -1.234, 5]


@pytest.mark.parametrize("cells", [["1.234", "2.345"], ["2000", "1.234"], ["5.000", "7.000"]])
def test_what_stays_ambiguous_names_the_setting(cells):
    assert "`decimal`" in refusal(table(cells))
    assert values(cells, decimal=",")[-1] == int(cells[-1].replace(".", ""))


def test_a_round_population_has_thousands():
    feed = feed_of("date;cases;population\n2021-03-13;5;100.000\n")
    assert feed.at(feed.last_day)[0].place.population == 100_000


def test_blanks_are_not_zero():
    assert values(["1", "", "NA", "n/a", "-", "<5", "0"], missing="<5") == [1, 0]


@pytest.mark.parametrize("cell", ["many", "inf", "<5", "1e99", "1,2,3", "12²", "5%"])
def test_a_cell_that_is_no_count_names_its_line_and_column(cell):
    assert f"line 3: '{cell}' under 'cases'" in refusal(table(["1", cell]))


def test_two_decimal_marks_in_a_column_are_refused():
    assert "line 4: '3,5'" in refusal(table(["1.5", "2.5", "3,5"]))


def test_a_publishers_one_bad_cell_is_left_out_but_a_bad_column_is_refused():
    text = "Date_reported,Country_code,New_cases,New_deaths\n2021-03-13,ES,5,1\n2021-03-14,ES,x,1\n"
    assert "line 3" in feed_of(text, preset="who").warnings[0]
    assert "not a number" in refusal(text.replace(",5,", ",y,"), preset="who")
