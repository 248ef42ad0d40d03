"""From any layout to one row for each place and date, still as text."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from epireport.errors import suggest
from epireport.read.calendars.date_columns import with_whole_dates
from epireport.read.cells import Cells, Ints, Mask
from epireport.read.faults import FaultReporter
from epireport.read.header import Header, filtered_columns
from epireport.read.numerals import is_blank
from epireport.read.placing.place_columns import Column, with_place_roles
from epireport.read.source import Source
from epireport.read.traps.spills import refuse_spilt_rows


@dataclass(frozen=True)
class Table:
    """A file's rows as text, with one column for each role."""

    lines: Ints
    columns: dict[str, Cells]
    """The columns are keyed by role. The further terms of a sum are under "role+1", "role+2"."""
    headings: dict[str, str]

    def __getitem__(self, rows: Mask | Ints) -> Table:
        columns = {role: cells[rows] for role, cells in self.columns.items()}
        return replace(self, lines=self.lines[rows], columns=columns)


def table_of(header: Header, source: Source, faults: FaultReporter) -> Table:
    lines, loaded = _load(header, source, faults)
    rivals = [Column(at, header.names[at], loaded[at]) for at in header.rivals]
    roles = with_place_roles(header.roles, rivals, source, faults)
    roles |= {f"{role}+{n}": [at] for role, terms in header.addends.items() for n, at in enumerate(terms, 1)}
    columns = {role: _first_filled(role, [loaded[at] for at in found], source) for role, found in roles.items()}
    headings = {role: header.names[found[0]] for role, found in roles.items()}
    named = {name: loaded[at] for name in filtered_columns(source) if (at := header.position(name)) is not None}
    kept = _kept(named, len(lines), source, faults)
    if source.choices:
        ranks = np.select(
            [_meets(named, choice.filters, len(lines)) for choice in source.choices], range(len(source.choices)), -1
        )
        columns["choice"] = Cells.of(ranks)
        kept &= ranks >= 0
    table = Table(lines, columns, headings)[kept]
    table = _melted(table, header, [loaded[at][kept] for at in header.across]) if header.across else table
    return Table(table.lines, *with_whole_dates(table.columns, table.headings, source, faults))


def canonical(text: str) -> str:
    """Return a text as it is compared: without case, or the leading zeros that a spreadsheet drops."""
    return (text.lstrip("0") or "0") if text.isdecimal() else text.strip().casefold()


def holds(cells: Cells, texts: Iterable[str]) -> Mask:
    wanted = set(map(canonical, texts))
    return cells.where(lambda text: canonical(text) in wanted)


def _load(header: Header, source: Source, faults: FaultReporter) -> tuple[Ints, dict[int, Cells]]:
    positions = {at for found in (*header.roles.values(), *header.addends.values()) for at in found}
    positions |= {at for name in filtered_columns(source) if (at := header.position(name)) is not None}
    beyond = [len(header.names)] if header.grid.delimiter and not faults.published else []
    wanted = sorted({*positions, *header.rivals, *header.across, *beyond})
    lines, columns = header.grid.load(wanted)
    below = slice(header.row + 1, None)
    lines, loaded = lines[below], {at: cells[below] for at, cells in zip(wanted, columns, strict=True)}
    if not len(lines):
        raise faults.error("has a header but no rows. Add a row for each place and day.")
    dated = loaded[(header.roles.get("date") or header.across)[0]].where(_is_numeral)
    if beyond:
        refuse_spilt_rows(header, loaded, dated, lines, faults)
    if header.grid.cut_short and dated[-1]:
        message = "the last row is shorter than the others, so the file seems cut off. Save or download it again."
        if faults.published:
            raise faults.error(message, lines[-1:])
        faults.warn(message, lines[-1:])
    return lines, loaded


def _is_numeral(text: str) -> bool:
    """Tell whether a cell is short and has digits, as a date or a figure has and a footnote has not."""
    return len(text) < 36 and sum(map(str.isdigit, text)) > len(text) / 5


def _first_filled(role: str, columns: list[Cells], source: Source) -> Cells:
    def first(text: str, other: str) -> str:
        return other if (not text if role == "place" else is_blank(text, source)) else text  # NA is Namibia

    cells = columns[0]
    for other in columns[1:]:
        cells = cells.combined(other, first)
    return cells


def _meets(named: Mapping[str, Cells], filters: Mapping[str, tuple[str, ...]], rows: int) -> Mask:
    tests = [holds(named[name], texts) for name, texts in filters.items() if name in named and texts]
    return np.logical_and.reduce([np.ones(rows, dtype=bool), *tests])


def _kept(named: Mapping[str, Cells], rows: int, source: Source, faults: FaultReporter) -> Mask:
    for name, texts in source.filters.items():
        if name in named and texts and not holds(named[name], texts).any():
            raise faults.error(f"has no row where {name} is '{texts[0]}'. {suggest(texts[0], named[name].texts[:999])}")
    kept = _meets(named, source.filters, rows)
    for name, texts in source.exclude.items():
        if name in named:
            kept &= ~holds(named[name], texts)
    return kept


def _melted(table: Table, header: Header, across: list[Cells]) -> Table:
    rows, count = len(table.lines), len(across)
    long = table[np.tile(np.arange(rows), count)]
    role = "date" if header.layout == "dates-across" else "place"
    top = Cells.coded(np.repeat(np.arange(count), rows), [header.names[at] for at in header.across])
    columns = long.columns | {role: top, "value": Cells.joined(across)}
    return Table(long.lines, columns, table.headings | {role: role, "value": "the figures"})
