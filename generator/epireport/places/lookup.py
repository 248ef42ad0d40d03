"""One name or code, looked up in the registry."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache

from epireport.errors import ReportError, suggest
from epireport.model.place import Place, Tier
from epireport.places.counties import county
from epireport.places.regions import region, regions_coded, regions_named
from epireport.places.registry import Entry, entries
from epireport.places.spelling import bare_key, code_key, name_key

WORLD = ""
"""The scope of a name whose country is not known."""
Index = Mapping[tuple[str, str], Sequence[Entry]]
"""An index holds entries by (scope, key). A region's scope is its country."""
REGION_ID = re.compile(r"[A-Z]{2}-[A-Z0-9]{1,3}")
_HOME_NATIONS = {"england": "GB-ENG", "scotland": "GB-SCT", "wales": "GB-WLS", "northernireland": "GB-NIR"}
"""Files list these regions as they do countries."""


def known_entry(id: str) -> Entry | None:
    if entry := entries().get(id):
        return entry
    if id.startswith("US-") and len(id) == len("US-00000") and (place := county(id[3:])):
        return Entry(place, (place.name,), ())
    return entry if REGION_ID.fullmatch(id) and (entry := region(id)) and entry.place.id == id else None


def known(id: str) -> Place | None:
    """Return the registry's place with exactly this id."""
    entry = known_entry(id)
    return entry.place if entry else None


@cache
def _indexes() -> tuple[Index, Index]:
    names, codes = defaultdict(list), defaultdict(list)
    for entry in entries().values():
        is_country = entry.place.tier == "country"
        for scope in (WORLD, entry.country):
            for key in {name_key(name) for name in (*entry.names, *([] if is_country else [entry.place.id]))}:
                names[scope, key].append(entry)
            for code in entry.codes if is_country or scope != WORLD else ():
                codes[scope, code_key(code)].append(entry)
        if is_country:
            codes[entry.country, "00"].append(entry)  # statistical offices number the nation so
    return dict(names), dict(codes)


def by_name(name: str, scope: str) -> Sequence[Entry]:
    """Return the first table's entries of this name."""
    return _indexes()[0].get((scope, name_key(name)), ())


def _by_code(name: str, scope: str) -> Sequence[Entry]:
    codes, key = _indexes()[1], code_key(name)
    if key.isdigit():  # a spreadsheet drops leading zeros
        return [
            entry for code in dict.fromkeys((key, key.zfill(2), key.zfill(3))) for entry in codes.get((scope, code), ())
        ]
    return codes.get((scope, key), ())


def _best(found: Sequence[Entry], level: str | None) -> Entry | None:
    return min(found, key=lambda entry: entry.place.tier != (level or "region"), default=None)


def find_listed(name: str, scope: str, level: str | None = None) -> Entry | None:
    """Return the first table's entry for a name or code."""
    found = [*_by_code(name, scope), *by_name(name, scope)]
    if scope == WORLD:
        found = [entry for entry in found if entry.place.tier == "country"] or found
        if len({entry.country for entry in found}) > 1:
            return None
    if level == "province" and code_key(name).isdigit():
        found = [entry for entry in found if code_key(name).zfill(3) in entry.codes] or found
    return _best(found, level)


def regions_in(name: str, country: str) -> Sequence[Entry]:
    """Return the regions of a country that a name or code may stand for, beyond the first table's own spellings."""
    whole = name.strip().upper()
    if whole.startswith(f"{country}-") and (entry := known_entry(whole) or region(whole)):
        return [entry]
    listed = [entry for entry in by_name(bare_key(name), country) if entry.place.parent]
    coded = regions_coded(name).get(country, [])
    if code_key(name).isdigit():  # ISO numbers many countries' regions otherwise than their own offices do
        coded = coded if country in ("BR", "CA", "FR", "JP", "TR", "US") else []
    return [*listed, *regions_named(name).get(country, ())] or coded


def find(name: str, scope: str, level: str | None = None) -> Entry | None:
    """Return the entry for a name or code. Without a country, most regions are known by their full ids alone."""
    listed = find_listed(name, scope, level)
    if scope == WORLD:
        return listed or known_entry(_HOME_NATIONS.get(name_key(name), ""))
    if listed and (level != "province" or listed.place.tier is not Tier.REGION):
        return listed
    return _best([*([listed] if listed else []), *regions_in(name, scope)], level)


def scope_of(country: str | None) -> str:
    """Return the id of the country that a source's `country` names."""
    if not country:
        return WORLD
    entry = find_listed(country, WORLD)
    if not entry or entry.place.tier != "country":
        names = [listed.place.name for listed in entries().values() if listed.place.tier == "country"]
        raise ReportError(f"country = '{country}' is not a country's name or ISO code. {suggest(country, names)}")
    return entry.country
