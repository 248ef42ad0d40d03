"""The place of each row."""

import re
from collections.abc import Iterable
from fnmatch import fnmatchcase

import numpy as np

from epireport.places import is_aggregate, known, resolve, resolve_all
from epireport.series import Place
from epireport.sources import limits
from epireport.sources.cells import Cells, Ints
from epireport.sources.faults import Faults
from epireport.sources.spec import Source
from epireport.sources.table import Table, canonical

NOWHERE = -1
_UNASSIGNED = re.compile(r"n/?a|unknown|unassigned|not (known|stated|assigned|specified)|missing|null", re.IGNORECASE)


def name_places(table: Table, source: Source, faults: Faults) -> tuple[Ints, list[Place]]:
    """Each row's position in the list of places, or NOWHERE for aggregates, ships and holding categories."""
    if "place" not in table.columns:
        name = source.place or source.country
        return np.zeros(len(table.lines), dtype=np.int64), [resolve(name) if name else Place("all", "All")]
    cells = _with_territories(table.columns["place"], table.columns.get("part"))
    if len(cells.texts) > limits.MAX_PLACES:
        raise faults.error(
            f"has {len(cells.texts):,} places, more than the limit of {limits.MAX_PLACES:,}. Check that "
            f"'{table.headings['place']}' is the column of places, or split the table."
        )
    if "" in cells.texts and "" not in source.drop:
        lines = table.lines[cells.codes == cells.texts.index("")]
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
    renamed = {canonical(old): new for old, new in source.rename.items()}
    patterns = [canonical(pattern) for pattern in source.drop]
    names = {
        text: renamed.get(canonical(text), text)
        for text in texts
        if canonical(text) in renamed or (text and not any(fnmatchcase(canonical(text), each) for each in patterns))
    }
    if sums := [text for text, name in names.items() if is_aggregate(name)]:
        names = {text: name for text, name in names.items() if text not in sums} or names
    places = resolve_all(names.values(), source.country, source.level)
    return {
        text: places[name]
        for text, name in names.items()
        if known(places[name].id) or not (source.country and _UNASSIGNED.fullmatch(name))
    }


def _with_territories(places: Cells, parts: Cells | None) -> Cells:
    """Where a country has a main row, its other rows are territories. Where it has none, its rows add up to it."""
    if parts is None:
        return places
    main = parts.where(lambda part: not part) | places.combined(parts, lambda a, b: "x" * (a == b)).where(bool)
    with_main = set(places[main].texts)
    return places.combined(parts, lambda place, part: part if part and place in with_main else place)
