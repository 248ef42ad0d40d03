"""Which of a file's places are sums of others, so that a total is never added to its parts."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
import pandas as pd

from epireport.model.arrays import Floats
from epireport.model.place import Place, Tier
from epireport.model.series import PlaceData
from epireport.places import is_aggregate, sums_among
from epireport.places.groups import countries_in
from epireport.places.scale import Scale
from epireport.places.stand_ins import is_remainder
from epireport.read.faults import FaultReporter, listed
from epireport.read.placing.place_headings import scale_of
from epireport.read.placing.sum_search import figures_of, nearly_adds_up, sums_in
from epireport.read.questions import Answer
from epireport.read.source import COUNTS, Source

SAME_SIZE = 0.15
"""Two types of place whose events differ by less than this share are two divisions of the same people."""
Parts = dict[str, set[str]]
"""The ids of each sum's parts, by its own id."""


def with_wholes(rows: pd.DataFrame, places: Sequence[Place], source: Source) -> list[Place]:
    """Return the places, where rows that name only a state are the state itself if they hold all its counties' events.

    Otherwise they stay a part of it: its people whose county is not known.
    """
    settled, ids = list(places), {place.id for place in places}
    roles = [role for role in COUNTS if role in rows]
    for at, place in enumerate(places):
        if not (is_remainder(place) and place.parent) or place.parent.id in ids:
            continue
        siblings = [
            other for other, sibling in enumerate(places) if other != at and place.parent.id in sibling.outer_ids
        ]
        own, parts = (
            rows[rows["place"].isin(group)].groupby("day")[roles].sum().sum(axis=1) for group in ([at], siblings)
        )
        shared = own.index.intersection(parts.index)
        is_counted = source.layout != "line-list" and 2 * len(shared) >= min(len(own), len(parts))
        if not siblings or (is_counted and (own[shared] >= 0.98 * parts[shared]).mean() >= 0.9):
            settled[at] = place.parent
    return settled


def placed_in_sums(
    places: Sequence[PlaceData], source: Source, type_heading: str, faults: FaultReporter
) -> dict[str, Place]:
    """Return, by id, the places that lie in a sum that the registry does not know, each with that recorded."""
    by_id = {data.place.id: data.place for data in places}
    if len(by_id) < 2 or source.layout == "line-list":
        return {}
    parts = _world_regions(by_id)
    skipped = {*parts, *(id for id, place in by_id.items() if is_aggregate(place.name))}
    candidates = [data for data in places if data.place.id not in skipped]
    found = sums_in(candidates)
    found |= _by_types([data for data in candidates if data.place.id not in found], type_heading, faults)
    if found:
        names = listed([by_id[id].name for id in sorted(found)])
        faults.infer(f"{names} {'are sums' if len(found) > 1 else 'is the sum'} of other places, and not added to them")
    return _recorded(by_id, parts | found)


def _world_regions(places: Mapping[str, Place]) -> Parts:
    countries = {id for id, place in places.items() if place.tier is Tier.COUNTRY}
    regions = {id: countries & countries_in(place.name) for id, place in places.items() if countries and not place.tier}
    return {id: members for id, members in regions.items() if members}


def _by_types(places: Sequence[PlaceData], heading: str, faults: FaultReporter) -> Parts:
    """Find the sums that the figures do not give exactly: a nation, or a coarser division of the same people."""
    by_id = {data.place.id: data.place for data in places}
    types = defaultdict(set)
    for place in by_id.values():
        types[place.place_type].add(place.id)
    if len(types) < 2:
        return {}
    figures = dict(zip(by_id, figures_of(places), strict=True))
    national = next((kind for kind in types if len(types[kind]) == 1 and _is_national(kind)), None)
    summed = {place.id for place in sums_among(list(by_id.values()))}
    counted = {kind: ids - summed for kind, ids in types.items() if kind != national and ids - summed}
    parts = _coarser(sorted(counted.values(), key=lambda ids: (len(ids), min(ids))), by_id, figures)
    if national is None:
        return parts
    (nation,) = types[national]
    reported = ~np.isnan(figures[nation])
    events = sum(np.nansum(figures[id][reported]) for ids in counted.values() for id in ids if id not in parts)
    if len(counted) > 1 and events > (1 + SAME_SIZE) * np.nansum(figures[nation]):
        order = sorted(types, key=lambda kind: (-len(types[kind]), kind))
        answers = [Answer({"filters": {heading: [kind]}}, f"{len(types[kind])} of this type") for kind in order if kind]
        raise faults.ask("its types of place overlap, as together they have more events than the nation.", answers)
    others = set(by_id) - {nation}
    return parts if all(nation in by_id[id].outer_ids for id in others) else parts | {nation: others}


def _coarser(divisions: Sequence[set[str]], places: Mapping[str, Place], figures: Mapping[str, Floats]) -> Parts:
    """Find the places that, alone or with all of their type, hold the events of a type with more places."""
    parts: Parts = {}
    for coarse, fine in combinations(divisions, 2):
        if all(places[id].tier for id in coarse | fine):
            continue
        members = np.nan_to_num([figures[id] for id in sorted(fine)])
        total = sum(np.nansum(figures[id]) for id in coarse)
        if len(fine) > len(coarse) and abs(members.sum() - total) < SAME_SIZE * total:
            parts |= dict.fromkeys(coarse, fine)
        parts |= {id: fine for id in coarse if nearly_adds_up(np.nan_to_num(figures[id]), members)}
    return parts


def _is_national(place_type: str) -> bool:
    return scale_of(place_type) is Scale.COUNTRY or is_aggregate(place_type)


def _recorded(places: Mapping[str, Place], parts: Parts) -> dict[str, Place]:
    """Make the smallest sum that a place lies in its parent, unless it has one."""
    inner = {id: members | {other for other in parts if parts[other] < members} for id, members in parts.items()}
    outer = defaultdict(list)
    for id in sorted(inner, key=lambda id: (len(inner[id]), id)):
        for member in inner[id]:
            outer[member].append(id)
    placed: dict[str, Place] = {}
    for id in sorted(outer, key=lambda id: -len(inner.get(id, ()))):
        place, smallest = places[id], outer[id][0]
        if not place.parent and place.tier is not Tier.COUNTRY:
            place = replace(place, parent=placed.get(smallest, places[smallest]))
        placed[id] = replace(place, also_in=(*place.also_in, *(sum for sum in outer[id] if sum not in place.outer_ids)))
    return placed
