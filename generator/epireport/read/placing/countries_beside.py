"""Places that a table gives together with their country, or with a part of themselves."""

from collections import defaultdict
from collections.abc import Callable

import numpy as np

from epireport.model.place import Tier
from epireport.places import resolve, resolve_all
from epireport.places.lookup import find_listed
from epireport.read.cells import Cells
from epireport.read.placing.place_columns import NO_PLACE
from epireport.read.source import Source


def with_country_names(regions: Cells, countries: Cells, source: Source) -> Cells:
    """Return what each region is called if the registry does not know it: "Tirol (Austria)"."""
    if source.country:
        return regions
    return regions.combined(countries, lambda region, name: f"{region} ({resolve(name).name})")


def within_countries(regions: Cells, countries: Cells, source: Source, is_dropped: Callable[[str], bool]) -> Cells:
    """Look each region up in its own country, as two countries can each have a Limburg. Others' rows become blank."""
    wanted = resolve(source.country).id if source.country else None
    members = defaultdict(list)
    width = len(countries.texts)
    for pair in np.unique(regions.codes * width + countries.codes):
        members[countries.texts[pair % width]].append(regions.texts[pair // width])
    names = {}
    for name, texts in members.items():
        country = resolve(name)
        kept = [text for text in texts if not is_dropped(text) and wanted in (None, country.id)]
        places = resolve_all(kept, country.id, source.level) if country.tier is Tier.COUNTRY else {}
        for text in kept:
            listed = find_listed(text, country.id, source.level) if places else None
            place = listed.place if listed else places.get(text)
            names[text, name] = place.id if place and place.tier else text if wanted else f"{text} ({country.name})"
    return regions.combined(countries, lambda region, name: names.get((region, name), ""))


def parents_within_countries(parents: Cells, countries: Cells, source: Source) -> Cells:
    """Look each parent up in its own country. On a row without one, the country is the parent."""
    located = within_countries(parents, countries, source, lambda text: bool(NO_PLACE.fullmatch(text)))
    return located.combined(countries, lambda parent, name: parent or name)


def with_territories(places: Cells, parts: Cells | None) -> Cells:
    """Where a country has a main row, its other rows are territories. Where it has none, its rows add up to it."""
    if parts is None:
        return places
    main = parts.where(lambda part: not part) | places.combined(parts, lambda a, b: "x" * (a == b)).where(bool)
    with_main = set(places[main].texts)
    return places.combined(parts, lambda place, part: part if part and place in with_main else place)
