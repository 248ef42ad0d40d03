import pytest

from tables import PLAIN, PLAIN_FIGURES, feed_of, figures_of, refusal


@pytest.mark.parametrize(
    "text",
    [
        PLAIN.replace(",", ";"),
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", " | "),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace("\n", ",,\n\n"),
        "sep=;\n" + PLAIN.replace(",", ";"),
        "Cases, deaths, and more\n\n" + PLAIN.replace(",", ";") + "Source: a, b, c\n",
        '"place", "date", "cases"\n"ES", "2021-03-13", "5"\n"ES", "2021-03-14", "1,234"',
    ],
)
def test_the_delimiter_and_line_ends_do_not_matter(text):
    assert figures_of(text) == PLAIN_FIGURES
    assert feed_of(text).warnings == ()


def test_lines_are_counted_across_cells_with_line_breaks():
    assert "line 4:" in refusal('place,date,cases,note\nES,2021-03-13,5,"two\nlines"\nES,2021-03-14,many,\n')


def test_a_quote_that_is_never_closed_names_its_line():
    assert "line 3: has a quotation mark" in refusal(PLAIN.replace("ES,2021-03-14", '"ES,2021-03-14') + "ES,x,1\n")


def test_two_stray_quotes_do_not_swallow_the_rows_between():
    rows = [f"ES,2021-03-{day},5," for day in range(13, 20)]
    rows[1] += '"late'
    rows[5] += 'late"'
    assert "line 3: has a quotation mark" in refusal("\n".join(["place,date,cases,note", *rows]))


def test_an_unquoted_thousands_comma_is_not_read_as_one_case():
    assert "line 3: has more cells" in refusal(PLAIN.replace("1234", "1,234"))


def test_a_file_that_ends_inside_a_row_is_reported():
    text = "Date_reported,Country_code,New_cases,New_deaths\n2021-03-13,ES,500,5\n2021-03-14,ES,50"
    assert "cut off" in refusal(text, preset="who")
    assert "cut off" in feed_of("date,place,cases,deaths" + text[text.index("\n") :]).warnings[0]
