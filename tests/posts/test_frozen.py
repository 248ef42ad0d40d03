import json
from datetime import date
from pathlib import Path

import pytest

from epireport.cache import Cache
from epireport.charts.catalogue import PLACE_CHARTS, SECTION_CHARTS
from epireport.charts.engine import engine
from epireport.charts.figure import Figure, trace
from epireport.charts.plot import plot
from epireport.errors import ReportError
from epireport.posts import frozen
from epireport.report import compile, gather
from epireport.views.section import TABLES
from writing import LAST

DAY = date(2021, 3, 20)
POST = '{{ figure("a14", "ES") }}\n\n{{ chart("rho", "ES") }}\n\n{{ table("totals") }}'


def test_charts_and_tables_come_back_from_storage_as_they_were(study):
    project = gather.from_config(study.folder / "epireport.toml", LAST, gather.Access(LAST, study.folder, True))
    section = compile.compiled(project.sections[0], project.config, LAST)

    def stored(item):
        return frozen.unpacked(json.loads(frozen.encoded(frozen.packed(item))))

    figures = [chart.make(section) for chart in SECTION_CHARTS.values()]
    figures += [chart.make(section, section.places[0]) for chart in PLACE_CHARTS.values()]
    assert {"forecast", "new", "risk", "map-a14", "variant-share"} <= {figure.id for figure in figures if figure}
    for figure in filter(None, figures):
        again = stored(figure)
        assert vars(again) | {"traces": ()} == vars(figure) | {"traces": ()}
        assert list(again.table()) == list(figure.table())
    for table in filter(None, (make(section) for make in TABLES.values())):
        assert stored(table) == table


def test_a_file_of_format_1_is_still_read_and_drawn(study, chart_cache):
    """format-1.json is what archives hold. Never write it anew: change the reader until this passes."""
    study.keep(DAY, {frozen.NAME: Path(__file__).with_name("format-1.json").read_bytes()})
    study.publish_cases(times=3)
    post = study.post(POST, DAY)
    (figure,) = post.body.figures
    assert (post.summary, study.content.frozen) == (str(sum(range(7, 21))), {})
    assert ["Spain", str(sum(range(21)))] in [[cell.text for cell in row[:2]] for row in post.body.parts[-1].rows]
    assert "<path" in engine(Cache(chart_cache / "charts")).draw(figure.chart)


@pytest.mark.parametrize(("data", "message"), [(b'{"format": 2}', "Upgrade"), (b"[", "damaged")])
def test_a_newer_or_damaged_file_stops_the_build(study, data, message):
    study.keep(DAY, {frozen.NAME: data})
    with pytest.raises(ReportError, match=message):
        study.load()


def test_a_chart_stored_without_a_locale_has_its_forecast_rounded_in_tooltips():
    stored = frozen.packed(Figure("id", "", "", "", "", None, plot([trace("line", "Reported", [1, 2], [3, 4])])))
    (chart,) = stored["charts"]
    del chart["locale"]
    chart["data"]["datasets"]["dashed"] = [{"name": "Forecast"}]
    datasets = json.loads(frozen.unpacked(stored).chart.binding)["datasets"]
    assert [datasets[mark][0].get("estimate") for mark in ("line", "dashed")] == [None, True]
