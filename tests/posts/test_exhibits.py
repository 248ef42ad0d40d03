from datetime import date

from epireport.charts.catalogue import PLACE_CHARTS, SECTION_CHARTS
from epireport.views import place, section
from epireport.views.blocks import Table


def test_every_chart_and_table_is_shown_or_says_why_not(study):
    calls = [f'chart("{name}", "ES")' for name in PLACE_CHARTS] + [f'chart("{name}")' for name in SECTION_CHARTS]
    calls += [f'table("{name}", "ES")' for name in place.TABLES] + [f'table("{name}")' for name in section.TABLES]
    html = study.html("\n\n".join(f"{{{{ {call} }}}}" for call in calls), date(2021, 5, 2))
    shown = html.count("[Spain: ") + html.count("[Europe: ")
    assert shown > 20
    assert html.count("Not shown. The data for") == len(study.content.warnings) == len(calls) - shown
    assert max(figure.day for figure in study.content.figures if figure.day) == date(2021, 5, 2)


def test_a_table_can_be_cut_and_gives_its_date(study):
    (table,) = (part for part in study.post('{{ table("situation", rows=2) }}').body.parts if isinstance(part, Table))
    assert len(table.rows) == 2
    assert table.note.startswith("As of 9 May 2021.")
