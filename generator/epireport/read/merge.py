"""The places of several sources, joined."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from epireport.model.measures import MEASURES
from epireport.model.series import Group, PlaceData
from epireport.model.strata import Stratum, stratum_order
from epireport.places import known


def merge(sources: Sequence[Sequence[PlaceData]]) -> list[PlaceData]:
    """Return one value for each place. The earlier source wins a measure, the sequences and the population."""
    merged: dict[str, PlaceData] = {}
    for data in (data for source in sources for data in source):
        first = merged.get(data.place.id, data)
        place = replace(first.place, population=first.place.population or data.place.population)
        added = {measure: series for measure, series in data.series.items() if measure not in first.series}
        sequences = first.sequences or data.sequences
        merged[place.id] = PlaceData(
            place, {**first.series, **added}, sequences, merged_groups(first, data), first.whole
        )
    return [_with_population(data) for data in merged.values()]


def merged_groups(first: PlaceData, later: PlaceData) -> Mapping[Stratum, Group]:
    """Return a place's groups. Each measure's come from the source that gives everyone's, so that they add up to it."""
    if later is first or not later.groups:
        return first.groups
    free = set(MEASURES) - {*first.series, *(measure for group in first.groups.values() for measure in group.measures)}
    groups = dict(first.groups)
    for stratum, group in later.groups.items():
        if (added := group.only(free)).measures:
            groups[stratum] = groups.get(stratum, Group()).joined(added)
    return {stratum: groups[stratum] for stratum in sorted(groups, key=stratum_order)}


def _with_population(data: PlaceData) -> PlaceData:
    population = data.place.population or (known(data.place.id) or data.place).population
    return replace(data, place=replace(data.place, population=population or None))
