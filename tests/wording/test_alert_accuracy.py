from pathlib import Path

import pytest

from epireport.wording.alert_accuracy import accuracy_sentence, markdown_table, measured


@pytest.mark.parametrize("page", ["docs/alerts.md", "content/methods/27-alerts.md"])
def test_the_pages_give_the_benchmark_s_figures(page):
    assert markdown_table() in (Path(__file__).parents[2] / page).read_text(encoding="utf-8")


def test_a_section_gets_the_figures_of_the_nearest_simulation():
    (row,) = (row for row in measured() if (row.history, row.series) == ("years", 50))
    assert f"{row.false_alarms:g} false alarms" in accuracy_sentence("years", 30)
    assert f"caught {row.caught}%" in accuracy_sentence("years", 30)
