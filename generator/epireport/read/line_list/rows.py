"""The columns of a line list that its counts need, and the rows that are cases."""

import re
from collections.abc import Mapping

import numpy as np

from epireport.model.line_lists import DATES
from epireport.places import is_aggregate
from epireport.read.cells import Cells, Ints, Mask
from epireport.read.faults import FaultReporter, quoted
from epireport.read.headings import key, role_of
from epireport.read.line_list import words
from epireport.read.line_list.date_parts import PART, with_parts_joined
from epireport.read.line_list.survey import Survey
from epireport.read.meaning.by_cells import disease_column
from epireport.read.questions import Answer
from epireport.read.source import Source
from epireport.read.stratum_labels import NAMED
from epireport.read.table import Table, holds

DATED, PLACED = "date:", "place:"
"""The role of a column of dates is the first and its kind; that of a possible place, the second and its position."""
_KINDS = ("id", "age", "age_months", "age_group", "age_unit", "sex", "outcome", "died", "classification", "result")
_DECLARED = {"date": "date", "reported": f"{DATED}report", "death_date": f"{DATED}death"}
_INSTEAD = {
    "age": ("age_months", "age_group"),
    "outcome": ("died", "status"),
    "classification": ("result", "status", "is_case"),
    "death_date": (f"{DATED}{words.OUTCOME_DATE}",),
}
"""Declaring a role also sets aside these columns, which stand in for it."""


def listed_rows(survey: Survey, source: Source, faults: FaultReporter) -> Table:
    """Return the rows that the source keeps, without empty rows, repeated headers, totals and footnotes."""
    roles = _roles(survey, source, faults)
    named = {name: _position(survey, name, source, faults) for name in (*source.filters, *source.exclude)}
    beyond = [len(survey.names)] if survey.grid.delimiter else []
    wanted = sorted({0, *roles.values(), *(at for at in named.values() if at is not None), *beyond})
    lines, columns = survey.grid.load(wanted)
    below = slice(survey.row + 1, None)
    lines, loaded = lines[below], {at: cells[below] for at, cells in zip(wanted, columns, strict=True)}
    if beyond:
        _refuse_split_rows(survey, loaded.pop(beyond[0]), lines, faults)
    kept = _are_people(survey, loaded, roles)
    for name, at in named.items():
        if at is not None and source.filters.get(name):
            if not (matching := holds(loaded[at], source.filters[name])).any():
                raise faults.error(f"has no row with the text that `filters` gives for {quoted(name)}.")
            kept &= matching
        if at is not None and name in source.exclude:
            kept &= ~holds(loaded[at], source.exclude[name])
    headings = {role: survey.names[at] for role, at in roles.items()}
    table = Table(lines, {role: loaded[at] for role, at in roles.items()}, headings)
    return with_parts_joined(_cases(table if kept.all() else table[kept], source, faults), source, faults)


def _position(survey: Survey, name: str, source: Source, faults: FaultReporter) -> int | None:
    if (at := survey.position(name)) is None and name not in source.optional:
        raise faults.error(f"has no column {quoted(name)}. If it has been renamed, name it anew.", [survey.row + 1])
    return at


def _roles(survey: Survey, source: Source, faults: FaultReporter) -> dict[str, int]:
    roles = {kind: survey.kinds[kind][0] for kind in (*_KINDS, "status") if kind in survey.kinds}
    roles |= {"is_case": survey.case_flags[0]} if survey.case_flags else {}
    for kind in (*DATES, words.OUTCOME_DATE):
        if kind in survey.dates:
            roles[DATED + kind] = max(survey.dates[kind], key=lambda at: len(survey.filled(at)))
    roles |= {role: found[0] for role in ("disease", "population") if (found := survey.of_role(role))}
    roles |= {PART + part: at for parts in survey.date_parts.values() for part, at in parts.items()}
    if "disease" not in {*roles, *source.columns} and (name := _disease_heading(survey, source)):
        faults.infer(f"{quoted(name)} gives the disease", columns={"disease": name})
        roles["disease"] = survey.names.index(name)
    if "place" not in source.columns and not source.place:
        personal: set[int | None] = {at for kind, found in survey.kinds.items() if kind != "status" for at in found}
        small = [at for at, name in enumerate(survey.names) if words.SMALL_PLACES.search(words.words_of(name))]
        found = [
            at for at, name in enumerate(survey.names) if (role_of(words.place_heading(name)) or "?")[0] == "place"
        ]
        personal |= {at for dated in survey.dates.values() for at in dated} | set(map(survey.position, source.strata))
        roles |= {f"{PLACED}{at}": at for at in (*found, *small) if at not in personal}
    for role, names in source.columns.items():
        for stand_in in (_DECLARED.get(role, role), *_INSTEAD.get(role, ())):
            roles.pop(stand_in, None)
        if names and role not in source.optional:
            _position(survey, names[0], source, faults)
        if found := [at for name in names if (at := survey.position(name)) is not None]:
            roles[_DECLARED.get(role, role)] = found[0]
    for name in source.strata:
        at = _position(survey, name, source, faults)
        if at is not None and at not in (roles.get(kind) for kind in ("age", "age_months", "age_group", "sex")):
            if words.kind_of(name) in ("id", "number", "name", "contact") or any(
                at in own for own in survey.dates.values()
            ):
                raise faults.error(f"{quoted(name)} tells who a person is, and so cannot be in `strata`.")
            roles[NAMED + name] = at
    return roles


def _disease_heading(survey: Survey, source: Source) -> str | None:
    """Find a column such as "diagnosis" by its cells. One that `filters` names is the user's to judge."""
    taken = {at for found in (*survey.kinds.values(), *survey.dates.values(), survey.of_role("place")) for at in found}
    taken |= {at for name in (*source.filters, *source.strata) if (at := survey.position(name)) is not None}
    free = [at for at in range(len(survey.names)) if at not in taken and survey.filled(at) and not survey.numbers(at)]
    return disease_column({survey.names[at]: Cells.of([row[at] for row in survey.rows]) for at in free}, source)


def _refuse_split_rows(survey: Survey, beyond: Cells, lines: Ints, faults: FaultReporter) -> None:
    """A name with a comma in it would move the next cells along, and a part of it could be published as a place."""
    split = beyond.where(bool)
    if (widths := survey.grid.widths(len(survey.names))) is not None:
        widths = widths[survey.row + 1 :]
        split |= widths > max(np.median(widths), len(survey.names)) if len(widths) == len(lines) else False
    if split.any():
        mark = quoted(survey.grid.delimiter or "")
        fix = f"Put quotation marks round a cell with {mark} in it, or name the last column."
        raise faults.error(f"has more cells than the header has names. {fix}", lines[split])


def _are_people(survey: Survey, loaded: Mapping[int, Cells], roles: Mapping[str, int]) -> Mask:
    """A person's row has a date, or something beside its first cell and its id. A row of totals has no date."""
    dates = {at for role, at in roles.items() if role.startswith("date")}
    dated = np.logical_or.reduce([loaded[at].where(re.compile(r"(?=.{1,35}$).*\d").match) for at in dates])
    others = [cells.where(bool) for at, cells in loaded.items() if at not in (0, roles.get("id"))]
    people = dated | np.logical_or.reduce([np.zeros_like(dated), *others])
    for at in {0, *(at for role, at in roles.items() if role.startswith("place"))}:
        undated = np.flatnonzero(people & ~dated)
        people[undated] = ~loaded[at][undated].where(lambda text: text and is_aggregate(text))
    return people & ~np.logical_and.reduce([loaded[at].where(survey.names[at].__eq__) for at in dates])


def meaning(cells: Cells, pattern: re.Pattern[str]) -> Mask:
    """Tell which cells have the words of a pattern."""
    return cells.where(lambda text: pattern.fullmatch(words.words_of(text)))


def _cases(table: Table, source: Source, faults: FaultReporter) -> Table:
    """Leave out the discarded, and those who tested negative unless they are classified as cases all the same."""
    judged = {
        role: table.columns[role]
        for role in ("classification", "status", "result", "is_case")
        if role in table.columns and key(table.headings[role]) not in map(key, source.filters)
    }
    left_out, upheld, deciding = np.zeros(len(table.lines), dtype=bool), np.zeros(len(table.lines), dtype=bool), []
    for role, cells in judged.items():
        if role == next(iter(judged)) and key(table.headings[role]) not in map(key, source.exclude):
            _ask_about_codes(role, table.headings[role], cells, faults)
        denied = meaning(cells, words.NO if role == "is_case" else words.NO_CASE) | meaning(cells, words.NEGATIVE)
        if (found := denied & ~upheld & ~left_out).any():
            deciding.append(quoted(table.headings[role]))
        left_out |= found
        upheld |= meaning(cells, words.A_CASE) & ~left_out
    if deciding:
        faults.infer(f"{left_out.sum():,} discarded or negative under {' or '.join(deciding)} are not cases")
    if left_out.all():
        raise faults.error("has no cases: every row is empty, discarded or left out by `filters`.")
    return table[~left_out] if deciding else table


def _ask_about_codes(role: str, heading: str, cells: Cells, faults: FaultReporter) -> None:
    codes = sorted(filter(None, cells.texts))
    if (
        role in ("classification", "result")
        and 1 < len(codes) <= 12
        and all(text.isdecimal() and len(text) < 3 for text in codes)
    ):
        answers = [Answer({"columns": {"classification": []}}, "every row is a case")]
        answers += [Answer({"exclude": {heading: [code]}}, f"{code} means discarded or negative") for code in codes]
        raise faults.ask(f"{quoted(heading)} is in codes, so it is unclear which rows are cases.", answers)
