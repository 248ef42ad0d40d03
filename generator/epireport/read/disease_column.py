"""The disease that a table counts, where a column names it, and the rows that belong to that disease."""

import logging
from dataclasses import replace
from difflib import get_close_matches
from typing import NamedTuple

import numpy as np

from epireport.errors import ReportError
from epireport.model.diseases import COVID, disease_id, find_disease, is_same, may_be_covid, type_of, usual_id
from epireport.model.measures import MEASURES, Kind
from epireport.read.cells import Cells, Ints, Mask
from epireport.read.faults import FaultReporter, listed, quoted
from epireport.read.headings import PATHOGEN, key
from epireport.read.numerals import is_blank
from epireport.read.questions import Answer, SeveralDiseases
from epireport.read.source import COUNTS, Source
from epireport.read.table import Table

ALIKE = 0.8
"""Two names that match this closely may be one, misspelt."""
_NOT_ADDED = {name for name, measure in MEASURES.items() if measure.denominator or measure.kind is Kind.RATIO}

log = logging.getLogger(__name__)


class OneDisease(NamedTuple):
    disease: str | None
    """This is None where nothing names one."""
    rows: Mask
    """These rows of the table count it."""
    types: Cells | None = None
    """This gives each of those rows' type, such as influenza's A or B, where types are to be added up."""


def rows_of_one_disease(table: Table, days: Ints, source: Source, faults: FaultReporter) -> OneDisease:
    """Find the disease of a table whose rows are of these days."""
    as_given = OneDisease(source.disease, np.ones(len(table.lines), dtype=bool))
    if "disease" not in table.columns or _picked_by_filters(table, source):
        return as_given
    written = _under_given_name(_disease_ids(table.columns["disease"], source), table, days, source, faults)
    ids = _gathered(written, table, days, source)
    named = [disease for disease in ids.texts if disease]
    if not named or _names_causes(table, named, source):
        return as_given
    if source.disease not in named and (source.disease or len(named) > 1):
        raise _question(table, ids, source.disease, faults)
    disease = source.disease or named[0]
    if (unnamed := ids.where(lambda name: not name)).any():
        problem = f"a row has figures but nothing under {quoted(table.headings['disease'])}."
        if len(named) > 1 or sum(map(bool, map(type_of, written.texts))) > 1:  # the row may be the types' sum
            raise faults.error(f"{problem} Name the disease on every row.", table.lines[unnamed])
        if not source.disease:
            faults.warn(f"{problem} It is taken to count {quoted(disease)}, as the others do.", table.lines[unnamed])
    rows = ids.where(lambda name: name in (disease, ""))
    if not rows.all() and not faults.every_disease:
        _tell_left_out(table.columns["disease"][~rows], disease, faults)
    kept = written[rows]
    types = Cells.coded(kept.codes, [found[1] if (found := type_of(name)) else "" for name in kept.texts])
    return OneDisease(disease, rows, types if len(types.texts) > 1 else None)


def with_types(table: Table, types: Cells) -> Table:
    """Return the table with a column of types to add up, less the figures that do not add up over several types."""
    columns = table.columns | {"type": types}
    if sum(map(bool, types.texts)) > 1:  # influenza A and B are found by the same tests
        for role in (role for role in table.columns if role.removeprefix("total_") in _NOT_ADDED):
            columns[role] = columns[role].combined(types, lambda figure, which: "" if which else figure)
    return replace(table, columns=columns)


def _under_given_name(ids: Cells, table: Table, days: Ints, source: Source, faults: FaultReporter) -> Cells:
    """Put the given disease's id in the place of its synonym. If the column has the id itself, that wins."""
    given = source.disease
    if not given or given in ids.texts:
        return ids
    synonyms = sorted(name for name in ids.texts if name and is_same(name, given))
    if len(synonyms) < 2:
        return Cells.coded(ids.codes, [given if name in synonyms else name for name in ids.texts])
    rows, heading = ids.where(synonyms.__contains__), table.headings["disease"]
    spellings = table.columns["disease"][rows].texts
    own_days = [np.unique(days[ids.where(name.__eq__)]) for name in synonyms]
    answers = [Answer({"disease": name}, _rows(int(ids.where(name.__eq__).sum()))) for name in synonyms]
    if sum(map(len, own_days)) == len(np.unique(days[rows])) and not source.labels:
        answers.insert(0, Answer({"filters": {heading: spellings}}, "all of them, as they share no date"))
    names = listed(list(map(quoted, spellings)))
    raise faults.ask(f"{quoted(given)} could be {names} under {quoted(heading)}.", answers, table.lines[rows][:1])


def _gathered(ids: Cells, table: Table, days: Ints, source: Source) -> Cells:
    """Return the ids, with a disease's types and looser names under its own id.

    They stay apart where one of them is asked for, or where the disease has the same figures of its own on the same
    days: it is then their sum, or another virus. "Coronavirus" among others is COVID-19 only if that is asked for.
    """
    given = source.disease
    covid = given == COVID or all(name in ("", COVID) or may_be_covid(name) for name in ids.texts)
    spelt = {usual_id(name): name for name in (*sorted(ids.texts), given) if name}
    wholes = {name: spelt.get(found[0], found[0]) for name in ids.texts if (found := type_of(name))}
    wholes |= {name: COVID for name in ids.texts if covid and may_be_covid(name)}
    counted = _with_counts(table, source)
    for whole in set(wholes.values()):
        names = {name for name in wholes if wholes[name] == whole}
        own, others = ids.where(whole.__eq__), ids.where(names.__contains__)
        lone_type = whole not in (COVID, given) and len(names) == 1 and not own.any()
        adds_up = [rows for rows in counted if (others & rows).any()]
        repeated = any(np.isin(days[others & rows], days[own & rows]).any() for rows in adds_up or [own | others])
        if given in names or lone_type or repeated or not (adds_up or len(names) == 1):
            wholes |= {name: name for name in names}
    return Cells.coded(ids.codes, [wholes.get(name, name) for name in ids.texts])


def _with_counts(table: Table, source: Source) -> list[Mask]:
    """Tell for each measure that adds up over types which rows have it. Without figures, each row is one case."""
    lone = source.values or source.measure or "cases"
    roles = {role: lone if role == "value" else role for role in table.columns if role in (*COUNTS, "value")}
    added = [role for role, measure in roles.items() if measure.removeprefix("total_") not in _NOT_ADDED]
    filled = [table.columns[role].where(lambda text: not is_blank(text, source)) for role in added]
    return filled if roles else [np.ones(len(table.lines), dtype=bool)]


def _names_causes(table: Table, named: list[str], source: Source) -> bool:
    """Tell whether a column of pathogens only says what causes the given disease, as norovirus does gastroenteritis."""
    given = source.disease
    if not given or given in named or given == COVID or "disease" in source.columns:
        return False
    own = (found := find_disease(given)) and not found.syndrome
    others = any(find_disease(name) or type_of(name) for name in named)
    return key(table.headings["disease"]) in PATHOGEN and not ((own or type_of(given)) and others)


def _tell_left_out(names: Cells, disease: str, faults: FaultReporter) -> None:
    """Say which rows are left out. Only a name that looks like a slip for the disease's counts under --strict."""
    sizes = dict(zip(names.texts, np.bincount(names.codes).tolist(), strict=True))
    close = get_close_matches(disease, map(disease_id, sizes), n=len(sizes), cutoff=ALIKE)
    alike = [name for name in close if not (find_disease(name) or type_of(name))]
    alike += [disease_id(name) for name in sizes if is_same(name, disease)]
    order = sorted(sizes, key=lambda name: (disease_id(name) not in alike, -sizes[name], name))
    counted = listed([f"{_rows(sizes[name])} of {quoted(name)}" for name in order])
    message = f"only the rows of {quoted(disease)} are read. Left out: {counted}."
    if alike:
        faults.warn(f"{message} Mend any other spelling of its name, or list the right ones under `filters`.")
    else:
        log.info("%s: %s", faults.label, message)


def _disease_ids(cells: Cells, source: Source) -> Cells:
    """Return each row's disease. Names that differ only in accents, spaces or punctuation are one, or rows get lost."""
    ids = ["" if is_blank(text, source) else disease_id(text) for text in cells.texts]
    by_key = {_spelling(disease): disease for disease in (*sorted(ids, reverse=True), source.disease or "")}
    return Cells.coded(cells.codes, [by_key[_spelling(disease)] for disease in ids])


def _spelling(disease: str) -> tuple[str, bool]:
    return key(disease), "+" in disease  # "A+B" is a sum, and "A/B" is either


def _picked_by_filters(table: Table, source: Source) -> bool:
    """Tell whether the source both names its disease and says which texts of the column stand for it."""
    filtered = {key(heading) for heading, texts in source.filters.items() if texts}
    return bool(source.disease) and key(table.headings["disease"]) in filtered


def _question(table: Table, ids: Cells, given: str | None, faults: FaultReporter) -> ReportError:
    """Say why the disease is unclear, and offer those of the column, the one with the most rows first."""
    sizes = dict(zip(ids.texts, np.bincount(ids.codes).tolist(), strict=True))
    named = sorted(filter(None, sizes), key=lambda disease: (-sizes[disease], disease))
    column, first = f"the column {quoted(table.headings['disease'])}", int(np.argmax(ids.where(bool)))
    answers = [Answer({"disease": disease}, _rows(sizes[disease])) for disease in named]
    if given and (types := [one for one in answers if (type_of(one.keys["disease"]) or [""])[0] == usual_id(given)]):
        return faults.ask(f"has {quoted(given)} only by type, in figures that do not add up.", types)
    if given:
        says = quoted(table.columns["disease"].text(first)) + (" and others" if len(named) > 1 else "")
        problem = f"{column} says {says}, but the disease is given as {quoted(given)}. Mend the column, or the name."
        return faults.ask(problem, answers, table.lines[first : first + 1])
    first = int(np.argmax(ids.where(lambda name: name not in ("", ids.text(first)))))
    problem = f"{column} names {len(named):,} diseases, and a section counts one."
    return faults.ask(problem, answers, table.lines[first : first + 1], SeveralDiseases)


def _rows(count: int) -> str:
    return f"{count:,} {'row' if count == 1 else 'rows'}"
