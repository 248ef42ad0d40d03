"""The stored form of calls' results. Archives keep it for years: a new format must go on reading the old ones."""

import json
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
        headings = [each._asdict() for each in item.headings]
        rows = [
            [{key: value for key, value in cell._asdict().items() if value != ""} for cell in row] for row in item.rows
        ]
        return {"kind": "table", **_of(item, TABLE), "headings": headings, "rows": rows}
    return {
        "kind": "figure",
        **_of(item, FIGURE + FIGURE_ROWS),
        "day": item.day and item.day.isoformat(),
        "charts": [
            {**each.layout._asdict(), "size": each.size, "data": json.loads(each.binding)} for each in item.charts
        ],
        "traces": [_of(each, (*TRACE, "names")) | _values(each) for each in item.traces],
    }


def unpacked(stored: dict[str, Any]) -> Item:
    if stored["kind"] == "text":
        return stored["text"]
    if stored["kind"] == "table":
        headings = tuple(Heading(**each) for each in stored["headings"])
        rows = tuple(tuple(Cell(**{"text": ""} | cell) for cell in row) for row in stored["rows"])
        return Table(headings=headings, rows=rows, **{key: stored[key] for key in TABLE})
    chart, *wide = map(_chart, stored["charts"])
    keys: dict[str, Any] = {key: stored[key] for key in FIGURE}
    keys |= {key: tuple(map(tuple, stored[key])) for key in FIGURE_ROWS}
    return Figure(
        day=stored["day"] and date.fromisoformat(stored["day"]),
        chart=chart,
        wide=wide[0] if wide else None,
        traces=tuple(trace(**each | {"names": tuple(each["names"])}) for each in stored["traces"]),
        **keys,
    )


def _of(item: object, keys: tuple[str, ...]) -> dict[str, Any]:
    return {key: getattr(item, key) for key in keys}


def _values(each: Trace) -> dict[str, Any]:
    arrays = {"x": each.x, "y": each.y, "to": each.to}
    return {
        key: [float(f"{value:.10g}") if np.isfinite(value) else None for value in array]
        for key, array in arrays.items()
        if array is not None
    }


def _chart(stored: dict[str, Any]) -> Chart:
    layout = Layout(tuple(stored["layers"]), stored["x"], stored["y_axis"], stored["x_title"])
    return Chart(layout, json.dumps(stored["data"], separators=(",", ":")), tuple(stored["size"]))
