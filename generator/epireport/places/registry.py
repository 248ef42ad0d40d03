"""The table that every command loads: the countries, and the regions of those that have a map."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from epireport.model.place import Place, Tier

DATA = files("epireport.places") / "data"


@dataclass(frozen=True)
class Entry:
    """A known place, with the names and codes by which files may give it."""

    place: Place
    names: tuple[str, ...]
    codes: tuple[str, ...]

    @property
    def country(self) -> str:
        """Return the id of the country that the place is or lies in."""
        return (self.place.country or self.place).id


def table(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader((DATA / name).read_text(encoding="utf-8").splitlines()))


def split(cell: str) -> tuple[str, ...]:
    return tuple(cell.split("|")) if cell else ()


@cache
def entries() -> Mapping[str, Entry]:
    rows = {row["id"]: row for row in table("places.csv")}

    @cache
    def place(id: str) -> Place:
        row = rows[id]
        population = float(row["population"]) if row["population"] else None
        parent = place(row["parent"]) if row["parent"] else None
        return Place(id, row["name"], population, split(row["aliases"]), Tier(row["level"]), parent)

    return {
        id: Entry(place(id), (row["name"], *place(id).aliases, *split(row["spellings"])), split(row["codes"]))
        for id, row in rows.items()
    }
