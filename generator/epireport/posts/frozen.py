"""The stored form of calls' results. Archives keep it for years: a new format must go on reading the old ones."""

import json
import re
from collections.abc import Mapping
from datetime import date
from typing import Any

import numpy as np

from epireport.archive.edition import Edition
from epireport.archive.manifest import damaged
from epireport.charts.figure import Chart, Figure, Layout, Trace, trace
from epireport.errors import ReportError
from epireport.views.blocks import Cell, Heading, Table

NAME = "posts.json"
FORMAT = 1
Item = str | Figure | Table
Stored = list[dict[str, Any]]
"""One call's items."""

FIGURE = ("id", "title", "units", "summary", "source", "note", "logarithmic")
FIGURE_ROWS = ("rows", "legend", "places")
TRACE = ("mark", "name", "colour", "label", "size", "opacity", "shape")
TABLE = ("id", "title", "note", "sortable")
FIRST_ESTIMATES = re.compile(r"forecast|predicted|estimated|fit|simulated|range|interval|band|^k$", re.IGNORECASE)
"""Charts that were stored without a locale are in English, and tell their estimates only by these names."""


def dumped(results: Mapping[str, Stored]) -> bytes:
    return encoded({"format": FORMAT, "results": dict(sorted(results.items()))})


def encoded(value: object) -> bytes:
    return json.dumps(value, separators=(",", ":"), allow_nan=False, default=lambda number: number.item()).encode()


def read(edition: Edition) -> dict[str, Stored]:
    path = edition.root / edition.blob(NAME).path
    try:
        whole = json.loads(edition.read(NAME))
        if whole["format"] > FORMAT:
            raise ReportError(
                f"{path} has format {whole['format']}, and this epireport knows up to {FORMAT}. Upgrade it."
            )
        return dict(whole["results"])
    except (ValueError, KeyError, TypeError):
        raise damaged(path, "cannot be read") from None


def packed(item: Item) -> dict[str, Any]:
    if isinstance(item, str):
        return {"kind": "text", "text": item}
    if isinstance(item, Table):
        headings = [heading._asdict() for heading in item.headings]
        rows = [
            [{key: value for key, value in cell._asdict().items() if value != ""} for cell in row] for row in item.rows
        ]
        return {"kind": "table", **_of(item, TABLE), "headings": headings, "rows": rows}
    return {
        "kind": "figure",
        **_of(item, FIGURE + FIGURE_ROWS),
        "column_names": item.column_names,
        "day": item.day and item.day.isoformat(),
        "charts": [
            {**chart.layout._asdict(), "size": chart.size, "data": json.loads(chart.binding)} for chart in item.charts
        ],
        "traces": [_of(series, (*TRACE, "names")) | _key(series) | _values(series) for series in item.traces],
    }


def unpacked(stored: dict[str, Any]) -> Item:
    if stored["kind"] == "text":
        return stored["text"]
    if stored["kind"] == "table":
        headings = tuple(Heading(**heading) for heading in stored["headings"])
        rows = tuple(tuple(Cell(**{"text": ""} | cell) for cell in row) for row in stored["rows"])
        return Table(headings=headings, rows=rows, **{key: stored[key] for key in TABLE})
    chart, *wide = map(_chart, stored["charts"])
    keys: dict[str, Any] = {key: stored[key] for key in FIGURE}
    keys |= {key: tuple(map(tuple, stored[key])) for key in FIGURE_ROWS}
    return Figure(
        day=stored["day"] and date.fromisoformat(stored["day"]),
        chart=chart,
        wide=wide[0] if wide else None,
        traces=tuple(trace(**series | {"names": tuple(series["names"])}) for series in stored["traces"]),
        column_names=tuple(stored.get("column_names", ())),
        **keys,
    )


def _of(item: object, keys: tuple[str, ...]) -> dict[str, Any]:
    return {key: getattr(item, key) for key in keys}


def _key(series: Trace) -> dict[str, Any]:
    """The attributes that are stored only where they are not the usual ones."""
    key: dict[str, Any] = {"key": series.key} if series.key not in ("", series.name) else {}
    return key | ({"monthly": True} if series.monthly else {})


def _values(series: Trace) -> dict[str, Any]:
    arrays = {"x": series.x, "y": series.y, "to": series.to}
    return {
        key: [float(f"{value:.10g}") if np.isfinite(value) else None for value in array]
        for key, array in arrays.items()
        if array is not None
    }


def _chart(stored: dict[str, Any]) -> Chart:
    layout = Layout(tuple(stored["layers"]), stored["x"], stored["y_axis"], stored["x_title"], stored.get("locale", ""))
    if "locale" not in stored:
        for row in (row for rows in stored["data"]["datasets"].values() for row in rows):
            if FIRST_ESTIMATES.search(row.get("name", "")):
                row["estimate"] = True
    return Chart(layout, json.dumps(stored["data"], separators=(",", ":")), tuple(stored["size"]))
