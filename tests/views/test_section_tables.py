import pytest

from epireport.views.section_tables import situation, totals
from epireport.wording.language import load_language, using_language
from projects import flat, rows, section_of


def first_row(table):
    return {
        heading.label: (cell.text, cell.detail) for heading, cell in zip(table.headings, table.rows[0], strict=True)
    }


@pytest.mark.parametrize(
    ("last_days", "week", "change", "fortnight"),
    [
        ([None, None, 100, 100, 100], ("500†", "estimated 700"), ("0%", "estimated"), "1,200†"),
        ([350, 100, 100, 100], ("950†", "estimated 807"), ("+15%", "estimated"), "1,650†"),
        (flat(110, 7), ("770", ""), ("+10%", ""), "1,470"),
    ],
)
def test_an_estimate_stands_beside_the_reported_week_and_names_its_change(tmp_path, last_days, week, change, fortnight):
    section = section_of(tmp_path, rows("A", flat(100, 60) + last_days))
    table = situation(section)
    assert (first_row(table)["Last 7 days"], first_row(table)["Change"]) == (week, change)
    assert ("between the estimates" in table.note) == bool(change[1])
    assert totals(section).rows[0][-1].text == fortnight


def test_a_hole_too_small_to_distort_gets_its_estimate_and_no_mark(tmp_path):
    row = first_row(situation(section_of(tmp_path, rows("A", [*flat(10, 60), None, 10, 10]))))
    assert (row["Last 7 days"], row["Change"]) == (("60", "estimated 70"), ("0%", "estimated"))


@pytest.mark.parametrize(("few", "change"), [(30, "+50%"), (80, "from 70")])
def test_the_configs_limit_decides_when_a_change_is_given_as_a_count(tmp_path, few, change):
    section = section_of(tmp_path, rows("A", flat(10, 28) + flat(15, 7)), top=f"[indicators]\nfew_cases = {few}")
    assert first_row(situation(section))["Change"][0] == change


def test_a_translated_heading_keeps_its_explanation(tmp_path):
    section, catalogue = section_of(tmp_path, rows("A", flat(100, 30))), tmp_path / "es.po"
    catalogue.write_text('msgid "Trend"\nmsgstr "Tendencia"\n')
    with using_language(load_language("es", [catalogue])):
        table = situation(section)
    assert "Tendencia" in first_row(table)
    assert "The trend is over two or more weeks" in table.note


def test_another_disease_has_a_level_in_place_of_a_risk(tmp_path):
    lines = rows("A", [*flat(100, 170), 200], step=7, population=1e6)
    row = first_row(situation(section_of(tmp_path, lines, section='disease = "rsv"')))
    assert row["Level"] == ("Very high", "")
    assert "Risk" not in row


@pytest.mark.parametrize(("last_days", "degree"), [([None, None, 100], ("8†", "estimated")), ([350, 100], ("8†", ""))])
def test_a_degree_across_a_hole_is_called_estimated(tmp_path, last_days, degree):
    table = situation(section_of(tmp_path, rows("A", flat(100, 60) + last_days, population=1e6)))
    assert first_row(table)["Degree"] == degree
    assert ("missing days at their estimate" in table.note) == bool(degree[1])


@pytest.mark.parametrize(("blank", "detail"), [(-2, ""), (-9, "estimated")])
def test_a_small_count_of_the_week_before_is_called_estimated_only_if_it_is(tmp_path, blank, detail):
    cases = flat(3, 60)
    cases[blank] = None
    assert first_row(situation(section_of(tmp_path, rows("A", cases))))["Change"] == ("from 21", detail)
