"""From the names and codes in a column to places."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from epireport.model.place import Place, Tier
from epireport.places.evidence import covers, has_all_abbreviations, is_code, whose_regions
from epireport.places.lookup import WORLD, by_name, find, find_listed, known_entry, scope_of
from epireport.places.own import distinct, unknown
from epireport.places.regions import is_named_exactly, regions_named
from epireport.places.registry import Entry, entries
from epireport.places.scale import Scale
from epireport.places.spelling import bare_key, code_key, name_key

Found = Mapping[str, Entry | None]


def resolve(name: str, country: str | None = None, level: str | None = None) -> Place:
    """Return the place that a name or code stands for; an unknown name is a place of its own, with a slug for id.

    With `country`, only that country and its regions match. `level` ("region" or "province") settles a clash.
    """
    entry = find(name, scope_of(country), level) or (None if country else known_entry(name.strip().upper()))
    return entry.place if entry else unknown(name)


def resolve_all(
    names: Iterable[str], country: str | None = None, level: str | None = None, scale: Scale | None = None
) -> dict[str, Place]:
    """Return the place of each name in a column, where the other names help: beside Texas, Georgia is the state."""
    column = list(dict.fromkeys(names))
    scope = scope_of(country) or whose_regions(tuple(sorted(column)), scale).country
    return resolve_within(column, scope, level, scale, is_declared=bool(country))


def resolve_within(
    column: Sequence[str], scope: str, level: str | None, scale: Scale | None, *, is_declared: bool = False
) -> dict[str, Place]:
    """Return the places of a column whose country is settled. Unless that is declared, other countries may be in it."""
    search = find_listed if scale is Scale.LOCAL else find
    level = level or _likely_level(search(name, scope, None) for name in column)
    found = {name: search(name, scope, level) for name in column}
    if scope == WORLD:
        found |= _full_ids(found)
    elif scale is not Scale.LOCAL:
        found |= dict.fromkeys(_loose_twins(found))
        found |= _namesakes_as_regions(found, scope, scale)
    found = _without_coincidences(found, scope, scale)
    if scope != WORLD and not is_declared:
        found = {name: entry or _abroad(name, scope) for name, entry in found.items()}
    taken = [entry.place.id for entry in found.values() if entry]
    own = distinct([name for name, entry in found.items() if not entry], taken)
    return {name: entry.place if entry else own[name] for name, entry in found.items()}


def namesake(name: str, country: Place) -> Place | None:
    """Return the region that has the name of its own country, as Mexico and Guatemala each have one."""
    found = regions_named(name).get(country.id, []) if by_name(name, country.id) else []
    return next((entry.place for entry in found if entry.place.tier is Tier.REGION), None)


def _likely_level(found: Iterable[Entry | None]) -> str:
    levels = Counter(entry.place.tier for entry in found if entry)
    return "province" if levels[Tier.PROVINCE] > levels[Tier.REGION] else "region"


def _full_ids(found: Found) -> Found:
    """Return the ISO ids among unknown names. "ST-01" is more likely a site's own code, unless all are such ids."""
    strangers = [name for name, entry in found.items() if not entry]
    ids = {name: entry for name in strangers if (entry := known_entry(name.strip().upper()))}
    return ids if len(ids) == len(strangers) else {name: ids[name] for name in ids if not name[-1].isdigit()}


def _loose_twins(found: Found) -> list[str]:
    """Return the names that match a region only once a word is left out, where another name matches it too.

    "Kano" and "Kano District" are two places.
    """
    spellings: dict[str, dict[str, Entry]] = defaultdict(dict)
    for name, entry in found.items():
        if entry:
            spellings[entry.place.id][name] = entry
    return [
        name
        for twins in spellings.values()
        if len(set(map(name_key, twins))) > 1
        for name, entry in twins.items()
        if bare_key(name) != name_key(name) and not (by_name(name, entry.country) or is_named_exactly(entry, name))
    ]


def _namesakes_as_regions(found: Found, country: str, scale: Scale | None) -> Found:
    """Among all Mexico's states, "México" is the state, unless that is in the column under another name."""
    matched = {name: entry for name, entry in found.items() if entry}
    regions = {
        name: region
        for name, entry in matched.items()
        if entry.place.id == country and len(matched) > 1 and (region := namesake(name, entry.place))
    }
    if not regions or not (scale is Scale.STATE or covers(country, matched)):
        return {}
    ids = {entry.place.id for entry in matched.values()}
    return {name: known_entry(region.id) for name, region in regions.items() if region.id not in ids}


def _abroad(name: str, scope: str) -> Entry | None:
    """Return a place outside a column's country by its name. Among Dutch provinces, Limburg is never Belgian."""
    entry = find_listed(name, WORLD) if by_name(name, WORLD) else None
    is_mapped = (
        any(listed.country == scope and listed.place.parent for listed in entries().values()) if entry else False
    )
    return entry if entry and (is_mapped or entry.place.tier is Tier.COUNTRY) else None


def _without_coincidences(found: Found, scope: str, scale: Scale | None) -> dict[str, Entry | None]:
    """Drop matches that the rest of the column speaks against, as they would bring a wrong population.

    Among unknown codes NL is not the Netherlands, among Swedish towns Uppsala is not the region, and among districts
    Niger is not the country.
    """
    strangers = [name for name, entry in found.items() if not entry]
    matched = {name: entry for name, entry in found.items() if entry}
    strange_codes = sum(is_code(name) and code_key(name) != "eu" for name in strangers)
    other_codes = scope == WORLD and strange_codes >= max(2, 0.2 * len(found))
    other_regions = len(strangers) >= max(5, 0.6 * len(found))
    abbreviated = other_regions and scope != WORLD and has_all_abbreviations(scope, matched, list(found))
    is_subnational = scope == WORLD and scale not in (None, Scale.COUNTRY) and 2 * len(strangers) >= len(found)
    several = sum(entry.place.tier is Tier.COUNTRY for entry in matched.values()) > 1

    def doubtful(name: str, entry: Entry) -> bool:
        if entry.place.tier is not Tier.COUNTRY:
            return other_regions and name_key(name) != name_key(entry.place.id) and not (abbreviated and is_code(name))
        if is_subnational and (several or set(regions_named(name)) - {entry.country} or len(by_name(name, WORLD)) > 1):
            return True
        return other_codes and not by_name(name, WORLD)

    return {name: None if entry and doubtful(name, entry) else entry for name, entry in found.items()}
