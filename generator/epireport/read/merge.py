"""The places of several sources, joined."""

from collections.abc import Sequence
from dataclasses import replace

from epireport.model.series import PlaceData
from epireport.places import known


def merge(sources: Sequence[Sequence[PlaceData]]) -> list[PlaceData]:
    """Return one value for each place. The earlier source wins a measure, the sequences and the population."""
    merged: dict[str, PlaceData] = {}
    for data in (data for source in sources for data in source):
        first = merged.get(data.place.id, data)
        place = replace(first.place, population=first.place.population or data.place.population)
        added = {measure: series for measure, series in data.series.items() if measure not in first.series}
        merged[place.id] = PlaceData(place, {**first.series, **added}, first.sequences or data.sequences)
    return [_with_population(data) for data in merged.values()]


def _with_population(data: PlaceData) -> PlaceData:
    population = data.place.population or (known(data.place.id) or data.place).population
    return replace(data, place=replace(data.place, population=population or None))
