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
from epireport.charts.notation import locale_in_force
from epireport.model.measures import EVENTS, MEASURES, Pooling
from epireport.model.series import Series
from epireport.places.lookup import known_entry
from epireport.publication import Publication
from epireport.quality.verdicts import has_distorted_week, is_stale
from epireport.report.value import PlaceReport, SectionReport
from epireport.views.blocks import place_path, section_path
from epireport.wording.nouns import country_of_total, disease_name, measure_noun, place_name

FOLDER = "assets/data"
COMPARISON = Layout(("line", "dashed", "point", "label"), "time")
SUGGESTED = 4
"""How many places the compare page opens with."""


def page_script(figures: Sequence[Figure]) -> bytes:
    """`charts.js`: the data of one page's figures, by id. Maps are whole without it."""
    return _script("figures", _object((figure.id, _figure(figure)) for figure in figures if _is_plot(figure.chart)))


def site_files(publication: Publication, store: Cache) -> dict[str, bytes]:
    """The files that all pages share, by their path in the site."""
    sections = publication.report.sections
    used = {chart.layout for figure in publication.figures() for chart in figure.charts if _is_plot(chart)}
    comparison = COMPARISON._replace(locale=locale_in_force())
    layouts = sorted(used | {comparison})
    drawing = {
        "built": _json(publication.built.isoformat()),
        "comparison": _json({"layout": comparison.name, "colours": theme.LINES}),
        "grey": _json(theme.GREY),
        "specs": _object((layout.name, engine.spec_json(layout, store)) for layout in layouts),
    }
    return {
        f"{FOLDER}/vega.js": engine.bundle(store),
        f"{FOLDER}/specs.js": _script("drawing", _object(drawing.items())),
        f"{FOLDER}/places.js": _script("index", _json(_index(sections, publication.leading.section))),
    } | {f"compare/{section.id}.js": _script(f"series/{section.id}", _json(_compared(section))) for section in sections}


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
    readings = [trace for trace in figure.traces if trace.mark == "table"]
    facts = {
        "title": figure.title,
        "summary": figure.summary,
        "day": days(figure.day)[0] if figure.day else None,
        "axis": layout.x,
        "ranking": not layout.y_axis,
        "xTitle": layout.x_title,
        "logarithmic": figure.logarithmic,
        "readings": [{"name": trace.name, "x": rounded(trace.x), "y": rounded(trace.y)} for trace in readings],
        "rows": figure.readable_rows if layout.y_axis and layout.x != "time" else (),
    }
    charts = (_object([("layout", _json(chart.layout.name)), ("binding", chart.binding)]) for chart in figure.charts)
    return f'{_json(facts)[:-1]},"charts":[{",".join(charts)}]}}'


def _index(sections: Sequence[SectionReport], leading: SectionReport) -> dict[str, Any]:
    places = [
        {
            "key": f"{section.id}/{report.place.id}",
            "name": place_name(report.place),
            "section": section.title,
            "path": place_path(section, report) or section_path(section),
        }
        | _other_names(report)
        for section in sections
        for report in section.everyone
    ]
    suggested = [f"{leading.id}/{report.place.id}" for report in leading.parts[:SUGGESTED]]
    return {"places": places, "suggested": suggested}


def _other_names(report: PlaceReport) -> dict[str, list[str]]:
    """A total that is named after a country answers to that country's names."""
    place = report.place
    entry = known_entry((country_of_total(place) or place).id)
    names = dict.fromkeys((place.name, *place.aliases, *(entry.names if entry else ())))
    codes = dict.fromkeys((entry.place.id, *entry.codes) if entry else ())
    return {
        "names": [name for name in names if name != place_name(place)],
        "codes": [code for code in codes if not code.isdigit()],
    }


def _comparable() -> list[str]:
    """The measures that can be shown per 100,000 people, and that are published often enough to make a line."""
    return [
        name for name, measure in MEASURES.items() if measure.pooling is Pooling.SUM and not measure.seldom_published
    ]


def _compared(section: SectionReport) -> dict[str, Any]:
    held = [name for name in _comparable() if any(name in report.data.series for report in section.everyone)]
    return {
        "disease": disease_name(section.disease),
        "lead": section.measure,
        "measures": [{"id": name, "noun": measure_noun(name), "events": name in EVENTS} for name in held],
        "places": [
            {
                "id": report.place.id,
                "population": report.place.population,
                "series": {
                    name: _curve(section, report, report.data.series[name])
                    for name in held
                    if name in report.data.series
                },
            }
            for report in section.everyone
        ],
    }


def _curve(section: SectionReport, place: PlaceReport, series: Series) -> dict[str, Any]:
    """Reported events are summed over seven days, so that daily and weekly data can share an axis."""
    events = series.measure in EVENTS
    values = place.curves(series.measure).reported_weeks if events else series.values
    return {
        "start": days(series.start)[0],
        "step": round(series.calendar.period_days),
        "values": rounded(np.asarray(values)),
        "stale": _is_stale(section, place, series),
        "distorted": events and has_distorted_week(series),
        "source": series.source,
    }


def _is_stale(section: SectionReport, place: PlaceReport, series: Series) -> bool:
    """The place's own verdict holds for a series that ends with its leading one."""
    if place.lead and series.end == place.lead.end:
        return place.situation.stale
    return is_stale(series, section.date, section.section.stale_after)
