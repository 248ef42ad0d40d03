"""The rest of ISO 3166-2: every country's regions. The table is read only when a name is not in the first one."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from epireport.model.place import Place, Tier
from epireport.places.registry import Entry, entries, split, table
from epireport.places.spelling import bare_key, code_key, name_key


class _Table(NamedTuple):
    rows: Mapping[str, Mapping[str, str]]
    by_name: Mapping[str, Sequence[str]]
    by_code: Mapping[str, Sequence[str]]


@cache
def _table() -> _Table:
    rows = {row["id"]: row for row in table("regions.csv")}
    by_name, by_code = defaultdict(list), defaultdict(list)
    for id, row in rows.items():
        for key in split(row["keys"]):
            by_name[key].append(id)
        for code in split(row["codes"]):
            by_code[code.casefold().lstrip("0")].append(id)
    return _Table(rows, dict(by_name), dict(by_code))


@cache
def region(id: str) -> Entry | None:
    """Return the region with exactly this id. One that has a country code too, such as Guam, is that territory."""
    if not (row := _table().rows.get(id)):
        return None
    if row["territory"]:
        return entries()[row["territory"]]
    parent = entries().get(row["parent"]) or region(row["parent"])
    tier = Tier.REGION if row["parent"] == id[:2] else Tier.PROVINCE
    population = float(row["population"]) if row["population"] else None
    place = Place(id, row["name"], population, split(row["aliases"]), tier, parent.place if parent else None)
    return Entry(place, (place.name, *place.aliases), split(row["codes"]))


def _by_country(ids: Sequence[str]) -> dict[str, list[Entry]]:
    found = defaultdict(list)
    for id in ids:
        if entry := region(id):
            found[id[:2]].append(entry)
    return found


def regions_named(name: str) -> dict[str, list[Entry]]:
    """Return the regions of this name by country, with or without a word such as "Province", or a number in front."""
    index = _table().by_name
    return _by_country(index.get(bare_key(name), ())) | _by_country(index.get(name_key(name), ()))


def regions_coded(code: str) -> dict[str, list[Entry]]:
    """Return the regions that have this abbreviation or number, by country."""
    return _by_country(_table().by_code.get(code_key(code).lstrip("0"), ()))


def is_named_exactly(entry: Entry, name: str) -> bool:
    """Tell whether a name stands for a region with no word left out of it."""
    return entry.place.id in _table().by_name.get(name_key(name), ())


def shares_name_with_town(entry: Entry) -> bool:
    """Tell whether a list of towns would wrongly get this region's population."""
    return bool(_table().rows.get(entry.place.id, {}).get("town"))


@cache
def region_counts() -> Mapping[str, int]:
    """Return how many first-level regions each country has."""
    listed = (entry.country for entry in entries().values() if entry.place.tier is Tier.REGION)
    others = (id[:2] for id, row in _table().rows.items() if row["parent"] == id[:2] and not row["territory"])
    return Counter([*listed, *others])
