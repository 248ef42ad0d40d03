from datetime import date

import pytest

from epireport.read.questions import Dialect, Question
from epireport.read.reader import read
from epireport.read.source import Source
from tables import answered, feed_of, figures_of, places_of, refusal


def table(cells, heading="cases"):
    return f"place,date,{heading}\n" + "".join(f"Hill,2021-03-{day:02},{cell}\n" for day, cell in enumerate(cells, 1))


def values(content, **keys):
    return list(figures_of(content, **keys)["hill"].values())


@pytest.mark.parametrize("code", ["-99", "-999.0", "-88"])
def test_a_code_that_would_make_the_total_negative_is_not_reported(code):
    assert values(table([12, code, 9])) == [12, 9]
    assert "stands for not reported" in feed_of(table([12, code, 9])).inferences[0].clause


def test_a_code_that_could_be_a_correction_is_asked_about():
    content = table([500, -99, 420])
    assert [values(content, **keys) for keys in answered(content)] == [[500, 420], [500, -99, 420]]


def test_a_correction_among_others_is_no_code():
    assert values(table([500, -99, 420, -37, 610])) == [500, -99, 420, -37, 610]


def test_repeated_nines_far_above_all_figures_are_asked_about():
    content = table([5, 9999, 4, 9999, 6])
    assert values(content, **answered(content)[0]) == [5, 4, 6]


def test_a_level_cannot_be_minus_99():
    assert values(table([500, -99, 420], "hospital"), of="hospital") == [500, 420]


def test_rounded_fractions_under_a_count_are_asked_about(tmp_path):
    content = table([1.37, 2.5, 1.48])
    (tmp_path / "t.csv").write_text(content)
    with pytest.raises(Question, match=r"line 2: 'cases' holds fractions, such as 1\.37") as asked:
        read(tmp_path / "t.csv", Source(), dialect=Dialect.FLAGS)
    read_as = [set(places_of(feed_of(content, **answer.keys))["hill"].series) for answer in asked.value.answers]
    assert read_as == [{"rate"}, {"percent"}, {"cases"}]
    assert "fractions" in read(tmp_path / "t.csv", Source(), dialect=Dialect.FLAGS, any_unit=True).warnings[0]


def test_a_config_with_fractions_goes_on_and_its_readers_are_told():
    feed = feed_of(table([1.37, 2.5, 1.48]))
    assert 'read_as = { cases = "rate" }' in feed.warnings[0]
    assert [flag.note.code for flag in places_of(feed)["hill"].series["cases"].flags] == ["fractions"]


@pytest.mark.parametrize(("heading", "yes", "no"), [("Incomplete", "TRUE", ""), ("complete", "no", "yes")])
def test_the_last_rows_are_left_out_where_the_publisher_marks_them(heading, yes, no):
    content = table([f"9,{no}", f"7,{yes}", f"8,{no}", f"3,{yes}", f"1,{yes}"], f"cases,{heading}")
    series = places_of(feed_of(content))["hill"].series["cases"]
    assert series.values.tolist() == [9, 7, 8]
    assert dict(series.flags[0].note.values) == {"first": date(2021, 3, 4), "last": date(2021, 3, 5)}


def test_a_mark_that_is_neither_yes_nor_no_is_refused():
    assert "line 3: 'maybe'" in refusal(table(["9,no", "7,maybe"], "cases,incomplete"))


@pytest.mark.parametrize(
    "content",
    [
        "place,date,cases\nOhio,2021-03-01,8\nLake, OH,2021-03-01,3\n",
        "place,date,cases,remark\nOhio,2021-03-01,8,\nLake, OH,2021-03-01,3,\n",
        "place,week,cases\nOhio,2021-W09,8\nLake, OH,2021-W09,3\n",
        "date,place,cases,deaths\n2021-03-01,Ohio,8,1\n2021-03-01,Lake, OH,3,\n",
        "place,date,cases,deaths\nOhio,2021-03-01,8,1\nOhio,2021-03-02,1,234,\n",
    ],
)
def test_an_unquoted_comma_is_an_error_wherever_it_pushes_the_cells(content):
    assert "line 3: has more cells" in refusal(content)


def test_commas_in_a_last_remark_or_a_footnote_do_no_harm():
    assert values(table(["9,fine", "7,late, but whole"], "cases,remark") + "Source: a, b, c, d, e, f\n") == [9, 7]
