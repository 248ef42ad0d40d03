"""The table of known places."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from epireport.series import Place

DATA = files("epireport.places") / "data"


@dataclass(frozen=True)
class Entry:
    place: Place
    level: str
    """One of country, region and province."""
    parent: str
    names: tuple[str, ...]
    codes: tuple[str, ...]

    @property
    def country(self) -> str:
        return self.place.id[:2]


def _split(cell: str) -> tuple[str, ...]:
    return tuple(cell.split("|")) if cell else ()


@cache
def entries() -> Mapping[str, Entry]:
    table = {}
    for row in csv.DictReader((DATA / "places.csv").read_text(encoding="utf-8").splitlines()):
        population = float(row["population"]) if row["population"] else None
        place = Place(row["id"], row["name"], population, _split(row["aliases"]))
        names = (place.name, *place.aliases, *_split(row["spellings"]))
        table[place.id] = Entry(place, row["level"], row["parent"], names, _split(row["codes"]))
    return table


def known(id: str) -> Place | None:
    """The registry's place with exactly this id."""
    entry = entries().get(id)
    return entry.place if entry else None


def contains(outer_id: str, inner_id: str) -> bool:
    """Whether one place is a part of another. No place contains itself, and no country its overseas territories."""
    inner = entries().get(inner_id)
    return bool(inner and inner.parent and (inner.parent == outer_id or contains(outer_id, inner.parent)))
