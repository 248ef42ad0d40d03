from analysing import analyse
from builders import daily, place
from epireport.charts import scales
from epireport.views.place_rows import indicator


def test_a_stale_places_figure_has_no_colour():
    data, cell = place(daily([100] * 30)), indicator("a14", scales.relative([1, 10, 2000]))
    plain = indicator("a14")(analyse(data))
    assert cell(analyse(data)) != plain
    assert cell(analyse(data, late=8)) == plain
