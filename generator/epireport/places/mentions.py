"""From what a row says of its place (a name, and perhaps a parent, a code and a type) to that place."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from epireport.model.place import Place, Tier
from epireport.places import counties
from epireport.places.evidence import CLEAR_SHARE, whose_regions
from epireport.places.groups import is_aggregate
from epireport.places.lookup import WORLD, find, find_listed, known, regions_in, scope_of
from epireport.places.names import resolve_all, resolve_within
from epireport.places.own import distinct
from epireport.places.scale import Scale
from epireport.places.spelling import UNASSIGNED, identity, says_county
from epireport.places.stand_ins import UNNAMED


class Mention(NamedTuple):
    name: str
    """This is empty on a row that gives only the parent."""
    parent: str = ""
    code: str = ""
    scale: Scale | None = None
    """This comes from the heading, or from the row's type of place."""


@dataclass(frozen=True)
class Setting:
    """What a source and its headings say of all its places."""

    country: str | None = None
    level: str | None = None
    parent_scale: Scale | None = None
    ids: frozenset[str] = frozenset()
    """These names are regions' ids for certain, whatever the rest of the column is."""


Located = dict[Mention, Place]


def locate(mentions: Iterable[Mention], setting: Setting) -> Located:
    """Return the place of each mention."""
    column = sorted(set(mentions), key=lambda mention: (*mention[:3], mention.scale or 0))
    with_states = _with_states([mention for mention in column if not mention.parent], setting)
    parents = _parents([mention for mention in column if mention.parent], setting)
    outer = {mention: parents[mention.parent] for mention in column if mention.parent}
    parts = {mention: (mention.name, parent) for mention, parent in outer.items()} | with_states
    found = _counties(column, parts, setting)
    found |= {
        mention: parent for mention, parent in outer.items() if is_aggregate(mention.name) or _is_sum(mention, parent)
    }
    found |= _regions_of_parents({mention: outer[mention] for mention in outer if mention not in found}, setting)
    alone = [
        mention
        for mention in column
        if mention.name and mention not in found and not (mention in parts and parts[mention][1].tier)
    ]
    found |= _by_names_alone(alone, outer, setting, in_states=bool(with_states))
    found |= _by_iso_codes([mention for mention in column if mention.code and mention.name], found)
    return found | _own([mention for mention in column if mention not in found], outer, with_states, found)


def _is_sum(mention: Mention, parent: Place) -> bool:
    return not mention.name and is_aggregate(parent.name)


def _parents(mentions: Sequence[Mention], setting: Setting) -> dict[str, Place]:
    """Return the place of each parent's name. With Fulton and Cobb in it, "GA" is Georgia."""
    names = sorted({mention.parent for mention in mentions})
    if not names:
        return {}
    states = {name: entry.place for name in names if not name.isdecimal() and (entry := find_listed(name, "US"))}
    in_states = (mention for mention in mentions if mention.parent in states)
    named = sum(bool(counties.county_named(mention.name, states[mention.parent])) for mention in in_states)
    if setting.country or 2 * named > len(mentions):
        scope = scope_of(setting.country) or "US"
        parents = resolve_within(names, scope, None, setting.parent_scale, is_declared=bool(setting.country))
    elif whose_regions(tuple(names), setting.parent_scale).rivals:
        parents = distinct(names)
    else:
        parents = resolve_all(names, None, None, setting.parent_scale)
    return {name: (name in setting.ids and known(name)) or parent for name, parent in parents.items()}


def _with_states(mentions: Sequence[Mention], setting: Setting) -> dict[Mention, tuple[str, Place]]:
    """Split names such as "Lake, OH" at the state, if most of them are counties' names: "Tbilisi, Georgia" is not."""
    parts = {}
    for mention in mentions if scope_of(setting.country) in (WORLD, "US") else ():
        name, comma, rest = mention.name.removesuffix(", US").rpartition(",")
        state = find_listed(rest, "US") if comma and not rest.strip().isdigit() else None
        if state and state.place.parent and not find_listed(mention.name, WORLD):
            parts[mention] = name.strip(), state.place
    named = sum(bool(counties.county_named(*part)) for part in parts.values())
    return parts if 2 * named >= len(parts) else {}


def _counties(column: Sequence[Mention], parts: Mapping[Mention, tuple[str, Place]], setting: Setting) -> Located:
    """Return the US counties: by a FIPS code that agrees with the name, or by the name within its state."""
    in_states = {mention: part for mention, part in parts.items() if (part[1].parent or part[1]).id == "US"}
    named = {
        mention: county
        for mention, (name, state) in in_states.items()
        if (county := counties.county(name) or counties.county_named(name, state)) and state.id in county.outer_ids
    }
    towns = sum(map(counties.shares_name_with_town, named.values()))
    are_counties = len(named) >= CLEAR_SHARE * len(in_states) and 3 * towns <= 2 * len(named)
    found = {
        mention: county
        for mention, county in named.items()
        if mention.scale is Scale.COUNTY
        or says_county(parts[mention][0])
        or (are_counties and mention.scale is not Scale.LOCAL)
    }
    for mention in column:
        name, state = parts.get(mention, (mention.name, None))
        county = counties.county(mention.code)
        if (
            county
            and counties.is_called(county, name)
            and (not state or not state.tier or state.id in county.outer_ids)
        ):
            found[mention] = county
    if scope_of(setting.country) == "US":
        numbers = [mention for mention in column if mention.name.isdecimal() and len(mention.name) in (4, 5)]
        coded = {mention: county for mention in numbers if (county := counties.county(mention.name))}
        found |= coded if len(coded) >= CLEAR_SHARE * len(numbers) else {}  # or they are ZIP codes
    return found


def _regions_of_parents(outer: Mapping[Mention, Place], setting: Setting) -> Located:
    """Return the registry's places that lie in the known parents: a country's regions, or a region's provinces."""
    families = defaultdict(list)
    for mention, parent in outer.items():
        if parent.tier and mention.name:
            families[parent, mention.scale].append(mention)
    found: Located = {}
    for (parent, scale), family in families.items():
        names = [mention.name for mention in family]
        if parent.tier is Tier.COUNTRY:
            places = resolve_within(
                names, parent.id, setting.level, scale, is_declared=scale not in (None, Scale.STATE)
            )
            found |= {mention: places[mention.name] for mention in family if places[mention.name].tier}
        elif parent.country and scale is not Scale.LOCAL:
            for mention in family:
                entry = find(mention.name, parent.country.id, "province")
                is_whole = entry and entry.place.id == parent.id and len(family) == 1 and scale is not Scale.COUNTY
                if entry and (is_whole or parent.id in entry.place.outer_ids):
                    found[mention] = entry.place
    return found


def _by_names_alone(
    mentions: Sequence[Mention], outer: Mapping[Mention, Place], setting: Setting, in_states: bool
) -> Located:
    """Return the registry's places among names that have no known parent. One name in two parents is neither's."""
    scales = {mention.scale for mention in mentions}
    if len(scales) > 1:  # a town among states is not the state of its name
        mentions = [mention for mention in mentions if (mention.scale or 0) < Scale.COUNTY]
    scale = scales.pop() if len(scales) == 1 else None
    names = sorted({mention.name for mention in mentions})
    scope = scope_of(setting.country) or whose_regions(tuple(names), scale).country or ("US" if in_states else WORLD)
    places = resolve_within(names, scope, setting.level, scale, is_declared=bool(setting.country))
    homes = Counter(name for name, _ in {(mention.name, outer[mention].id) for mention in mentions if mention in outer})
    found = {}
    for mention in mentions:
        place = (mention.name in setting.ids and known(mention.name)) or places[mention.name]
        if place.tier is Tier.COUNTRY or (place.tier and homes[mention.name] <= 1):
            found[mention] = (
                replace(place, also_in=(outer[mention].id,)) if homes[mention.name] == 1 and mention in outer else place
            )
    return found


def _by_iso_codes(mentions: Sequence[Mention], found: Located) -> Located:
    """Identify names by the ISO codes beside them, where the codes are plainly those of these very places."""
    coded = {
        mention: place
        for mention in mentions
        if (place := known(mention.code.upper()) or ((entry := find_listed(mention.code, WORLD)) and entry.place))
    }

    def agrees(mention: Mention, place: Place) -> bool:
        if mention in found:
            return found[mention].id == place.id
        regions = regions_in(mention.name, place.country.id) if place.country and place.parent else ()
        return any(entry.place.id == place.id for entry in regions)

    agreed = {mention for mention, place in coded.items() if agrees(mention, place)}
    names = Counter(id for id, _ in {(place.id, identity(mention.name)) for mention, place in coded.items()})
    are_trusted = len(agreed) >= CLEAR_SHARE * len(coded)
    return {
        mention: place
        for mention, place in coded.items()
        if mention not in found and not UNASSIGNED.fullmatch(mention.name)
        if mention in agreed or (are_trusted and names[place.id] == 1)
    }


def _own(
    mentions: Sequence[Mention],
    outer: Mapping[Mention, Place],
    with_states: Mapping[Mention, tuple[str, Place]],
    found: Located,
) -> Located:
    """Return the user's own places. A name gains its parent's in a known state, or to tell two places apart."""
    homes: dict[str, set[str]] = defaultdict(set)
    codes: dict[tuple[str, str], set[str]] = defaultdict(set)
    for mention in mentions:
        home = outer[mention].id if mention in outer else ""
        homes[identity(mention.name)] |= {home} - {""}
        codes[identity(mention.name), home] |= {mention.code.lstrip("0")} - {""}
    parents = {identity(parent.name) for parent in outer.values()}

    def full_name(mention: Mention) -> str:
        key, parent = identity(mention.name), outer.get(mention)
        name = mention.name or UNNAMED.text
        if len(codes[key, parent.id if parent else ""]) > 1 and mention.code and mention not in with_states:
            name = f"{name} ({mention.code})"
        if parent and (parent.tier not in (None, Tier.COUNTRY) or not key or len(homes[key]) > 1 or key in parents):
            return f"{name}, {parent.name}"
        return name

    names = {mention: full_name(mention) for mention in mentions}
    places = distinct(names.values(), (place.id for place in found.values()))
    within = {**outer, **{mention: state for mention, (_, state) in with_states.items()}}
    return {mention: replace(places[name], parent=within.get(mention)) for mention, name in names.items()}
