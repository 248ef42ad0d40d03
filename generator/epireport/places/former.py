"""The ids that places had while the registry did not know them, which addresses, posts and archives may still hold."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from epireport.model.place import Place
from epireport.places.groups import is_aggregate
from epireport.places.lookup import WORLD, find_listed
from epireport.places.own import unknown
from epireport.places.stand_ins import ALL


def with_former_ids(places: Sequence[Place], spellings: Mapping[str, Iterable[str]]) -> list[Place]:
    """Give each place the slugs of its `spellings`, which are by id. A slug that two could claim is neither's."""
    slugs = {
        place.id: {unknown(name).id for name in spellings[place.id] if name and not _was_known(name, place)}
        for place in places
    }
    claims = Counter(slug for place in places for slug in {*slugs[place.id], place.id.lower()})
    return [
        replace(place, former_ids=tuple(sorted(slug for slug in slugs[place.id] - {place.id} if claims[slug] == 1)))
        for place in places
    ]


def _was_known(name: str, place: Place) -> bool:
    scopes = (WORLD, place.country.id) if place.country else ()
    found = (find_listed(name, scope, place.tier) for scope in scopes)
    is_state_total = place.tier is not None and is_aggregate(name) and name != ALL.text
    return is_state_total or any(entry and entry.place.id == place.id for entry in found)


def current_ids(places: Iterable[Place]) -> dict[str, str]:
    """Return today's id for each former one, unless that is still some place's own."""
    places = list(places)
    held = {place.id.lower() for place in places}
    return {former: place.id for place in places for former in place.former_ids if former not in held}
