"""From the names and codes in a file to places."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from epireport.errors import ReportError, suggest
from epireport.model.place import TOTAL, Place, Tier
from epireport.places.registry import Entry, entries, known
from epireport.places.spelling import code_key, identity, name_key, slug
from epireport.places.stand_ins import UNNAMED

CLEAR_SHARE = 0.7
"""A column is read as one country's if this share of it is that country's regions."""
WORLD = ""
Index = Mapping[tuple[str, str], Sequence[Entry]]
"""An index holds entries by (scope, key). A region's scope is its country."""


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


@cache
def _countries_with_regions() -> tuple[str, ...]:
    return tuple(sorted({entry.country for entry in entries().values() if entry.place.parent}))


def _by_name(name: str, scope: str) -> Sequence[Entry]:
    return _indexes()[0].get((scope, name_key(name)), ())


def _by_code(name: str, scope: str) -> Sequence[Entry]:
    codes, key = _indexes()[1], code_key(name)
    if key.isdigit():  # a spreadsheet drops leading zeros
        return [
            entry for code in dict.fromkeys((key, key.zfill(2), key.zfill(3))) for entry in codes.get((scope, code), ())
        ]
    return codes.get((scope, key), ())


def _find(name: str, scope: str, level: str | None) -> Entry | None:
    found = [*_by_code(name, scope), *_by_name(name, scope)]
    if scope == WORLD:
        found = [entry for entry in found if entry.place.tier == "country"] or found
        if len({entry.country for entry in found}) > 1:
            return None
    if level == "province" and code_key(name).isdigit():
        found = [entry for entry in found if code_key(name).zfill(3) in entry.codes] or found
    return min(found, key=lambda entry: entry.place.tier != (level or "region"), default=None)


def _scope(country: str | None) -> str:
    if not country:
        return WORLD
    entry = _find(country, WORLD, None)
    if not entry or entry.place.tier != "country":
        names = [listed.place.name for listed in entries().values() if listed.place.tier == "country"]
        raise ReportError(f"country = '{country}' is not a country's name or ISO code. {suggest(country, names)}")
    return entry.country


def _unknown(name: str, *, marked: bool = False) -> Place:
    plain = slug(name)
    taken = plain == TOTAL or known(plain.upper()) is not None
    return Place(slug(name, marked=marked or taken), " ".join(name.split()) or UNNAMED.text)


def resolve(name: str, country: str | None = None, level: str | None = None) -> Place:
    """Return the place that a name or code stands for; an unknown name is a place of its own, with a slug for id.

    With `country`, only that country and its regions match. `level` ("region" or "province") settles a clash.
    """
    entry = _find(name, _scope(country), level)
    return entry.place if entry else _unknown(name)


def resolve_all(names: Iterable[str], country: str | None = None, level: str | None = None) -> dict[str, Place]:
    """Return the place of each name in a column, where the other names help: beside Texas, Georgia is the state."""
    column = list(dict.fromkeys(names))
    scope = _scope(country) or _likely_country(column)
    level = level or _likely_level(column, scope)
    found = _without_coincidences({name: _find(name, scope, level) for name in column}, scope)
    if scope != WORLD and not country:
        found = {
            name: entry or (_find(name, WORLD, level) if _by_name(name, WORLD) else None)
            for name, entry in found.items()
        }
    unknown = _distinct([name for name, entry in found.items() if not entry])
    return {name: entry.place if entry else unknown[name] for name, entry in found.items()}


def _likely_country(column: Sequence[str]) -> str:
    """Return the one country whose regions explain the column better than the list of countries does, if there
    is one.
    """
    scores = {}
    for country in _countries_with_regions():
        found = {name: entry for name in column if (entry := _find(name, country, None))}
        # Numbers and single letters could be anybody's wards, unless the nation is named beside them.
        telling = [name for name in found if len(code_key(name)) > 1 and not code_key(name).isdigit()]
        named = any(found[name].place.tier == "country" for name in telling)
        scores[country] = len(found) if named else len(telling)
    (best, score), (_, second) = Counter(scores).most_common(2)
    countries = sum(entry.place.tier == "country" for name in column if (entry := _find(name, WORLD, None)))
    return best if score >= max(2, CLEAR_SHARE * len(column)) and score > max(second, countries) else WORLD


def _likely_level(column: Sequence[str], scope: str) -> str:
    levels = Counter(entry.place.tier for name in column if (entry := _find(name, scope, None)))
    return "province" if levels[Tier.PROVINCE] > levels[Tier.REGION] else "region"


def _without_coincidences(found: Mapping[str, Entry | None], scope: str) -> dict[str, Entry | None]:
    """Drop matches that the rest of the column speaks against, as they would bring a wrong population.

    Among Canada's province codes NL is not the Netherlands, among Dutch provinces Limburg is not Belgian, and among
    Swedish towns Uppsala is not the region.
    """
    strangers = [name for name, entry in found.items() if not entry]
    strange_codes = sum(len(key := code_key(name)) in (2, 3) and key.isalpha() and key != "eu" for name in strangers)
    other_codes = scope == WORLD and strange_codes >= max(2, 0.2 * len(found))
    other_regions = len(strangers) >= max(5, 0.6 * len(found))

    def doubtful(name: str, entry: Entry) -> bool:
        if entry.place.tier == "country":
            return other_codes and not _by_name(name, WORLD)
        return other_regions and name_key(name) != name_key(entry.place.id)

    return {name: None if entry and doubtful(name, entry) else entry for name, entry in found.items()}


def _distinct(names: Sequence[str]) -> dict[str, Place]:
    """Return places for unknown names: one for each name, case and spaces aside, and the same in any order of rows."""
    spellings = defaultdict(list)
    for name in names:
        spellings[identity(name)].append(name)
    places: dict[str, Place] = {}
    ids = set()
    for key in sorted(spellings, key=lambda key: (not key.isalnum(), key)):
        # Prefer "Ward 7" to "WARD 7", "ward 7" and "Ward7".
        name = min(
            spellings[key],
            key=lambda spelling: (-len(spelling.split()), spelling.isupper() or spelling.islower(), spelling),
        )
        place = _unknown(name)
        if place.id in ids:
            place = _unknown(name, marked=True)
        ids.add(place.id)
        places |= dict.fromkeys(spellings[key], place)
    return places
