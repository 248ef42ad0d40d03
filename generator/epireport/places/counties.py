"""The counties of the United States. A county's id is "US-" and its FIPS code, as in US-39085."""

from collections.abc import Mapping
from functools import cache

from epireport.model.place import Place, Tier
from epireport.places.registry import entries, split, table
from epireport.places.spelling import county_key, name_key


@cache
def _rows() -> Mapping[str, Mapping[str, str]]:
    return {row["fips"]: row for row in table("counties.csv")}


@cache
def _by_name() -> Mapping[tuple[str, str], str]:
    return {(row["parent"], key): fips for fips, row in _rows().items() for key in split(row["keys"])}


def county(fips: str) -> Place | None:
    """Return the county with this code, which may have lost its leading zero."""
    if not (fips.isdecimal() and len(fips) in (4, 5) and (row := _rows().get(fips.zfill(5)))):
        return None
    state = entries()[row["parent"]].place
    population = float(row["population"]) if row["population"] else None
    return Place(f"US-{row['fips']}", f"{row['name']}, {state.name}", population, tier=Tier.COUNTY, parent=state)


def county_named(name: str, state: Place) -> Place | None:
    """Return the county of this name in a state, with or without "County" or "Parish"."""
    return county(_by_name().get((state.id, county_key(name)), ""))


def is_called(place: Place, name: str) -> bool:
    """Tell whether a county has this name. The city of Baltimore, like the county, is called Baltimore."""
    return not {county_key(name), name_key(f"{name} city")}.isdisjoint(split(_rows()[place.id[3:]]["keys"]))


def shares_name_with_town(place: Place) -> bool:
    """Tell whether a town in a county's state has its name: the city of Austin is not in Austin County."""
    return bool(_rows()[place.id[3:]]["town"])
