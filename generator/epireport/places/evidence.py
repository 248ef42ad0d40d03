"""Whose regions a column holds, judged by all its names together."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from epireport.model.place import Tier
from epireport.places.groups import is_aggregate
from epireport.places.lookup import WORLD, by_name, find_listed, known_entry
from epireport.places.regions import region_counts, regions_coded, regions_named, shares_name_with_town
from epireport.places.registry import Entry, entries
from epireport.places.scale import Scale
from epireport.places.spelling import UNASSIGNED, bare_key, code_key, name_key

CLEAR_SHARE = 0.7
"""A column is read as one country's if this share of it is that country's regions."""
ABBREVIATING = ("AU", "BR", "CA", "CH", "IN", "MX", "US")
"""Only in these countries do tables often give regions by their letters alone."""
_TAKEN_FOR_COUNTRIES = ("BR", "CA", "US")
_LOWER_LEVEL = 0.4
"""A county or department is this much of the evidence that a region is, since their names are borrowed more often."""
_COMMONPLACE = re.compile(
    r"(far|upper|lower|mid|extreme|greater|grand|alto|bajo|haut|bas|north|south|east|west|ern|nord|norte|nor|sud|sur|"
    r"sul|ouest|oeste|leste|este?|ost|central|centre|center|centro|oriental|occidental|capital|national|federal|"
    r"metropolitana?|coast|costa|littoral|litoral|lakes?|lacs?|hills?|rivers?|bay|delta|plateaux?|islands?|valley|"
    r"highlands?|midlands?|mountains?|union|unity|city|area|[ns][ew]|[ivx]+|\d+)*|saint.*"
)
Matches = Mapping[str, Entry]


class Verdict(NamedTuple):
    country: str = WORLD
    rivals: tuple[str, ...] = ()
    """Where the names can be countries, these are the countries whose regions they can be as well."""


def is_code(name: str) -> bool:
    return len(key := code_key(name)) in (2, 3) and key.isalpha()


def countries_among(column: Sequence[str]) -> list[str]:
    return [name for name in column if (entry := find_listed(name, WORLD)) and entry.place.tier is Tier.COUNTRY]


@lru_cache(maxsize=8)
def whose_regions(column: tuple[str, ...], scale: Scale | None) -> Verdict:
    """Return the one country whose regions explain a column better than the list of countries does, if any does."""
    countries = countries_among(column)
    listed, score = _listed_country(column, len(countries))
    names = [name for name in column if name in countries or not (is_aggregate(name) or UNASSIGNED.fullmatch(name))]
    may_be_regions = scale is Scale.STATE or all(map(is_code, names)) or len(countries) < len(names)
    if score >= len(names) or scale in (Scale.COUNTRY, Scale.LOCAL) or not may_be_regions:
        return Verdict(listed)
    tallies = {
        country: found for country, found in _matches(names).items() if _is_convincing(country, found, names, scale)
    }
    most = max(map(len, tallies.values()), default=0)
    best = [country for country, found in tallies.items() if len(found) == most]
    best.sort(key=lambda country: (country not in _TAKEN_FOR_COUNTRIES, country))
    if most <= score or most < len(countries):
        return Verdict(listed)
    if most > len(countries):
        is_doubtful = len(best) > 1 and bool(countries) and scale is Scale.STATE
        return Verdict(best[0]) if len(best) == 1 else Verdict(rivals=tuple(best) if is_doubtful else ())
    if scale is Scale.STATE:
        return Verdict(best[0]) if len(best) == 1 else Verdict(rivals=tuple(best))
    rivals = [
        country for country in best if country in _TAKEN_FOR_COUNTRIES and len(_regions(tallies[country])) == most
    ]
    return Verdict(rivals=tuple(rivals) if most >= 3 else ())


@cache
def _mapped_countries() -> tuple[str, ...]:
    return tuple(sorted({entry.country for entry in entries().values() if entry.place.parent}))


def _listed_country(column: Sequence[str], countries: int) -> tuple[str, int]:
    """Judge by the first table alone. Return the country, and how many of the names it explains."""
    scores = {}
    for country in _mapped_countries():
        found = {name: entry for name in column if (entry := find_listed(name, country))}
        # Numbers and single letters could be anybody's wards, unless the nation is named beside them.
        telling = [name for name in found if len(code_key(name)) > 1 and not code_key(name).isdigit()]
        named = any(found[name].place.tier == "country" for name in telling)
        scores[country] = len(found) if named else len(telling)
    best, second = sorted(scores, key=lambda country: -scores[country])[:2]
    is_clear = scores[best] >= max(2, CLEAR_SHARE * len(column)) and scores[best] > max(scores[second], countries)
    return (best, scores[best]) if is_clear else (WORLD, 0)


def _matches(names: Sequence[str]) -> dict[str, dict[str, Entry]]:
    """Return, for each country, the names that can be its regions or the nation itself."""
    matches: dict[str, dict[str, Entry]] = defaultdict(dict)
    for name in (name for name in names if not code_key(name).isdigit()):
        coded = {country: found for country, found in regions_coded(name).items() if country in ABBREVIATING}
        options = [(country, entry) for country, found in (coded | regions_named(name)).items() for entry in found]
        listed = [*by_name(name, WORLD), *(entry for entry in by_name(bare_key(name), WORLD) if entry.place.parent)]
        whole = (find_listed(name, WORLD), find_listed(name, "US"), known_entry(name.strip().upper()))
        options += [(entry.country, entry) for entry in (*listed, *whole) if entry]
        for country, entry in sorted(options, key=lambda option: option[1].place.tier is not Tier.REGION):
            matches[country].setdefault(name, entry)
    return matches


def _regions(found: Matches) -> dict[str, Entry]:
    return {name: entry for name, entry in found.items() if entry.place.parent and entry.place.id != "US-PR"}


def covers(country: str, found: Matches) -> bool:
    """Tell whether the names take in most of a country's regions."""
    ids = {entry.place.id for entry in found.values() if entry.place.tier is Tier.REGION}
    return len(ids) >= max(5, CLEAR_SHARE * region_counts().get(country, 0))


def has_all_abbreviations(country: str, found: Matches, column: Sequence[str]) -> bool:
    """Tell whether a column's short codes are a country's, whatever else, such as laboratories, is among them."""
    coded = {name: entry for name, entry in found.items() if is_code(name)}
    return len(coded) >= max(5, 0.8 * sum(map(is_code, column))) and covers(country, coded)


def _is_convincing(country: str, found: Matches, names: Sequence[str], scale: Scale | None) -> bool:
    """Tell whether the matches are too many, and too unusual, to be chance."""
    regions, share = _regions(found), len(found) / len(names)
    if has_all_abbreviations(country, found, names):
        return True
    if share < (0.5 if covers(country, found) else CLEAR_SHARE) or not regions:
        return False
    telling = {name: entry for name, entry in regions.items() if not _COMMONPLACE.fullmatch(bare_key(name))}
    weight = sum(1 if entry.place.tier is Tier.REGION else _LOWER_LEVEL for entry in telling.values())
    weight += len(regions) < len(found) and weight > 0  # the nation is named beside them
    if scale is Scale.STATE:
        return weight >= (1 if len(names) == 1 and not is_code(names[0]) else 2 - bool(countries_among(names)))
    are_towns = all(shares_name_with_town(entry) and _is_bare(name) for name, entry in found.items())
    return weight >= 2 and not are_towns


def _is_bare(name: str) -> bool:
    """Tell whether a name could be a town's: it is no code, and has no word such as "State"."""
    return not is_code(name) and not known_entry(name) and bare_key(name) == name_key(name)
