"""The data that the site's scripts load on demand.

They are scripts and not JSON, because a page that is opened from disk may not fetch.
"""

import json
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from epireport.cache import Cache
from epireport.charts import engine, theme
from epireport.charts.figure import Chart, Figure, Layout, days, rounded
from epireport.model.measures import EVENTS
from epireport.model.series import Series
from epireport.places.registry import entries
from epireport.publication import Publication
from epireport.quality.counts import weekly_sum
from epireport.quality.verdicts import is_stale
from epireport.report.value import PlaceReport, SectionReport
from epireport.views.blocks import place_path, section_path
from epireport.wording.nouns import disease_name
from epireport.wording.phrases import NOUNS

FOLDER = "assets/data"
COMPARISON = Layout(("line", "dashed", "point", "label"), "time")
COMPARED = (*EVENTS, "hospital", "icu", "vaccinated", "fully_vaccinated")
SUGGESTED = 4
"""How many places the compare page opens with."""


def page_script(figures: Sequence[Figure]) -> bytes:
    """`charts.js`: the data of one page's figures, by id. Maps are whole without it."""
    return _script("figures", _object((each.id, _figure(each)) for each in figures if _is_plot(each.chart)))


def site_files(publication: Publication, store: Cache) -> dict[str, bytes]:
    """The files that all pages share, by their path in the site."""
    sections = publication.report.sections
    used = {chart.layout for figure in publication.figures() for chart in figure.charts if _is_plot(chart)}
    layouts = sorted(used | {COMPARISON})
    drawing = {
        "built": _json(publication.built.isoformat()),
        "comparison": _json({"layout": COMPARISON.name, "colours": theme.LINES}),
        "grey": _json(theme.GREY),
        "specs": _object((each.name, engine.spec_json(each, store)) for each in layouts),
    }
    return {
        f"{FOLDER}/vega.js": engine.bundle(store),
        f"{FOLDER}/specs.js": _script("drawing", _object(drawing.items())),
        f"{FOLDER}/places.js": _script("index", _json(_index(sections, publication.leading.section))),
    } | {f"compare/{each.id}.js": _script(f"series/{each.id}", _json(_compared(each))) for each in sections}


def _json(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"), allow_nan=False)


def _object(members: Iterable[tuple[str, str]]) -> str:
    """An object of values that are JSON already."""
    return "{" + ",".join(f"{_json(key)}:{value}" for key, value in members) + "}"


def _script(name: str, value: str) -> bytes:
    return f"epireport.data[{_json(name)}]={value};\n".encode()


def _is_plot(chart: Chart) -> bool:
    return chart.layout.x != "map"


def _figure(figure: Figure) -> str:
    """`readings` are told but not drawn: a bar of no height may be a zero or a day without a report."""
    layout = figure.chart.layout
    readings = [each for each in figure.traces if each.mark == "table"]
    facts = {
        "title": figure.title,
        "summary": figure.summary,
        "day": days(figure.day)[0] if figure.day else None,
        "axis": layout.x,
        "ranking": not layout.y_axis,
        "xTitle": layout.x_title,
        "logarithmic": figure.logarithmic,
        "readings": [{"name": each.name, "x": rounded(each.x), "y": rounded(each.y)} for each in readings],
        "rows": figure.rows if layout.y_axis and layout.x != "time" else (),
    }
    charts = (_object([("layout", _json(each.layout.name)), ("binding", each.binding)]) for each in figure.charts)
    return f'{_json(facts)[:-1]},"charts":[{",".join(charts)}]}}'


def _index(sections: Sequence[SectionReport], leading: SectionReport) -> dict[str, Any]:
    places = [
        {
            "key": f"{section.id}/{each.place.id}",
            "name": each.place.name,
            "section": section.title,
            "path": place_path(section, each) or section_path(section),
        }
        | _other_names(each)
        for section in sections
        for each in section.everyone
    ]
    suggested = [f"{leading.id}/{each.place.id}" for each in leading.parts[:SUGGESTED]]
    return {"places": places, "suggested": suggested}


def _other_names(report: PlaceReport) -> dict[str, list[str]]:
    """A total that is named after a country answers to that country's names."""
    place = report.place
    entry = entries().get(place.id)
    if report.is_total:
        countries = (each for each in entries().values() if each.place.tier == "country")
        entry = next((each for each in countries if each.place.name == place.name), None)
    names = dict.fromkeys((*place.aliases, *(entry.names if entry else ())))
    codes = dict.fromkeys((entry.place.id, *entry.codes) if entry else ())
    return {"names": [each for each in names if each != place.name], "codes": [c for c in codes if not c.isdigit()]}


def _compared(section: SectionReport) -> dict[str, Any]:
    held = [measure for measure in COMPARED if any(measure in each.data.series for each in section.everyone)]
    return {
        "disease": disease_name(section.disease),
        "lead": section.measure,
        "measures": [{"id": each, "noun": NOUNS[each], "events": each in EVENTS} for each in held],
        "places": [
            {
                "id": each.place.id,
                "population": each.place.population,
                "series": {m: _curve(section, each, each.data.series[m]) for m in held if m in each.data.series},
            }
            for each in section.everyone
        ],
    }


def _curve(section: SectionReport, place: PlaceReport, series: Series) -> dict[str, Any]:
    """Events are summed over seven days, so that daily and weekly data can share an axis."""
    values = weekly_sum(series) if series.measure in EVENTS else series.values
    return {
        "start": days(series.start)[0],
        "step": round(series.calendar.period_days),
        "values": rounded(np.asarray(values)),
        "stale": _is_stale(section, place, series),
        "source": series.source,
    }


def _is_stale(section: SectionReport, place: PlaceReport, series: Series) -> bool:
    """The place's own verdict holds for a series that ends with its leading one."""
    if place.lead and series.end == place.lead.end:
        return place.situation.stale
    return is_stale(series, section.date, section.section.stale_after)
