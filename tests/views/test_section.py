from dataclasses import replace
from datetime import date, timedelta

from analysing import analyse_all
from builders import daily, place
from epireport.charts import theme
from epireport.model.calendar import Cadence
from epireport.report.value import Past
from epireport.views.section import section_view
from projects import END, flat, rows, section_of


def europe(tmp_path, **keys):
    stopped = rows("PT", flat(1), END - timedelta(days=30))
    late = rows("FR", flat(400), END - timedelta(days=2))
    return section_view(section_of(tmp_path, rows("ES", flat(9000)), late, stopped, **keys), Past())


def test_each_place_that_is_behind_shows_its_own_date(tmp_path):
    names = [(row[0].text, row[0].detail) for row in europe(tmp_path).tables["situation"].rows]
    assert names == [("Spain", ""), ("France", "to 28 Mar"), ("Portugal", "to 29 Feb 2024")]


def test_a_stale_place_gets_no_colour_in_the_table_or_on_a_map(tmp_path):
    view = europe(tmp_path)
    assert {cell.style for cell in view.tables["situation"].rows[-1]} == {"", "stale"}
    for name in ("map-a14", "map-rho7", "map-epg", "map-attack-rate"):
        assert f'"fill":"{theme.NO_DATA}","edge":"{theme.GREY}","place":"place:PT"' in view.charts[name].chart.binding
        assert view.charts[name].legend[-1] == (theme.NO_DATA, "No data")
    assert view.charts["map-a14"].note == "Older data: France."


def test_other_diseases_have_no_risk_map_or_diagram(tmp_path):
    view = europe(tmp_path, section='disease = "rsv"')
    assert not {"map-epg", "risks", "onset"} & set(view.charts)


def test_a_nation_with_nothing_to_show_has_no_row_beside_its_regions(tmp_path):
    regions = (rows(id, flat(50)) for id in ("ES-MD", "ES-CT"))
    view = section_view(section_of(tmp_path, *regions, rows("ES", flat(None), mobility=-40)), Past())
    assert {row[0].text for row in view.tables["situation"].rows} == {"Madrid", "Catalonia"}


def test_a_section_without_pages_links_to_none(tmp_path):
    view = europe(tmp_path, section="pages = false")
    assert view.places == ()
    assert {row[0].link for row in view.tables["situation"].rows} == {""}


def test_small_counts_get_no_percent_no_colour_for_rho_and_a_pale_point(tmp_path):
    section = section_of(tmp_path, rows("ES", flat(900, 30)), rows("PT", flat(1, 23) + flat(3, 7)))
    view = section_view(section, Past())
    assert "from 7" in [cell.text for cell in view.tables["situation"].rows[1]]
    assert view.charts["map-rho7"].legend[-1] == (theme.NO_DATA, "Too few to tell")
    assert "Pale points" in view.charts["risks"].note


def test_notes_explain_only_the_columns_shown_and_projections_keep_a_small_growth(tmp_path):
    view = section_view(section_of(tmp_path, rows("A", [39_200_000, *flat(10, 60)])), Past())
    table = view.tables["increase"]
    assert "IPC" in table.note and "lethality" not in table.note
    assert [cell.text for cell in table.rows[0][-2:]] == ["39,200,650", "39,200,750"]


def test_monthly_counts_get_pages_whose_charts_count_by_the_month(tmp_path):
    daily_section = section_of(tmp_path, rows("A", flat(5, 3)))
    months = {"start": date(2020, 1, 31), "cadence": Cadence.MONTHLY}
    held = [daily([count] * 30, name, **months) for name, count in (("cases", 500), ("deaths", 10))]
    reports = analyse_all([place(*held, name=name) for name in "AB"], costly=True)
    section = replace(daily_section, date=held[0].end, places=tuple(reports))
    charts = section_view(section, Past()).places[0].charts
    assert [charts[name].units for name in ("forecast", "new")] == ["New cases a month"] * 2
