"""The pieces that pages are made of. All text is plain, and all links start from the site's root."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, NamedTuple

from epireport.charts.figure import Figure
from epireport.charts.scales import Scale
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import formats

NARROW = 9
"""The characters that fit a third of a phone's table."""


class Cell(NamedTuple):
    text: str = formats.MISSING
    sort: float | None = None
    style: str = ""
    """CSS classes."""
    link: str = ""
    detail: str = ""
    """Smaller text, after or under the main one."""


class Heading(NamedTuple):
    label: str
    detail: str = ""
    words: bool = False
    """The column holds words and not numbers, and is set flush left."""


@dataclass(frozen=True)
class Table:
    """The first cell of a row is its heading."""

    id: str
    title: str
    headings: tuple[Heading, ...]
    rows: tuple[tuple[Cell, ...], ...]
    note: str = ""
    sortable: bool = False

    def head(self, count: int) -> "Table":
        return replace(self, rows=self.rows[:count])

    @property
    def across(self) -> int:
        """How many whole columns a phone shows beside the first."""
        parts = (part for row in self.rows for cell in row[1:] for part in re.split("[ –]", cell.text))
        return 3 if max(map(len, parts), default=0) <= NARROW else 2


class Stat(NamedTuple):
    """A key figure."""

    label: str
    value: str
    detail: str


class Badge(NamedTuple):
    text: str
    style: str


class Link(NamedTuple):
    text: str
    path: str


@dataclass(frozen=True)
class Topic:
    """A part of a page under one heading."""

    id: str
    title: str
    text: tuple[str, ...] = ()
    figures: tuple[Figure, ...] = ()
    tables: tuple[Table, ...] = ()
    small: tuple[Figure, ...] = ()
    """Small multiples."""
    small_title: str = ""
    notes: tuple[str, ...] = ()
    links: tuple[Link, ...] = ()


def place_path(section: SectionReport, place: PlaceReport) -> str:
    """The address of a place's page, or nothing where the section has no pages."""
    return f"{section.id}/{place.place.id.lower()}/index.html" if section.section.pages else ""


def section_path(section: SectionReport) -> str:
    return f"{section.id}/index.html"


def number(
    value: float | None, shown: Callable[[float | None], str] = formats.count, scale: Scale | None = None
) -> Cell:
    style = f"{scale.name}-{scale.rank(value)}" if scale and value is not None else ""
    return Cell(shown(value), value, style)


def dated(day: date | None, shown: Callable[[date | None], str] = formats.short_day) -> Cell:
    return Cell(shown(day), day.toordinal() if day else None)


def table(
    id: str,
    title: str,
    columns: Iterable[tuple[Heading, Callable[[Any], Cell]]],
    items: Sequence[Any],
    *,
    terms: Mapping[str, str] | None = None,
    note: str = "",
    sortable: bool = False,
) -> Table | None:
    """A row for each item, without the columns that would be empty. None where only the first column is left.

    `terms` explain columns by their labels. Those of the columns that are kept open the note.
    """
    filled = [(heading, [cell(item) for item in items]) for heading, cell in columns]
    kept = [(heading, cells) for heading, cells in filled if any(each.text != formats.MISSING for each in cells)]
    if len(kept) < 2:
        return None
    headings, cells = zip(*kept, strict=True)
    said = present(*((terms or {}).get(each.label) for each in headings), note)
    return Table(id, title, headings, tuple(zip(*cells, strict=True)), " ".join(said), sortable)


def present(*items: Any) -> tuple[Any, ...]:
    """The items that are there, each once."""
    return tuple(dict.fromkeys(item for item in items if item))
