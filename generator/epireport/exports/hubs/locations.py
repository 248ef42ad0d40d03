"""The code under which a hub lists each place."""

from collections.abc import Sequence

from epireport.model.place import Place, Tier
from epireport.places.counties import county
from epireport.places.lookup import WORLD, find, known
from epireport.places.spelling import name_key

COLUMNS = ("location", "location_id", "geo_value", "fips", "region", "country", "state")
"""The names that hubs give to the task id of the place."""


def location_codes(codes: Sequence[str], places: Sequence[Place]) -> dict[str, str]:
    """The hub's code by place id, for the places that it lists.

    "06" is California in one hub and Hesse in another, so the codes are read in the country that explains most of them.
    """
    countries = [code for code in codes if (listed := known(code)) and listed.tier is Tier.COUNTRY]
    scopes = dict.fromkeys((WORLD, *countries, *(place.country.id for place in places if place.country), "US"))
    meant = max(({code: found for code in codes if (found := _place(code, scope))} for scope in scopes), key=len)
    by_id = {place.id: code for code, place in meant.items()}
    by_name = {name_key(code): code for code in codes}
    matched: dict[str, str] = {}
    for place in places:
        code = by_id.get(place.id) or _as_territory(place, meant)
        if not code and (written := by_name.get(name_key(place.name)) or by_name.get(name_key(place.id))):
            code = written if place.tier is None or written not in meant else None
        if code and code not in matched.values():
            matched[place.id] = code
    return matched


def _place(code: str, scope: str) -> Place | None:
    if scope == "US" and (found := county(code)):
        return found
    entry = find(code, scope) or find(code, WORLD)
    return entry.place if entry else known(code)


def _as_territory(place: Place, meant: dict[str, Place]) -> str | None:
    """Puerto Rico is both PR and US-PR."""
    twins = (code for code, listed in meant.items() if listed.id.endswith(f"-{place.id}") and listed.name == place.name)
    return next(twins, None)
