"""A section's places on a map, one indicator at a time."""

from collections.abc import Callable

from epireport.charts import curves, scales, theme
from epireport.charts.comparisons import provenance
from epireport.charts.figure import Chart, Figure, Layout, Row
from epireport.places.maps import Map, map_for
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import formats
from epireport.wording.phrases import NOUNS, counted

DOT_AREA = {"world": 16}
"""In square pixels; 52 on other maps."""


def recent(section: SectionReport) -> Figure | None:
    noun = NOUNS[section.measure]
    return _map(section, "a14", f"{formats.capital(noun)} in the last 14 days, A₁₄", "Per 100,000 people")


def spread(section: SectionReport) -> Figure | None:
    units = f"Above 1, {NOUNS[section.measure]} are rising"
    return _map(section, "rho7", "Speed of spread, ρ₇", units, scales.RHO, formats.decimal)


def risk(section: SectionReport) -> Figure | None:
    return _map(section, "epg", "Risk index, EPG", "A₁₄ multiplied by ρ₇", scales.RISK)


def cumulative(section: SectionReport) -> Figure | None:
    return _map(section, "attack_rate", f"All {NOUNS[section.measure]} so far", "Per 100,000 people")


def _map(
    section: SectionReport,
    key: str,
    title: str,
    units: str,
    scale: scales.Scale | None = None,
    shown: Callable[[float | None], str] = formats.rate,
) -> Figure | None:
    """A stale place is "no recent data", whatever its last figure was. Nor is a ρ7 from small counts coloured."""
    layer = map_for(each.place.id for each in section.parts) if len(section.parts) > 1 else None
    if not layer:
        return None
    places = [each for each in section.parts if each.place.id in layer.shapes or each.place.id in layer.dots]
    values: dict[PlaceReport, float | None] = {
        each: None if each.situation.stale else getattr(each.situation, key) for each in places
    }
    weak = [each for each in places if key == "rho7" and each.situation.few and values[each] is not None]
    known = {each: value for each, value in values.items() if value is not None and each not in weak}
    if not known:
        return None
    scale = scale or scales.relative(known.values())
    fills = {
        each.place.id: scale.colours[scale.rank(known[each])] if each in known else theme.NO_DATA for each in places
    }
    high, low = max(known, key=known.__getitem__), min(known, key=known.__getitem__)
    table: list[Row] = [("place", "name", key)]
    table += [(each.place.id, each.place.name, value and round(value, 3)) for each, value in values.items()]
    absent = len(section.parts) - len(places)
    blank = "Too few to tell" if len(known) + len(weak) == len(places) else "Too few, or no data" if weak else "No data"
    notes = (
        f"Not on the map: {counted(absent, 'places')}." if absent else "",
        curves.caveat(known) if key != "attack_rate" else "",
    )
    return Figure(
        f"map-{key.replace('_', '-')}",
        title,
        units,
        f"A map. Highest: {high.place.name}, {shown(known[high])}. Lowest: {low.place.name}, {shown(known[low])}.",
        *provenance(section),
        _chart(layer, fills),
        rows=tuple(table),
        legend=(*scale.legend(), *([(theme.NO_DATA, blank)] if len(known) < len(places) else [])),
        note=" ".join(filter(None, notes)),
        places=tuple(
            (each.place.id, f"{each.place.name}: {_reading(each, value, shown, each in weak)}")
            for each, value in values.items()
        ),
    )


def _reading(place: PlaceReport, value: float | None, shown: Callable[[float | None], str], weak: bool) -> str:
    if value is None:
        return f"no data since {formats.short_day(place.situation.date)}" if place.situation.stale else "no data"
    return f"{shown(value)}, from small counts" if weak else shown(value)


def _chart(layer: Map, fills: dict[str, str]) -> Chart:
    shapes = [
        {"type": "Feature", "geometry": shape}
        | (
            {"fill": fills[id], "edge": theme.GREY, "place": f"place:{id}"}
            if id in fills
            else {"fill": theme.LAND, "edge": theme.PAPER, "place": ""}
        )
        for id, shape in sorted(layer.shapes.items(), key=lambda each: each[0] in fills)
    ]
    area = DOT_AREA.get(layer.name, 52)
    dots = [
        {"x": x, "y": y, "fill": fills[id], "size": area, "place": f"place:{id}"}
        for id, (x, y) in layer.dots.items()
        if id in fills
    ]
    frames = [dict(zip(("x", "y", "x2", "y2"), box, strict=True)) for box in layer.insets]
    datasets = {"shape": shapes, "frame": frames, "dot": dots}
    padding = dict.fromkeys(("top", "right", "bottom", "left"), 1)
    return Chart.of(Layout(tuple(datasets), "map"), (layer.width + 2, layer.height + 2), padding, {}, datasets)
