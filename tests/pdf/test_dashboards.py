from dataclasses import replace

from epireport.pdf import dashboards
from epireport.report.value import Past
from epireport.views.section import section_view
from projects import flat, rows, section_of


def test_long_tables_are_cut_into_small_runs_and_lose_no_row(tmp_path):
    view = section_view(section_of(tmp_path, rows("ES", flat(50, 30))), Past())
    table = replace(view.tables["situation"], rows=view.tables["situation"].rows * 1500)
    topic = replace(view.topics[0], tables=(table,), notes=("A note.",))
    runs = list(dashboards.runs([replace(view, topics=(topic,))]))
    pieces = [block.topic for run in runs for block in run if block.topic]
    assert len(runs) > 2
    assert sum(len(table.rows) for piece in pieces for table in piece.tables) == 1500
    assert [piece.title for piece in pieces if piece.title] == [topic.title]
    assert [piece.notes for piece in pieces if piece.notes] == [pieces[-1].notes] == [("A note.",)]
