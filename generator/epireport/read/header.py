"""Which row of a file is its header, and what each column holds."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from epireport.errors import suggest
from epireport.model.strata import AGE, SEX
from epireport.places import known, resolve_all
from epireport.read import limits
from epireport.read.calendars import periods
from epireport.read.calendars.date_columns import dated_headings, settle_date_roles
from epireport.read.cells import Grid
from epireport.read.faults import FaultReporter, quoted
from epireport.read.headings import LABELLED, key, role_of
from epireport.read.numerals import is_blank, is_number
from epireport.read.placing.place_columns import place_candidates
from epireport.read.report_column import find_report_column
from epireport.read.source import COUNTS, Source
from epireport.read.stratum_labels import NAMED

LAYOUTS = ("long", "dates-across", "places-across")
FIGURES_LACKING = "column of figures"


@dataclass
class Header:
    """One row of a grid taken as the header, with the role of each column."""

    grid: Grid
    row: int
    layout: str
    roles: dict[str, list[int]] = field(default_factory=dict)
    """Each role has the columns that may fill it. In a row, the first that is filled does."""
    addends: dict[str, list[int]] = field(default_factory=dict)
    """A role that is a sum has these columns added to its first."""
    rivals: list[int] = field(default_factory=list)
    """The headings of all these columns could mean the place, its parent, its code or its type."""
    across: list[int] = field(default_factory=list)
    lacks: list[tuple[str, str]] = field(default_factory=list)
    """Each thing that is missing is listed here with its fix."""

    @property
    def names(self) -> list[str]:
        return self.grid.head[self.row]

    @cached_property
    def is_data(self) -> bool:
        """Whether the row has a date or a figure, as rows of data have. A header's years are neither."""
        cells = [cell for cell in self.names if not re.fullmatch(r"(19|20)\d\d", cell)]
        return any(is_number(cell) or (re.search(r"\d", cell) and periods.is_period(cell)) for cell in cells)

    def position(self, name: str) -> int | None:
        if name in self.names:
            return self.names.index(name)
        return next((at for at, heading in enumerate(self.names) if key(heading) == key(name) != ""), None)


def likeliest_header(grids: Iterable[Grid], source: Source, faults: FaultReporter) -> Header:
    """Return the first row that has every column needed, in the first sheet or at the first delimiter that gives
    one. Where none has, return the row that comes nearest, with what it lacks.
    """
    grids = [grid for grid in grids if grid.head]
    if any(len(row) > limits.MAX_COLUMNS for grid in grids for row in grid.head):
        raise faults.error(f"has more than the limit of {limits.MAX_COLUMNS:,} columns. Give it a row for each day.")
    tried: list[Header] = []
    for layout in [source.layout] if source.layout else LAYOUTS[:1] if source.preset else LAYOUTS:
        found = []
        for grid in grids:
            for row in (at for at, cells in enumerate(grid.head) if any(cells)):
                header = Header(grid, row, layout)
                if _is_under_another(header, tried):
                    continue
                tried.append(matched(header, source))
                if not header.lacks:
                    found.append(header)
                    break
        if found:
            if others := [other.grid.sheet for other in found[1:] if other.grid.sheet]:
                faults.warn(
                    f"only the sheet '{found[0].grid.sheet}' was read, not '{others[0]}'. Set `sheet` to choose."
                )
            return found[0]
    if not tried:
        raise faults.error("is empty. It needs a header such as place,date,cases and a row for each place and day.")

    def nearness(header: Header) -> tuple[int, ...]:
        filled = sum(map(bool, header.names))
        return header.layout == tried[0].layout, filled > 1, not header.is_data, len(header.roles), filled

    return max(tried, key=nearness)


def _is_under_another(header: Header, tried: Iterable[Header]) -> bool:
    """Tell whether a row is data, under a row that heads a date column. Its cells may well say "county" or "cases"."""
    above = (other for other in tried if other.grid is header.grid and other.row < header.row and "date" in other.roles)
    filled = sum(map(bool, header.names))
    return any(sum(map(bool, other.names)) >= filled - 1 and not other.is_data for other in above) and header.is_data


def filtered_columns(source: Source) -> list[str]:
    return [*source.filters, *source.exclude, *(name for choice in source.choices for name in choice.filters)]


def matched(header: Header, source: Source) -> Header:
    """Give a fresh header its roles, and note what it lacks."""
    for role, names in source.columns.items():
        _declare(header, role, names)
        if names and role not in header.roles and role not in source.optional:
            header.lacks.append(_absent(header, names[0], "columns"))
    for name in source.strata:
        role = found[0] if (found := role_of(name)) and found[0] in (AGE, SEX) else ""
        _declare(header, role if role and role not in header.roles else NAMED + name, [name])
        if header.position(name) is None and name not in source.optional:
            header.lacks.append(_absent(header, name, "strata"))
    headings = {name.casefold(): at for at, name in enumerate(header.names)}
    labelled = {LABELLED + name: [headings[name.casefold()]] for name in source.labels if name.casefold() in headings}
    header.roles |= labelled
    for name in filtered_columns(source):
        if header.position(name) is None and name not in source.optional:
            header.lacks.append(_absent(header, name, "filters"))
    if not source.preset:
        _recognise(header, source)
    settle_date_roles(header.roles, header.names, header.grid.head[header.row + 1 :], header.layout, source)
    if not source.preset:
        find_report_column(header.roles, header.grid.head[header.row :], source)
    header.rivals = place_candidates(header.names, header.roles, source)
    if header.layout != "dates-across" and "date" not in header.roles:
        years = "Years alone make no series: add a week or month. " if "year" in header.roles else ""
        fix = f"{years}Name it 'date'; a first row such as place,date,cases is all it takes."
        header.lacks.append(("date column", fix))
    if header.layout != "long":
        _spread(header, source)
    elif not (labelled or {*COUNTS, "value"} & set(header.roles)):
        header.lacks.append((FIGURES_LACKING, "Name it 'cases', 'deaths', 'admissions' or another measure."))
    elif "sequences" in header.roles and "variant" not in header.roles:
        header.lacks.append(("'variant' column beside its sequences", "Add one that names each row's variant."))
    return header


def _absent(header: Header, name: str, setting: str) -> tuple[str, str]:
    near = suggest(name, filter(None, header.names))
    return f"column '{name}'", f"If it has been renamed, set `{setting}`. {near if near.startswith('Did') else ''}"


def _declare(header: Header, role: str, names: Iterable[str]) -> None:
    for name in names:
        terms = [header.position(term) for term in ([name] if name in header.names else name.split(" + "))]
        if len(found := [at for at in terms if at is not None]) == len(terms):
            header.roles.setdefault(role, []).append(found[0])
            header.addends.setdefault(role, found[1:])


def _recognise(header: Header, source: Source) -> None:
    """Fill the roles that the source does not declare, by the usual headings."""
    taken = {at for positions in header.roles.values() for at in positions}
    declared = {role.removeprefix("total_") for role in (*source.columns, *header.roles)}
    has_figures = any(found and found[0] in (*COUNTS, "value") for found in map(role_of, header.names))
    ranked = defaultdict(list)
    for at, name in enumerate(header.names):
        if at not in taken and (found := role_of(name)):
            below = [row[at] for row in header.grid.head[header.row + 1 :][:5] if len(row) > at and row[at]]
            if key(name) == "hospital" and below and all(len(cell) > 4 and not is_number(cell) for cell in below):
                found = ("place", 50)
            if found[0] == "disease" and len(set(below)) > 3 and all(map(is_number, below)) and not has_figures:
                continue  # it counts the ill, and names no disease
            if (
                found[0] in ("tests", "visits")
                and below
                and not any(is_number(cell) or is_blank(cell, source) for cell in below)
            ):
                continue  # it holds remarks
            if found[0].removeprefix("total_") not in declared:
                ranked[found[0]].append((found[1], at))
    for role, options in ranked.items():
        (rank, first), *others = sorted(options)
        header.roles[role] = [first]
        if others and others[0][0] == rank and role not in (AGE, SEX):
            twins = f"{quoted(header.names[first])} and {quoted(header.names[others[0][1]])}"
            header.lacks.append((f"single column for {role}, but both {twins}", "Rename or remove one of them."))
    if not (source.values or source.indicators or "indicator" in header.roles) and "value" not in source.columns:
        header.roles.pop("value", None)
    if "value" not in header.roles and header.layout == "long":
        header.roles.pop("indicator", None)


def _spread(header: Header, source: Source) -> None:
    """Find the columns that run across. Without a `layout` they must be plainly dates, or known places."""
    used = {*header.rivals, *(at for positions in header.roles.values() for at in positions)}
    used |= {at for name in filtered_columns(source) if (at := header.position(name)) is not None}
    free = [at for at, name in enumerate(header.names) if name and at not in used]
    if header.layout == "dates-across":
        dated = dated_headings(header.names, free, header.roles)
        header.across = [at for at in free if dated and dated[0] <= at <= dated[-1]]
        if source.layout and 0 not in (*dated, *header.roles.get("disease", ())):
            header.roles.setdefault("place", [0])
        if len(dated) < 2 or not {"place", "disease", "indicator", "year", "month", "week"} & set(header.roles):
            header.lacks.append(("dates across the top", "Check `layout`."))
    else:
        header.across = free
        places = resolve_all([header.names[at] for at in free], source.country) if "date" in header.roles else {}
        if not free or (not source.layout and sum(bool(known(place.id)) for place in places.values()) <= len(free) / 2):
            header.lacks.append(("places across the top", "Check `layout`."))
