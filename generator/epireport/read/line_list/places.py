"""The place of each case in a line list."""

from dataclasses import replace

import numpy as np

from epireport.model.line_lists import MIN_CELL, UNKNOWN_PLACE
from epireport.model.place import Place
from epireport.model.strata import UNKNOWN
from epireport.places import is_aggregate
from epireport.places.own import distinct
from epireport.places.scale import Scale
from epireport.places.stand_ins import UNKNOWN as UNKNOWN_NAME
from epireport.places.stand_ins import UNNAMED
from epireport.read.cells import Cells, Ints
from epireport.read.faults import FaultReporter, quoted
from epireport.read.line_list import words
from epireport.read.line_list.rows import PLACED
from epireport.read.placing.naming import NOWHERE, name_places
from epireport.read.placing.place_columns import Column, with_place_roles
from epireport.read.source import Source
from epireport.read.stratum_labels import labels_of
from epireport.read.table import Table, holds

_ROLES = ("place", "parent", "code", "country")
_FEW_PLACES = 12


def places_of(table: Table, source: Source, faults: FaultReporter) -> tuple[Ints, list[Place]]:
    """Return each case's position among the places. Those without one have a place of their own; a dropped has none."""
    roles = {role: role for role in _ROLES if role in table.columns} | _chosen(table, source, faults)
    columns = {role: table.columns[own] for role, own in roles.items()}
    named = Table(table.lines, columns, {role: words.place_heading(table.headings[own]) for role, own in roles.items()})
    if "place" not in columns:
        return name_places(named, source, faults)
    cells = columns["place"]
    labels = dict(zip(cells.texts, labels_of("place", cells.texts), strict=True))
    unknown = cells.where(lambda text: labels[text] == UNKNOWN or is_aggregate(text) or text in source.missing)
    unknown &= ~holds(cells, [*source.rename, *filter(None, source.drop)])
    codes, places = np.full(len(table.lines), NOWHERE), list[Place]()
    if not unknown.all():
        codes[~unknown], places = name_places(named[~unknown], source, faults)
        places = _without_wholes(places)
    if unknown.any() and "" not in source.drop:
        codes[unknown], places = len(places), [*places, Place(UNKNOWN_PLACE, UNKNOWN_NAME.text)]
    return codes, places


def _without_wholes(places: list[Place]) -> list[Place]:
    """A person is listed once, so "Ohio" beside "Lake, OH" is no sum: it has the people whose county is not given."""
    outer = {id for place in places for id in place.outer_ids}
    names = {place.id: f"{UNNAMED.text}, {place.name}" for place in places if place.id in outer}
    rest = distinct(names.values(), (place.id for place in places))
    return [replace(rest[names[place.id]], parent=place) if place.id in names else place for place in places]


def _chosen(table: Table, source: Source, faults: FaultReporter) -> dict[str, str]:
    """Return the columns to take for the place and its parent: where people live, before where they were seen."""
    roles = [role for role in table.columns if role.startswith(PLACED)]
    columns = [
        Column(at, words.place_heading(table.headings[role]), table.columns[role]) for at, role in enumerate(roles)
    ]
    columns = [column for column in columns if column.names and not column.is_status]
    safe = [column for column in columns if not _singles_out(column)]
    areas = [column for column in safe if not words.SMALL_PLACES.search(words.words_of(column.heading))]
    homes = [column for column in areas if words.is_residence(table.headings[roles[column.position]])]
    candidates = homes or areas or sorted(safe, key=lambda column: column.fineness)[-1:]
    found = {"place": [candidates[0].position]} if candidates else {}
    if len(candidates) > 1:
        found = with_place_roles(found, candidates, source, FaultReporter(faults.label))
    chosen = {role: roles[at[0]] for role, at in found.items() if role in _ROLES and role not in source.columns}
    headings = {role: table.headings[own] for role, own in chosen.items()}
    if "place" in chosen and len(columns) > 1:
        faults.infer(f"the places are under {quoted(headings['place'])}", columns=headings)
    elif columns and not chosen:
        heading = quoted(table.headings[roles[columns[0].position]])
        faults.infer(f"{heading} is not used as the place, as it could single people out", columns={"place": []})
    return chosen


def _singles_out(column: Column) -> bool:
    """Tell whether a column's places are so small that a case's place would tell who it is.

    Districts and larger areas never are. A village or hospital is if any has few cases, and other places if many have.
    """
    if column.scale in (Scale.COUNTRY, Scale.STATE, Scale.COUNTY):
        return False
    sizes = _sizes(column.cells, set(column.names))
    few = sizes[sizes < MIN_CELL].sum()
    if words.SMALL_PLACES.search(words.words_of(column.heading)):
        return bool(few)
    return few > sizes.sum() / 5 and len(sizes) > min(_FEW_PLACES, sizes.sum() / 2) and len(sizes) > 1


def _sizes(cells: Cells, names: set[str]) -> Ints:
    return np.bincount(cells.codes, minlength=len(cells.texts))[[text in names for text in cells.texts]]
