"""The place of each row."""

import re
from collections.abc import Iterable
from fnmatch import fnmatchcase

import numpy as np

from epireport.model.place import Place
from epireport.places import is_aggregate, known, resolve, resolve_all
from epireport.places.stand_ins import ALL
from epireport.read import limits
from epireport.read.cells import Cells, Ints
from epireport.read.faults import FaultReporter
from epireport.read.source import Source
from epireport.read.table import Table, canonical

NOWHERE = -1
_STRAIGHT = str.maketrans("’‘–", "''-")
_UNASSIGNED = re.compile(r"n/?a|unknown|unassigned|not (known|stated|assigned|specified)|missing|null", re.IGNORECASE)


def name_places(table: Table, source: Source, faults: FaultReporter) -> tuple[Ints, list[Place]]:
    """Return each row's position in the list of places, or NOWHERE for a preset's aggregates, ships and the like."""
    if "place" not in table.columns:
        name = source.place or source.country
        return np.zeros(len(table.lines), dtype=np.int64), [resolve(name) if name else Place("all", ALL.text)]
    cells = _with_territories(table.columns["place"], table.columns.get("part"))
    if "country" in table.columns:
        cells = _within_countries(cells, table.columns["country"], source)
    if len(cells.texts) > limits.MAX_PLACES:
        raise faults.error(
            f"has {len(cells.texts):,} places, more than the limit of {limits.MAX_PLACES:,}. Check that "
            f"'{table.headings['place']}' is the column of places, or split the table."
        )
    placeless = table.columns["place"].where(lambda text: not text)
    if "part" in table.columns:
        placeless &= ~table.columns["part"].where(is_aggregate)
    if placeless.any() and "" not in source.drop:
        lines = table.lines[placeless]
        if not source.country or len(lines) > len(table.lines) / 2:
            fix = 'Name the place on every row, or set drop = [""] to leave such rows out.'
            faults.reject("a row has figures but no place.", fix, lines, len(table.lines))
        else:
            faults.warn("a row has figures but no place. It is left out.", lines)
    places = _places(cells.texts, source)
    distinct = sorted({place.id: place for place in places.values()}.values(), key=lambda place: place.id)
    position = {place.id: at for at, place in enumerate(distinct)}
    codes = np.array([position[places[text].id] if text in places else NOWHERE for text in cells.texts])
    return codes[cells.codes], distinct


def _places(texts: Iterable[str], source: Source) -> dict[str, Place]:
    column = set(texts)
    renamed = {canonical(old): new for old, new in source.rename.items()}
    names = {}
    for text in sorted(column):
        straight = text.translate(_STRAIGHT)
        if canonical(text) in renamed or not _is_dropped(text, source):
            names[text] = renamed.get(canonical(text), straight if straight in column else text)
    if source.preset:
        names = {text: name for text, name in names.items() if not is_aggregate(name)} or names
    places = resolve_all(names.values(), source.country, source.level)
    return {
        text: places[name]
        for text, name in names.items()
        if known(places[name].id) or not (source.country and _UNASSIGNED.fullmatch(name))
    }


def _is_dropped(text: str, source: Source) -> bool:
    return not text or any(fnmatchcase(canonical(text), canonical(pattern)) for pattern in source.drop)


def _within_countries(regions: Cells, countries: Cells, source: Source) -> Cells:
    """Look each region up in its own country, as two countries can each have a Limburg. Others' rows become blank."""
    wanted = resolve(source.country).id if source.country else None

    def located(region: str, name: str) -> str:
        country = resolve(name)
        if _is_dropped(region, source) or wanted not in (None, country.id):
            return ""
        place = resolve(region, country.id, source.level) if known(country.id) else None
        return place.id if place and known(place.id) else region if wanted else f"{region} ({country.name})"

    return regions.combined(countries, located)


def _with_territories(places: Cells, parts: Cells | None) -> Cells:
    """Where a country has a main row, its other rows are territories. Where it has none, its rows add up to it."""
    if parts is None:
        return places
    main = parts.where(lambda part: not part) | places.combined(parts, lambda a, b: "x" * (a == b)).where(bool)
    with_main = set(places[main].texts)
    return places.combined(parts, lambda place, part: part if part and place in with_main else place)
