"""Which of a table's columns is the place, which the place that it lies in, and which its code."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from epireport.places.groups import countries_in
from epireport.places.scale import Scale
from epireport.read.cells import Cells
from epireport.read.faults import FaultReporter, quoted
from epireport.read.headings import key, role_of
from epireport.read.numerals import is_number
from epireport.read.placing.place_headings import heads_codes, heads_place_types, is_usual, scale_of
from epireport.read.source import Source

NO_PLACE = re.compile(r"|n/?a|nan|null|none|-+", re.IGNORECASE)
"""Beside a parent, a cell like this says that the row is for no smaller place."""
_FINER = 1.5
"""A column with this many times the names of another is a division of it, and not another spelling."""
_FACILITY = re.compile("site|hospital|facility|ward")
_STATUS = re.compile(r"confirm|descart|probab|suspe|sospe|dead|alive|vivo|falleci|recover|recuper|activ", re.I)


class Column(NamedTuple):
    position: int
    heading: str
    cells: Cells

    @property
    def scale(self) -> Scale | None:
        return scale_of(self.heading)

    @property
    def names(self) -> list[str]:
        return [text for text in self.cells.texts if not NO_PLACE.fullmatch(text)]

    @property
    def is_code(self) -> bool:
        return heads_codes(self.heading) or all(text.isdecimal() for text in self.names)

    @property
    def is_status(self) -> bool:
        return 2 * sum(bool(_STATUS.match(text)) for text in self.names) >= len(self.names)

    @property
    def fineness(self) -> int:
        """The number of names that are on more than one row; a footnote is on just one."""
        repeated = np.bincount(self.cells.codes, minlength=len(self.cells.texts)) > 1
        return sum(bool(text) for text, often in zip(self.cells.texts, repeated, strict=True) if often)


def place_candidates(names: Sequence[str], roles: Mapping[str, Sequence[int]], source: Source) -> list[int]:
    """Return the columns that may say something of a row's place, by their headings, the likeliest first."""
    if source.preset or "place" not in roles:
        return []
    taken = {at for positions in roles.values() for at in positions}
    ranks = {at: found[1] for at, name in enumerate(names) if (found := role_of(name)) and found[0] == "place"}
    ranks |= {at: 50 for at, name in enumerate(names) if key(name) == "hospital"}
    types = [at for at, name in enumerate(names) if heads_place_types(name)]
    others = [at for at in (*sorted(ranks, key=ranks.__getitem__), *types) if at not in taken]
    return [roles["place"][0], *(at for at in others if names[at] not in source.strata)]


def with_place_roles(
    roles: Mapping[str, list[int]], candidates: Sequence[Column], source: Source, faults: FaultReporter
) -> dict[str, list[int]]:
    """Return the roles, with `place`, `parent`, `code` and `place_type` as the candidates' cells settle them."""
    if not candidates:
        return dict(roles)
    first, declared = candidates[0], "place" in source.columns
    types = [column for column in candidates[1:] if heads_place_types(column.heading)]
    columns = [column for column in candidates if column.position not in {kind.position for kind in types}]
    columns = [column for column in columns if (column is first and declared) or _may_be_places(column, source)]
    others = {role: found for role, found in roles.items() if role != "place"}
    if not columns:
        return others
    settled = declared or key(first.heading) == "place"
    place = first if settled else _finest(columns)
    rest = [column for column in columns if column is not place and column.names]
    beside = {
        "parent": None if {"country", "part"} & set(source.columns) else _parent(place, rest, only_if_needed=settled),
        "code": next((column for column in rest if _is_code_of(column, place)), None),
        "place_type": next(iter(types), None),
    }
    if (parent := beside["parent"]) and parent.scale is not Scale.COUNTRY and not source.country:
        beside["country"] = next(
            (column for column in rest if column.scale is Scale.COUNTRY and not column.is_code), None
        )
    chosen = {role: column for role, column in beside.items() if column and role not in source.columns}
    if parent := chosen.get("parent"):
        headings = {
            role: column.heading for role, column in (chosen if declared else {"place": place, **chosen}).items()
        }
        faults.infer(f"the places are {quoted(place.heading)} within {quoted(parent.heading)}", columns=headings)
    place_role = roles["place"] if declared else [place.position]
    return {"place": place_role, **others, **{role: [column.position] for role, column in chosen.items()}}


def _may_be_places(column: Column, source: Source) -> bool:
    """Spanish "estado" is also a patient's status. A source that adds up its rows does so over the rarer headings."""
    if key(column.heading) == "hospital" and any(map(is_number, column.names[1:2])):
        return False
    if key(column.heading) == "state" and "0" in (flags := {name.removesuffix(".0") for name in column.names}):
        return not flags <= {"0", "1"}  # it says whether there is an outbreak
    return is_usual(column.heading) or not (source.add_rows or source.place or column.is_status)


def _finest(columns: Sequence[Column]) -> Column:
    """Return the column of the smallest places. Names are preferred to codes for the same places."""
    columns = [column for column in columns if column.names and not all(map(countries_in, column.names))] or columns
    place = max([column for column in columns if not column.is_code] or columns, key=lambda column: column.fineness)
    for column in columns:
        is_area = not _FACILITY.search(key(column.heading))
        if is_area and not column.is_code and place.scale and place.scale < (column.scale or 0):
            place = column  # Lake in Ohio and Lake in Indiana are fewer names than their states
    finest = max(columns, key=lambda column: column.fineness)
    is_small = (place.scale or 0) >= Scale.COUNTY and heads_codes(finest.heading)
    return finest if finest.fineness > _FINER * place.fineness and finest.is_code and not is_small else place


def _pairs(place: Column, other: Column) -> int:
    """Return how many different pairs of names the two columns have."""
    filled = ~place.cells.where(NO_PLACE.fullmatch) & ~other.cells.where(NO_PLACE.fullmatch)
    return len(np.unique((place.cells.codes * len(other.cells.texts) + other.cells.codes)[filled]))


def _parent(place: Column, others: Sequence[Column], only_if_needed: bool) -> Column | None:
    """Return the column of the larger places, states before any other. It is needed where one name is in two."""

    def holds_place(column: Column) -> bool:
        pairs = _pairs(place, column)
        if place.scale is Scale.COUNTRY or (only_if_needed and pairs <= len(place.names)):
            return False
        if column.scale and place.scale and column.scale != place.scale:
            return column.scale < place.scale and (column.scale <= Scale.STATE or pairs <= _FINER * len(place.names))
        is_area = column.scale < Scale.LOCAL if column.scale else "regi" in key(column.heading)
        is_outer = column.scale in (Scale.COUNTRY, Scale.STATE) and not place.scale
        return is_area and pairs > len(column.names) and (is_outer or pairs <= _FINER * len(place.names))

    holding = [column for column in others if holds_place(column) and not column.is_status]
    return max(
        holding,
        key=lambda column: (_pairs(place, column), not column.is_code, column.scale is Scale.STATE, column.fineness),
        default=None,
    )


def _is_code_of(column: Column, place: Column) -> bool:
    """Tell whether a column has a code for each place. A bare "code" may number anything, such as patients."""
    same_scale = column.scale in (None, place.scale) or not place.scale
    is_coded = heads_codes(column.heading) and key(column.heading) != "code" and not place.is_code
    return is_coded and same_scale and _pairs(place, column) <= _FINER * len(column.names)
