"""Boundaries, already projected to pixels."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

from epireport.places.registry import DATA, entries

LAYERS = ("ES", "IT", "IT-provinces", "BE", "SE", "DE", "US", "europe", "world")
"""Of two layers that show as many of a section's places, the earlier is used."""


@dataclass(frozen=True, eq=False)
class Map:
    """An equal-area map in pixels, with y down. Layers are shared between calls: do not change them."""

    name: str
    width: int
    height: int
    shapes: dict[str, dict[str, Any]]
    """These are GeoJSON geometries by place id, neighbours included."""
    dots: dict[str, tuple[float, float]]
    """Places too small to see are marked at these points. The smallest have no shape."""
    insets: tuple[tuple[int, ...], ...] = ()
    """A place that is drawn away from where it lies has a frame: (left, top, right, bottom)."""


@cache
def _layer(name: str) -> dict[str, Any]:
    return json.loads((DATA / f"{name}.json").read_bytes())


def map_for(ids: Iterable[str]) -> Map | None:
    """Return the layer that shows most of these places, or None where none shows half of them."""
    wanted = set(ids)
    drawn = {name: _drawable(wanted, name) for name in LAYERS}
    name = max(LAYERS, key=lambda layer_name: len(drawn[layer_name]))
    if not drawn[name] or len(drawn[name]) < len(wanted) / 2:
        return None
    layer = _layer(name)
    shapes, dots = dict(layer["shapes"]), {id: (x, y) for id, (x, y) in layer["dots"].items()}
    for id, parts in sorted(drawn[name].items()):
        if parts != [id]:
            polygons = [polygon for part in parts for polygon in shapes.pop(part)["coordinates"]]
            shapes[id] = {"type": "MultiPolygon", "coordinates": polygons}
    return Map(name, layer["width"], layer["height"], shapes, dots, tuple(map(tuple, layer.get("insets", ()))))


def _drawable(wanted: set[str], name: str) -> dict[str, list[str]]:
    """Return the layer's shapes for each place that it can show.

    A region such as Flanders is drawn as its provinces.
    """
    subjects = _layer(name)["subjects"]
    drawn = {id: [id] for id in wanted.intersection(subjects)}
    for id in wanted.difference(subjects):
        if id in entries() and entries()[id].place.parent:
            parts = [part for part in subjects if part in entries() and id in entries()[part].place.outer_ids]
            if parts and wanted.isdisjoint(parts):
                drawn[id] = parts
    return drawn
